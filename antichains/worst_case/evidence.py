"""Why a closed cell has no more leaves than its bound, in a form that needs only addition."""

from dataclasses import dataclass

import numpy as np

from antichains.kernels import compiled
from antichains.kernels.cone import EXCEEDS, FITS, justify
from antichains.worst_case.cells import COMPILED_FROM_N, Path, covers, root_cell


@dataclass(frozen=True)
class Reason:
    """`scale` times the tuple's inequality follows from `multipliers` times those of the path."""

    code: int
    fits: bool
    scale: int
    multipliers: list[int]


def cell_evidence(n: int, t: int, path: Path) -> tuple[list[Reason], list[tuple[int, int, int]]]:
    """Reasons for the outermost decided tuples, and the flow as (from code, to code, amount)."""
    cell = root_cell(n, t).narrowed(path)
    heavier, lighter = covers(n)
    outermost = cell.status.copy()
    outermost[lighter[cell.status[heavier] == FITS]] = 0
    outermost[heavier[cell.status[lighter] == EXCEEDS]] = 0
    codes = np.flatnonzero(outermost)
    sides = outermost[codes].astype(np.int64)
    rows = compiled(justify, n >= COMPILED_FROM_N)(cell.forms, codes, sides)
    rows //= np.gcd.reduce(rows, axis=1)[:, None]
    reasons = [
        Reason(code, side == FITS, row[0], row[1:])
        for code, side, row in zip(codes.tolist(), sides.tolist(), rows.tolist(), strict=True)
    ]
    used = np.flatnonzero(cell.flow)
    columns = (cell.undecided[cell.tails[used]], cell.undecided[cell.heads[used]], cell.flow[used])
    return reasons, list(zip(*(column.tolist() for column in columns), strict=True))

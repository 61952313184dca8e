"""Where to split a cell. Floats are used freely here: any undecided tuple gives a valid split."""

from dataclasses import dataclass

import numpy as np

from antichains.kernels import compiled
from antichains.kernels.arrays import Floats
from antichains.kernels.cone import EXCEEDS, FITS, inner_point
from antichains.mbnb.counting import count_leaves
from antichains.mbnb.instance import Instance
from antichains.worst_case.cells import COMPILED_FROM_N, Cell, gains, slack_forms

# Tuned on n = 14 to 16. A wall through the centre halves the cell but barely moves the bound;
# a distant one cuts off a sliver.
_IDEAL_DISTANCE = 0.8
_TRIALS = 32


@dataclass(frozen=True, eq=False)
class Centre:
    """A cell's analytic centre.

    `spread` is the inverse Hessian there, which is the cell's rough shape, and `slack` is C - w.x
    for each undecided tuple.
    """

    point: Floats
    spread: Floats
    slack: Floats


def find_centre(cell: Cell) -> Centre:
    """Damped Newton steps on the logarithmic barrier."""
    forms = cell.forms
    walls = np.vstack([np.eye(cell.n + 1), forms])
    point = compiled(inner_point, cell.n >= COMPILED_FROM_N)(forms)
    point *= len(walls) / point.sum()
    for _ in range(100):
        scaled = walls / (walls @ point)[:, None]
        gradient = scaled.sum(axis=0) - 1
        spread = np.linalg.pinv(scaled.T @ scaled, hermitian=True)
        step = spread @ gradient
        decrement = np.sqrt(abs(gradient @ step))
        point = point + step / (1 + decrement)
        if decrement < 0.05:
            break
    return Centre(point, spread, slack_forms(cell.n).take(cell.undecided, axis=0) @ point)


def centre_witness(cell: Cell, centre: Centre, target: int) -> Instance | None:
    """Small whole weights near the centre that give more than `target` leaves, if it does."""
    leaves = cell.settled + int(gains(cell.n)[cell.undecided[centre.slack > 0]].sum())
    if leaves <= target:
        return None
    weights, capacity = np.cumsum(centre.point[-2::-1])[::-1], centre.point[-1]
    heaviest = 1
    while heaviest < 2**50:
        scale = heaviest / weights[0]
        whole = tuple(max(1, round(weight * scale)) for weight in weights)
        for limit in range(max(0, int(capacity * scale) - 2), int(capacity * scale) + 3):
            instance = Instance(whole, limit)
            if instance.t == cell.t and count_leaves(instance) >= leaves:
                return instance
        heaviest += 1 + heaviest // 64
    return None


def split(cell: Cell, centre: Centre, target: int) -> tuple[list[Cell], int]:
    """Two halves of the cell, and how many cells were bounded in choosing them.

    The candidates are tuples on which the bounding set and the centre disagree. They are tried
    until one's halves have squared gaps to `target` that add up to no more than the cell's own.
    """
    if not len(cell.undecided):
        raise ArithmeticError("a cell holds one function, but no weights were found for it")
    slack = centre.slack
    disputed = np.flatnonzero((slack > 0) != cell.best_set)
    if not len(disputed):
        disputed = np.arange(len(slack))
    forms = slack_forms(cell.n)[cell.undecided[disputed]].astype(np.float64)
    distance = np.abs(slack[disputed]) / np.sqrt(np.abs((forms @ centre.spread * forms).sum(1)))
    ranked = disputed[np.argsort(np.abs(distance - _IDEAL_DISTANCE), kind="stable")]

    def badness(halves: list[Cell]) -> float:
        return sum(max(0, half.bound - target) ** 2 for half in halves)

    best: list[Cell] = []
    bounded = 0
    for code in cell.undecided[ranked[:_TRIALS]].tolist():
        halves = [cell.narrowed(((code, side),)) for side in (FITS, EXCEEDS)]
        best, bounded = min(best or halves, halves, key=badness), bounded + 2
        if badness(best) <= badness([cell]):
            break
    return best, bounded

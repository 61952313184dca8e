"""An optimal subset, by MBnB where its tree is affordable and another exact method where not.

>>> solve(Instance((2, 2, 2), 5))
Solution(optimum=4, items=(2, 3), method='mbnb', nodes=7)
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from math import isqrt
from typing import Literal, TypeAlias, get_args

from antichains.errors import LimitError, require_method
from antichains.mbnb import dense, halves, sparse
from antichains.mbnb.bounds import bounds_of
from antichains.mbnb.counting import MAX_WORDS, MAX_WORK, count_tree, mitm_work, sparse_limits
from antichains.mbnb.descent import nodes_per_second, run_fast
from antichains.mbnb.instance import Instance
from antichains.tuples import BinaryTuple

SolveMethod: TypeAlias = Literal["mbnb", "dp", "mitm", "sparse"]

# How long MBnB may be forecast to take: to be the first choice, the last resort, or forced.
PREFERRED_SECONDS, LAST_RESORT_SECONDS, FORCED_SECONDS = 5, 120, 3600
_FORECAST_WORK = MAX_WORK // 20
_COMPILED_FROM_NODES = 2_000_000
_BITS_PER_WORK = 2
_SPARSE_DEPTHS_KEPT = 12


@dataclass(frozen=True)
class Solution:
    """`items` are the user's positions, from 1, and always include those of weight zero.

    `nodes` is the size of the MBnB tree: as run, or as counted, or None if neither was done.
    """

    optimum: int
    items: tuple[int, ...]
    method: SolveMethod
    nodes: int | None


def solve(
    instance: Instance,
    method: SolveMethod | None = None,
    on_progress: Callable[[int, int], None] | None = None,
) -> Solution:
    """Solve exactly, or raise `LimitError` without starting. MBnB reports (nodes done, of)."""
    require_method(method, get_args(SolveMethod))
    reduced = instance.reduced()
    nodes = None
    if method in (None, "mbnb"):
        with suppress(LimitError):
            nodes = count_tree(reduced, max_work=_FORECAST_WORK).nodes
    most_nodes = nodes or bounds_of(reduced).least
    seconds = most_nodes // nodes_per_second(reduced)
    costs = _table_costs(reduced)
    which = f"the {method} method does not fit" if method else "no exact method fits"
    if method is None:
        if seconds < PREFERRED_SECONDS or (not costs and seconds < LAST_RESORT_SECONDS):
            method = "mbnb"
        else:
            method = min(costs, key=costs.__getitem__, default="sparse")
    if method == "mbnb":
        if seconds >= FORCED_SECONDS:
            size = f"{'has' if nodes else 'may have up to'} {Decimal(most_nodes):.2e} nodes"
            raise LimitError(f"the MBnB tree {size}, more than an hour's work")
        report = (lambda done: on_progress(done, most_nodes)) if on_progress else None
        ran = run_fast(reduced, report, jit=most_nodes >= _COMPILED_FROM_NODES)
        subset, nodes = ran.solution, ran.nodes
    elif (found := _by_table(reduced, method, method in costs)) is not None:
        subset = found
    else:
        raise LimitError(f"{which} the limits on time and memory")
    weightless = (place for place, weight in enumerate(instance.weights, 1) if not weight)
    items = tuple(sorted({*reduced.items(subset), *weightless}))
    optimum = sum(instance.weights[place - 1] for place in items)
    if optimum > instance.capacity or optimum != instance.value(subset):
        raise ArithmeticError(f"the {method} method chose items that do not add up")
    return Solution(optimum, items, method, nodes)


def _table_costs(instance: Instance) -> dict[SolveMethod, int]:
    costs: dict[SolveMethod, int] = {}
    work = instance.n * instance.capacity // _BITS_PER_WORK
    words = (2 * isqrt(instance.n) + 6) * instance.capacity // 60
    if work <= 2 * MAX_WORK and words <= MAX_WORDS:
        costs["dp"] = work
    if (meeting := mitm_work(instance)) is not None:
        costs["mitm"] = meeting
    return costs


def _by_table(instance: Instance, method: SolveMethod, fits: bool) -> BinaryTuple | None:
    if method == "sparse":
        _, widest = sparse_limits(instance, MAX_WORK)
        with suppress(LimitError):  # Every depth is kept, so memory runs out before time.
            return sparse.best_subset(instance, _SPARSE_DEPTHS_KEPT * widest, widest)
    if not fits:
        return None
    if method == "dp":
        return dense.best_subset(instance)
    return halves.leaves_and_best_subset(instance)[1]

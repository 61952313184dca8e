"""The heaviest closed set of a directed graph, with the flow that proves it.

A set is closed when no arc leaves it. Moving weight along an arc, from tail to head, never
lightens a closed set. So after any such moves the positive weights add up to an upper bound,
and after the best moves that bound is reached.
"""

from dataclasses import dataclass

import numpy as np

from antichains.kernels import compiled
from antichains.kernels.arrays import Flags, Integers
from antichains.kernels.closure import after_flow, drain, index_arcs


@dataclass(frozen=True)
class Closure:
    """A heaviest closed set, a best flow, and where each node's arcs start."""

    members: Flags
    flow: Integers
    first_out: Integers


def heaviest_closure(
    weights: Integers,
    tails: Integers,
    heads: Integers,
    start: Integers | None = None,
    *,
    fast: bool = False,
) -> Closure:
    """Solve for arcs sorted by tail, from the non-negative flow `start` if one is given.

    Without `fast`, the weights may be Python integers of any size in an object array.
    """
    size = len(weights)
    if fast and int(np.abs(weights).sum()) >= 2**31:
        raise OverflowError("the compiled flow needs weights that total less than 2^31")
    index = compiled(index_arcs, fast)(size, tails, heads)
    flow = np.zeros(len(tails), weights.dtype) if start is None else start.copy()
    balance = (
        weights.copy()
        if start is None
        else compiled(after_flow, fast)(weights, tails, heads, start)
    )
    *scratch, distance = np.zeros((4, size + 1), np.int32)
    arguments = [balance, flow, heads, *index, *scratch, distance]
    if fast:
        compiled(drain)(*arguments)
    else:
        lists = [array.tolist() for array in arguments]
        drain(*lists)
        flow[:], distance[:] = lists[1], lists[-1]
    return Closure(distance[:size] == size, flow, index[0])

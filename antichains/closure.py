"""The heaviest closed set of a directed graph, with the flow that proves it.

A set is closed when no arc leaves it. Moving weight along an arc, from tail to head, never
lightens a closed set. So after any such moves the positive weights add up to an upper bound,
and after the best moves that bound is reached.
"""

from dataclasses import dataclass

import numpy as np

from antichains.kernels import compiled
from antichains.kernels.arrays import Flags, Integers
from antichains.kernels.closure import drain, index_arcs


@dataclass(frozen=True)
class Closure:
    """A heaviest closed set, and a flow on the arcs that leaves `weight` as the total surplus."""

    weight: int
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
    balance = weights.copy() if start is None else after_flow(weights, tails, heads, start)
    *scratch, distance = np.zeros((4, size + 1), np.int32)
    arguments = [balance, flow, heads, *index, *scratch, distance]
    if fast:
        compiled(drain)(*arguments)
    else:
        lists = [array.tolist() for array in arguments]
        drain(*lists)
        flow[:], distance[:] = lists[1], lists[-1]
    members = distance[:size] == size
    return Closure(int(weights[members].sum()), members, flow, index[0])


def after_flow(weights: Integers, tails: Integers, heads: Integers, flow: Integers) -> Integers:
    """The weights once `flow` has moved along the arcs."""
    used = np.flatnonzero(flow)
    amounts = flow[used]
    if (amounts < 0).any():
        raise ArithmeticError("a flow runs against its arc")
    balance = weights.copy()
    np.subtract.at(balance, tails[used], amounts)
    np.add.at(balance, heads[used], amounts)
    return balance

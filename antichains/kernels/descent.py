"""MBnB depth first, in slices, so that a caller can report progress and be interrupted."""

from antichains.kernels.arrays import Vector


def descend(
    weights: Vector,
    free: Vector,
    capacity: int,
    places: Vector,
    sums: Vector,
    choices: Vector,
    best: Vector,
    waiting: int,
    record: int,
    budget: int,
) -> tuple[int, int, int]:
    """Split up to `budget` subproblems; return how many wait, the record, and how many were split.

    The stack holds only inner nodes: ``2 * depth + last choice`` in `places`, and the weight taken
    in `sums`. Both children are tested at once, since taking an item can only bring on C0 and
    leaving it out only C1. The incumbent is ``best[1:]``.
    """
    done = 0
    while waiting > 0 and done < budget:
        done += 1
        waiting -= 1
        depth, taken = places[waiting] >> 1, sums[waiting]
        choices[depth] = places[waiting] & 1
        with_item, all_but_item = taken + weights[depth], taken + free[depth + 1]
        # Each child is written, then kept or not by arithmetic: no branch to mispredict.
        places[waiting], sums[waiting] = 2 * depth + 3, with_item
        waiting += with_item <= capacity
        places[waiting], sums[waiting] = 2 * depth + 2, taken
        waiting += all_but_item > capacity
        if all_but_item * (all_but_item <= capacity) > record:
            record = all_but_item
            for item in range(1, len(best)):
                best[item] = choices[item] if item <= depth else int(item > depth + 1)
    return waiting, record, done

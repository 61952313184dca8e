"""Meet in the middle on numbers of any size.

A number is a row of 62-bit limbs, least significant first; the caller provides enough limbs for
the total weight. A row of sums has one more column: the code of the subset.
"""

import numpy as np

from antichains.kernels.arrays import Integers

LIMB_BITS = 62
LIMB_MASK = (1 << LIMB_BITS) - 1


def _add(left: Integers, i: int, right: Integers, j: int, out: Integers) -> None:
    carry = 0
    for limb in range(out.shape[1]):
        total = left[i, limb] + right[j, limb] + carry
        out[0, limb] = total & LIMB_MASK
        carry = total >> LIMB_BITS


def _exceeds(left: Integers, right: Integers, j: int) -> bool:
    limb = left.shape[1] - 1
    while limb > 0 and left[0, limb] == right[j, limb]:
        limb -= 1
    return bool(left[0, limb] > right[j, limb])


def sorted_sums(weights: Integers) -> Integers:
    """All subset sums, ascending. Each item doubles the list by a merge, in place from the back."""
    count, limbs = weights.shape
    sums = np.zeros((1 << count, limbs + 1), np.int64)
    raised = np.zeros((1, limbs), np.int64)
    for item in range(count):
        without = with_item = (1 << item) - 1
        while with_item >= 0:
            _add(sums, with_item, weights, item, raised)
            code = sums[with_item, limbs] | 1 << (count - 1 - item)
            while without >= 0 and not _exceeds(raised, sums, without):
                for column in range(limbs + 1):
                    sums[without + with_item + 1, column] = sums[without, column]
                without -= 1
            for column in range(limbs):
                sums[without + with_item + 1, column] = raised[0, column]
            sums[without + with_item + 1, limbs] = code
            with_item -= 1
    return sums


def _trailing(code: int, bit: int, length: int) -> int:
    run = 0
    while run < length and code >> run & 1 == bit:
        run += 1
    return run


def meet(
    firsts: Integers, first_n: int, seconds: Integers, second_n: int, capacity: Integers
) -> tuple[int, int, int]:
    """The number of leaves, and the two halves' codes in an optimal subset.

    Each feasible tuple adds its trailing zeros and takes away its trailing ones.
    """
    limbs = capacity.shape[1]
    total, best = np.zeros((1, limbs), np.int64), np.zeros((1, limbs), np.int64)
    leaves, best_first, best_second = 1, 0, 0
    fitting, gain = 0, 0
    for row in range(len(firsts) - 1, -1, -1):
        while fitting < len(seconds):
            _add(firsts, row, seconds, fitting, total)
            if _exceeds(total, capacity, 0):
                break
            code = seconds[fitting, limbs]
            gain += _trailing(code, 0, second_n) - _trailing(code, 1, second_n)
            fitting += 1
        if fitting:
            code = firsts[row, limbs]
            leaves += gain + _trailing(code, 0, first_n)
            if fitting == len(seconds):
                leaves -= _trailing(code, 1, first_n)
            _add(firsts, row, seconds, fitting - 1, total)
            if _exceeds(total, best, 0):
                best, total = total, best
                best_first, best_second = code, seconds[fitting - 1, limbs]
    return leaves, best_first, best_second

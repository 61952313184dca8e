"""Lemmas 3, 4 and 5 over a range of tuples, with D read from tables over 16-bit chunks.

A tuple's code is ``high << 16 | low``. The running sum peaks in one part or the other, so D and
its inverse each need one comparison. Row x of `table` describes the 16 bits of x:

    SUM    the final running sum
    PEAK   the greatest running sum, counting the empty prefix
    FIRST  the bit that first reaches the peak, as a mask; 0 for the empty prefix
    AFTER  the bit just after the last peak, as a mask; 0 if that peak is at the end

Each sweep takes a range of high parts, for n > 16, and returns the cases that met the hypothesis
and the code of the first tuple that broke the conclusion, or -1.
"""

from antichains.kernels.arrays import Integers

CHUNK = 16
LOW_BITS = (1 << CHUNK) - 1  # Masking an index tells the compiler that it is not negative.
SUM, PEAK, FIRST, AFTER = range(4)


def _describe(code: int, length: int) -> tuple[int, int, int, int]:
    """A table row for a code of any length."""
    total, peak, first, after = 0, 0, 0, 1 << length >> 1
    for shift in range(length - 1, -1, -1):
        total += 2 * (code >> shift & 1) - 1
        if total > peak:
            peak, first = total, 1 << shift
        if total == peak:
            after = 1 << shift >> 1
    return total, peak, first, after


def _length(code: int) -> int:
    length = 0
    while code >> length:
        length += 1
    return length


def lemma_3(n: int, start: int, stop: int, table: Integers) -> tuple[int, int]:
    """D is injective on B_+^n, since one fixed map sends each D(alpha) back to alpha."""
    cases = 0
    for high in range(start, stop):
        total, peak, first, after = _describe(high, n - CHUNK)
        cleared = high ^ first
        cleared_total, cleared_peak, _, cleared_after = _describe(cleared, n - CHUNK)
        for low in range(1 << CHUNK):
            if total + table[low, SUM] <= 0:
                continue
            cases += 1
            if total + table[low, PEAK] > peak:
                image_high, image_low = high, (low ^ table[low, FIRST]) & LOW_BITS
                headroom, high_after = peak - total, after
            else:
                image_high, image_low = cleared, low
                headroom, high_after = cleared_peak - cleared_total, cleared_after
            image = image_high << CHUNK | image_low
            if table[image_low, PEAK] >= headroom:
                restored = image | table[image_low, AFTER]
            else:
                restored = image | high_after << CHUNK
            if restored != high << CHUNK | low or restored == image:
                return cases, high << CHUNK | low
    return cases, -1


def lemma_4(n: int, start: int, stop: int, table: Integers) -> tuple[int, int]:
    """A tuple is not below gamma_s when it has a 1 beyond its last s places.

    So the s that meet the hypothesis form a range, and the largest is the hardest.
    """
    cases = 0
    for high in range(start, stop):
        total, peak, first, _ = _describe(high, n - CHUNK)
        high_length = _length(high)
        for low in range(1 << CHUNK):
            if total + table[low, SUM] < 2:
                continue
            largest_s = (high_length + CHUNK if high else _length(low)) - 1
            if largest_s <= n // 2:
                continue
            cases += largest_s - n // 2
            bit = table[low, FIRST] if total + table[low, PEAK] > peak else first << CHUNK
            if ((high << CHUNK | low) ^ bit) >> largest_s == 0:
                return cases, high << CHUNK | low
    return cases, -1


def lemma_5(n: int, start: int, stop: int, table: Integers) -> tuple[int, int]:
    """Where D takes a tuple below gamma_s, try D on every tuple just above it."""
    cases = 0
    for high in range(start, stop):
        total, peak, first, _ = _describe(high, n - CHUNK)
        high_length = _length(high)
        for low in range(1 << CHUNK):
            if total + table[low, SUM] <= 0:
                continue
            largest_s = (high_length + CHUNK if high else _length(low)) - 1
            code = high << CHUNK | low
            bit = table[low, FIRST] if total + table[low, PEAK] > peak else first << CHUNK
            if (code ^ bit) >> largest_s or largest_s <= n // 2:
                continue
            cases += largest_s + 1 - max(n // 2 + 1, _length(code ^ bit))
            if _has_preimage(n, code, total, peak, first, table):
                return cases, code
    return cases, -1


def _has_preimage(n: int, code: int, total: int, peak: int, first: int, table: Integers) -> bool:
    high, low = code >> CHUNK, code & LOW_BITS
    for shift in range(n):
        if code >> shift & 1:
            continue
        if shift < CHUNK:
            above, its_total, its_peak, its_first = low | 1 << shift, total, peak, first
        else:
            above = low
            its_total, its_peak, its_first, _ = _describe(high | 1 << shift - CHUNK, n - CHUNK)
        in_low = its_total + table[above, PEAK] > its_peak
        if (table[above, FIRST] if in_low else its_first << CHUNK) == 1 << shift:
            return True
    return False

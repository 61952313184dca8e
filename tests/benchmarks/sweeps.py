"""Lemmas 3-5: against a plain Python loop, against C, and on one thread against two."""

import ctypes
import os
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from antichains.sweeps import chunk_table, sweep
from tests.benchmarks.measuring import best_of, command, on_threads, ratio_row, time_row

N, C_N, PARTS = 25, 31, 64


def down(code, n):
    """D in one pass."""
    height = peak = bit = 0
    for shift in range(n - 1, -1, -1):
        height += 1 if code >> shift & 1 else -1
        if height > peak:
            peak, bit = height, 1 << shift
    return code ^ bit


def up(code, n):
    height, peak, bit = 0, 0, 1 << n - 1
    for shift in range(n - 1, -1, -1):
        height += 1 if code >> shift & 1 else -1
        if height >= peak:
            peak, bit = height, 1 << shift >> 1
    return code | bit


# The plain loops take every shortcut that the kernels take, such as testing only the hardest s.
def plain_lemma_3(n):
    cases = 0
    for code in range(1 << n):
        if 2 * code.bit_count() > n:
            cases += 1
            assert up(down(code, n), n) == code
    return cases


def plain_lemma_4(n):
    cases = 0
    for code in range(1 << n):
        if 2 * code.bit_count() >= n + 2 and (largest_s := code.bit_length() - 1) > n // 2:
            cases += largest_s - n // 2
            assert down(code, n) >> largest_s
    return cases


def plain_lemma_5(n):
    cases = 0
    for code in range(1 << n):
        if 2 * code.bit_count() > n:
            least_s = max(n // 2 + 1, down(code, n).bit_length())
            if least_s < code.bit_length():
                cases += code.bit_length() - least_s
                above = (code | 1 << shift for shift in range(n) if not code >> shift & 1)
                assert all(down(other, n) != code for other in above)
    return cases


def kernel(lemma, n, threads, parts=PARTS):
    found = on_threads(threads, lambda part: sweep(lemma, n, part, parts), parts)
    assert all(failure is None for _, failure in found)
    return sum(cases for cases, _ in found)


def c_loop(function, threads):
    table, highs = chunk_table().ctypes.data, (1 << C_N - 16) // PARTS
    return sum(
        on_threads(threads, lambda i: function(C_N, i * highs, (i + 1) * highs, table), PARTS)
    )


def build_c(folder):
    source, library = Path(__file__).with_name("lemma_3.c"), f"{folder}/lemma_3.so"
    flags = ["-O3", "-march=native", "-shared", "-fPIC"]
    subprocess.run([os.environ.get("CC", "cc"), *flags, source, "-o", library], check=True)
    function = ctypes.CDLL(library).lemma_3
    function.argtypes = [ctypes.c_int, ctypes.c_int64, ctypes.c_int64, ctypes.c_void_p]
    function.restype = ctypes.c_int64
    return function


def rows():
    for number, plain in ((3, plain_lemma_3), (4, plain_lemma_4), (5, plain_lemma_5)):
        slow, expected = best_of(1, partial(plain, N))
        fast, cases = best_of(9, partial(kernel, f"lemma_{number}", N, 2, 16))
        assert cases == expected
        yield ratio_row(
            f"Lemma {number}, n = {N}: Python loop against two threads", slow, fast, 500
        )
    with tempfile.TemporaryDirectory() as folder:
        function, times = build_c(folder), {}
        for threads in (1, 2):
            in_c, expected = best_of(3, partial(c_loop, function, threads))
            times[threads], cases = best_of(3, partial(kernel, "lemma_3", C_N, threads))
            assert cases == expected
            work = f"Lemma 3, n = {C_N}: C against ours, {threads} thread{'s' * (threads > 1)}"
            yield ratio_row(work, in_c, times[threads], 1 / 1.5)
    yield ratio_row(f"Lemma 3, n = {C_N}: one thread against two", times[1], times[2], 1.7)
    for number in (3, 4, 5):
        line = f"verify lemma-{number} --min-n 32 --max-n 32 --jobs 2"
        yield time_row(f"`{line}`", command(line), 60, 1)
    line = "verify lemma-3 --min-n 35 --max-n 35"
    runs = [command(f"{line} --jobs {jobs}") for jobs in (1, 2, 1, 2)]
    one, two = min(runs[::2]), min(runs[1::2])
    yield ratio_row(f"`{line}`: one job against two", one.seconds, two.seconds, 1.7)
    small = command("verify lemma-3 --min-n 30 --max-n 30 --jobs 1")
    memory = f"{small.gibibytes:.2f} and {one.gibibytes:.2f} GiB"
    yield "Lemma 3: memory at n = 30 and 35", memory, "flat", one.gibibytes < 1.1 * small.gibibytes

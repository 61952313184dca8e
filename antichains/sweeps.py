"""The compiled sweeps of Lemmas 3-5, and the table of D that they read."""

from functools import cache
from typing import Literal, TypeAlias

import numpy as np

from antichains.errors import require_range
from antichains.kernels import compiled, sweeps
from antichains.kernels.arrays import Integers
from antichains.kernels.sweeps import CHUNK
from antichains.tuples import BinaryTuple

Lemma: TypeAlias = Literal["lemma_3", "lemma_4", "lemma_5"]

MAX_SWEEP_N = 48


@cache
def chunk_table() -> Integers:
    """For each 16-bit chunk: SUM, PEAK, FIRST and AFTER, as the kernels describe them."""
    bits = np.arange(1 << CHUNK)[:, None] >> np.arange(CHUNK - 1, -1, -1) & 1
    heights = np.pad((2 * bits - 1).cumsum(axis=1), ((0, 0), (1, 0)))
    first, last = heights.argmax(axis=1), CHUNK - heights[:, ::-1].argmax(axis=1)
    masks = (1 << CHUNK >> first) % (1 << CHUNK), 1 << CHUNK >> last + 1
    return np.stack([heights[:, -1], heights.max(axis=1), *masks], axis=1).astype(np.int32)


def sweep(lemma: Lemma, n: int, part: int = 0, parts: int = 1) -> tuple[int, BinaryTuple | None]:
    """Check one of `parts` equal slices of B^n: the cases met, and the first tuple that fails."""
    require_range("n", n, CHUNK + 1, MAX_SWEEP_N)
    require_range("the part", part, 0, parts - 1)
    start, stop = ((index << n - CHUNK) // parts for index in (part, part + 1))
    cases, failed = compiled(getattr(sweeps, lemma))(n, start, stop, chunk_table())
    return cases, None if failed < 0 else BinaryTuple(n, failed)

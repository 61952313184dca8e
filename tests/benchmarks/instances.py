"""MBnB against its plain twin, and exact counting at the sizes that users bring."""

import random
from functools import partial

from antichains.mbnb import Instance, run, run_fast
from tests.benchmarks.measuring import best_of, python, ratio_row, time_row

COUNT = """
import sys, time
from antichains.mbnb import count_tree
from tests.benchmarks.instances import random_instance
instance = random_instance(int(sys.argv[1]), int(sys.argv[2]))
started = time.perf_counter()
count_tree(instance)
print(time.perf_counter() - started)
"""


def random_instance(n, max_weight):
    """At half the total weight, where the tree is largest."""
    chance = random.Random(n)
    weights = tuple(chance.randint(1, max_weight) for _ in range(n))
    return Instance(weights, sum(weights) // 2)


def rows():
    instance = random_instance(26, 10**6)
    slow, expected = best_of(1, partial(run, instance))
    fast, found = best_of(5, partial(run_fast, instance))
    assert found == expected
    yield ratio_row(f"MBnB, {found.nodes:,} nodes: plain against compiled", slow, fast, 100)
    for n, most, name, goal in (
        (50, 10**4, "10^4", 0.1),
        (1000, 1000, "1000", 60),
        (44, 2**60, "2^60", 10),
    ):
        process = python("-c", COUNT, str(n), str(most))
        counting = process._replace(seconds=float(process.output))
        yield time_row(f"`count_tree`, n = {n}, weights to {name}", counting, goal, 2)

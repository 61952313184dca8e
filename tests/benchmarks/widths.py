"""The maximum antichain, with its checked chain cover, against networkx and scipy."""

from functools import partial

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from antichains import cube, maximum_antichain, maximum_antichain_of_codes
from tests.benchmarks.measuring import best_of, python, ratio_row

B_22 = """
import numpy, antichains
print(antichains.maximum_antichain_of_codes(22, numpy.arange(2**22)).width)
"""


def by_networkx(n):
    size = 1 << n
    hasse = nx.DiGraph((x, x | 1 << i) for x in range(size) for i in range(n) if not x >> i & 1)
    graph = nx.Graph((x, y + size) for x, y in nx.transitive_closure_dag(hasse).edges)
    matching = nx.bipartite.hopcroft_karp_matching(graph, [x for x in graph if x < size])
    return size - len(matching) // 2


def as_tuples(family):
    found = maximum_antichain(family)
    assert len(found.antichain) == len(found.chains)
    return found.width


def scipy_network(n, codes):
    """Each tuple split in two, unbounded Hasse edges, and a unit in and out for each member."""
    size = 1 << n
    every, source, sink = np.arange(size), 2 * size, 2 * size + 1
    uppers = [every[every >> bit & 1 == 1] for bit in range(n)]
    tails = [every + size, *uppers, np.full(len(codes), source), codes + size]
    heads = [every, *(size + (x ^ 1 << bit) for bit, x in enumerate(uppers))]
    heads += [codes, np.full(len(codes), sink)]
    capacities = np.full(sum(map(len, tails)), size, np.int32)
    capacities[-2 * len(codes) :] = 1
    arcs = tuple(np.concatenate(ends).astype(np.int32) for ends in (tails, heads))
    return csr_array((capacities, arcs), shape=(sink + 1, sink + 1)), source, sink


def rows():
    slow, expected = best_of(1, partial(by_networkx, 13))
    fast, width = best_of(5, partial(as_tuples, list(cube(13))))
    assert width == expected
    yield ratio_row("Width of B^13: networkx against ours, as tuples", slow, fast, 100)
    half = np.sort(np.random.default_rng(0).permutation(2**18)[: 2**17])
    for name, n, codes in (("B^20", 20, np.arange(2**20)), ("a random half of B^18", 18, half)):
        slow, flow = best_of(3, partial(maximum_flow, *scipy_network(n, codes)))
        fast, found = best_of(3, partial(maximum_antichain_of_codes, n, codes))
        assert found.width == len(codes) - flow.flow_value
        yield ratio_row(f"Width of {name}: scipy's bare flow against ours", slow, fast, 1)
    process = python("-c", B_22)
    assert int(process.output) == 705432
    measured = f"{process.seconds:.1f} s, {process.gibibytes:.2f} GiB"
    yield "Width of B^22", measured, "8 GiB", process.gibibytes < 8

from fractions import Fraction
from itertools import combinations
from math import comb

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from antichains import (
    InputError,
    Trade,
    Weights,
    all_antichains,
    count_antichains,
    cube,
    is_antichain,
    kruskal_katona_bound,
    level,
    lower_shadow,
    lym_sum,
    maximal_elements,
    minimal_elements,
    strategies,
    threshold_weights,
    upper_shadow,
)
from antichains.graphs import hasse_diagram

families = st.sets(strategies.tuples(5))


@given(families)
def test_extremes_and_shadows_match_their_definitions(family):
    assert minimal_elements(family) == {a for a in family if not any(b < a for b in family)}
    assert maximal_elements(family) == {a for a in family if not any(b > a for b in family)}
    assert is_antichain(family) == (not any(a < b for a in family for b in family))
    steps = [(a, b) for a in cube(5) for b in cube(5) if a < b and a.weight + 1 == b.weight]
    assert lower_shadow(family) == {a for a, b in steps if b in family}
    assert upper_shadow(family) == {b for a, b in steps if a in family}


@given(families)
def test_the_hasse_diagram_is_the_transitive_reduction(family):
    order = nx.DiGraph((str(a), str(b)) for a in family for b in family if a < b)
    order.add_nodes_from(map(str, family))
    graph = hasse_diagram(family)
    assert set(graph.edges) == set(nx.transitive_reduction(order).edges)
    assert set(graph) == set(order)


@given(strategies.antichains())
def test_lym(antichain):
    assert is_antichain(antichain)
    assert lym_sum(antichain) == sum(Fraction(1, comb(a.n, a.weight)) for a in antichain) <= 1


@pytest.mark.parametrize("weight", [1, 2, 3, 4])
def test_kruskal_katona_is_the_least_shadow(weight):
    layer = level(5, weight)
    for size in range(len(layer) + 1):
        least = min(len(lower_shadow(chosen)) for chosen in combinations(layer, size))
        assert kruskal_katona_bound(size, weight) == least


def test_kruskal_katona_on_huge_levels():
    assert kruskal_katona_bound(comb(300, 150), 150) == comb(300, 149)
    assert kruskal_katona_bound(comb(10**30, 2), 2) == 10**30


def test_dedekind_numbers():
    expected = [2, 3, 6, 20, 168, 7581, 7828354, 2414682040998]  # OEIS A000372
    assert [count_antichains(n) for n in range(8)] == expected
    with pytest.raises(InputError, match="from 0 to 7"):
        count_antichains(8)


def test_listed_antichains_are_those_of_networkx():
    listed = [frozenset(map(str, antichain)) for antichain in all_antichains(4)]
    assert len(listed) == 168
    assert set(listed) == set(map(frozenset, nx.antichains(hasse_diagram(cube(4)))))


def assert_proof(tops, n):
    def inside(x):
        return any(x <= top for top in tops)

    answer = threshold_weights(tops, n)
    if isinstance(answer, Weights):
        for x in cube(n):
            assert inside(x) == (sum(answer.weights[i - 1] for i in x.indices) <= answer.capacity)
    else:
        assert all(map(inside, answer.inside))
        assert not any(map(inside, answer.outside))
        assert sum(answer.inside.values()) == sum(answer.outside.values()) > 0
        for i in range(1, n + 1):
            ones_in, ones_out = (
                sum(times * x.component(i) for x, times in side.items())
                for side in (answer.inside, answer.outside)
            )
            assert ones_in >= ones_out
    return answer


def test_the_number_of_monotone_threshold_functions():
    counts = [
        sum(isinstance(assert_proof(tops, n), Weights) for tops in all_antichains(n))
        for n in range(5)
    ]
    assert counts == [2, 3, 6, 20, 150]  # OEIS A002078


@given(strategies.antichains(7))
def test_either_answer_is_a_proof(tops):
    assert isinstance(assert_proof(tops, 7), Weights | Trade)


@given(strategies.instances(st.integers(1, 8)))
def test_the_feasible_tuples_of_an_instance_get_weights(instance):
    feasible = [x for x in cube(instance.n) if instance.is_feasible(x)]
    assert isinstance(assert_proof(feasible, instance.n), Weights)


def test_empty_families():
    assert not lower_shadow([]) | upper_shadow([]) | minimal_elements([]) | maximal_elements([])
    assert (is_antichain([]), lym_sum([]), len(hasse_diagram([]))) == (True, 0, 0)
    with pytest.raises(InputError, match="pass n"):
        threshold_weights([])

"""Every way to count and to solve, against the plain algorithm and brute force."""

import random
from decimal import Decimal
from itertools import compress, product
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from antichains import InputError, LimitError
from antichains.graphs import tree_graph
from antichains.mbnb import (
    Instance,
    bounds_of,
    build_tree,
    count_tree,
    estimate_tree,
    run,
    run_fast,
    solve,
)

COUNTERS, SOLVERS = ("dense", "sparse", "mitm"), ("mbnb", "dp", "mitm", "sparse")


@st.composite
def instances(draw, weights):
    chosen = draw(st.lists(weights, min_size=1, max_size=9))
    subset = draw(st.lists(st.booleans(), min_size=len(chosen), max_size=len(chosen)))
    capacity = sum(compress(chosen, subset)) + draw(st.integers(-2, 2))
    return Instance(tuple(chosen), max(capacity, 0))


small = instances(st.integers(0, 30))
# Near the edges of 62-bit limbs and 63-bit words.
huge = instances(
    st.builds(lambda e, d: 2**e + d, st.sampled_from([2, 60, 61, 62, 63, 124]), st.integers(-2, 2))
)


def brute_force(instance):
    sums = (sum(compress(instance.weights, x)) for x in product((0, 1), repeat=instance.n))
    return max(total for total in sums if total <= instance.capacity)


def assert_all_agree(instance, skip=()):
    plain, optimum = run(instance), brute_force(instance)
    assert instance.value(plain.solution) == optimum
    assert plain.nodes <= bounds_of(instance).least
    for method in {None, *COUNTERS} - {*skip}:
        assert count_tree(instance, method).nodes == plain.nodes
    for method in {None, *SOLVERS} - {*skip}:
        solution = solve(instance, method)
        assert sum(instance.weights[i - 1] for i in solution.items) == solution.optimum == optimum
    assert run_fast(instance) == run_fast(instance, jit=False) == plain


@given(small)
def test_small_weights(instance):
    assert_all_agree(instance)


@given(huge)
def test_huge_weights(instance):
    assert_all_agree(instance, skip=("dense", "dp"))


@pytest.mark.parametrize("bits", [20, 61, 200])
def test_compiled_kernels_on_larger_instances(bits, monkeypatch):
    monkeypatch.setattr("antichains.mbnb.halves.COMPILED_FROM_WORDS", 0)
    chance = random.Random(bits)
    weights = tuple(chance.getrandbits(bits) for _ in range(15))
    assert_all_agree(Instance(weights, sum(weights) // 2), skip=("dense", "dp"))


def test_tables_agree_past_64_bits():
    chance = random.Random(0)
    weights = tuple(chance.randint(1, 400) for _ in range(220))
    for capacity in (2500, sum(weights) - 2500, 36_000):
        instance = Instance(weights, capacity)
        assert count_tree(instance, "dense").leaves == count_tree(instance, "sparse").leaves > 2**64


@pytest.mark.parametrize(
    ("weights", "capacity", "nodes", "items"),
    [
        ((2, 2, 2), 5, 7, (2, 3)),
        ((3, 1, 2), 6, 1, (1, 2, 3)),
        ((3, 1, 2), 10**40, 1, (1, 2, 3)),
        ((3, 1, 2), 0, 7, ()),
        ((5,), 5, 1, (1,)),
        ((200,), 100, 3, ()),
        ((1, 9, 3), 5, 3, (1, 3)),
        ((20, 30, 50), 99, 7, (2, 3)),
        ((0, 4, 0, 7), 5, 3, (1, 2, 3)),
        ((0, 0), 0, 1, (1, 2)),
        ((2**62, 2**62 + 1, 2**62 + 3), 2**63 + 3, 5, (1, 3)),
    ],
)
def test_edge_cases(weights, capacity, nodes, items):
    instance = Instance(weights, capacity)
    assert count_tree(instance).nodes == len(tree_graph(build_tree(instance))) == nodes
    assert solve(instance).items == items


def test_decimals_are_exact():
    for weights in (["0.1", "0.2"], [0.1, 0.2]):
        instance = Instance.of(weights, 0.3)
        assert instance.in_user_units(solve(instance).optimum) == Decimal("0.3")
    instance = Instance.of([4, 6, 7], "10.5")
    assert instance.in_user_units(solve(instance).optimum) == 10
    assert Instance.of(["1." + "0" * 50 + "1", "1"], 2).t == 2


def test_5000_items():
    shallow = Instance(tuple(range(2, 5002)), 1)
    assert run(shallow).nodes == solve(shallow).nodes == 10_001
    deep = Instance((3,) * 5000, 7501)
    assert count_tree(deep).leaves == comb(5001, 2501)
    assert solve(deep).optimum == 7500


def test_the_method_fits_the_instance():
    chance = random.Random(0)
    wide = tuple(chance.getrandbits(60) for _ in range(20))
    few_sums = Instance((10**30 + 1,) * 40 + (10**29,) * 40, 10**31)
    assert count_tree(Instance(wide, sum(wide) // 2)).method == "mitm"
    assert count_tree(few_sums).method == solve(few_sums).method == "sparse"
    assert count_tree(Instance(tuple(10**20 * w for w in range(1, 61)), 10**22)).method == "dense"
    assert solve(Instance(tuple(range(100, 160)), 4000)).method == "dp"


@pytest.mark.parametrize("method", ["mbnb", "dp", "mitm"])
def test_a_forced_method_that_cannot_finish_is_refused(method):
    with pytest.raises(LimitError):
        solve(Instance((10**30 + 1,) * 40 + (10**29,) * 40, 2 * 10**31), method)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_the_estimate_is_within_its_error(share):
    chance = random.Random(3)
    weights = tuple(chance.randint(1, 500) for _ in range(60))
    instance = Instance(weights, int(share * sum(weights)))
    nodes, estimate = count_tree(instance).nodes, estimate_tree(instance)
    assert abs(estimate.nodes - nodes) <= 4 * estimate.standard_error < nodes / 4


def test_a_planted_fault_in_a_solver_is_caught(monkeypatch):
    from antichains import gamma

    monkeypatch.setattr("antichains.mbnb.dense.best_subset", lambda i: gamma(i.n, i.n))
    with pytest.raises(ArithmeticError, match="do not add up"):
        solve(Instance((2, 2, 2), 5), "dp")


@pytest.mark.parametrize(
    ("module", "kernel", "right", "wrong"),
    [
        ("descent", "descend", "with_item <= capacity", "with_item < capacity"),
        ("halves", "meet", "fitting == len(seconds)", "fitting > len(seconds)"),
    ],
)
def test_the_twins_catch_a_planted_fault(module, kernel, right, wrong, monkeypatch):
    import inspect
    from importlib import import_module

    source = inspect.getsource(import_module(f"antichains.kernels.{module}"))
    faulty = {}
    exec(source.replace(right, wrong), faulty)
    monkeypatch.setattr(f"antichains.mbnb.{module}.{kernel}", faulty[kernel])
    monkeypatch.setattr(f"antichains.mbnb.{module}.compiled", lambda function, when: function)
    with pytest.raises(AssertionError):
        assert_all_agree(Instance((5, 4, 3, 2, 1), 12))


@pytest.mark.parametrize(
    ("weights", "capacity", "cause"),
    [((), 1, "at least one"), ((1, -1), 1, "negative"), ((1.5,), 1, "Instance.of")],
)
def test_bad_instances(weights, capacity, cause):
    with pytest.raises(InputError, match=cause):
        Instance(weights, capacity)

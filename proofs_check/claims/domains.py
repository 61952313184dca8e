"""The collections that claims range over."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from antichains.families import all_antichains
from antichains.pairs import Pair, all_pairs
from antichains.tuples import BinaryTuple, Family, as_strings, gamma, upper_weights
from antichains.worst_case.threshold_functions import MAX_LISTED_N, all_instances
from proofs_check.claims.checks import Listing, Sampling
from proofs_check.claims.model import MAX_N, Case, Domain

Item = TypeVar("Item")


def strategies() -> Any:
    """`antichains.strategies`, imported only when something is sampled."""
    from antichains import strategies

    return strategies


def combinators() -> Any:
    """`hypothesis.strategies`, likewise."""
    from hypothesis import strategies

    return strategies


def part_of(items: Sequence[Item], shard: int, shards: int) -> Sequence[Item]:
    """One of `shards` consecutive, nearly equal slices."""
    return items[len(items) * shard // shards : len(items) * (shard + 1) // shards]


def sampled_by(domain: Domain, max_n: int, strategy: Callable[[int], Any] | None = None) -> Domain:
    """The same domain with another limit to its sampling, and perhaps another strategy."""
    *exact, sampling = domain.checks
    assert isinstance(sampling, Sampling)
    return replace(domain, checks=(*exact, Sampling(max_n, strategy or sampling.strategy)))


def parameters(
    names: tuple[str, ...], description: str, values: Callable[[int], Iterable[Case]], *reach: int
) -> Domain:
    """Small whole numbers, listed by ``values(n)``. `reach` is the quick, full and largest n."""
    quick_n, full_n, max_n = reach
    listing = Listing(description, max_n, lambda n, shard, shards: values(n))
    return Domain(names, description, (listing,), quick_n, full_n)


def tuples_in(n: int, shard: int, shards: int) -> Iterator[BinaryTuple]:
    """One slice of B^n."""
    return (BinaryTuple(n, code) for code in part_of(range(1 << n), shard, shards))


def tuple_shards(n: int) -> int:
    """A few thousand tuples each."""
    return 1 << max(0, n - 12)


def with_each_s(alpha: BinaryTuple) -> Iterator[Case]:
    """The tuple with each s > n/2."""
    return ((alpha, s) for s in upper_weights(alpha.n))


def some_s(n: int) -> Any:
    """A strategy for s > n/2."""
    return combinators().sampled_from(upper_weights(n))


@cache
def listed_pairs(n: int) -> list[Pair]:
    """Every pair T' < T'', smallest first."""
    return sorted(all_pairs(n), key=lambda pair: (len(pair), str(pair)))


def _listed_antichains(n: int) -> list[Family]:
    return sorted(all_antichains(n), key=lambda family: (len(family), as_strings(family)))


def listed_pairs_in_a(n: int) -> Iterator[Case]:
    """Each pair with each s for which it is in A_s."""
    anchors = [(s, gamma(n, s)) for s in upper_weights(n)]
    return ((pair, s) for pair in listed_pairs(n) for s, top in anchors if top in pair.lower)


def listed_pairs_in_a_prime(n: int) -> Iterator[Case]:
    """Each pair with each t from 1 to n for which it is in A'_t."""
    for pair in listed_pairs(n):
        heaviest = max((alpha.weight for alpha in pair.members), default=0)
        yield from ((pair, t) for t in range(max(heaviest, 1), n + 1))


def pair_in_a_and_s(n: int, weights: range | None = None) -> Any:
    """A strategy for the cases of `PAIRS_IN_A`."""
    st = combinators()
    return some_s(n).flatmap(
        lambda s: st.tuples(strategies().pairs_in_a(n, s, weights), st.just(s))
    )


def _pair_in_a_prime_and_t(n: int) -> Any:
    st = combinators()
    return st.integers(1, n).flatmap(
        lambda t: st.tuples(strategies().pairs_in_a_prime(n, t), st.just(t))
    )


def _instance(n: int) -> Any:
    st = combinators()
    return st.tuples(st.one_of(strategies().instances(n, most) for most in (8, 100, 1000)))


SIZES = parameters(("n",), "every n", lambda n: [(n,)], 30, 200, MAX_N)

TUPLES = Domain(
    ("alpha",),
    "every tuple of B^n",
    (
        Listing("every tuple", 16, lambda *part: zip(tuples_in(*part)), tuple_shards, 32),
        Sampling(256, lambda n: combinators().tuples(strategies().tuples(n))),
    ),
    quick_n=10,
    full_n=14,
)

TUPLES_AND_S = Domain(
    ("alpha", "s"),
    "every tuple of B^n, with every s > n/2",
    (
        Listing(
            "every tuple and s",
            16,
            lambda *part: (case for alpha in tuples_in(*part) for case in with_each_s(alpha)),
            tuple_shards,
            32,
        ),
        Sampling(256, lambda n: combinators().tuples(strategies().tuples(n), some_s(n))),
    ),
    quick_n=10,
    full_n=14,
)

ANTICHAINS = Domain(
    ("antichain",),
    "every antichain of B^n",
    (
        Listing("every antichain", 5, lambda n, *_: zip(_listed_antichains(n))),
        Sampling(64, lambda n: combinators().tuples(strategies().antichains(n))),
    ),
    quick_n=8,
)

PAIRS = Domain(
    ("pair",),
    "every pair of antichains T' < T''",
    (
        Listing("every pair", 4, lambda n, *_: zip(listed_pairs(n))),
        Sampling(64, lambda n: combinators().tuples(strategies().pairs(n))),
    ),
    quick_n=8,
)

PAIRS_IN_A = Domain(
    ("pair", "s"),
    "every s > n/2, with every pair of A_s",
    (Listing("every pair", 4, lambda n, *_: listed_pairs_in_a(n)), Sampling(64, pair_in_a_and_s)),
    quick_n=10,
    full_n=16,
)

PAIRS_IN_A_PRIME = Domain(
    ("pair", "t"),
    "every t from 1 to n, with every pair of A'_t",
    (
        Listing("every pair", 4, lambda n, *_: listed_pairs_in_a_prime(n)),
        Sampling(64, _pair_in_a_prime_and_t),
    ),
    quick_n=8,
)

INSTANCES = Domain(
    ("instance",),
    "every instance with n items, one for each threshold function",
    (
        Listing(
            "every threshold function",
            MAX_LISTED_N,
            lambda n, shard, shards: zip(part_of(all_instances(n), shard, shards)),
            lambda n: 8 if n == MAX_LISTED_N else 1,
        ),
        Sampling(100, _instance),
    ),
    quick_n=6,
    full_n=12,
)

"""The ways to go through cases: list them, sweep them with a kernel, or sample them."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from antichains.sweeps import MAX_SWEEP_N, Lemma, sweep
from proofs_check.claims.model import Case, Claim, Method, Outcome, Settings

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


@dataclass(frozen=True)
class Listing:
    """Every case, from ``cases(n, shard, shards)``, smallest first.

    It takes n up to `max_n`, or up to `furthest_n` when asked to be exhaustive.
    """

    how: str
    max_n: int
    cases: Callable[[int, int, int], Iterable[Case]]
    shards: Callable[[int], int] = lambda n: 1
    furthest_n: int = 0
    method: Method = "exhaustive"

    def reach(self, settings: Settings) -> int:
        return max(self.max_n, self.furthest_n) if settings.exhaustive else self.max_n

    def shard_count(self, n: int) -> int:
        return self.shards(n)

    def run(self, claim: Claim, n: int, shard: int, settings: Settings) -> Outcome:
        count = 0
        for case in self.cases(n, shard, self.shards(n)):
            if claim.applies_to(case):
                count += 1
                if not claim.is_true_of(case):
                    return Outcome(count, case)
        return Outcome(count)


@dataclass(frozen=True)
class Sweep:
    """Every tuple, by a lemma's compiled twin. `cases_of` gives the cases of one tuple."""

    lemma: Lemma
    cases_of: Callable[..., Iterable[Case]]
    max_n: int = 36
    method: ClassVar[Method] = "exhaustive"
    how: ClassVar[str] = "every tuple, by a compiled kernel"

    def reach(self, settings: Settings) -> int:
        return MAX_SWEEP_N if settings.exhaustive else self.max_n

    def shard_count(self, n: int) -> int:
        return 1 << max(0, n - 27)

    def run(self, claim: Claim, n: int, shard: int, settings: Settings) -> Outcome:
        count, alpha = sweep(self.lemma, n, shard, self.shard_count(n))
        if alpha is None:
            return Outcome(count)
        for case in self.cases_of(alpha):
            if claim.applies_to(case) and not claim.is_true_of(case):
                return Outcome(count, case)
        raise ArithmeticError(f"the kernel and the definition disagree on {claim.id} at {alpha}")


class _Refuted(Exception):
    pass


@dataclass(frozen=True)
class Sampling:
    """Cases drawn by Hypothesis from ``strategy(n)``, seeded; a failure is shrunk."""

    max_n: int
    strategy: Callable[[int], "SearchStrategy[Case]"]
    method: ClassVar[Method] = "sampled"
    how: ClassVar[str] = "random cases, which prove nothing"

    def reach(self, settings: Settings) -> int:
        return 0 if settings.exhaustive else self.max_n

    def shard_count(self, n: int) -> int:
        return 1

    def run(self, claim: Claim, n: int, shard: int, settings: Settings) -> Outcome:
        import hypothesis
        from hypothesis.errors import Unsatisfiable

        count = 0
        failures: list[Case] = []

        @hypothesis.seed(f"{settings.seed},{n}")
        @hypothesis.settings(
            max_examples=settings.samples,
            database=None,
            deadline=None,
            derandomize=False,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
            suppress_health_check=list(hypothesis.HealthCheck),
            report_multiple_bugs=False,
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self.strategy(n))
        def attempt(case: Case) -> None:
            nonlocal count
            hypothesis.assume(claim.applies_to(case))
            count += not failures  # Shrinking is not counted.
            if not claim.is_true_of(case):
                failures.append(case)
                raise _Refuted

        with suppress(_Refuted, Unsatisfiable):
            attempt()
        # Hypothesis ends by replaying its smallest failure.
        return Outcome(count, failures[-1] if failures else None)

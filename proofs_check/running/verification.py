"""Check claims over a range of n, and gather the shards into one result for each n."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from antichains.errors import InputError, require_range
from proofs_check.claims.model import MAX_N, Claim, Method, Settings
from proofs_check.running.runner import Job, Runner
from proofs_check.running.shards import Shard

Status: TypeAlias = Literal["holds", "refuted", "vacuous", "skipped"]


@dataclass(frozen=True)
class Result:
    """What was found for one claim at one n, or for all n if `n` is None.

    `cases` counts those that met the hypothesis, as they were checked.
    """

    claim: str
    n: int | None
    status: Status
    method: Method
    cases: int
    counterexample: dict[str, Any] | None = None
    reason: str | None = None


@dataclass
class _Row:
    """One claim at one n, while its shards come in."""

    claim: Claim
    n: int
    method: Method
    shards: int
    outcomes: dict[int, list[Any]] = field(default_factory=dict)

    def result(self) -> Result | None:
        """Shards count in their own order, not as they arrive, so every run agrees."""
        cases = 0
        for index in range(self.shards):
            if index not in self.outcomes:
                return None
            count, counterexample = self.outcomes[index]
            cases += count
            if counterexample is not None:
                return Result(self.claim.id, self.n, "refuted", self.method, cases, counterexample)
        return Result(self.claim.id, self.n, "holds" if cases else "vacuous", self.method, cases)


def sizes(claim: Claim, min_n: int = 1, max_n: int | None = None) -> range:
    """The n to check: those asked for that the claim is about. No `max_n` means its default."""
    last = max(claim.over.quick_n, claim.min_n, min_n) if max_n is None else max_n
    return range(max(min_n, claim.min_n), min(last, claim.max_n) + 1)


def report_sizes(claim: Claim, full: bool, cap: int | None) -> range:
    """The n that a report covers. Every claim gets at least its first, whatever the cap."""
    last = max(claim.over.quick_n, claim.over.full_n if full else 0)
    return sizes(claim, 1, max(claim.min_n, min(last, cap or last)))


def require_sizes(min_n: int, max_n: int | None) -> None:
    """Raise `InputError` unless the range is one that can be asked for."""
    require_range("--min-n", min_n, 1, MAX_N)
    if max_n is not None:
        require_range("--max-n", max_n, 1, MAX_N)
        if max_n < min_n:
            raise InputError(f"--min-n {min_n} is above --max-n {max_n}")


class Verification:
    """A planned run. `results` can be asked for at any moment, and gives what is complete."""

    def __init__(self, plan: Sequence[tuple[Claim, range]], settings: Settings) -> None:
        self._settings = settings
        self._entries = {claim.id: list(self._planned(claim, ns)) for claim, ns in plan}
        self._rows = {
            (id, entry.n): entry
            for id, entries in self._entries.items()
            for entry in entries
            if isinstance(entry, _Row)
        }
        self._first_failure: dict[str, tuple[int, int]] = {}

    def _planned(self, claim: Claim, ns: range) -> Iterator[_Row | Result]:
        if claim.prove and (proved := claim.prove()):
            yield Result(claim.id, None, "holds", "symbolic", proved)
            return
        for n in ns:
            if check := claim.check_for(n, self._settings):
                yield _Row(claim, n, check.method, check.shard_count(n))
            else:
                last = max(claim.over.checks, key=lambda each: each.reach(self._settings))
                reason = f"its checks stop at n = {last.reach(self._settings)}"
                yield Result(claim.id, n, "skipped", last.method, 0, reason=reason)

    def run(self, runner: Runner, on_progress: Callable[[float], None] | None = None) -> None:
        """Run the shards. A claim stops at its first counterexample."""
        total = sum(row.shards for row in self._rows.values())
        for done, (shard, outcome) in enumerate(runner.run(self._jobs()), 1):
            id, place = shard.claim.id, (shard.n, shard.index)
            self._rows[id, shard.n].outcomes[shard.index] = outcome
            if outcome[1] is not None:
                self._first_failure[id] = min(place, self._first_failure.get(id, place))
            if on_progress:
                on_progress(done / total)

    def _jobs(self) -> Iterator[Job[Shard]]:
        for row in self._rows.values():
            for index in range(row.shards):
                if row.claim.id in self._first_failure:
                    break
                shard = Shard(row.claim, row.n, index, self._settings)
                yield Job(shard.key, shard, "long" if row.shards >= 8 else "unknown")

    def results(self) -> list[Result]:
        """The finished rows, in order, up to each claim's first refutation."""
        results = []
        for entries in self._entries.values():
            for entry in entries:
                if result := entry.result() if isinstance(entry, _Row) else entry:
                    results.append(result)
                    if result.status == "refuted":
                        break
        return results


def verify(
    claims: Claim | Sequence[Claim],
    min_n: int = 1,
    max_n: int | None = None,
    settings: Settings | None = None,
) -> list[Result]:
    """Check claims in this process.

    >>> from proofs_check import find_claim
    >>> [(row.status, row.cases) for row in verify(find_claim("lemma-5"), 5, 6)]
    [('holds', 4), ('vacuous', 0)]
    """
    require_sizes(min_n, max_n)
    chosen = [claims] if isinstance(claims, Claim) else claims
    plan = [(claim, sizes(claim, min_n, max_n)) for claim in chosen]
    verification = Verification(plan, settings or Settings())
    with Runner() as runner:
        verification.run(runner)
    return verification.results()

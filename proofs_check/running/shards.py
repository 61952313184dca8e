"""A shard: one slice of one claim at one n, able to travel to another process."""

from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from antichains.mbnb.instance import Instance
from antichains.tuples import BinaryTuple, as_strings
from proofs_check.claims.model import Check, Claim, ClaimsFile, Settings
from proofs_check.claims.registry import find_claim
from proofs_check.claims.user_files import load_claims, mistakes_in


@dataclass(frozen=True)
class Shard:
    """Calling it returns ``[cases, counterexample]`` as JSON data."""

    claim: Claim
    n: int
    index: int
    settings: Settings

    @property
    def check(self) -> Check:
        """The check that this is a slice of."""
        check = self.claim.check_for(self.n, self.settings)
        assert check is not None
        return check

    @property
    def key(self) -> str:
        """Its name in a checkpoint."""
        count = self.check.shard_count(self.n)
        return f"{self.claim.id} n={self.n} {self.check.method} {self.index + 1}/{count}"

    def __call__(self) -> list[Any]:
        claim = self.claim
        with mistakes_in(claim.file, claim) if claim.file else nullcontext():
            outcome = self.check.run(claim, self.n, self.index, self.settings)
            if outcome.failure is None:
                return [outcome.cases, None]
            parts = zip(claim.over.names, outcome.failure, strict=True)
            return [outcome.cases, {name: _as_json(part) for name, part in parts}]

    def __reduce__(self) -> tuple[Any, ...]:
        # A claim holds lambdas, so the other process looks it up again.
        return _RemoteShard, (self.claim.id, self.claim.file, self.n, self.index, self.settings)


@dataclass(frozen=True)
class _RemoteShard:
    claim_id: str
    file: ClaimsFile | None
    n: int
    index: int
    settings: Settings

    def __call__(self) -> list[Any]:
        claim = find_claim(self.claim_id, load_claims(self.file) if self.file else None)
        return Shard(claim, self.n, self.index, self.settings)()


def _as_json(part: Any) -> Any:
    if isinstance(part, Instance):
        return {"weights": list(part.weights), "capacity": part.capacity}
    if isinstance(part, frozenset) and all(isinstance(each, BinaryTuple) for each in part):
        return as_strings(part)
    return part if isinstance(part, int) else str(part)

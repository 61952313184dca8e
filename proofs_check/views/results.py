"""The results of `verify`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from antichains.mbnb.instance import Instance
from proofs_check.claims.model import Claim
from proofs_check.claims.registry import claims_by_section
from proofs_check.running.verification import Result
from proofs_check.views.terminal import show, table
from proofs_check.views.text import plural, ranges

_ROW_FOR_EACH_N_UP_TO = 80
METHODS: dict[str, str] = {
    "exhaustive": "every case at that n was checked",
    "certificate": "the true maximum was computed, and its proof checked",
    "symbolic": "proved for all n",
    "sampled": "random cases only: evidence, not proof",
}


@dataclass(frozen=True)
class Span:
    """The results of one claim that share a method and a status."""

    claim: str
    sizes: str
    method: str
    cases: int
    status: str

    @property
    def verdict(self) -> str:
        """The status in words that never pass a sample off as a proof."""
        if self.method == "sampled":
            return {"holds": "no failure found", "vacuous": "no case drawn"}.get(
                self.status, self.status
            )
        return self.status


def spans(results: Sequence[Result], merge: bool = True) -> list[Span]:
    """Gather results that differ only in n."""
    groups: dict[tuple[Any, ...], list[Result]] = {}
    for result in results:
        key = (result.claim, result.method, result.status, None if merge else result.n)
        groups.setdefault(key, []).append(result)
    return [
        Span(
            claim,
            ranges(row.n for row in rows if row.n is not None) or "all",
            method,
            sum(row.cases for row in rows),
            status,
        )
        for (claim, method, status, _), rows in groups.items()
    ]


def results_json(results: Sequence[Result]) -> list[dict[str, Any]]:
    """Only a skipped row has a reason."""
    return [
        {key: value for key, value in asdict(result).items() if key != "reason" or value}
        for result in results
    ]


def show_results(claims: Sequence[Claim], results: Sequence[Result], is_complete: bool) -> None:
    """The rows, any counterexamples, and a summary that fits one screen."""
    if not results:
        show("Nothing was checked." if is_complete else "Stopped before any row was finished.")
        return
    if len(claims) <= 3:
        show(*(f"{claim.id}: {claim.statement}" for claim in claims), "")
    merged = spans(results, merge=len(results) > _ROW_FOR_EACH_N_UP_TO)
    rows = [(s.claim, s.sizes, s.method, f"{s.cases:,}", s.verdict) for s in merged]
    show(table(("claim", "n", "method", "cases", "status"), rows, "   r"), "")
    for claim, reason in dict.fromkeys((r.claim, r.reason) for r in results if r.reason):
        show(f"{claim} was skipped: {reason}.")
    if len(claims) > 10 and not claims[0].file:
        show(table(("section", "claims", *_OUTCOMES), _by_section(results), " rrrrr"), "")
    used = {result.method for result in results if result.status != "skipped"}
    legend: list[tuple[str, str]] = [
        (method, meaning) for method, meaning in METHODS.items() if method in used
    ]
    if any(result.status == "vacuous" for result in results):
        legend.append(("vacuous", "no case met the hypothesis, so that n shows nothing"))
    if legend:
        show(table(("", ""), legend), "")
    for result in results:
        if result.counterexample is not None:
            which = (
                "A counterexample, shrunk"
                if result.method == "sampled"
                else "The smallest counterexample"
            )
            show(f"{result.claim} is refuted at n = {result.n}. {which}:")
            show(*(f"  {name} = {_text(part)}" for name, part in result.counterexample.items()), "")
    show(conclusion(results, is_complete))


_OUTCOMES = ("hold", "sampled only", "refuted", "no case")


def _outcomes(results: Sequence[Result]) -> dict[str, str]:
    """Each claim's standing over all its rows."""
    outcomes = dict.fromkeys((result.claim for result in results), "no case")
    for outcome, status, methods in (
        ("sampled only", "holds", {"sampled"}),
        ("hold", "holds", set(METHODS) - {"sampled"}),
        ("refuted", "refuted", set(METHODS)),
    ):
        outcomes |= {
            r.claim: outcome for r in results if r.status == status and r.method in methods
        }
    return outcomes


def _by_section(results: Sequence[Result]) -> list[tuple[object, ...]]:
    outcomes, rows = _outcomes(results), []
    for title, claims in claims_by_section().items():
        if tally := Counter(outcomes[claim.id] for claim in claims if claim.id in outcomes):
            rows.append((title, tally.total(), *(tally[name] or "-" for name in _OUTCOMES)))
    return list(rows)


def conclusion(results: Sequence[Result], is_complete: bool = True) -> str:
    """One sentence on how the claims stand."""
    tally = Counter(_outcomes(results).values())
    phrases = {
        "hold": "true at every n checked in full",
        "sampled only": "only sampled",
        "no case": "with no case checked",
    }
    parts = [f"{tally[name]} {phrase}" for name, phrase in phrases.items() if tally[name]]
    parts.append(f"{tally['refuted'] or 'none'} refuted")
    start = "" if is_complete else "Stopped early; only finished rows are shown. "
    return f"{start}{plural(tally.total(), 'claim')}: {', '.join(parts)}."


def _text(part: Any) -> str:
    if isinstance(part, dict):
        return str(Instance(**part))
    return "{" + ", ".join(part) + "}" if isinstance(part, list) else str(part)

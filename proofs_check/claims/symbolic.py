"""Relations between binomials and factorials, proved for all n or else checked over a range.

A relation's range is given by *forms*: functions that send any non-negative whole numbers to its
variables, n first. ``lambda k: (2 * k + 1, k)`` is "every odd n, with k = floor(n/2)".
"""

import inspect
import math
import operator
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, TypeAlias

from proofs_check.claims.domains import parameters
from proofs_check.claims.model import Case, Claim

Relation: TypeAlias = tuple[Any, str, Any]
Form: TypeAlias = Callable[..., Case]

_HOLDS = {"=": operator.eq, ">": operator.gt, ">=": operator.ge}


class _Undecided(Exception):
    pass


def factorial(x: Any) -> Any:
    """x!. For symbolic x = S + c it is S! (S+1)...(S+c), with S! a positive unknown."""
    if isinstance(x, int):
        return math.factorial(x)
    import sympy

    constant, rest = sympy.expand(x).as_coeff_Add()
    if not (constant.is_nonnegative and rest.is_nonnegative):
        raise _Undecided  # The argument might be negative.
    base = sympy.Symbol(f"({rest})!", positive=True) if rest != 0 else sympy.Integer(1)
    return base * sympy.prod(rest + step for step in range(1, constant + 1))


def binomial(top: Any, bottom: Any) -> Any:
    """C(top, bottom), for numbers or symbols."""
    if isinstance(top, int):
        return math.comb(top, bottom)
    return factorial(top) / (factorial(bottom) * factorial(top - bottom))


def identity(
    id: str, statement: str, forms: Sequence[Form]
) -> Callable[[Callable[..., list[Relation]]], Claim]:
    """Turn a function that returns (left, sign, right) triples into a `Claim`."""

    def build(relations: Callable[..., list[Relation]]) -> Claim:
        def holds(*case: int) -> bool:
            return all(_HOLDS[sign](left, right) for left, sign, right in relations(*case))

        @cache
        def prove() -> int:
            return len(forms) if all(_is_proved(relations, form) for form in forms) else 0

        names = tuple(inspect.signature(relations).parameters)
        description = f"every {', '.join(names)} in the stated range"
        domain = parameters(names, description, lambda n: _values(forms, n), 30, 100, 200)
        return Claim(id, statement, domain, holds, prove=prove)

    return build


def _arity(form: Form) -> int:
    return len(inspect.signature(form).parameters)


def _values(forms: Sequence[Form], n: int) -> Iterator[Case]:
    for form in forms:
        cases = (form(*numbers) for numbers in product(range(n + 1), repeat=_arity(form)))
        yield from (case for case in cases if case[0] == n and max(case) <= n)


def _is_proved(relations: Callable[..., list[Relation]], form: Form) -> bool:
    import sympy

    unknowns = sympy.symbols(f"x:{_arity(form)}", integer=True, nonnegative=True)
    try:
        triples = relations(*form(*unknowns))
    except _Undecided:
        return False
    for left, sign, right in triples:
        gap = sympy.factor(sympy.cancel(left - right))
        if not {"=": gap.is_zero, ">": gap.is_positive, ">=": gap.is_nonnegative}[sign]:
            return False
    return True

"""Decimal points, decimal commas and thousands separators."""

import re
from collections.abc import Sequence
from typing import Literal, TypeAlias

from antichains.errors import InputError, excerpt
from antichains.reading.text import Line

DecimalMark: TypeAlias = Literal["point", "comma"]

_SPACERS = " '\u00a0\u202f\u2009\u2019"


def _pattern(mark: str, grouper: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}(?:[{grouper}{_SPACERS}][0-9]{{3}})+"
    return re.compile(rf"[+-]?(?=[{mark}]?[0-9])({grouped}|[0-9]*)([{mark}][0-9]*)?([eE].+)?")


_PATTERNS: dict[DecimalMark, re.Pattern[str]] = {
    "point": _pattern(".", ","),
    "comma": _pattern(",", "."),
}


def plain_form(text: str, mark: DecimalMark) -> str | None:
    """The number with a decimal point and no grouping, or None if it is not one under `mark`."""
    found = _PATTERNS[mark].fullmatch(text)
    if not found:
        return None
    whole, fraction, exponent = (part or "" for part in found.groups())
    sign = "-" if text[0] == "-" else ""
    return sign + re.sub("[^0-9]", "", whole) + fraction.replace(",", ".") + exponent


def plain_column(
    cells: Sequence[Line], mark: DecimalMark | None, point_is_usual: bool
) -> list[str]:
    """Rewrite a column under the one convention that fits all of it. Non-numbers pass through.

    1,234 fits both, and is an error unless another cell or `mark` settles it. So is 1.234, except
    where `point_is_usual`.
    """
    special = [cell for cell in cells if not cell.text.isdigit()]
    readings = [(c, plain_form(c.text, "point"), plain_form(c.text, "comma")) for c in special]
    if mark is None:
        needs_point = next((c for c, point, comma in readings if point and not comma), None)
        needs_comma = next((c for c, point, comma in readings if comma and not point), None)
        if needs_point and needs_comma:
            raise InputError(
                f"line {needs_comma.number}: {excerpt(needs_comma.text)} has a decimal comma, but "
                f"{excerpt(needs_point.text)} on line {needs_point.number} has a decimal point"
            )
        mark = "comma" if needs_comma else "point"
        for cell, point, comma in [] if needs_point or needs_comma else readings:
            if point != comma and ("," in cell.text or not point_is_usual):
                raise InputError(
                    f"line {cell.number}: {excerpt(cell.text)} could be {point} or {comma}; "
                    f"choose with --decimal point or --decimal comma"
                )
    rewritten = {}
    for cell, point, comma in readings:
        chosen = point if mark == "point" else comma
        if chosen is None and (point or comma):
            raise InputError(
                f"line {cell.number}: {excerpt(cell.text)} is not a number with a decimal {mark}"
            )
        rewritten[cell.text] = chosen or cell.text
    return [rewritten.get(cell.text, cell.text) for cell in cells]

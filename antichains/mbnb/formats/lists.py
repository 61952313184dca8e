"""A plain list of weights, separated by line ends, spaces, commas or semicolons."""

import re
from collections.abc import Iterable
from itertools import islice

from antichains.errors import InputError, excerpt
from antichains.mbnb.formats.drafts import MAX_ITEMS, Draft, Entry, require_few_items
from antichains.reading.conventions import DecimalMark, plain_column, plain_form
from antichains.reading.text import Line


def read_list(source: Iterable[Line], mark: DecimalMark | None, is_forced: bool) -> Draft:
    """With `mark`, commas belong to the numbers. Unless `is_forced`, doubt is an error."""
    lines = list(islice(source, MAX_ITEMS + 1))
    require_few_items(len(lines))
    has_semicolons = any(";" in line.text for line in lines)
    if mark is not None or has_semicolons:
        separator = r"\s*[;\t]\s*" if has_semicolons or len(lines) > 1 else r"\s+"
    else:
        separator = r"\s*,\s*|\s+"
    table = [
        [Line(line.number, text.strip('"')) for text in _split(line.text, separator)]
        for line in lines
    ]
    cells = [cell for row in table for cell in row]
    require_few_items(len(cells))
    if not is_forced:
        _refuse_doubt(lines, table)
    texts = plain_column(cells, mark, point_is_usual=not has_semicolons)
    places = (
        f"line {cell.number}" + (f", item {i}" if len(row) > 1 else "")
        for row in table
        for i, cell in enumerate(row, 1)
    )
    return Draft([Entry(place, text) for place, text in zip(places, texts, strict=True)])


def _split(text: str, separator: str) -> list[str]:
    if re.fullmatch('"[^"]*"', text):
        return [text]
    return re.split(separator, text, maxsplit=MAX_ITEMS)


def _refuse_doubt(lines: list[Line], table: list[list[Line]]) -> None:
    several = [line for line, row in zip(lines, table, strict=True) if len(row) > 1]
    if not several:
        return
    start = f"line {several[0].number}: {excerpt(several[0].text)} could be several weights"
    one_number = all(plain_form(x.text, "point") or plain_form(x.text, "comma") for x in several)
    mixed = all(re.search(form, several[0].text) for form in (r"\d,\d", r"\d +\d"))
    padded = any(re.search(r"\d[ ,]0\d\d\b", line.text) for line in several)
    if mixed or padded or (one_number and len(lines) > 1):
        raise InputError(
            f"{start} (--format list), or hold a decimal comma or thousands separator "
            f"(--decimal comma or --decimal point)"
        )
    if len(lines) > 1 and len({len(row) for row in table}) == 1:
        raise InputError(
            f"{start} (--format list), or a row of a table with no header "
            f"(--format csv with --column NUMBER)"
        )

"""CSV and TSV as spreadsheets save them."""

import re
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from antichains.errors import InputError, excerpt
from antichains.mbnb.decimals import NOT_FINITE, as_decimal, to_scaled
from antichains.mbnb.formats.drafts import MAX_ITEMS, Draft, Entry, require_few_items
from antichains.reading.cells import Row, column_named, possible_delimiters, rows
from antichains.reading.conventions import DecimalMark, plain_column, plain_form
from antichains.reading.text import Line

_HEADER_WITHIN_ROWS = 50


def _heading(words: str) -> re.Pattern[str]:
    """One of `words`, perhaps after "item" or before a unit."""
    unit = r"\s*[(\[].*[)\]]|[ _/](?:in )?(?:kg|g|mg|t|lbs?|oz)"
    return re.compile(rf"#?\s*(?:item[ _-]?)?(?:{words})(?:{unit})?:?", re.IGNORECASE | re.DOTALL)


_WEIGHT = _heading("weights?|w|w_i|wt|mass|gewicht|poids|peso")
_PROFIT = _heading("profits?|p|p_i|values?")
_CAPACITY = _heading("capacity")
_TOTAL = _heading("(?:grand |sub)?totals?|sum|summe|gesamt")
_LABEL = _heading("names?|items?|labels?|description")


@dataclass(frozen=True)
class _Table:
    delimiter: str
    above: list[Row]
    header: Row
    column: int

    def find(self, pattern: re.Pattern[str]) -> list[int]:
        cells = enumerate(self.header.cells)
        return [i for i, cell in cells if i != self.column and pattern.fullmatch(cell)]


def read_spreadsheet(text: str, column: str | None, mark: DecimalMark | None) -> Draft:
    """The weight column, with names, profits and the capacity where the sheet has them."""
    table = _find_table(text, column)
    below = (row for row in rows(text, table.delimiter) if row.number > table.header.number)
    body = list(islice(below, MAX_ITEMS + 3))
    require_few_items(len(body) - 2)
    for row in body:
        if len(row.cells) > len(table.header.cells) > 0:
            raise InputError(
                f"line {row.number} has {len(row.cells)} cells and the header has "
                f"{len(table.header.cells)}; quote any cell that holds {table.delimiter!r}"
            )

    def entries(cells: list[Line]) -> list[Entry]:
        texts = plain_column(cells, mark, point_is_usual=table.delimiter != ";")
        return [Entry(f"line {c.number}", text) for c, text in zip(cells, texts, strict=True)]

    def cells_in(index: int, chosen: list[Row]) -> list[Line]:
        return [Line(row.number, row.cell(index)) for row in chosen]

    capacities = [cell for row in table.above + body for cell in _stated_capacity(row)]
    capacities += [c for i in table.find(_CAPACITY) for c in cells_in(i, body) if c.text]
    items = [row for row in body if not _stated_capacity(row)]
    total = items.pop() if items and _TOTAL.fullmatch(items[-1].cells[0]) else None
    for row in items:
        if _TOTAL.fullmatch(row.cells[0]):
            raise InputError(f"line {row.number} is labelled as a total; remove or rename the row")
    if not items:
        raise InputError(f"line {table.header.number}: no weights follow the header")
    extra = cells_in(table.column, [total] if total else [])
    numbers = entries(cells_in(table.column, items) + extra + capacities)
    draft = Draft(numbers[: len(items)])
    if total:
        _check_total(draft.weights, numbers[len(items)])
    for stated in numbers[len(items) + len(extra) :]:
        if draft.capacity and stated.text != draft.capacity.text:
            raise InputError(f"{stated.place} and {draft.capacity.place} give different capacities")
        draft.capacity = draft.capacity or stated
    for index in table.find(_PROFIT)[:1]:
        draft.profits = [Entry(f"line {row.number}", row.cell(index)) for row in items]
        with suppress(InputError):  # Unreadable profits matter only if they are compared.
            draft.profits = entries(cells_in(index, items))
    for index in table.find(_LABEL)[:1]:
        draft.labels = [row.cell(index) for row in items]
    return draft


def _stated_capacity(row: Row) -> list[Line]:
    """The number in a row such as ``Capacity,100`` or ``Capacity: 100``."""
    filled = [cell for cell in row.cells if cell]
    if len(filled) == 1:
        filled = re.split(r"\s*[:=]\s*(?=[-+\w])", filled[0])
    if len(filled) == 2 and _CAPACITY.fullmatch(filled[0]):
        return [Line(row.number, filled[1])]
    return []


def _check_total(weights: list[Entry], total: Entry) -> None:
    values = [as_decimal(text, f"{place}: the weight") for place, text in (*weights, total)]
    *parts, whole = to_scaled(values)[0]
    if sum(parts) != whole:
        raise InputError(
            f"{total.place} is labelled as a total but is not the sum of the rows above; "
            f"remove the row, or rename it if it is an item"
        )


def _find_table(text: str, column: str | None) -> _Table:
    """The lowest header before the numbers start, under the delimiter that splits it most."""
    tops: dict[str, list[Row]] = {}
    for delimiter in possible_delimiters(text):
        tops[delimiter] = top = []
        with suppress(InputError):  # The wrong delimiter can unbalance quotes.
            for row in islice(rows(text, delimiter), _HEADER_WITHIN_ROWS):
                top.append(row)
    found = [table for d, top in tops.items() if (table := _headed_table(d, top, column))]
    if found:
        # A single column ties under every delimiter; the first, a tab, then leaves 1,5 whole.
        return max(found, key=_plausibility)
    delimiter = max(tops, key=lambda d: min((len(r.cells) for r in tops[d][-3:]), default=0))
    top = tops[delimiter] or list(rows(text, delimiter))
    if not top:
        raise InputError("the input has only empty rows")
    if column and re.fullmatch("[1-9][0-9]{0,5}", column):
        index = int(column) - 1
        # Only the first row may be a header: any other that lacks a number is a faulty item.
        first = top[0].cell(index)
        has_header = first[:1].isalpha() and not NOT_FINITE.fullmatch(first)
        return _Table(delimiter, [], top[0] if has_header else Row(0, []), index)
    header = max(top, key=lambda row: len(row.cells))
    headings = ", ".join(excerpt(cell, 20) for cell in header.cells[:10])
    wanted = excerpt(column) if column else "'weight'"
    raise InputError(
        f"no column is headed {wanted}: line {header.number} has {headings}; "
        f"name the weight column, or give its number, with --column"
    )


def _plausibility(table: _Table) -> tuple[int, int, bool]:
    return table.header.number, len(table.header.cells), any(map(_stated_capacity, table.above))


def _headed_table(delimiter: str, top: list[Row], column: str | None) -> _Table | None:
    table = None
    for place, row in enumerate(top):
        if table and _is_number(row.cell(table.column)):
            break
        if column:
            # A number is a heading, such as a year, only where it cannot be a position.
            is_position = column in map(str, range(1, len(row.cells) + 1))
            is_data = any(map(_is_number, row.cells[:1])) and column.isdecimal()
            matches = [] if is_position or is_data else column_named(row, column)
        else:
            matches = [i for i, cell in enumerate(row.cells) if _WEIGHT.fullmatch(cell)]
        if len(matches) > 1:
            raise InputError(
                f"line {row.number}: columns {matches[0] + 1} and {matches[1] + 1} could each "
                f"hold the weights; choose with --column"
            )
        if matches:
            table = _Table(delimiter, top[:place], row, matches[0])
    return table


def _is_number(text: str) -> bool:
    return bool(plain_form(text, "point") or plain_form(text, "comma"))

"""Files of binary tuples: one to a line, alone or in one column of a table."""

import re

from antichains.errors import InputError, excerpt
from antichains.reading.cells import Row, column_named, possible_delimiters, rows
from antichains.reading.text import FilePath, display_name, errors_at, normalised, read_text
from antichains.tuples import BinaryTuple, Family

MAX_TUPLE_LENGTH = 100_000

# Spreadsheets keep leading zeros behind an apostrophe, or as a formula ="011".
_BITS = re.compile(r"""(?:'|=")?\(?([01][01\s]*)\)?["']?""")
_HEADING = re.compile(r"\D.*[^\W\d_]{2}|[^\W\d_]{2}|[^\W\d_]\d?$")


def read_family(path: FilePath, column: str | None = None, encoding: str | None = None) -> Family:
    """The tuples in a file, or in standard input for "-". An empty file is an `InputError`."""
    with errors_at(display_name(path)):
        return parse_family(read_text(path, encoding), column)


def parse_family(text: str, column: str | None = None) -> Family:
    """The tuples in a text. `column`, a heading or a number from 1, picks one of several.

    >>> sorted(map(str, parse_family("name;tuple\\na;011\\nb;100\\n")))
    ['011', '100']
    """
    text = normalised(text)
    delimiter = max(possible_delimiters(text), key=text.count)
    table = [row for row in rows(text, delimiter) if not row.cells[0].startswith("#")]
    start = next((i for i, row in enumerate(table) if not _is_heading(row)), len(table))
    headings, body = table[:start], table[start:]
    if not body:
        where = f"line {table[-1].number}: " if table else ""
        raise InputError(f"{where}no tuple of 0s and 1s was found")
    if column is None and all(cell in ("0", "1") for row in body for cell in row.cells):
        texts = ["".join(row.cells) for row in body]
    else:
        chosen = _tuple_column(headings, body, column)
        texts = [row.cell(chosen) for row in body]
    family: list[BinaryTuple] = []
    for row, cell in zip(body, texts, strict=True):
        bits = _bits(cell)
        if bits is None:
            raise InputError(f"line {row.number}: {excerpt(cell)} is not a string of 0s and 1s")
        if len(bits) > MAX_TUPLE_LENGTH:
            raise InputError(f"line {row.number}: longer than the limit of {MAX_TUPLE_LENGTH:,}")
        if family and len(bits) != family[0].n:
            raise InputError(
                f"line {row.number}: this tuple has length {len(bits)} and the first has "
                f"{family[0].n} (a spreadsheet drops leading zeros unless the cells are text)"
            )
        family.append(BinaryTuple.parse(bits))
    return frozenset(family)


def _bits(cell: str) -> str | None:
    if cell and not cell.strip("01"):
        return cell
    found = _BITS.fullmatch(cell)
    return "".join(found[1].split()) if found else None


def _is_heading(row: Row) -> bool:
    return not any(map(_bits, row.cells)) and any(_HEADING.match(cell) for cell in row.cells)


def _tuple_column(headings: list[Row], body: list[Row], column: str | None) -> int:
    if column is not None:
        for header in reversed(headings):
            if named := column_named(header, column):
                return named[0]
        if column.isdecimal() and len(column) < 9 and int(column) > 0:
            return int(column) - 1
        raise InputError(f"no column is headed {excerpt(column)}")
    width = max(len(row.cells) for row in body)
    if width == 1:
        return 0
    scores = [sum(_bits(row.cell(i)) is not None for row in body) for i in range(width)]
    best = [i for i, score in enumerate(scores) if score == max(scores)]
    if len(best) > 1:
        raise InputError(
            f"columns {best[0] + 1} and {best[1] + 1} could each hold the tuples; "
            f"choose with --column"
        )
    return best[0]

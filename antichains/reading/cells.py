"""Rows of cells, as spreadsheets save them."""

import csv
import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from antichains.errors import InputError

DELIMITERS = ("\t", ";", ",", "|")
_DECLARED = re.compile(r'\s*"?sep=(.)"?[ \t]*(?=\n)', re.IGNORECASE)


class Row(NamedTuple):
    """Trimmed cells, without trailing empty ones, and the line on which the row ends."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """The text in a column, counted from 0."""
        return self.cells[column] if column < len(self.cells) else ""


def possible_delimiters(text: str) -> tuple[str, ...]:
    """The one that a first line such as ``sep=;`` declares, or else all the usual ones."""
    declared = _DECLARED.match(text)
    return (declared[1],) if declared else DELIMITERS


def rows(text: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not empty."""
    if declared := _DECLARED.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    # An unclosed quote would swallow the rows after it in silence.
    quotes_pair_up = text.count('"') % 2 == 0
    first_line = 1
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            if raw and not quotes_pair_up and "\n" in raw[-1]:
                raise InputError(f"line {first_line}: a quotation mark is opened and never closed")
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(reader.line_num, cells)
            first_line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {first_line}: {error}") from None


def column_named(header: Row, name: str) -> list[int]:
    """The columns with this heading, whatever its case and spacing."""
    wanted = name.casefold().split()
    return [i for i, cell in enumerate(header.cells) if cell.casefold().split() == wanted]

"""Rows of cells, as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from itertools import islice, tee
from typing import NamedTuple

from antichains.errors import InputError
from antichains.reading.text import split_lines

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
    lines, again = tee(split_lines(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    done = 0
    try:
        for raw in reader:
            source = list(islice(again, reader.line_num - done))
            if len(source) > 1:
                # A stray quote would swallow the rows after it in silence, so read these strictly.
                list(csv.reader(source, reader.dialect, strict=True))
            cells = [cell.strip() for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(reader.line_num, cells)
            done = reader.line_num
    except csv.Error as error:
        cause = "a cell is too long" if "limit" in str(error) else "a quotation mark is not closed"
        raise InputError(f"line {done + 1}: {cause}") from None


def column_named(header: Row, name: str) -> list[int]:
    """The columns with this heading, whatever its case and spacing."""
    wanted = name.casefold().split()
    return [i for i, cell in enumerate(header.cells) if cell.casefold().split() == wanted]

"""Read instances from files, telling the format from the content.

>>> [str(instance) for instance in parse_instances("3 5\\n2\\n2\\n2\\n")]
['weights 2,2,2 and capacity 5']
"""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Literal, TypeAlias, get_args

from antichains.errors import InputError
from antichains.mbnb.decimals import NOT_FINITE, Number
from antichains.mbnb.formats.drafts import Draft, Entry
from antichains.mbnb.formats.json_instances import read_json
from antichains.mbnb.formats.layouts import is_pisinger, layout_by_shape, read_layout
from antichains.mbnb.formats.lists import read_list
from antichains.mbnb.formats.spreadsheets import read_spreadsheet
from antichains.mbnb.instance import Instance
from antichains.reading.conventions import DecimalMark
from antichains.reading.text import (
    FilePath,
    Line,
    content_lines,
    display_name,
    errors_at,
    normalised,
    read_text,
)

__all__ = ["Format", "parse_instances", "read_instances"]

Format: TypeAlias = Literal[
    "json", "csv", "tsv", "list", "pisinger", "n-capacity", "subset-sum", "kplib", "jooken"
]

MAX_FILE_BYTES = 32 * 2**20

# Not a sheet's title such as "[draft] parcels".
_JSON = re.compile(r'\A\s*(?:\{|\[\s*(?:[-\d"{[\]]|NaN|Infinity|null|\Z))|"weights"\s*:')


def read_instances(
    path: FilePath,
    capacity: Number | None = None,
    *,
    format: Format | None = None,
    column: str | None = None,
    decimal: DecimalMark | None = None,
    ignore_profits: bool = False,
    encoding: str | None = None,
) -> list[Instance]:
    """Every instance in a file, or in standard input for "-". See `parse_instances`."""
    name = "" if path == "-" else Path(path).name
    with errors_at(display_name(path)):
        text = read_text(path, encoding, MAX_FILE_BYTES)
        drafts = list(_drafts(text, format, column, decimal, capacity is not None))
        if name.endswith("_w.txt") and drafts[0].capacity is None:
            _add_neighbours(drafts[0], Path(path), capacity is None)
        return _finished(drafts, name, capacity, ignore_profits)


def parse_instances(
    text: str,
    capacity: Number | None = None,
    *,
    format: Format | None = None,
    column: str | None = None,
    decimal: DecimalMark | None = None,
    ignore_profits: bool = False,
) -> list[Instance]:
    """Every instance in a text. Whatever could be read two ways is an `InputError`.

    `capacity` is for texts that give none; `column` is a heading, or a number from 1.
    """
    drafts = list(_drafts(text, format, column, decimal, capacity is not None))
    return _finished(drafts, "", capacity, ignore_profits)


def _finished(
    drafts: list[Draft], name: str, capacity: Number | None, ignore_profits: bool
) -> list[Instance]:
    return [
        draft.finish(f"{name}#{number}" if len(drafts) > 1 else name, capacity, ignore_profits)
        for number, draft in enumerate(drafts, 1)
    ]


def _drafts(
    text: str, format: str | None, column: str | None, mark: DecimalMark | None, has_capacity: bool
) -> Iterator[Draft]:
    for value, choices in ((format, get_args(Format)), (mark, get_args(DecimalMark))):
        if value not in (None, *choices):
            raise InputError(f"{value!r} is not one of {', '.join(choices)}")
    text, is_forced = normalised(text), format is not None
    if format == "json" or (not is_forced and _JSON.search(text[:4096])):
        yield from read_json(text)
        return
    lines, top = content_lines(text), list(islice(content_lines(text), 5))
    if not top:
        raise InputError("the input has only comments and empty rows")
    format = format or _detect(top, column, has_capacity, mark)
    if format in ("csv", "tsv"):
        yield read_spreadsheet(text, column, mark)
    elif format == "list":
        yield read_list(lines, mark, is_forced)
    else:
        yield from read_layout(lines, format, is_forced)


def _detect(
    lines: list[Line], column: str | None, has_capacity: bool, mark: DecimalMark | None
) -> str:
    if is_pisinger(lines):
        return "pisinger"
    # A word on the first line is a title or a header; a later one is a faulty number.
    if column or re.search(r"[^\W\d_eE]", NOT_FINITE.sub("", lines[0].text[:10_000])):
        return "csv"
    layout = layout_by_shape(lines)
    if layout is None or (mark and has_capacity):
        return "list"
    if has_capacity:
        raise InputError(
            f"with --capacity this could be a plain list of weights (--format list), or the "
            f"{layout} layout, which has its own count on line {lines[0].number} and its own "
            f"capacity (--format {layout}, or drop --capacity)"
        )
    return layout


def _add_neighbours(draft: Draft, path: Path, needs_capacity: bool) -> None:
    """Burkardt's layout keeps the capacity in NAME_c.txt, and any profits in NAME_p.txt."""

    def numbers(letter: str) -> list[Entry]:
        neighbour = path.with_name(f"{path.name[:-5]}{letter}.txt")
        if not neighbour.is_file():
            return []
        with errors_at(neighbour.name):
            lines = content_lines(normalised(read_text(neighbour, limit=MAX_FILE_BYTES)))
            found = read_list(lines, None, is_forced=False).weights
            if len(found) != (wanted := 1 if letter == "c" else len(draft.weights)):
                raise InputError(f"it has {len(found)} numbers, and should have {wanted}")
        return [Entry(f"{neighbour.name}, {place}", text) for place, text in found]

    draft.profits = numbers("p")
    if needs_capacity:
        draft.capacity = next(iter(numbers("c")), None)

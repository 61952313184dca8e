"""The layouts of the public benchmark collections. A file may repeat its layout."""

import re
from collections.abc import Callable, Iterable, Iterator

from antichains.errors import InputError, excerpt
from antichains.mbnb.formats.drafts import Draft, Entry, require_few_items
from antichains.reading.text import Line

_PISINGER_COUNT = re.compile(r"n\s+[0-9]+", re.IGNORECASE)
_PISINGER_FIELD = re.compile(r"(n|c|z|time)\s+(\S+)", re.IGNORECASE)


class _Cursor:
    """The lines that are still to be read."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self._rest = _unquoted(lines)
        self.next = next(self._rest, None)
        self.last_number = 0

    def follows_gap(self) -> bool:
        return self.next is not None and self.next.number > self.last_number + 1

    def skip(self) -> None:
        if self.next:
            self.last_number, self.next = self.next.number, next(self._rest, None)

    def take(self, *names: str) -> list[Entry]:
        """The next line, which must have one field for each name."""
        line, wanted = self.next, " and ".join(names)
        if line is None:
            raise InputError(f"line {self.last_number}: the file ends without {wanted}")
        fields = line.text.split()
        if len(fields) != len(names):
            raise InputError(f"line {line.number}: expected {wanted}, not {excerpt(line.text)}")
        self.skip()
        return [Entry(f"line {line.number}", text) for text in fields]

    def take_items(self, declared: Entry, width: int, separator: str = r"\s+") -> list[list[Entry]]:
        """As many rows of `width` fields as were declared."""
        count = _item_count(declared)
        items: list[list[Entry]] = []
        while len(items) < count:
            line = self.next
            fields = re.split(separator, line.text) if line else []
            if line is None or len(fields) != width:
                found = f"line {line.number} is {excerpt(line.text)}" if line else None
                raise InputError(
                    f"{declared.place} declares {count} items, but after {len(items)} "
                    f"{found or f'the file ends at line {self.last_number}'}"
                )
            items.append([Entry(f"line {line.number}", text) for text in fields])
            self.skip()
        return items

    def refuse_more(self, declared: Entry, width: int, separator: str = r"\s+") -> None:
        """Raise if one more row of items follows."""
        line = self.next
        if line and len(re.split(separator, line.text)) == width:
            raise InputError(
                f"{declared.place} declares {declared.text} items, but line {line.number} has more"
            )


def _unquoted(lines: Iterable[Line]) -> Iterator[Line]:
    """Without the quotes that a spreadsheet may have put round every cell."""
    texts = ((line.number, line.text.replace('"', "").rstrip(",;\t ")) for line in lines)
    return (Line(number, text) for number, text in texts if text)


def _item_count(declared: Entry) -> int:
    found = re.fullmatch(r"0*([1-9][0-9]{0,17})(?:\.0*)?", declared.text)
    if not found:
        raise InputError(f"{declared.place}: {excerpt(declared.text)} is not a count of items")
    require_few_items(int(found[1]))
    return int(found[1])


def _with_profits(items: list[list[Entry]], profit: int, capacity: Entry) -> Draft:
    return Draft([row[profit + 1] for row in items], [row[profit] for row in items], capacity)


def _n_capacity(cursor: _Cursor, is_forced: bool) -> Draft:
    declared, capacity = cursor.take("the count", "the capacity")
    items = cursor.take_items(declared, 2)
    line = cursor.next
    flags = line.text.split() if line else []
    if line and len(flags) == len(items) and set(flags) <= {"0", "1"}:
        if len(items) == 2 and not is_forced:
            raise InputError(
                f"line {line.number} could be a row that marks a solution, or a third item where "
                f"{declared.place} declares 2; --format n-capacity takes it as the solution"
            )
        cursor.skip()
    elif line and not cursor.follows_gap():
        # A header looks like an item here, so only an empty line can start the next instance.
        cursor.refuse_more(declared, 2)
    return _with_profits(items, 0, capacity)


def _subset_sum(cursor: _Cursor, is_forced: bool) -> Draft:
    declared, capacity = cursor.take("the count", "the capacity")
    line, count = cursor.next, _item_count(declared)
    if line and len(line.text.split()) == count:
        weights = cursor.take(*["a weight"] * count)
    else:
        weights = [row[0] for row in cursor.take_items(declared, 1)]
    cursor.refuse_more(declared, 1)
    return Draft(weights, capacity=capacity)


def _kplib(cursor: _Cursor, is_forced: bool) -> Draft:
    [declared], [capacity] = cursor.take("the count"), cursor.take("the capacity")
    items = cursor.take_items(declared, 2)
    cursor.refuse_more(declared, 2)
    return _with_profits(items, 0, capacity)


def _jooken(cursor: _Cursor, is_forced: bool) -> Draft:
    [declared] = cursor.take("the count")
    items = cursor.take_items(declared, 3)
    cursor.refuse_more(declared, 3)
    return _with_profits(items, 1, *cursor.take("the capacity"))


def _pisinger(cursor: _Cursor, is_forced: bool) -> Draft:
    name, fields = "", {}
    while (line := cursor.next) and not re.match(r"[0-9]+\s*[,;\t]", line.text):
        if found := _PISINGER_FIELD.fullmatch(line.text):
            fields[found[1].lower()] = Entry(f"line {line.number}", found[2])
        elif fields:
            break
        else:
            name = line.text
        cursor.skip()
    if "n" not in fields or "c" not in fields:
        number = line.number if line else cursor.last_number
        raise InputError(f"line {number}: the lines 'n COUNT' and 'c CAPACITY' must come first")
    separator = r"\s*[,;\t]\s*"
    items = cursor.take_items(fields["n"], 4, separator)
    cursor.refuse_more(fields["n"], 4, separator)
    if (line := cursor.next) and not line.text.strip("-"):
        cursor.skip()
    draft = _with_profits(items, 1, fields["c"])
    draft.name = name
    return draft


LAYOUTS: dict[str, Callable[[_Cursor, bool], Draft]] = {
    "pisinger": _pisinger,
    "n-capacity": _n_capacity,
    "subset-sum": _subset_sum,
    "kplib": _kplib,
    "jooken": _jooken,
}


def read_layout(lines: Iterable[Line], layout: str, is_forced: bool) -> Iterator[Draft]:
    """Every instance in the file."""
    cursor = _Cursor(lines)
    if cursor.next is None:
        raise InputError("the input has only empty rows")
    while cursor.next:
        yield LAYOUTS[layout](cursor, is_forced)


def is_pisinger(lines: list[Line]) -> bool:
    """Whether a line ``n COUNT`` is among these first lines."""
    return any(_PISINGER_COUNT.fullmatch(line.text) for line in _unquoted(lines))


def layout_by_shape(lines: list[Line]) -> str | None:
    """The layout that the first lines look like. Counts play no part, so a wrong one is caught."""
    if any(re.search("[,;]", line.text) for line in lines[:3]):
        return None
    match [len(line.text.split()) for line in lines[:3]]:
        case [2, 2, *_]:
            return "n-capacity"
        case [2, _, *_]:
            return "subset-sum"
        case [1, 1, 2]:
            return "kplib"
        case [1, 3, *_]:
            return "jooken"
    return None

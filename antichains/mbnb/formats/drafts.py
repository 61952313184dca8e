"""What every format is read into, and the checks that turn it into an `Instance`."""

from dataclasses import dataclass, field
from typing import NamedTuple

from antichains.errors import InputError
from antichains.mbnb.decimals import Number, as_decimal
from antichains.mbnb.instance import Instance

MAX_ITEMS = 100_000


class Entry(NamedTuple):
    """A number as the file has it, and where: "line 3"."""

    place: str
    text: str


@dataclass
class Draft:
    """An instance as written. `profits` is empty if the file gives none."""

    weights: list[Entry] = field(default_factory=list)
    profits: list[Entry] = field(default_factory=list)
    capacity: Entry | None = None
    name: str = ""
    labels: list[str] = field(default_factory=list)

    def finish(self, name: str, capacity: Number | None, ignore_profits: bool) -> Instance:
        """Check every number, and settle the capacity."""
        require_few_items(len(self.weights))
        weights = [as_decimal(text, f"{place}: the weight") for place, text in self.weights]
        if self.profits and not ignore_profits:
            for (place, text), weight in zip(self.profits, weights, strict=True):
                if as_decimal(text, f"{place}: the profit (--ignore-profits skips it)") != weight:
                    raise InputError(
                        f"{place}: the profit differs from the weight, so this is a knapsack and "
                        f"not a subset sum; --ignore-profits uses the weights alone"
                    )
        given = None if capacity is None else as_decimal(capacity, "--capacity")
        if self.capacity is not None:
            place, text = self.capacity
            own = as_decimal(text, f"{place}: the capacity")
            if given not in (None, own):
                raise InputError(f"{place} gives another capacity than --capacity; drop one")
            given = own
        if given is None:
            raise InputError("no capacity is given; pass one with --capacity")
        return Instance.of(weights, given, self.name or name, self.labels)


def require_few_items(count: int) -> None:
    """Refuse an instance past the limit, before any of its numbers are read."""
    if count > MAX_ITEMS:
        raise InputError(f"the instance has more than the limit of {MAX_ITEMS:,} items")

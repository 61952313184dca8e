"""What `cost`, `solve` and `tree` share: reading instances, and answering them one by one."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from antichains.errors import InputError
from antichains.mbnb.formats import read_instances
from antichains.mbnb.formats.drafts import require_few_items
from antichains.mbnb.instance import Instance
from proofs_check.cli.exits import print_json
from proofs_check.views.exports import require_writable, write_file
from proofs_check.views.instances import Record


def chosen_instances(
    files: list[str] | None,
    weights: str | None,
    capacity: str | None,
    format: Any,
    column: str | None,
    decimal: Any,
    ignore_profits: bool,
    encoding: str | None,
) -> list[Instance]:
    """Every instance, all read before any is worked on."""
    if bool(files) == (weights is not None):
        raise InputError("give either instance files, or --weights 2,2,2 with --capacity 5")
    if weights is None:
        reading = {"format": format, "column": column, "decimal": decimal, "encoding": encoding}
        return [
            instance
            for file in files or ()
            for instance in read_instances(file, capacity, ignore_profits=ignore_profits, **reading)
        ]
    if capacity is None:
        raise InputError("--weights needs --capacity")
    values = weights.split(",") if "," in weights else weights.split() or [""]
    require_few_items(len(values))
    return [Instance.of(values, capacity)]


def answer_each(
    instances: Sequence[Instance],
    answer: Callable[[Instance], Record],
    show: Callable[[Record], None] | None,
    csv: Path | None,
    as_csv: Callable[[Sequence[Record]], str],
) -> list[Record]:
    """Show each answer as it comes; with no `show`, print them all as JSON at the end."""
    require_writable(csv)
    records: list[Record] = []
    for instance in instances:
        records.append(answer(instance))
        if show:
            print(end="\n" if len(records) > 1 else "")
            show(records[-1])
    if not show:
        print_json({"instances": records})
    if csv:
        write_file(csv, as_csv(records))
    return records

"""The `width` command."""

from typing import Annotated

from typer import Argument

from proofs_check.cli import options
from proofs_check.cli.exits import print_json

EXAMPLE = "width family.txt"

_SHOWN_CHAINS = 40


def command(
    file: Annotated[
        str, Argument(metavar="FILE", help="One 0/1 string a line; - is standard input.")
    ],
    column: options.Column = None,
    encoding: options.Encoding = None,
    json: options.Json = False,
) -> None:
    """Find a family's largest antichain, with a chain cover."""
    from antichains import maximum_antichain, read_family
    from antichains.tuples import as_strings
    from proofs_check.views.terminal import show, table
    from proofs_check.views.text import plural

    family = read_family(file, column, encoding)
    found = maximum_antichain(family)
    if json:
        chains = [list(map(str, chain)) for chain in found.chains]
        print_json(
            {"width": found.width, "antichain": as_strings(found.antichain), "chains": chains}
        )
        return
    rows = [
        (*found.antichain.intersection(chain), " < ".join(map(str, chain)))
        for chain in found.chains[:_SHOWN_CHAINS]
    ]
    show(
        f"The width is {found.width}, among {plural(len(family), 'distinct tuple')}. The chains "
        f"cover them all, and an antichain has at most one tuple from each, so none is larger.",
        "",
        table(("antichain", "chain"), rows),
    )
    if found.width > len(rows):
        show(f"... and {found.width - len(rows):,} more; --json lists them all.")

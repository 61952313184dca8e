"""The `tuple` command."""

from typing import Annotated

from typer import Argument

from proofs_check.cli import options
from proofs_check.cli.exits import print_json

EXAMPLE = "tuple 0111011 --output tuple.svg"

MAX_LENGTH = 72


def command(
    bits: Annotated[str, Argument(metavar="BITS", help=f"Up to {MAX_LENGTH} zeros and ones.")],
    output: options.Picture = None,
    json: options.Json = False,
) -> None:
    """Show a tuple's bound components and its chain under D."""
    from antichains import BinaryTuple, bound_components, connections, unbound_components
    from antichains.errors import require_range
    from proofs_check.views import figures
    from proofs_check.views.diagrams import descent, show_tuple

    require_range("the length of the tuple", len(bits), 1, MAX_LENGTH)
    alpha = BinaryTuple.parse(bits)
    figures.require_figure_path(output)
    if json:
        print_json(
            {
                "tuple": bits,
                "weight": alpha.weight,
                "connections": connections(alpha),
                "bound": bound_components(alpha),
                "unbound": unbound_components(alpha),
                "chain": list(map(str, descent(alpha))),
            }
        )
    else:
        show_tuple(alpha)
    if output:
        figures.save(figures.tuple_figure(alpha), output)

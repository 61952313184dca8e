"""The `tree` command."""

from typing import Annotated

from typer import Option

from proofs_check.cli import options
from proofs_check.cli.exits import print_json

EXAMPLE = "tree --weights 2,2,2 --capacity 5"

MAX_NODES = 501


def command(
    files: options.Files = None,
    weights: options.Weights = None,
    capacity: options.Capacity = None,
    max_nodes: Annotated[int, Option(help=f"Cut off after so many, up to {MAX_NODES}.")] = 63,
    instance_number: Annotated[int, Option("--instance", help="Which, if there are several.")] = 1,
    output: options.Picture = None,
    format: options.Format = None,
    column: options.Column = None,
    decimal: options.DecimalMark = None,
    ignore_profits: options.IgnoreProfits = False,
    encoding: options.Encoding = None,
    json: options.Json = False,
) -> None:
    """Draw an instance's MBnB tree, or the top of it."""
    from antichains.errors import require_range
    from proofs_check.cli.each_instance import chosen_instances
    from proofs_check.views import figures
    from proofs_check.views.diagrams import show_tree, top_of_tree, tree_record

    require_range("--max-nodes", max_nodes, 1, MAX_NODES)
    figures.require_figure_path(output)
    instances = chosen_instances(
        files, weights, capacity, format, column, decimal, ignore_profits, encoding
    )
    require_range("--instance", instance_number, 1, len(instances))
    instance = instances[instance_number - 1]
    nodes = top_of_tree(instance, max_nodes)
    if json:
        print_json(tree_record(instance, nodes))
    else:
        show_tree(instance, nodes)
    if output:
        figures.save(figures.tree_figure(instance, nodes), output)

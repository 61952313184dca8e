"""The `solve` command."""

from typing import Annotated, Any, cast

from typer import Exit, Option

from proofs_check.cli import options
from proofs_check.cli.exits import DONE, LIMIT

EXAMPLE = "solve --weights 0.1,0.2,0.25 --capacity 0.3"


def command(
    files: options.Files = None,
    weights: options.Weights = None,
    capacity: options.Capacity = None,
    method: Annotated[str | None, Option(metavar="NAME", help="mbnb, dp, mitm or sparse.")] = None,
    format: options.Format = None,
    column: options.Column = None,
    decimal: options.DecimalMark = None,
    ignore_profits: options.IgnoreProfits = False,
    encoding: options.Encoding = None,
    csv: options.Csv = None,
    json: options.Json = False,
) -> None:
    """Find an optimal subset, by MBnB where affordable."""
    from antichains.errors import LimitError
    from antichains.mbnb import Instance, solve
    from proofs_check.cli.each_instance import answer_each, chosen_instances
    from proofs_check.views.exports import require_not_input
    from proofs_check.views.instances import Record, show_solution, solution_record, solutions_csv
    from proofs_check.views.terminal import progress

    def answer(instance: Instance) -> Record:
        try:
            with progress("solve") as set_share:
                found = solve(instance, cast(Any, method), lambda done, of: set_share(done / of))
        except LimitError as error:
            return solution_record(instance, None, str(error))
        return solution_record(instance, found)

    instances = chosen_instances(
        files, weights, capacity, format, column, decimal, ignore_profits, encoding
    )
    require_not_input(csv, files or ())
    records = answer_each(instances, answer, None if json else show_solution, csv, solutions_csv)
    raise Exit(LIMIT if any(record["optimum"] is None for record in records) else DONE)

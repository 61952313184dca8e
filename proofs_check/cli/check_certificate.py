"""The `check-certificate` command."""

from typing import Annotated

from typer import Argument, Exit

from proofs_check.cli import options
from proofs_check.cli.exits import BAD_INPUT, DONE, say

EXAMPLE = "check-certificate n7-t6.json"


def command(
    file: Annotated[str, Argument(metavar="FILE", help="JSON, gzipped if it ends in .gz.")],
    json: options.Json = False,
) -> None:
    """Check a certificate, using none of the search's code."""
    from json import dumps

    from proofs_check.certificates.checker import judge

    status, message = judge(file)
    if status == BAD_INPUT:
        say(f"Error: {file}: {message}")
    elif json:
        print(dumps({"valid": status == DONE, "reason" if status else "statement": message}))
    else:
        print(f"{'Rejected' if status else 'Proved'}: {message}")
    raise Exit(status)

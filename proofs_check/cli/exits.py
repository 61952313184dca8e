"""Exit codes, and the two plain ways in which a command speaks."""

import sys
from typing import Any

from proofs_check.views.text import printable

DONE, REFUTED, BAD_INPUT, LIMIT, INTERNAL_FAULT, INTERRUPTED = 0, 1, 2, 3, 70, 130


def say(message: str) -> None:
    """A remark on standard error."""
    print(printable(message), file=sys.stderr)


def print_json(document: dict[str, Any]) -> None:
    """The one document on standard output."""
    from proofs_check.views.exports import as_json

    print(as_json(document))

"""JSON, CSV and Markdown, and writing any of them to a file."""

import csv
import io
import json
import os
import secrets
from collections.abc import Iterable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from antichains.errors import InputError
from proofs_check.views.text import exact


def as_json(value: Any) -> str:
    """Like `json.dumps`, but decimals and integers of any size keep every digit."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)}: {as_json(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_json, value)) + "]"
    if isinstance(value, Decimal) or type(value) is int:
        return exact(value)
    return json.dumps(value, allow_nan=False)


def as_csv(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(headings)
    writer.writerows([_cell(value) for value in row] for row in rows)
    text = buffer.getvalue()
    return text if text.isascii() else "\ufeff" + text  # Spreadsheets need the mark to see UTF-8.


def _cell(value: object) -> object:
    if isinstance(value, str) and (
        value.lstrip()[:1] in tuple("=+-@") or value[:1] in ("\t", "\r")
    ):
        return "'" + value
    return as_json(value) if isinstance(value, int | Decimal) else value


def as_markdown(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table."""
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def require_writable(*paths: Path | None) -> None:
    """Fail before the work rather than after it."""
    for path in filter(None, paths):
        if path.is_dir():
            raise InputError(f"{path} is a folder; give the name of a file")
        if not path.parent.is_dir():
            raise InputError(f"{path} cannot be written: the folder {path.parent} does not exist")
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path} cannot be written: permission denied")


def require_not_input(path: Path | None, inputs: Iterable[str]) -> None:
    """Refuse to write a result over what it was read from."""
    if path and path.exists() and any(name != "-" and path.samefile(name) for name in inputs):
        raise InputError(f"{path} is one of the input files; write the results to another")


def write_file(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, so that it is never left half written."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    target = path.resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        if path.exists() and not path.is_file():  # A device or a pipe must not be replaced.
            path.write_bytes(data)
            return
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}") from None
    finally:
        if os.path.lexists(draft):
            draft.unlink()

"""Claims from a user's own Python file. A mistake in it is bad input, never a verdict."""

import sys
import traceback
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import ModuleType

from antichains.errors import InputError
from antichains.reading.text import errors_at, read_text
from proofs_check.claims.model import Claim, ClaimsFile, NotATruthValue
from proofs_check.claims.registry import claims_in

MAX_FILE_BYTES = 2**20


def read_claims(path: Path) -> list[Claim]:
    """Run the file, with the user's rights, and return the claims that it defines."""
    with errors_at(str(path)):
        text = read_text(path, limit=MAX_FILE_BYTES)
    # As `python FILE` would, so that the file can import its neighbours.
    sys.path.append(str(path.resolve().parent))
    return load_claims(ClaimsFile(str(path), text.removeprefix("\ufeff")))


@cache
def load_claims(file: ClaimsFile) -> list[Claim]:
    """The claims in a file's text."""
    module = sys.modules["__claims__"] = ModuleType("__claims__")
    module.__file__ = file.name
    with mistakes_in(file):
        exec(compile(file.text, file.name, "exec", dont_inherit=True), vars(module))
    claims = claims_in(vars(module))
    if not claims:
        raise InputError(f"{file.name} defines no claim; put @claim(...) on a top-level function")
    [(commonest, times)] = Counter(claim.id for claim in claims).most_common(1)
    if times > 1:
        repeat = [claim for claim in claims if claim.id == commonest][1]
        raise InputError(f"{_place(file, _line_of(repeat.holds))}: the id {commonest} is taken")
    return [replace(claim, file=file) for claim in claims]


@contextmanager
def mistakes_in(file: ClaimsFile, claim: Claim | None = None) -> Iterator[None]:
    """Turn anything raised inside into an `InputError` with the file's line."""
    try:
        with redirect_stdout(sys.stderr):  # Standard output is for results.
            yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == file.name]
        cause = f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError) and error.filename == file.name:
            lines, cause = [error.lineno], f"SyntaxError: {error.msg}"
        elif isinstance(error, NotATruthValue):
            lines, cause = [_line_of(error.predicate)], str(error)
        elif claim and not lines:
            lines = [_line_of(claim.holds)]
            cause += f" (a case of {claim.id} is: {', '.join(claim.over.names)})"
        place = _place(file, lines[-1] if lines else None)
        raise InputError(f"{place}: {cause.removesuffix(': ')}") from None


def _line_of(function: object) -> int | None:
    return getattr(getattr(function, "__code__", None), "co_firstlineno", None)


def _place(file: ClaimsFile, line: int | None) -> str:
    return f"{file.name}, line {line}" if line else file.name

"""A SQLite file of finished shards. The format is described in docs/long-runs.md."""

import hashlib
import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from antichains.errors import InputError
from proofs_check.running.fingerprint import code_fingerprint

APPLICATION_ID = int.from_bytes(b"PrCk")
FORMAT = 1


class Checkpoint:
    """Opens a checkpoint, or starts one. A file that is refused is left exactly as it was.

    `arguments` are those that decide the results. With `trust_other_code`, shards that another
    version of the code finished are used, and `is_from_other_code` says so.
    """

    def __init__(
        self, path: Path, arguments: Mapping[str, Any], trust_other_code: bool = False
    ) -> None:
        self.path = path
        self.finished: dict[str, Any] = {}
        self.is_from_other_code = False
        with self._explained("cannot be opened"):
            self._database = sqlite3.connect(path, isolation_level=None)
        try:
            with self._explained("is damaged, or is not a checkpoint"):
                # This first read also rolls back whatever a killed run left half written.
                is_new = self._pragma("page_count") == 0 and path.stat().st_size == 0
                if not is_new:
                    self._load(arguments, trust_other_code)
            if is_new:
                self._create(arguments)
        except BaseException:
            self.close()
            raise

    def record(self, key: str, result: Any) -> None:
        """Store a shard's result, in a transaction of its own."""
        row = (key, json.dumps(result), code_fingerprint())
        with self._explained("cannot be written"):
            self._database.execute(
                "INSERT OR REPLACE INTO shards VALUES (?, ?, ?, ?)", (*row, _digest(*row))
            )

    def close(self) -> None:
        """Release the file."""
        self._database.close()

    def _create(self, arguments: Mapping[str, Any]) -> None:
        with self._explained("cannot be written"):
            for statement in (
                "BEGIN",
                f"PRAGMA application_id = {APPLICATION_ID}",
                f"PRAGMA user_version = {FORMAT}",
                "CREATE TABLE run (arguments TEXT)",
                "CREATE TABLE shards (key TEXT PRIMARY KEY, result TEXT, code TEXT, digest TEXT)",
            ):
                self._database.execute(statement)
            self._database.execute("INSERT INTO run VALUES (?)", (json.dumps(arguments),))
            self._database.execute("COMMIT")

    def _load(self, arguments: Mapping[str, Any], trust_other_code: bool) -> None:
        if self._pragma("application_id") != APPLICATION_ID:
            raise self._refusal("is not a checkpoint")
        if (version := self._pragma("user_version")) != FORMAT:
            raise self._refusal(f"has format {version}, and this version reads format {FORMAT}")
        if self._pragma("integrity_check") != "ok":
            raise self._refusal("is damaged")
        [(stored_text,)] = self._database.execute("SELECT arguments FROM run")
        stored = dict(json.loads(stored_text))
        for name, value in json.loads(json.dumps(arguments)).items():
            if stored.get(name) != value:
                raise self._refusal(
                    f"is from a run with other arguments: {name} was {stored.get(name)!s:.60} "
                    f"and is now {value!s:.60}"
                )
        for key, result, code, digest in self._database.execute("SELECT * FROM shards"):
            if digest != _digest(key, result, code):
                raise self._refusal("is damaged: a shard does not match its digest")
            self.finished[key] = json.loads(result)
            self.is_from_other_code |= code != code_fingerprint()
        if self.is_from_other_code and not trust_other_code:
            raise self._refusal(
                "was written by another version of the code (--trust-checkpoint uses it anyway)"
            )

    def _pragma(self, name: str) -> Any:
        return self._database.execute(f"PRAGMA {name}").fetchone()[0]

    def _refusal(self, reason: str) -> InputError:
        return InputError(f"{self.path} {reason}. It is untouched; name a new file to start afresh")

    @contextmanager
    def _explained(self, reason: str) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except (sqlite3.Error, OSError, ValueError, TypeError) as error:
            raise self._refusal(f"{reason} ({error})") from None


def _digest(*fields: str) -> str:
    return hashlib.sha256(json.dumps(fields).encode()).hexdigest()

"""Run jobs here or on workers, recalling those that a checkpoint already has."""

import json
import math
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from dataclasses import dataclass
from typing import Any, Generic, Literal, Self, TypeVar

from antichains.errors import InputError, LimitError, require_range
from proofs_check.running.checkpoint import Checkpoint
from proofs_check.running.workers import ClusterWorkers, LocalWorkers, Workers

Call = TypeVar("Call", bound=Callable[[], Any])

MAX_JOBS = 1024
# Starting workers takes about this long, so a run that is shorter never starts them.
_SECONDS_BEFORE_WORKERS = 0.7


class OutOfTime(Exception):
    """The time limit passed."""


@dataclass(frozen=True)
class Job(Generic[Call]):
    """A picklable call that returns JSON data, which `key` determines."""

    key: str
    call: Call
    length: Literal["short", "unknown", "long"] = "unknown"


class Runner:
    """A context in which jobs run. Leaving it stops the workers and closes the checkpoint."""

    def __init__(
        self,
        jobs: int = 1,
        scheduler: str | None = None,
        time_limit: float | None = None,
    ) -> None:
        require_range("--jobs", jobs, 1, MAX_JOBS)
        if time_limit is not None and not time_limit >= 0:
            raise InputError(f"--time-limit must be a number of seconds, not {time_limit}")
        self.checkpoint: Checkpoint | None = None
        self._jobs = jobs
        self._deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
        self._workers: Workers | None = ClusterWorkers(scheduler) if scheduler else None
        self._seconds_here = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._workers:
            self._workers.close()
        if self.checkpoint:
            self.checkpoint.close()

    def run(self, jobs: Iterable[Job[Call]]) -> Iterator[tuple[Call, Any]]:
        """Yield each call with its result, as they finish. Jobs are drawn only as needed."""
        running: dict[Future[Any], Job[Call]] = {}
        try:
            for job in jobs:
                if self.checkpoint and job.key in self.checkpoint.finished:
                    yield job.call, self.checkpoint.finished[job.key]
                elif workers := self._workers_for(job):
                    running[workers.submit(job.call)] = job
                    yield from self._collect(running, leave=3 * workers.count)
                else:
                    started = time.monotonic()
                    result = job.call()
                    self._seconds_here += time.monotonic() - started
                    yield self._finish(job, result)
            yield from self._collect(running, leave=0)
        except BrokenExecutor:
            raise LimitError("a worker died, perhaps out of memory; try a lower --jobs") from None

    def _workers_for(self, job: Job[Call]) -> Workers | None:
        self._seconds_left()
        # Only a worker can be stopped in the middle of a job, so a time limit needs one.
        must_stop = self._deadline < math.inf and job.length != "short"
        repays = job.length == "long" or self._seconds_here > _SECONDS_BEFORE_WORKERS
        if self._workers is None and (must_stop or (repays and self._jobs > 1)):
            self._workers = LocalWorkers(self._jobs)
        return self._workers

    def _collect(
        self, running: dict[Future[Any], Job[Call]], leave: int
    ) -> Iterator[tuple[Call, Any]]:
        while len(running) > leave:
            done, _ = wait(running, min(self._seconds_left(), 60), FIRST_COMPLETED)
            for future in done:
                if future.cancelled():
                    raise LimitError("the cluster dropped a shard, or the scheduler was lost")
                yield self._finish(running.pop(future), future.result())

    def _finish(self, job: Job[Call], result: Any) -> tuple[Call, Any]:
        if self.checkpoint:
            self.checkpoint.record(job.key, result)
        # Through JSON either way, so that a recalled result looks just like a fresh one.
        return job.call, json.loads(json.dumps(result))

    def _seconds_left(self) -> float:
        if (left := self._deadline - time.monotonic()) <= 0:
            raise OutOfTime
        return left

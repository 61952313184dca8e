"""Drive the worst-case searches of several rows at once."""

from collections.abc import Callable, Sequence
from itertools import chain, zip_longest

from antichains.worst_case.cells import COMPILED_FROM_N
from antichains.worst_case.search import Search, Task
from proofs_check.running.runner import Job, Runner

UNPROMPTED_N = 16
"""Past this n a search takes many minutes, so it runs only when it is given a time limit."""
_LONG_FROM_N = 13


def run_searches(
    searches: Sequence[Search],
    runner: Runner,
    on_progress: Callable[[float], None] | None = None,
    *,
    witness_only: bool = False,
) -> None:
    """Run every round. The searches stay sound if this is stopped at any point."""
    by_row = {(search.n, search.t): search for search in searches}
    unsettled = [search for search in searches if search.progress < 1]
    while any(rounds := [search.next_round(witness_only=witness_only) for search in searches]):
        # Interleaved, so that a time limit leaves every row equally advanced.
        tasks = (task for task in chain(*zip_longest(*rounds)) if task)
        for task, report in runner.run(map(_job, tasks)):
            by_row[task.n, task.t].absorb(task, report)
            if on_progress and unsettled:
                on_progress(sum(search.progress for search in unsettled) / len(unsettled))


def _job(task: Task) -> Job[Task]:
    key = f"n={task.n} t={task.t} "
    if task.path is None:
        return Job(key + "climb", task, "short")
    branches = ",".join(f"{code}{'+' if side > 0 else '-'}" for code, side in task.path)
    key += f"target={task.target} budget={task.budget} path={branches}"
    if task.n < COMPILED_FROM_N:
        return Job(key, task, "short")
    return Job(key, task, "long" if task.n >= _LONG_FROM_N else "unknown")

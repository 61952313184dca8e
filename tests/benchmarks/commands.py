"""Whole commands on two cores, start-up included, once the kernels are cached."""

import tempfile

from tests.benchmarks.measuring import command, time_row


def rows():
    command("tightness --n 9")
    for line, seconds in (("--help", 0.3), ("tightness --n 7", 2), ("experiment", 5)):
        yield time_row(f"`{line}`", min(command(line) for _ in range(3)), seconds)
    yield time_row("`verify --jobs 2`", command("verify --jobs 2"), 30)
    for n, seconds in ((12, 60), (14, 1200)):
        process = command(f"tightness --n {n} --jobs 2 --json")
        assert all(row["exact"] for row in process.json["rows"])
        # The memory of one process, and there are three.
        yield time_row(f"`tightness --n {n} --jobs 2`", process, seconds, 1.3)
    with tempfile.TemporaryDirectory() as folder:
        command(f"tightness --n 10 --t 8 --certificate {folder}/c.json")
        yield time_row(
            "`check-certificate`, n = 10", command(f"check-certificate {folder}/c.json"), 5
        )

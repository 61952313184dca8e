import json
import os
import shutil
import signal
import sqlite3
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import pytest

from proofs_check.running import checkpoint
from proofs_check.running.shards import Shard

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")

# Waits at n = 13 for as long as the file `gate` exists, so that a test can strike mid-run.
GATED = """
import os, time
from proofs_check import TUPLES, claim

@claim("gated", "", over=TUPLES, given=lambda alpha: alpha.weight % 3 == 0)
def gated(alpha):
    while alpha.n == 13 and os.path.exists({gate!r}):
        open({gate!r} + f".{{os.getpid()}}", "w").close()
        time.sleep(0.02)
    return alpha.weight < 15
"""
GATED_RUN = "verify --claims gated.py --max-n 15 --json"


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


def finished_shards(path):
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:{path}?mode=ro", uri=True)) as db:
        return db.execute("SELECT count(*) FROM shards").fetchone()[0]
    return 0


@pytest.fixture
def gate(cli, tmp_path):
    """The closed gate, and what an undisturbed run prints."""
    Path("gated.py").write_text(GATED.format(gate=str(tmp_path / "gate")))
    expected = cli(GATED_RUN)
    assert expected.json["results"][-1]["counterexample"] == {"alpha": "1" * 15}
    Path("gate").touch()
    return Path("gate"), expected.json


def waiting_at_gate():
    return [int(path.suffix[1:]) for path in Path().glob("gate.*")]


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_a_stopped_run_resumes_to_the_same_results(stop, code, gate, start, cli):
    process = start(f"-m proofs_check {GATED_RUN} --jobs 1 --checkpoint run.db")
    wait_until(waiting_at_gate)
    os.killpg(process.pid, stop)
    out, err = process.communicate(timeout=120)
    assert (process.returncode, "Traceback" in err) == (code, False)
    if stop == signal.SIGINT:
        assert json.loads(out) == {"results": gate[1]["results"][:12], "complete": False}
    gate[0].unlink()
    resumed = cli(f"{GATED_RUN} --checkpoint run.db")
    assert "12 shards finished" in resumed.err
    assert resumed.json == gate[1]


def test_workers_give_the_same_results(gate, cli, monkeypatch):
    gate[0].unlink()
    monkeypatch.setattr("proofs_check.running.runner._SECONDS_BEFORE_WORKERS", -1)
    assert cli(f"{GATED_RUN} --jobs 2").json == gate[1]
    assert cli("tightness --n 8 --json --jobs 2").json == cli("tightness --n 8 --json").json


def test_workers_die_with_a_killed_parent(gate, start):
    process = start(f"-m proofs_check {GATED_RUN} --jobs 2 --min-n 13 --time-limit 600")
    wait_until(waiting_at_gate)
    process.kill()
    # The pipes close only when every process that inherited them has gone.
    assert process.communicate(timeout=60)[0] == ""


def test_a_time_limit_stops_a_shard_that_never_ends(gate, cli):
    output = cli(f"{GATED_RUN} --min-n 13 --time-limit 0.5")
    assert (output.code, output.json) == (3, {"results": [], "complete": False})


def test_ctrl_c_in_a_search_leaves_a_proved_interval(start, tmp_path):
    process = start("-m proofs_check tightness --n 16 --t 12 --json --checkpoint run.db")
    wait_until(lambda: finished_shards(tmp_path / "run.db"))
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=120)
    [row] = json.loads(out)["rows"]
    assert (process.returncode, row["exact"], "Traceback" in err) == (3, False, False)
    assert row["max_leaves"] <= 18701 < row["upper_leaves"]


def test_a_search_resumes_without_redoing_anything(cli, monkeypatch):
    first = cli("tightness --n 8 --json --checkpoint run.db")
    monkeypatch.setattr("antichains.worst_case.search.Task.__call__", lambda task: 1 / 0)
    assert cli("tightness --n 8 --json --checkpoint run.db").json == first.json
    assert cli("tightness --n 8 --json").code == 70


def test_a_cluster_that_loses_a_worker_gives_the_local_result(gate, start, cli):
    distributed = pytest.importorskip("distributed")
    local = cli("tightness --n 8 --json").json
    cluster = distributed.LocalCluster(
        n_workers=0, host="127.0.0.1", scheduler_port=0, dashboard_address=None, protocol="tcp"
    )
    with cluster, distributed.Client(cluster) as client:
        address = cluster.scheduler_address
        options = "--host 127.0.0.1 --nthreads 1 --no-nanny --no-dashboard"
        listening = "--dashboard-address 127.0.0.1:0 --local-directory ."
        workers = [start(f"-m dask worker {address} {options} {listening}") for _ in range(2)]
        client.wait_for_workers(2, timeout=120)
        process = start(f"-m proofs_check {GATED_RUN} --scheduler {address}")
        victim = wait_until(waiting_at_gate)[0]
        [worker] = [worker for worker in workers if worker.pid == victim]
        worker.kill()
        gate[0].unlink()
        assert json.loads(process.communicate(timeout=120)[0]) == gate[1]
        assert cli(f"tightness --n 8 --json --scheduler {address}").json == local
        sweep = "verify lemma-3 --min-n 28 --max-n 28 --json"
        assert cli(f"{sweep} --scheduler {address}").json == cli(sweep).json


def test_without_dask_the_message_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    output = cli("verify lemma-3 --scheduler tcp://127.0.0.1:1")
    assert (output.code, ".[cluster]" in output.err) == (2, True)


def test_a_worker_with_other_code_is_refused():
    from antichains import InputError
    from proofs_check.running.workers import _on_same_code

    with pytest.raises(InputError, match="another version"):
        _on_same_code("other", int)


RUN = "verify lemma-3 --max-n 6 --json --checkpoint run.db"


def execute(statement):
    with closing(sqlite3.connect("run.db", isolation_level=None)) as database:
        database.execute(statement)


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda: Path("run.db").write_text("my thesis"), "not a checkpoint"),
        (lambda: Path("run.db").write_text("x"), "not a checkpoint"),
        (lambda: os.truncate("run.db", 5000), "damaged"),
        (lambda: execute("UPDATE shards SET result = '[9, null]'"), "does not match its digest"),
        (lambda: execute("DELETE FROM run"), "damaged"),
        (lambda: execute("PRAGMA user_version = 2"), "has format 2"),
        (lambda: execute("PRAGMA application_id = 0"), "not a checkpoint"),
    ],
)
def test_a_damaged_checkpoint_is_reported_and_left_alone(harm, cause, cli):
    cli(RUN)
    harm()
    before = Path("run.db").read_bytes()
    output = cli(RUN)
    assert (output.code, output.out, Path("run.db").read_bytes()) == (2, "", before)
    assert cause in output.err


def test_other_arguments_and_other_code_are_not_trusted(cli, monkeypatch):
    first = cli(RUN)
    assert "max-n was 6 and is now 7" in cli(RUN.replace("6", "7")).err
    assert "command was verify" in cli("tightness --n 3 --checkpoint run.db").err
    monkeypatch.setattr(checkpoint, "code_fingerprint", lambda: "other")
    assert "--trust-checkpoint" in cli(RUN).err
    trusted = cli(RUN, "--trust-checkpoint")
    assert (trusted.json, "another version" in trusted.err) == (first.json, True)


@pytest.mark.parametrize(
    ("name", "command"), [("verify", "verify lemma-3 --max-n 13"), ("tightness", "tightness --n 7")]
)
def test_stored_checkpoints_still_open_whole(name, command, cli, pytestconfig, monkeypatch):
    fresh = cli(command, "--json").json
    shutil.copy(pytestconfig.rootpath / f"tests/stored/format-1-{name}.db", "run.db")
    monkeypatch.setattr(Shard, "__call__", lambda shard: 1 / 0)
    monkeypatch.setattr("antichains.worst_case.search.Task.__call__", lambda task: 1 / 0)
    assert cli(command, "--json", "--checkpoint", "run.db", "--trust-checkpoint").json == fresh

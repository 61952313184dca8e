"""`cost`, `solve` and `width`, as scripts see them."""

import io
import json
import random
from decimal import Decimal
from math import comb
from pathlib import Path

import pytest


def only(output):
    [record] = json.loads(output.out, parse_float=Decimal, parse_int=Decimal)["instances"]
    return record


def test_cost_json(cli):
    expected = {"name": "", "n": 3, "capacity": 5, "t": 3, "t_prime": 3, "nodes": 7, "leaves": 4}
    expected |= {"exact": True, "bounds": {"B1": 11, "B2": 7, "B3": 7}}
    assert only(cli("cost --weights 2,2,2 --capacity 5 --json")).items() >= expected.items()


def test_solve_json(cli):
    [record] = cli("solve --weights 2,2,2 --capacity 5 --json").json["instances"]
    expected = {"n": 3, "capacity": 5, "optimum": 4, "items": [2, 3], "method": "mbnb", "nodes": 7}
    assert record.items() >= expected.items()


def test_everything_fits(cli):
    record = only(cli("cost --weights 1,2 --capacity 1e30 --json"))
    assert (record["nodes"], record["t"], record["t_prime"]) == (1, None, None)
    assert record["bounds"] == {"B1": 5, "B2": None, "B3": None}
    assert "everything fits" in cli("cost --weights 1,2 --capacity 3").out


def test_decimals_stay_exact(cli):
    record = only(cli("solve --weights 0.1,0.25,0.2 --capacity 0.3 --json"))
    assert (record["optimum"], record["items"]) == (Decimal("0.3"), [1, 3])
    assert "capacity 10.5" in cli("solve --weights 4,6,7 --capacity 10.5").out


def test_numbers_past_the_printing_limit(cli):
    weight = "7" * 5000
    command = f"--weights {weight},1,{weight} --capacity {weight}"
    assert only(cli(f"solve {command} --json"))["optimum"] == Decimal(weight)
    assert weight in "".join(cli(f"solve {command} --csv out.csv").out.split())
    assert weight in Path("out.csv").read_text()
    Path("many.txt").write_text("1\n" * 14_500)
    record = only(cli("cost many.txt --capacity 2 --json"))
    assert record["bounds"]["B1"] == 2 * comb(14_501, 7251) - 1 > 10**4300


@pytest.fixture
def hopeless(cli, monkeypatch):
    monkeypatch.setattr("antichains.mbnb.counting.MAX_WORDS", 10**6)
    chance = random.Random(0)
    weights = [chance.getrandbits(50) for _ in range(80)]
    Path("hard.json").write_text(json.dumps({"weights": weights, "capacity": sum(weights) // 2}))


@pytest.mark.usefixtures("hopeless")
def test_past_the_limits(cli):
    output = cli("cost hard.json --json --csv out.csv")
    record = only(output)
    assert (output.code, record["exact"], record["nodes"]) == (3, False, None)
    assert 0 < record["estimate"]["standard_error"] < record["estimate"]["nodes"] / 10
    assert record["estimate"]["nodes"] < record["bounds"]["B3"]
    assert "standard error" in cli("cost hard.json").out
    output = cli("solve hard.json")
    assert (output.code, "Not solved" in output.out) == (3, True)


def test_standard_input_and_several_files(cli, monkeypatch):
    Path("a.txt").write_text("1 5\n9\n")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"3 5\n2\n2\n2\n")))
    assert [record["nodes"] for record in cli("cost a.txt - --json").json["instances"]] == [3, 7]


@pytest.mark.parametrize("command", ["cost", "solve", "tree"])
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--weights 1,-2 --capacity 3", "weight 2 is '-2'"),
        ("--weights 1,nan --capacity 3", "weight 2 is nan"),
        ("--weights 1 --capacity inf", "the capacity is inf"),
        ("--weights , --capacity 3", "weight 1 is empty"),
        ("--weights 1", "--capacity"),
        ("", "--weights"),
        ("missing.txt", "missing.txt: cannot be read"),
    ],
)
def test_bad_input(command, arguments, cause, cli):
    output = cli(f"{command} {arguments}")
    assert (output.code, output.out, cause in output.err) == (2, "", True)


def test_names_stay_text(cli):
    name, label = "[red]x[/red]\x1b[2J:smile:", "=1+1\u202e"
    instance = {"name": name, "weights": [1, 2], "capacity": 3, "labels": [label, "@a"]}
    Path("named.json").write_text(json.dumps(instance))
    for command in ("cost", "tree", "solve --csv out.csv"):
        assert r"[red]x[/red]\x1b[2J:smile:" in cli(f"{command} named.json").out
    assert r"=1+1\u202e" in cli("solve named.json").out
    rows = Path("out.csv").read_text(encoding="utf-8").splitlines()
    assert [row.split(",")[-1] for row in rows[1:]] == ["'" + label, "'@a"]
    assert "\x1b" not in cli("cost", "missing\x1b[2J").err


@pytest.mark.parametrize("command", ["cost", "solve"])
def test_the_input_is_never_overwritten(command, cli):
    Path("a.csv").write_text("weight\n1\n")
    assert cli(f"{command} a.csv --capacity 1 --csv ./a.csv").code == 2
    assert Path("a.csv").read_text() == "weight\n1\n"


def test_width(cli):
    Path("family.txt").write_text("00\n01\n10\n11\n")
    found = cli("width family.txt --json").json
    assert (found["width"], found["antichain"], len(found["chains"])) == (2, ["01", "10"], 2)
    assert "The width is 2" in cli("width family.txt").out

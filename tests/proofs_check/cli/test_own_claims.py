import re
from pathlib import Path

import pytest

HEAD = "from proofs_check import *\nfrom antichains import *\n"


def run(cli, body, options="--max-n 4 --json"):
    Path("mine.py").write_text(HEAD + body)
    return cli(f"verify --claims mine.py {options}")


@pytest.mark.parametrize(
    ("domain", "function", "n", "counterexample"),
    [
        ("TUPLES", "f(alpha): return alpha.weight < 2", 2, {"alpha": "11"}),
        ("ANTICHAINS", "f(family): return len(family) < 2", 2, {"antichain": ["01", "10"]}),
        ("PAIRS", "f(pair): return len(pair) < 2", 1, {"pair": "({0}, {1})"}),
        ("INSTANCES", "f(i): return i.t != 2", 2, {"instance": {"weights": [1, 1], "capacity": 1}}),
    ],
)
def test_a_smallest_counterexample(domain, function, n, counterexample, cli):
    output = run(cli, f'@claim("mine", "", over={domain})\ndef {function}')
    last = output.json["results"][-1]
    assert (output.code, last["n"], last["counterexample"]) == (1, n, counterexample)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("def f(:", "line 3: SyntaxError"),
        ("import no_such_module", "line 3: ModuleNotFoundError"),
        ("raise SystemExit(0)", "line 3: SystemExit"),
        ("x = 1", "defines no claim"),
        ('@claim("a", "", over=5)\ndef f(x): return True', "line 3: .*over= takes a domain"),
        ('@claim("a", "", over=TUPLES)\ndef f(x):\n    return 1 / (x.n - 3) < 9', "line 5: Zero"),
        ('@claim("a", "", over=TUPLES)\ndef f(x):\n    return project(x) < x', "line 5: .*D needs"),
        ('@claim("a", "", over=TUPLES)\ndef f(x):\n    x.weight', "line 3: .*returned None"),
        ('@claim("a", "", over=TUPLES)\ndef f(x):\n    assert False', "line 5: AssertionError"),
        ('@claim("a", "", over=TUPLES)\ndef f(x, y): return True', "line 3: .*case of a is: alpha"),
        ('@claim("a", "", over=PAIRS, min_n=5)\ndef f(x):\n    return x.nope', "line 5: Attribute"),
        ('c = claim("a", "", over=TUPLES)\nf = c(lambda x: True)\ng = c(lambda x: True)', "line 5"),
    ],
)
def test_a_mistake_gets_its_line_and_no_verdict(body, cause, cli):
    output = run(cli, body, "--max-n 5 --json")
    assert (output.code, output.out) == (2, "")
    assert re.search(f"mine.py.*{cause}", output.err)


def test_printing_does_not_spoil_the_json(cli):
    body = 'print("a")\n@claim("mine", "", over=TUPLES)\ndef f(x):\n    print(x)\n    return True'
    assert [row["cases"] for row in run(cli, body).json["results"]] == [2, 4, 8, 16]


def test_a_statement_stays_text(cli):
    body = '@claim("mine", "[bold]x[/bold] \\x1b[2J", over=TUPLES)\ndef f(x): return True'
    assert r"[bold]x[/bold] \x1b[2J" in run(cli, body, "--max-n 1").out

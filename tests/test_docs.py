"""The docs are run: their examples, their links, and every witness that they print."""

import doctest
import re
import shlex
from functools import reduce
from itertools import pairwise
from math import comb
from pathlib import Path

import pytest

import antichains.mbnb
from antichains.mbnb import Instance, b3_leaves, count_leaves, run
from antichains.worst_case import worst_case
from proofs_check import all_claims
from proofs_check.views.pages import errata_page

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.*?)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if b"```" in page.read_bytes()], ids=lambda page: page.name
)
def test_examples(page, cli):
    names = {}
    for language, title, body in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(body, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs
        elif language == "console":
            for line, expected in re.findall(
                r"^\$ proofs-check (.*)\n((?:[^$].*\n|\n)*)", body, re.M
            ):
                output = cli("", *shlex.split(line))
                assert output.code == ("is refuted" in expected), output.err
                assert doctest.OutputChecker().check_output(expected, output.out, LOOSELY), (
                    output.out
                )
        else:
            for line in re.findall(r"^proofs-check (.*)", body, re.MULTILINE):
                assert cli("", *shlex.split(line), "--help").code == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = (page.parent / file if file else page).read_text(encoding="utf-8")
        headings = re.findall(r"^#+ (.*)", target, re.MULTILINE)
        assert not anchor or anchor in {h.lower().replace(" ", "-") for h in headings}
    assert page.name == "README.md" or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")


def test_the_notation_page_names_real_things():
    names = re.findall(r"`([\w.]+)`", text_of("notation.md").split("| --- |")[1])
    assert len(names) > 40
    assert all(reduce(getattr, name.split("."), antichains) for name in names)


@pytest.mark.parametrize("claim", all_claims(), ids=lambda claim: claim.id)
def test_each_claim_is_on_the_verified_cases_page(claim):
    sections = text_of("verified-cases.md").split(f"### {claim.id}\n")
    assert len(sections) == 2, "regenerate docs/verified-cases.md"
    section = " ".join(sections[1].split("\n#")[0].split())
    assert claim.statement in section
    assert "| holds |" in section
    assert f"verify {claim.id}" in section


def test_the_errata_page_is_current():
    assert text_of("errata.md") == errata_page()


def complete_sizes():
    return range(1, int(re.search(r"complete up to n = (\d+)", text_of("worst-case.md"))[1]) + 1)


def witnesses(section):
    """(n, t) -> (the bound, the leaves, the instance) for each row of a table."""
    text = text_of("worst-case.md").split(f"## {section}")[1].split("\n## ")[0]
    rows = {}
    for line in re.findall(r"^\| (\d.*) \|$", text, re.MULTILINE):
        n, t, bound, leaves, runs, capacity = line.split(" | ")
        runs = (run.partition("^") for run in runs.split())
        weights = [weight for weight, _, count in runs for _ in range(int(count or 1))]
        rows[int(n), int(t)] = int(bound), int(leaves), Instance.of(weights, capacity)
    return rows


@pytest.mark.parametrize(
    ("section", "count"),
    [("Exact values", lambda instance: run(instance).leaves), ("Lower bounds", count_leaves)],
)
def test_every_witness_on_the_worst_case_page(section, count):
    rows = witnesses(section)
    assert len(rows) > 20
    for (n, t), (bound, leaves, instance) in rows.items():
        assert (instance.n, instance.t, count(instance), b3_leaves(n, t)) == (n, t, leaves, bound)


def test_the_exact_values_are_complete_and_the_small_ones_are_found_again():
    exact = {key: leaves for key, (_, leaves, _) in witnesses("Exact values").items()}
    assert all((n, t) in exact for n in complete_sizes() for t in range(n // 2 + 3, n))
    assert f"every n up to {complete_sizes()[-1]}," in PAGES[0].read_text(encoding="utf-8")
    assert all(worst_case(n, t).upper_leaves == exact[n, t] for n, t in exact if n <= 11)


def test_the_conjectures_fit_the_table():
    exact = {key: leaves for key, (_, leaves, _) in witnesses("Exact values").items()}
    for n in range(7, 42):
        k, conjectured = n // 2, []
        if n % 2:
            instance = Instance((k,) * (k - 1) + (k - 1,) * (k + 2), (k + 2) * (k - 1))
            conjectured.append((k + 3, comb(n + 1, k + 2) - (k + 2), instance))
        if n >= 13:
            heavy = (n - 2, n - 2) if n % 2 else (n - 3, 3)
            leaves = 2 * comb(n - 1, k) + n if n % 2 else comb(n, k) + comb(n - 1, 2) + 1
            conjectured.append((n - 1, leaves, Instance(heavy + (2,) * (n - 2), 2 * n - 4)))
        for t, leaves, instance in conjectured:
            assert (instance.t, count_leaves(instance)) == (t, leaves)
            assert exact.get((n, t), leaves) == leaves
    assert all(leaves < b3_leaves(*key) for key, leaves in exact.items())
    for n in complete_sizes():
        row = [exact.get((n, t), b3_leaves(n, t)) for t in range(n // 2 + 1, n + 1)]
        assert all(before > after for before, after in pairwise(row))

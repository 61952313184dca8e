"""The answers of `cost` and `solve`."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from antichains.mbnb.bounds import bounds_of
from antichains.mbnb.counting import TreeSize
from antichains.mbnb.descent import nodes_per_second
from antichains.mbnb.estimate import Estimate
from antichains.mbnb.instance import Instance
from antichains.mbnb.solving import Solution
from proofs_check.views.exports import as_csv
from proofs_check.views.terminal import show, table
from proofs_check.views.text import duration, exact, plural, rounded

Record = dict[str, Any]

_METHODS = {
    "dense": "merging equal sums in a dense table",
    "sparse": "merging the distinct sums",
    "mitm": "meeting in the middle",
    "dp": "a bitset of reachable sums",
    "mbnb": "the MBnB algorithm",
}


def _about(instance: Instance) -> Record:
    capacity = instance.in_user_units(instance.capacity)
    return {"name": instance.name, "n": instance.n, "capacity": capacity}


def cost_record(instance: Instance, size: TreeSize | Estimate) -> Record:
    """`nodes` and `leaves` are exact or null; an estimate has a field of its own."""
    is_exact = isinstance(size, TreeSize)
    record = _about(instance) | {"t": instance.t, "t_prime": instance.t_prime}
    if isinstance(size, TreeSize):
        record |= {"nodes": size.nodes, "leaves": size.leaves, "method": size.method}
        record |= {"estimate": None}
    else:
        record |= {"nodes": None, "leaves": None, "method": "sampled"}
        record |= {
            "estimate": {"nodes": int(size.nodes), "standard_error": int(size.standard_error)}
        }
    seconds = int(size.nodes) // nodes_per_second(instance)
    bounds = bounds_of(instance).by_name()
    return record | {"exact": is_exact, "bounds": bounds, "rough_seconds": seconds}


def solution_record(instance: Instance, solution: Solution | None, reason: str = "") -> Record:
    """With no solution, the fields are null and `reason` says why."""
    if solution is None:
        nothing = dict.fromkeys(("optimum", "items", "method", "nodes"))
        return _about(instance) | nothing | {"reason": reason}
    record = _about(instance) | {
        "optimum": instance.in_user_units(solution.optimum),
        "items": solution.items,
        "weights": [instance.in_user_units(instance.weights[i - 1]) for i in solution.items],
        "method": solution.method,
        "nodes": solution.nodes,
    }
    if instance.labels:
        record["labels"] = [instance.labels[i - 1] for i in solution.items]
    return record


def costs_csv(records: Sequence[Record]) -> str:
    """A row for each instance."""
    fields = ("name", "n", "capacity", "t", "t_prime", "nodes", "leaves", "exact")
    guessed = ("nodes", "standard_error")
    rows = [
        [*map(record.get, fields), *record["bounds"].values(), *map(estimate.get, guessed)]
        for record in records
        for estimate in [record["estimate"] or {}]
    ]
    return as_csv((*fields, "B1", "B2", "B3", "estimated_nodes", "standard_error"), rows)


def solutions_csv(records: Sequence[Record]) -> str:
    """A row for each chosen item."""
    rows = [(record["name"], *item) for record in records for item in _chosen(record)]
    return as_csv(("instance", "item", "weight", "label"), rows)


def _chosen(record: Record) -> list[tuple[int, int | Decimal, str]]:
    items = record["items"] or ()
    labels = record.get("labels", [""] * len(items))
    return list(zip(items, record.get("weights", ()), labels, strict=True))


def _heading(record: Record) -> str:
    name = f"{record['name']}: " if record["name"] else ""
    return f"{name}{plural(record['n'], 'item')}, capacity {exact(record['capacity'])}"


def show_cost(record: Record) -> None:
    """One instance's tree, beside the paper's bounds."""
    if record["exact"]:
        nodes = record["nodes"]
        rows = [("nodes", exact(nodes)), ("leaves", exact(record["leaves"]))]
        rows.append(("", f"exact, by {_METHODS[record['method']]}"))
    else:
        nodes, error = record["estimate"].values()
        rows = [("nodes", f"about {Decimal(nodes):.3g}, with standard error {Decimal(error):.3g}")]
        rows.append(("", "a sampled estimate: no exact count fits the limits"))
    for name, bound in record["bounds"].items():
        if bound is not None:
            ratio = Decimal(bound) / nodes
            times = f"{ratio:.2f}" if ratio < 100 else rounded(ratio)
            rows.append((name, f"{rounded(bound)} nodes, {times} times the tree"))
    ts = f"{record['t']}, {record['t_prime']}" if record["t"] else "undefined: everything fits"
    rows += [("t, t'", ts), ("time", f"{duration(record['rough_seconds'])} for MBnB on one core")]
    show(_heading(record), table(("", ""), rows))


def show_solution(record: Record) -> None:
    """One instance's optimum, and the items by their positions in the input."""
    if record["optimum"] is None:
        show(_heading(record), f"Not solved: {record['reason']}.")
        return
    method = _METHODS[record["method"]]
    if record["nodes"] is not None:
        nodes = f"{rounded(record['nodes'])} node{'s' if record['nodes'] > 1 else ''}"
        method += f", in {nodes}" if record["method"] == "mbnb" else f"; MBnB would take {nodes}"
    rows = [
        ("optimum", exact(record["optimum"])),
        ("items", ", ".join(map(str, record["items"])) or "none"),
        ("method", f"{record['method']}: {method}"),
    ]
    show(_heading(record), table(("", ""), rows))
    if record.get("labels"):
        chosen = [(item, exact(weight), label) for item, weight, label in _chosen(record)]
        show("", table(("item", "weight", "name"), chosen, "rr"))

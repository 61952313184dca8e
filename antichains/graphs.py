"""Families and trees as networkx graphs. Nodes are strings, so the graphs export as they are."""

from collections.abc import Iterable

import networkx as nx

from antichains.families import maximal_elements
from antichains.mbnb.algorithm import Tree
from antichains.tuples import TupleLike, as_family

__all__ = ["hasse_diagram", "tree_graph"]


def hasse_diagram(family: Iterable[TupleLike], n: int | None = None) -> nx.DiGraph:
    """An arc from each member to each member that covers it. Empty for the empty family.

    >>> sorted(hasse_diagram(["000", "011", "111"]).edges)
    [('000', '011'), ('011', '111')]
    """
    members = sorted(as_family(family, n), key=str)
    graph = nx.DiGraph()
    for upper in members:
        graph.add_node(str(upper), weight=upper.weight)
        covered = maximal_elements(lower for lower in members if lower < upper)
        graph.add_edges_from((str(lower), str(upper)) for lower in sorted(covered, key=str))
    return graph


def tree_graph(tree: Tree) -> nx.DiGraph:
    """An MBnB tree. A node is its fixed values, and its `kind` is "C0", "C1" or "split".

    >>> from antichains.mbnb import Instance, build_tree
    >>> sorted(tree_graph(build_tree(Instance((2,), 1))).nodes(data="kind"))
    [('', 'split'), ('0', 'C1'), ('1', 'C0')]
    """
    graph = nx.DiGraph()
    for node in tree.nodes:
        name = str(node.fixed)
        graph.add_node(name, kind=node.kind)
        if name:
            graph.add_edge(name[:-1], name)
    return graph

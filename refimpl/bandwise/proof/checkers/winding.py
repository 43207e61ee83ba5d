"""Checks that a labeling of the ring would give a labeling of the line."""

from __future__ import annotations

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph
from bandwise.proof.checkers.facts import are_cliques


def cannot_wind(graph: Graph, edges: Vertices, k: int) -> bool:
    """Whether each edge in turn joins two parts, or closes a cycle of fewer than n / k edges."""
    import networkx as nx

    so_far, parts = nx.Graph(), nx.utils.UnionFind()
    for u, v in edges.tolist():
        if parts[u] == parts[v] and (
            u == v or (nx.shortest_path_length(so_far, u, v) + 1) * k >= graph.n
        ):
            return False
        parts.union(u, v)
        so_far.add_edge(u, v)
    return are_cliques(graph, edges)


def longest_after_doubling(n: int, k: int) -> int:
    """If no edge on the ring is shorter than k, none is longer than this with doubled labels."""
    return max(n - 2 * k + 1 - n % 2, 0)

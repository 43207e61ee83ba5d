"""Plain facts about a graph that several checks need."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph


def part_on(graph: Graph, vertices: Vertices) -> Graph:
    """The subgraph whose vertex i is `vertices[i]`."""
    return Graph.from_indices(len(vertices), *graph.to_scipy()[vertices][:, vertices].nonzero())


def are_cliques(graph: Graph, rows: Vertices) -> bool:
    """Whether any two places in a row hold the ends of an edge."""
    edges = graph.edges[:, 0].astype(np.int64) * graph.n + graph.edges[:, 1]
    rows = np.sort(rows).astype(np.int64)
    for i in range(1, rows.shape[1]):
        pairs = rows[:, :i] * graph.n + rows[:, i, None]
        if (edges.take(edges.searchsorted(pairs), mode="clip") != pairs).any():
            return False
    return True


def are_twins(graph: Graph, u: int, v: int) -> bool:
    """Whether they may trade labels: each other vertex is joined to both, or to neither."""
    return set(graph.adjacency[u]) - {v} == set(graph.adjacency[v]) - {u}


def shortest_paths(matrix: object, sources: Vertices) -> NDArray[np.float64]:
    from scipy.sparse.csgraph import dijkstra

    return np.asarray(dijkstra(matrix, indices=sources, unweighted=True))


def distances(graph: Graph, sources: Vertices) -> NDArray[np.float64]:
    """Numbers of edges, which floats hold exactly; infinite in other components."""
    return shortest_paths(graph.to_scipy(), sources)


def whole_weights(graph: Graph) -> tuple[NDArray[np.int64], Fraction]:
    """How many whole units each edge weighs at least, and the unit, which is a power of two.

    Any unit gives true bounds. Witnesses count in this one: the largest weight has up to 30 bits,
    n times the sum of all stays below 2**61, and not all are even.
    """
    if graph.weights is None:
        return np.ones(graph.m, np.int64), Fraction(1)
    bits = min(30, 61 - (graph.n * graph.m).bit_length())
    power = math.frexp(graph.weights.max())[1] - bits
    weights = np.floor(np.ldexp(graph.weights, -power)).astype(np.int64)
    while not (weights % 2).any():
        weights, power = weights // 2, power + 1
    return weights, Fraction(2) ** power

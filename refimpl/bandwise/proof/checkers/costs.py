"""Checks of the bounds that count costs: those on sums, and on the largest weighted length.

Each returns the bound that its argument proves, worked out afresh and exactly.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Bound, Vertices
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.bisection import cut_total
from bandwise.proof.checkers.facts import whole_weights
from bandwise.proof.checkers.packing import packed_total

Check = Callable[[Graph, Problem, Bound], Fraction]
Whole = NDArray[np.int64]


def counted_total(graph: Graph, problem: Problem, bound: Bound) -> Fraction:
    """The stars of the witness's hubs, then the better count of the other edges."""
    weights, unit = whole_weights(graph)
    turns = np.full(graph.n, len(bound.witness))
    turns[bound.witness] = np.arange(len(bound.witness))
    owners = turns[graph.edges].min(axis=1)
    rest = owners == len(bound.witness)
    stars = _star_costs(owners[~rest], weights[~rest])
    edges, weights = graph.edges[rest], weights[rest]
    by_degree = (_star_costs(edges.ravel(), weights.repeat(2)) + 1) // 2
    by_density = int(np.sort(weights)[::-1] @ _least_lengths(graph.n, edges, problem))
    return (stars + max(by_degree, by_density)) * unit


def counted_largest(graph: Graph, problem: Problem, bound: Bound) -> Fraction:
    """Of all edges, or of those at the witness's hub."""
    assert graph.weights is not None
    weights, lengths = graph.weights, _least_lengths(graph.n, graph.edges, problem)
    if len(bound.witness):
        weights = weights[(graph.edges == bound.witness[0]).any(axis=1)]
        lengths = np.arange(len(weights)) // 2 + 1
    falling, firsts = np.sort(weights)[::-1], np.flatnonzero(np.diff(lengths, prepend=0))
    return max((Fraction(falling[i]) * int(lengths[i]) for i in firsts), default=Fraction(0))


def _star_costs(owners: Vertices, weights: Whole) -> int:
    """The total if each owner's edges, heaviest first, have lengths 1, 1, 2, 2, ..."""
    order = np.lexsort((-weights, owners))
    ranks = np.arange(len(order)) - owners[order].searchsorted(owners[order])
    return int(weights[order] @ (ranks // 2 + 1))


def _least_lengths(n: int, edges: Vertices, problem: Problem) -> Whole:
    size = int(np.count_nonzero(np.bincount(edges.ravel())))
    lengths, filled, length = np.empty(len(edges), np.int64), 0, 1
    while filled < len(edges):
        room = size - (length == 1 and size < n) if problem.cyclic else size - length
        lengths[filled : filled + room] = length
        filled, length = filled + room, length + 1
    return lengths


COUNTING = ("weight", "degree", "density")
FOR_TOTAL: dict[str, Check] = {
    **dict.fromkeys((*COUNTING, "stars"), counted_total),
    "packing": packed_total,
    "bisection": cut_total,
}
FOR_LARGEST: dict[str, Check] = dict.fromkeys(COUNTING, counted_largest)

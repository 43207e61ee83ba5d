"""Works out what the flows of a packing prove, in whole numbers."""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate
from math import ceil

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.facts import whole_weights
from bandwise.proof.checkers.forms import EXACT, need

MOST_WITH_CLUSTERS = 4096  # they need a table of all pairs
CLUSTERS_AT_ONCE = 2048


def packed_total(graph: Graph, problem: Problem, bound: Bound) -> Fraction:
    n, roots, flows = graph.n, bound.witness.tolist(), bound.details["flows"]
    need(len(flows) == len(roots), "it does not have one flow for each root")
    sizes = np.abs(flows)
    for axis in (0, 1):
        need(sizes.sum(axis, np.float64).max(initial=0) < 2.0**61, "its flows are too large")
    owed, travel = _clusters(graph, problem, bound)
    by_rank = np.zeros(n, object)
    for root, flow in zip(roots, flows, strict=True):
        received = np.zeros(n, np.int64) if owed is None else -owed[root]
        np.add.at(received, graph.edges[:, 1], flow)
        np.subtract.at(received, graph.edges[:, 0], flow)
        received[root] = 0
        need(received.min() >= 0, "a flow delivers too little to some vertex")
        by_rank += np.sort(received)[::-1].astype(object)
    # The rest is a star: its largest amounts travel at least 1, 1, 2, 2, ... labels.
    travel += sum(amount * (rank // 2 + 1) for rank, amount in enumerate(by_rank))
    weights, unit = whole_weights(graph)
    longest = n // 2 if problem.cyclic else n - 1
    return ceil(_best_scaled(travel, sizes.sum(axis=0).tolist(), weights.tolist(), longest)) * unit


def _clusters(graph: Graph, problem: Problem, bound: Bound) -> tuple[NDArray[np.int64] | None, int]:
    """What each vertex owes to each other, and how far all that must travel."""
    n, clusters, amounts = graph.n, bound.details["clusters"], bound.details["amounts"]
    need(len(clusters) == len(amounts), "it does not have one amount for each cluster")
    if not len(amounts):
        return None, 0
    need(len(bound.witness) == n <= MOST_WITH_CLUSTERS, "its clusters need every vertex as a root")
    need(sum(amounts.tolist()) < EXACT, "the amounts of its clusters are too large")
    # among[s] adds up the distances between s consecutive labels, there and back.
    apart = [min(d, n - d) if problem.cyclic else d for d in range(n)]
    among = [0, *accumulate(2 * to_earlier for to_earlier in accumulate(apart))]
    owed, travel = np.zeros((n, n)), 0
    for first in range(0, len(amounts), CLUSTERS_AT_ONCE):
        some = slice(first, first + CLUSTERS_AT_ONCE)
        members = np.unpackbits(clusters[some], axis=1, count=n, bitorder="little").astype(float)
        owed += members.T @ (members * amounts[some, None])
        pairs = zip(amounts[some].tolist(), members.sum(axis=1).tolist(), strict=True)
        travel += sum(amount * among[int(size)] for amount, size in pairs)
    return owed.astype(np.int64), travel


def _best_scaled(travel: int, loads: list[int], weights: list[int], longest: int) -> Fraction:
    """With the flows times s, the total is at least s * travel, plus each edge's spare weight at
    length 1, less each overload at the longest length. So raise s from 0 while that gains."""
    edges = [(weight, load) for weight, load in zip(weights, loads, strict=True) if load]
    edges.sort(key=lambda edge: (edge[0] << 128) // edge[1])
    scale, at_zero, slope = Fraction(0), sum(weights), travel - sum(loads)
    for weight, load in edges:
        if slope <= 0:
            break
        scale = Fraction(weight, load)  # from here on, this edge is overloaded
        at_zero, slope = at_zero + (longest - 1) * weight, slope - (longest - 1) * load
    return at_zero + scale * slope

"""Bounds from counting when edges have weights: the heaviest get the shortest lengths there are."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.bounds.sums import edges_by_length
from bandwise.bounds.weights import Whole, heaviest_first, round_down, scaled_down, scaled_total
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Problem

MOST_THRESHOLDS = 6


def weight_bound(graph: Graph, problem: Problem) -> Bound:
    assert graph.weights is not None
    value = round_down(scaled_total(graph)) if problem.total else float(graph.weights.max())
    return Bound(value, "weight", "no edge is shorter than 1")


def total_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    if not work.pay(60_000 + 15 * graph.m):
        yield weight_bound(graph, problem)
        return
    weights, unit = scaled_down(graph)
    total = int(np.sort(weights)[::-1] @ _least_lengths(graph, problem))
    yield Bound(round_down(total * unit), "density", "at most n edges have one length")
    if work.pay(60_000 + 70 * graph.m):
        total = ceil_div(int(np.dot(*heaviest_first(graph, weights))), 2)
        reason = "at most two edges of a vertex have one length"
        yield Bound(round_down(total * unit), "degree", reason)


def longest_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    assert graph.weights is not None
    if not work.pay(60_000 + 15 * graph.m):
        yield weight_bound(graph, problem)
        return
    value = _largest_product(np.sort(graph.weights)[::-1], _least_lengths(graph, problem))
    yield Bound(value, "density", "at most n edges have one length")
    if work.pay(100_000 + 70 * graph.m):
        costs = np.multiply(*heaviest_first(graph, scaled_down(graph).weights))
        hub = int(graph.offsets.searchsorted(costs.argmax(), "right")) - 1
        around = np.sort(graph.weights[(graph.edges[:, 0] == hub) | (graph.edges[:, 1] == hub)])
        value = _largest_product(around[::-1], np.arange(len(around)) // 2 + 1)
        reason = "at most two edges of a vertex have one length"
        yield Bound(value, "degree", reason, np.array([hub]))


def thresholds(graph: Graph, work: Work) -> Iterator[float]:
    """Weights at which to cut off the light edges, so that about n, 2n, 4n, ... edges stay."""
    assert graph.weights is not None
    if not work.pay(60_000 + 15 * graph.m):
        return
    falling = np.sort(graph.weights)[::-1]
    kept = np.minimum(np.count_nonzero(graph.degrees) << np.arange(MOST_THRESHOLDS), graph.m)
    for threshold in dict.fromkeys(falling[kept - 1].tolist()):
        if work.pay(100_000 + 5 * graph.m + 100 * int(np.count_nonzero(falling >= threshold))):
            yield threshold


def heavy_part(graph: Graph, threshold: float) -> Graph:
    """The edges of at least that weight, without their weights."""
    assert graph.weights is not None
    return Graph.from_indices(graph.n, *graph.edges[graph.weights >= threshold].T)


def _least_lengths(graph: Graph, problem: Problem) -> Whole:
    """The i-th shortest edge of any labeling is at least as long as the i-th of these."""
    counts = edges_by_length(graph.degrees, problem)
    return np.arange(1, len(counts) + 1).repeat(counts)


def _largest_product(weights: np.ndarray, lengths: Whole) -> float:
    """Floats choose the place; any place gives a bound, and its product is exact."""
    place = int((weights / weights[0] * lengths).argmax())
    return round_down(Fraction(weights[place]) * int(lengths[place]))

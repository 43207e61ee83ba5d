"""Warns of weights that `solve` will use, but probably not as the caller hopes."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from bandwise.distance_like import looks_like_distances, sampled_rows
from bandwise.engines.scaling import MAX_WEIGHT
from bandwise.formats.weighing import warn
from bandwise.graph import Graph

DERIVED = "seriation"
"""The format of a graph whose weights the library has made itself."""
# Equal points are at distance zero, which is no edge.
FULL_SHARE = 0.9
LEAST_JUDGED_VERTICES = 4
ADVICE = (
    "but a large weight means close, so the farthest will stand side by side. To order by "
    "distances, use `bandwise seriate` (in Python, bandwise.seriate)"
)


def warn_of_weights(graph: Graph) -> None:
    """Neither warning changes the result."""
    weights = graph.weights
    if weights is None or not graph.m or graph.origin.format == DERIVED:
        return
    if heading := graph.origin.distance_heading:
        warn(f"the weights are headed {heading!r}, {ADVICE}")
    elif _is_distance_matrix(graph, weights):
        warn(f"the weights look like distances, {ADVICE}")
    faint = int(np.count_nonzero(weights < weights.max() / MAX_WEIGHT))
    if 2 * faint > graph.m:
        warn(
            f"{faint:,} of the {graph.m:,} weights are below a billionth of the largest, and the "
            "search cannot tell them apart; if they matter, narrow their range, as a root does"
        )


def _is_distance_matrix(graph: Graph, weights: NDArray[np.float64]) -> bool:
    n = graph.n
    full = n >= LEAST_JUDGED_VERTICES and 2 * graph.m >= FULL_SHARE * n * (n - 1)
    if not full or graph.origin.loops or graph.origin.negative is not None:
        return False
    if weights.min() == weights.max():
        return False
    rows = sampled_rows(n)
    sample = np.zeros((len(rows), n))
    # The edges ascend, so those from one vertex to higher ones are a slice.
    bounds = np.searchsorted(graph.edges[:, 0], np.column_stack([rows, rows + 1]).astype(np.int32))
    for k, (first, end) in enumerate(bounds.tolist()):
        sample[k, graph.edges[first:end, 1]] = weights[first:end]
    return looks_like_distances(sample[:, rows] + sample[:, rows].T)

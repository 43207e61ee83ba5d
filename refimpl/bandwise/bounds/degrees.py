"""Bounds from the degrees alone. They take linear time, so every run has them."""

from __future__ import annotations

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div


def line_degrees(graph: Graph) -> Bound:
    """For ab = k, the label with the i-th most labels far enough away (i from 0) has
    max(n - k - i // 2, n - 2k + 1) of them, which must suffice for the i-th highest degree."""
    n, counts = graph.n, np.bincount(graph.degrees)
    degrees = np.flatnonzero(counts[1:]) + 1
    at_least = np.cumsum(counts[::-1])[::-1][degrees]
    limits = np.maximum(n - degrees - (at_least - 1) // 2, (n + 1 - degrees) // 2)
    i = limits.argmin()
    reason = f"{at_least[i]} of the vertices have degree {degrees[i]} or more"
    return Bound(int(limits[i]), "degree", reason, np.flatnonzero(graph.degrees >= degrees[i]))


def highest_degree(graph: Graph, maximise: bool) -> Bound:
    """At most 2k labels lie within k of a label. On a ring, n - 2k + 1 lie at least k from it."""
    hub = int(graph.degrees.argmax())
    degree = int(graph.degrees[hub])
    value = (graph.n + 1 - degree) // 2 if maximise else ceil_div(degree, 2)
    return Bound(value, "degree", f"a vertex has degree {degree}", np.array([hub]))

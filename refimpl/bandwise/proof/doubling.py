"""For cab: doubling the labels makes long edges short, so a bound on cb carries over."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.problems import PROBLEMS
from bandwise.proof.ladder import climb

DOUBLING = "doubling"
SHORT_CYCLE = 4
"""Unless a cycle of so many edges is too short to wind, unrolling leaves next to nothing."""


def doubled_width(n: int, k: int) -> int:
    """The cb of a labeling whose cab is k, after its labels are doubled."""
    return max(0, n - 2 * k + (n % 2 == 0))


def doubling_bounds(graph: Graph, value: int, bound: int, deadline: float) -> Iterator[Bound]:
    """Bounds on cab from `bound` down, until they reach the value or the deadline comes."""
    first = doubled_width(graph.n, bound)
    if SHORT_CYCLE * first >= graph.n:
        return
    last = min(doubled_width(graph.n, value + 1), (graph.n - 1) // SHORT_CYCLE)
    for step in climb(graph, PROBLEMS["cb"], last + 1, first, deadline):
        assert isinstance(step, Bound)  # on a ring, the narrowing gives no labels
        most = (doubled_width(graph.n, 0) - int(step.value)) // 2
        reason = f"with the labels doubled, {step.reason}"
        yield replace(step, value=most, argument=DOUBLING, reason=reason)

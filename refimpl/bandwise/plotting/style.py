"""What the panels share: colours, the critical edges, and numbers and names as plain text."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.storage.display import printable

if TYPE_CHECKING:
    from collections.abc import Hashable

# Blue and vermilion, from Okabe and Ito's palette for colour-blind readers.
EDGE = "#0072B2"
CRITICAL = "#D55E00"
INK = "#333333"
LOAD: dict[str, Any] = {"color": CRITICAL, "alpha": 0.6, "linewidth": 0}
ENVELOPE: dict[str, Any] = {**LOAD, "alpha": 0.35, "zorder": -1}
# Keeps Matplotlib from reading `$x` as a formula, whatever the caller's settings.
AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False}
MAX_NAME_LENGTH = 24


def critical_edges(graph: Graph, problem: Problem, labels: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Which edges decide the value. In a sum every edge counts, so none stands out."""
    if not problem.bottleneck or not graph.m:
        return np.zeros(graph.m, dtype=np.bool_)
    costs = problem.costs(graph, labels)
    # Weights that are equal on paper may differ in their last bits.
    extreme = costs.min() if problem.maximise else costs.max()
    return np.asarray(np.isclose(costs, extreme, rtol=1e-12, atol=0))


def spread_out(ends: NDArray[np.int64], n: int, most: int) -> NDArray[np.intp]:
    """The indices of all edges, or if those would merge, of one for each stretch of the labels."""
    if len(ends) <= most:
        return np.arange(len(ends))
    return np.unique((ends.min(axis=1) - 1) * most // n, return_index=True)[1]


def heavy_weight(weights: NDArray[np.float64], n: int) -> float:
    """A weight near the top, to draw the others against. A few outliers do not raise it."""
    rank = max(len(weights) - 1 - n // 4, len(weights) * 3 // 4)
    return float(np.partition(weights, rank)[rank])


def short_number(value: float) -> str:
    """A value that fits in a title: whole, or to six digits."""
    return f"{int(value):,}" if value == int(value) and value < 1e15 else f"{value:,.6g}"


def short_name(name: Hashable) -> str:
    """A vertex name that fits beside its vertex."""
    text = printable(str(name))
    return text if len(text) <= MAX_NAME_LENGTH else text[: MAX_NAME_LENGTH - 1] + "…"

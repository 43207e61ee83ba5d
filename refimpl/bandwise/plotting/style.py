"""What the panels share: colours, the critical edges, and names as plain text."""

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
# Keeps Matplotlib from reading `$x` as a formula, whatever the caller's settings.
AS_TYPED: dict[str, Any] = {"parse_math": False, "usetex": False}
MAX_NAME_LENGTH = 24
# More marks than this make a vector file slow to open, so they become an image within it.
MAX_VECTOR_MARKS = 5_000


def critical_edges(
    graph: Graph, problem: Problem, labels: NDArray[np.int64]
) -> tuple[NDArray[np.bool_], int]:
    """Which edges decide the value, and their length. For a sum, those that add most to it."""
    lengths = problem.lengths(graph, labels)
    extreme = int(lengths.min() if problem.maximise else lengths.max()) if graph.m else 0
    return lengths == extreme, extreme


def short_name(name: Hashable) -> str:
    """A vertex name that fits beside its vertex."""
    text = printable(str(name))
    return text if len(text) <= MAX_NAME_LENGTH else text[: MAX_NAME_LENGTH - 1] + "…"

"""The last step of every reader: uses the edges' weights as the caller asked, or ignores them."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph, Origin, counted

WEIGHTS_IGNORED = "weights ignored"
DIRECTIONS_IGNORED = "directions ignored"
ATTRIBUTES_IGNORED = "edge attributes ignored"

# Converts and checks one weight for each edge. Most graphs are read without, so it waits.
Weights = Callable[[], NDArray[Any]]


def make_graph(
    names: Sequence[Hashable],
    tails: ArrayLike,
    heads: ArrayLike,
    origin: Origin,
    options: ReadOptions,
    weights: Weights | None,
    undirected: ArrayLike = False,
) -> Graph:
    """Return the graph whose i-th edge joins indices `tails[i]` and `heads[i]`.

    `undirected` says, of all edges or of each, whether the source declares that it has no
    direction. Parallel edges of that kind add up, however their ends are written.
    """
    if options.count_repeats:
        weights, undirected = partial(np.ones, np.shape(tails)), True
    if weights and (options.needs_weights or options.count_repeats):
        notes = (note for note in origin.notes if note not in (WEIGHTS_IGNORED, ATTRIBUTES_IGNORED))
        origin = replace(origin, notes=tuple(notes))
        tails, heads, values = _as_arcs(
            tails, heads, weights(), options.add_directions or undirected
        )
        graph = Graph.from_indices(len(names), tails, heads, names, origin, weights=values)
        return thin_out(graph, options, keep_weights=options.keeps_weights)
    graph = Graph.from_indices(len(names), tails, heads, names, origin)
    if weights and graph.n > 2 and 2 * graph.m == graph.n * (graph.n - 1):
        _warn_if_uneven(weights, np.asarray(tails) != np.asarray(heads))
    return thin_out(graph, options, keep_weights=False)


def _as_arcs(
    tails: ArrayLike, heads: ArrayLike, values: NDArray[Any], undirected: ArrayLike
) -> tuple[ArrayLike, ArrayLike, NDArray[Any]]:
    """Weights add up within a direction. Among arcs, an undirected edge counts in both."""
    if not np.any(undirected):
        return tails, heads, values
    u, v = np.asarray(tails), np.asarray(heads)
    if np.all(undirected):
        return np.minimum(u, v), np.maximum(u, v), values
    both = np.asarray(undirected, dtype=np.bool_) & (u != v)
    return np.append(u, v[both]), np.append(v, u[both]), np.append(values, values[both])


def thin_out(graph: Graph, options: ReadOptions, keep_weights: bool) -> Graph:
    """Return the graph without the edges below the threshold. The argument is not changed."""
    if graph.weights is None:
        if options.weight_column is not None:
            raise InputError(f"there is no column or attribute {options.weight_column!r}")
        if (options.keeps_weights or options.threshold) and graph.m:
            warn("the graph has no weights, so --weighted and --threshold change nothing")
        return graph
    kept, notes = graph.weights >= (options.threshold or 0), list(graph.origin.notes)
    if options.threshold:
        notes.append(f"{counted(int((~kept).sum()), 'edge')} below the threshold dropped")
    if not keep_weights:
        notes.append(WEIGHTS_IGNORED)
    weights = graph.weights[kept] if keep_weights else None
    if not kept.all():
        tails, heads = graph.edges[kept].T
        arrays = Graph.from_indices(graph.n, tails, heads)
    else:
        arrays = graph
    origin = replace(graph.origin, notes=tuple(notes))
    return Graph(arrays.offsets, arrays.neighbours, graph.names, origin, weights, arrays.edges)


def zero_rows_note(count: int, dropped: bool) -> str:
    """Return the note on the rows of an edge list whose weight is zero."""
    fate = "dropped" if dropped else "kept as edges (--drop-zeros drops them)"
    return f"{counted(count, 'row')} with the value zero {fate}"


def warn(message: str) -> None:
    """Issue a warning at the first caller outside the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(
        ("bandwise.", "functools")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def _warn_if_uneven(weights: Weights, proper: NDArray[np.bool_]) -> None:
    try:
        magnitudes = np.abs(weights()[proper])
    except InputError:
        return  # They are no weights after all, and nobody asked for them.
    if magnitudes.min() != magnitudes.max():
        warn(
            "the graph is complete because its weights were ignored, so every order is as good as "
            "any other: use them with --weighted, or drop the small ones with --threshold X "
            "(in Python, load(..., weighted=True) or load(..., threshold=X))"
        )

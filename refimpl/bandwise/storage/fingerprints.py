"""Ties a saved result to its graph."""

from __future__ import annotations

import hashlib
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from bandwise.graph import Graph

# A checkpoint or an experiment saves many results for one graph.
_known: WeakKeyDictionary[Graph, str] = WeakKeyDictionary()


def fingerprint(graph: Graph) -> str:
    """The SHA-256 of n, the edges and their weights.

    Labels are saved by name, so they fit a file with the same edges in another order. For this to
    do so too, the vertices are numbered by their names as text, the shorter ones first.
    """
    if graph not in _known:
        names, ranks = graph.names, None
        if not (isinstance(names, range) and names.start >= 0 and names.step > 0):
            texts = [(len(text), text) for text in map(str, names)]
            ranks = np.argsort(sorted(range(graph.n), key=texts.__getitem__))
        _known[graph] = _digest(graph, ranks)
    return _known[graph]


def has_fingerprint(graph: Graph, saved: str) -> bool:
    """Labels that were saved for a bare matrix also fit a frame, by position."""
    return saved == fingerprint(graph) or saved == _digest(graph, None)


def _digest(graph: Graph, ranks: NDArray[np.intp] | None) -> str:
    edges, weights = graph.edges, graph.weights
    if ranks is not None:
        edges = np.sort(ranks[edges], axis=1)
        order = np.argsort(edges[:, 0] * graph.n + edges[:, 1])
        edges, weights = edges[order], None if weights is None else weights[order]
    digest = hashlib.sha256(np.array([graph.n, graph.m], "<i4").tobytes())
    digest.update(np.ascontiguousarray(edges, "<i4").data)
    if weights is not None:
        digest.update(np.ascontiguousarray(weights, "<f8").data)
    return digest.hexdigest()

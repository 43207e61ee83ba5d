"""Labelings: checked at the edge as labels 1..n, held inside the engines as 0..n-1."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import FRAME, Graph

Labels = Sequence[int] | NDArray[np.integer] | Mapping[Hashable, int]


class Labeling:
    """A labeling and its inverse: `order[labels[v]] == v`."""

    def __init__(self, labels: Sequence[int]) -> None:
        self.labels = list(labels)
        self.order = inverse(labels)

    def swap(self, u: int, v: int) -> None:
        """Exchange the labels of vertices u and v."""
        labels, order = self.labels, self.order
        labels[u], labels[v] = labels[v], labels[u]
        order[labels[u]], order[labels[v]] = u, v


def inverse(permutation: Sequence[int]) -> list[int]:
    """Turn labels by vertex into vertices by label, or back."""
    inverted = [0] * len(permutation)
    for index, entry in enumerate(permutation):
        inverted[entry] = index
    return inverted


def check_labels(graph: Graph, labels: Labels) -> NDArray[np.int64]:
    """Return the labels by vertex index, having checked that they are 1..n, once each."""
    if hasattr(labels, "iloc") and np.ndim(labels) == 1:  # type: ignore[arg-type]
        labels = _from_series(graph, labels)
    listed = _by_index(graph, labels) if isinstance(labels, Mapping) else labels
    try:
        array = np.asarray(listed)
    except ValueError:
        raise InputError("a labeling is a flat list of whole numbers") from None
    if array.ndim != 1:
        raise InputError(
            "a labeling is a flat list of labels, such as result.labels, or a mapping from vertex "
            "to label; load_labels reads one from a file"
        )
    if len(array) != graph.n:
        raise InputError(f"the labeling has {len(array)} labels, but the graph {graph.n} vertices")
    if array.dtype.kind not in "iuf" or (array != np.floor(array)).any():
        raise InputError(f"labels must be whole numbers from 1 to {graph.n}")
    outside = np.flatnonzero((array < 1) | (array > graph.n))
    if len(outside):
        v = int(outside[0])
        raise InputError(f"vertex {graph.names[v]!r} has label {array[v]}, outside 1..{graph.n}")
    checked = array.astype(np.int64)
    repeated = np.flatnonzero(np.bincount(checked) > 1)
    if len(repeated):
        u, v = np.flatnonzero(checked == repeated[0])[:2].tolist()
        raise InputError(
            f"vertices {graph.names[u]!r} and {graph.names[v]!r} both have label {repeated[0]}"
        )
    return checked


def names_positions(graph: Graph, keys: Collection[Hashable]) -> bool:
    """Whether the keys are 0..n-1, as 0.1.0 named a frame's vertices, and not its labels."""
    if graph.origin.format != FRAME or len(keys) != graph.n:
        return False
    positions = set(map(str, range(graph.n)))
    return set(map(str, keys)) == positions != set(map(str, graph.names))


def _from_series(graph: Graph, series: Any) -> Labels:
    """A pandas Series goes by its index, unless that or the graph's names are only positions."""
    index, values = series.index.tolist(), series.tolist()
    keys, names = set(map(str, index)), set(map(str, graph.names))
    unnamed = isinstance(graph.names, range) and keys.isdisjoint(names)
    one_based = graph.names == range(graph.n) and index == list(range(1, graph.n + 1))
    if keys != names and (index == list(range(len(index))) or unnamed or one_based):
        return list(values)
    if len(set(index)) < len(index):
        twice = series.index[series.index.duplicated()].tolist()[0]
        raise InputError(f"the labeling lists vertex {twice!r} twice")
    by_text = len(keys) == len(index) and not set(index) >= set(graph.names)
    return dict(zip(map(str, index) if by_text else index, values, strict=True))


def _by_index(graph: Graph, labels: Mapping[Hashable, int]) -> list[int]:
    listed = []
    for name in range(graph.n) if names_positions(graph, labels) else graph.names:
        # A saved result spells every name as text.
        key = name if name in labels else str(name)
        if key not in labels:
            raise InputError(f"the labeling has no label for vertex {name!r}")
        listed.append(labels[key])
    if len(labels) != graph.n:
        raise InputError(f"the labeling names {len(labels)} vertices, but the graph has {graph.n}")
    return listed

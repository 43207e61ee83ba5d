"""An order lists vertex indices by position, from 0, as SciPy does. It is a labeling's inverse."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.labeling import Labels, check_labels

Order = Sequence[int] | NDArray[np.integer]


def labels_from_order(graph: Graph, order: Order) -> NDArray[np.int64]:
    """The labels 1..n by vertex index, having checked that the order is 0..n-1, once each."""
    n = graph.n
    try:
        array = np.asarray(order)
    except ValueError:
        array = np.asarray(None)
    if array.ndim != 1 or array.dtype.kind not in "iuf" or (array != np.floor(array)).any():
        raise InputError("an order is a flat list of vertex indices, such as result.order")
    if len(array) != n:
        raise InputError(f"the order has {len(array)} entries, but the graph {n} vertices")
    if (array.min(), array.max()) == (1, n):
        raise InputError(
            f"an order runs from 0, but these numbers run from 1 to {n}: if they are labels, give "
            "them as such, and if they list vertices by position, subtract 1 from each"
        )
    if len(outside := array[(array < 0) | (array >= n)]):
        raise InputError(f"the order has the vertex index {outside[0]}, outside 0..{n - 1}")
    labels = np.zeros(n, dtype=np.int64)
    labels[array.astype(np.int64)] = np.arange(1, n + 1)
    if not labels.all():
        raise InputError(f"the order repeats a vertex index, and lacks {labels.argmin()}")
    return labels


def labels_from_either(
    graph: Graph, labels: Labels | None, order: Order | None, keywords: tuple[str, str]
) -> NDArray[np.int64] | None:
    """The checked labeling that the caller gave under one of two keywords, if any."""
    if labels is None:
        return None if order is None else labels_from_order(graph, order)
    if order is not None:
        raise InputError("give either {} or {}, not both".format(*keywords))
    try:
        return check_labels(graph, labels)
    except InputError as error:
        if not _is_order(graph, labels):
            raise
        hint = (
            f"if these are vertex indices by position, as from SciPy, give them as {keywords[1]}="
        )
        raise InputError(f"{error}; {hint}") from None


def _is_order(graph: Graph, numbers: Labels) -> bool:
    try:
        labels_from_order(graph, numbers)  # type: ignore[arg-type]
    except InputError:
        return False
    return True

"""Expands elements into the edges that join their vertices."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.document import MAX_IMPLIED_EDGES
from bandwise.formats.text.fields import Integers
from bandwise.formats.weighing import make_graph
from bandwise.graph import Graph, Origin, check_order

# Up to this size an element gives few edges for each vertex listed, so the file's size limits them.
SMALL_ELEMENT = 128


def join_elements(
    names: Sequence[Hashable],
    owners: Integers,
    vertices: Integers,
    origin: Origin,
    options: ReadOptions,
    weights: NDArray[Any] | None = None,
    error: Callable[[int, str], InputError] = lambda _, message: InputError(message),
) -> Graph:
    """Return the graph of elements, of which number `owners[i]` has the vertex `vertices[i]`.

    An edge weighs the sum of the `weights` of the elements that hold both its ends. `error` makes
    the error for a fault in an element.
    """
    from scipy.sparse import csr_array

    shape = int(owners.max(initial=0)) + 1, check_order(len(names))
    # As truth values, so that a collapsed element holds its repeated vertex once.
    holds = csr_array((np.ones(len(owners), dtype=np.bool_), (owners, vertices)), shape=shape)
    _check_sizes(np.diff(holds.indptr).astype(np.int64), error)
    if options.count_repeats:  # An edge is listed once by each element that holds it.
        weights, options = np.ones(shape[0]), replace(options, count_repeats=False, weighted=True)
    weighed = holds if weights is None else holds.multiply(weights[: shape[0], None]).tocsr()
    shared = (holds.T.tocsr() @ weighed).tocoo()
    upper = shared.row < shared.col
    sums = None if weights is None else lambda: shared.data[upper]
    return make_graph(names, shared.row[upper], shared.col[upper], origin, options, sums)


def _check_sizes(sizes: Integers, error: Callable[[int, str], InputError]) -> None:
    large = sizes[sizes > SMALL_ELEMENT]
    if (large * (large - 1) // 2).sum() > MAX_IMPLIED_EDGES:
        raise error(
            int(sizes.argmax()),
            f"elements as large as {large.max():,} vertices stand for more than the limit of "
            f"{MAX_IMPLIED_EDGES:,} edges",
        )

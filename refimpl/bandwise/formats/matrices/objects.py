"""Takes in matrices and NetworkX graphs that are already in memory."""

from __future__ import annotations

from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.options import ReadOptions
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED, make_graph
from bandwise.graph import Graph, Origin, check_order


def sparse_entries(matrix: Any) -> Entries:
    """Return the stored entries of a SciPy sparse matrix, which is left as it is."""
    n = _order(matrix.shape)
    # SciPy's conversion trusts the pointers, and would write out of bounds.
    if hasattr(matrix, "indptr") and (np.diff(matrix.indptr) < 0).any():
        raise InputError("the sparse matrix is damaged: its pointers decrease")
    try:
        stored = matrix.tocoo()
    except ValueError as error:
        raise InputError(f"the sparse matrix is damaged: {error}") from None
    rows, columns, values = stored.row, stored.col, stored.data
    if matrix.format == "bsr":
        # The zeros that fill up a block are padding, which nobody chose to store.
        rows, columns, values = rows[values != 0], columns[values != 0], values[values != 0]
    weights = None if (values == 1).all() else lambda: values
    return Entries("sparse", range(n), rows, columns, weights, values == 0, ones=not weights)


def dense_entries(matrix: Any) -> Entries:
    """Return the nonzero entries of a square array or list of lists."""
    try:
        array = np.asarray(np.ma.filled(matrix, 0) if np.ma.isMaskedArray(matrix) else matrix)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    if array.dtype.kind not in "biufc":
        raise InputError("a matrix must hold numbers; for a list of edges use Graph.from_edges")
    n = _order(array.shape)
    rows, columns = np.nonzero(array)
    values = array[rows, columns]
    if np.isnan(values).any():
        raise InputError("the matrix holds NaN: put 0 where there is no edge")
    weights = None if (values == 1).all() else lambda: values
    return Entries("array", range(n), rows, columns, weights, ones=not weights)


def from_dense(matrix: Any, options: ReadOptions) -> Graph:
    """Return the graph of a square array, unless it may as well be a list of two edges."""
    entries = dense_entries(matrix)
    if isinstance(matrix, list) and len(matrix) == 2 and isinstance(matrix[0], tuple):
        raise InputError("two pairs may be edges or a matrix: use Graph.from_edges or numpy.array")
    return entries.graph(options)


def from_networkx(source: Any, options: ReadOptions) -> Graph:
    """Return a NetworkX graph of any class, its vertices in their own order."""
    index = {name: v for v, name in enumerate(source.nodes)}
    edges, key = list(source.edges(data=True)), options.weight_column or "weight"
    tails, heads = ([index[edge[end]] for edge in edges] for end in (0, 1))
    notes = [DIRECTIONS_IGNORED] if source.is_directed() else []
    weights = None
    if any(key in attributes for *_, attributes in edges):
        notes.append(WEIGHTS_IGNORED)
        weights = lambda: np.array([data.get(key, 1) for *_, data in edges])  # noqa: E731
    origin = Origin("networkx", notes=tuple(notes))
    return make_graph(list(index), tails, heads, origin, options, weights)


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(shape)}")
    if shape[0] != shape[1]:
        hint = "; for a list of edges use Graph.from_edges" if shape[1] == 2 else ""
        raise InputError(f"the matrix is {shape[0]:,} by {shape[1]:,}, not square{hint}")
    return check_order(int(shape[0]))

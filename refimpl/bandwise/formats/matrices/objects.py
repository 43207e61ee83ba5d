"""Takes in matrices and NetworkX graphs that are already in memory."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.text.document import DIRECTIONS_IGNORED, WEIGHTS_IGNORED
from bandwise.graph import Graph, check_order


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
    return Entries("sparse", range(n), rows, columns, weights, values == 0)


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
    return Entries(
        "array", range(n), rows, columns, None if (values == 1).all() else lambda: values
    )


def from_dense(matrix: Any) -> Graph:
    """Return the graph of a square array, unless it may as well be a list of two edges."""
    entries = dense_entries(matrix)
    if isinstance(matrix, list) and len(matrix) == 2 and isinstance(matrix[0], tuple):
        raise InputError("two pairs may be edges or a matrix: use Graph.from_edges or numpy.array")
    return entries.graph(drop_zeros=True)


def from_networkx(source: Any) -> Graph:
    """Return a NetworkX graph of any class, its vertices in their own order."""
    graph = Graph.from_edges(source.edges(), source.nodes)
    notes = [DIRECTIONS_IGNORED] if source.is_directed() else []
    if any("weight" in attributes for *_, attributes in source.edges(data=True)):
        notes.append(WEIGHTS_IGNORED)
    graph.origin = replace(graph.origin, format="networkx", notes=tuple(notes))
    return graph


def _order(shape: tuple[int, ...]) -> int:
    if len(shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(shape)}")
    if shape[0] != shape[1]:
        hint = "; for a list of edges use Graph.from_edges" if shape[1] == 2 else ""
        raise InputError(f"the matrix is {shape[0]:,} by {shape[1]:,}, not square{hint}")
    return check_order(int(shape[0]))

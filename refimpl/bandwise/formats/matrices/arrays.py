"""Takes in the arrays of NumPy and SciPy, whose rows and columns have no names."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid, pairs_are_simple
from bandwise.formats.options import ReadOptions
from bandwise.formats.two_sides import numbered_vertices
from bandwise.graph import Graph


def sparse_entries(matrix: Any, options: ReadOptions, base: int = 0) -> Entries:
    """Return the stored entries of a SciPy sparse matrix, which is left as it is."""
    names = _vertices(matrix.shape, options, base)
    # SciPy's conversion trusts the pointers, and would write out of bounds.
    if hasattr(matrix, "indptr") and (np.diff(matrix.indptr) < 0).any():
        raise InputError("the sparse matrix is damaged: its pointers decrease")
    try:
        # Truth values that are stored twice do not add up.
        stored = (matrix.tocsr() if matrix.dtype == np.bool_ else matrix).tocoo()
    except ValueError as error:
        raise InputError(f"the sparse matrix is damaged: {error}") from None
    rows, columns, values = stored.row, stored.col, stored.data
    if matrix.format == "bsr":
        # The zeros that fill up a block are padding, which nobody chose to store.
        rows, columns, values = rows[values != 0], columns[values != 0], values[values != 0]
    weights = None if (values == 1).all() else lambda: values
    return Entries("sparse", names, rows, columns, weights, values == 0, ones=not weights)


def dense_entries(matrix: Any, options: ReadOptions, base: int = 0) -> Entries:
    """Return the entries of an array or list of lists that are neither zero nor infinite."""
    try:
        array = np.asarray(np.ma.filled(matrix, 0) if np.ma.isMaskedArray(matrix) else matrix)
    except ValueError:
        raise InputError("the rows of the matrix differ in length") from None
    if array.dtype.kind not in "biufc":
        raise InputError("a matrix must hold numbers; for a list of edges use Graph.from_edges")
    names = _vertices(array.shape, options, base)
    rows, columns = np.nonzero(np.isnan(array))
    if len(bad := np.flatnonzero((rows != columns) | options.two_mode)):
        place = f"row {rows[bad[0]] + base}, column {columns[bad[0]] + base}"
        raise InputError(f"the matrix holds NaN in {place}: put 0 where there is no edge")
    entries = Grid(array).entries("array", names, options)
    if len(array) in (2, 3) and isinstance(names, range) and pairs_are_simple(array):
        shape = f"{len(array)} by {len(array)} array"
        note = f"{shape} read as a matrix, not as edges (for those use Graph.from_edges)"
        return replace(entries, notes=(*entries.notes, note))
    return entries


def from_dense(matrix: Any, options: ReadOptions) -> Graph:
    """Return the graph of an array, unless it may as well be a list of two edges."""
    entries = dense_entries(matrix, options)
    if isinstance(matrix, list) and len(matrix) == 2 and isinstance(matrix[0], tuple):
        raise InputError("two pairs may be edges or a matrix: use Graph.from_edges or numpy.array")
    return entries.graph(options)


def _vertices(shape: tuple[int, ...], options: ReadOptions, base: int) -> Sequence[Hashable]:
    if len(shape) != 2:
        raise InputError(f"a matrix has 2 dimensions, not {len(shape)}")
    height, width = map(int, shape)
    if height == width or options.two_mode:
        return numbered_vertices(height, width, options, base)
    edges = "for a list of edges use Graph.from_edges, one edge to a row; "
    raise InputError(
        f"the matrix is {height:,} by {width:,}, not square; {edges if min(shape) <= 3 else ''}"
        "--two-mode (two_mode=True) makes a vertex of each row and each column"
    )

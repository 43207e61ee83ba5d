"""Applies an order of the vertices to the caller's matrix."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import Graph


def reorder(matrix: Any, graph: Graph, order: NDArray[np.int64]) -> Any:
    """The work of `Result.apply`."""
    n = graph.n
    if not hasattr(matrix, "shape"):
        matrix = np.asarray(matrix)
    if tuple(matrix.shape) != (n, n):
        raise InputError(f"the matrix must have shape {(n, n)}, not {tuple(matrix.shape)}")
    if hasattr(matrix, "tocsr"):
        reordered = matrix.tocsr()[order][:, order]
        reordered.sort_indices()
        return reordered.asformat("csr" if matrix.format in ("dia", "bsr") else matrix.format)
    if hasattr(matrix, "iloc"):
        return matrix.iloc[order, order]
    return matrix[np.ix_(order, order)]

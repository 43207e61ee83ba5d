"""Writes a reordered matrix as Matrix Market, as SciPy `.npz`, or as a table with its names."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.two_sides import TwoSides
from bandwise.graph import Graph
from bandwise.storage.atomic import FilePath, atomic_file, check_suffix
from bandwise.storage.reordering import Order, reorder, side_orders
from bandwise.storage.tables import matrix_lines

MAX_TABLE_CELLS = 100_000_000
_DELIMITERS = {".csv": ",", ".tsv": "\t"}


def check_matrix_path(path: FilePath) -> str:
    """The extension that decides how a matrix is saved."""
    return check_suffix(path, (".mtx", ".npz", *_DELIMITERS), "a matrix")


def is_table(path: FilePath) -> bool:
    """Whether a matrix is saved with every cell, and so can keep those that are NaN or infinite."""
    return check_matrix_path(path) in _DELIMITERS


def check_reordered(graph: Graph, path: FilePath) -> None:
    """Refuse a table that would spell out too many zeros."""
    height, width = map(len, _sides(graph))
    if is_table(path) and height * width > MAX_TABLE_CELLS:
        raise InputError(
            f"cannot write {path}: a table may have {MAX_TABLE_CELLS:,} cells; use .mtx or .npz"
        )


def save_reordered(matrix: Any, graph: Graph, order: Order, path: FilePath) -> None:
    """Write the source's matrix in the new order, or the graph's own if `matrix` is None."""
    check_reordered(graph, path)
    names, pattern = _sides(graph), matrix is None and graph.weights is None
    if matrix is None:
        matrix = graph.to_scipy(weighted=True)[: len(names[0]), graph.n - len(names[1]) :]
    reordered = reorder(matrix, graph, order)
    if (suffix := check_matrix_path(path)) not in _DELIMITERS:
        save_matrix(reordered, path, pattern=pattern)
        return
    orders = side_orders(matrix.shape, graph, order)
    rows, columns = ([side[k] for k in at.tolist()] for side, at in zip(names, orders, strict=True))
    with atomic_file(path) as file:
        file.writelines(matrix_lines(reordered.tocsr(), rows, columns, _DELIMITERS[suffix]))


def _sides(graph: Graph) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    names = graph.names
    # A bipartite KONECT file is a graph and no table, so it gets its whole adjacency matrix.
    if isinstance(names, TwoSides) and graph.origin.format != "konect":
        return names.rows, names.columns
    return names, names


def save_matrix(matrix: Any, path: FilePath, *, pattern: bool = False) -> None:
    """Write a SciPy sparse matrix; with `pattern`, Matrix Market gets no column of values."""
    from scipy.io import mmwrite
    from scipy.sparse import save_npz

    suffix = check_suffix(path, (".mtx", ".npz"), "a matrix")
    with atomic_file(path) as file:
        if suffix == ".npz":
            save_npz(file, matrix)
        else:
            symmetry = "symmetric" if _is_symmetric(matrix) else "general"
            mmwrite(file, matrix, field="pattern" if pattern else None, symmetry=symmetry)


def _is_symmetric(matrix: Any) -> bool:
    """In its stored zeros too, since keeping one triangle must lose nothing."""
    ours, mirrored = matrix.tocsr().sorted_indices(), matrix.T.tocsr().sorted_indices()
    return matrix.shape[0] == matrix.shape[1] and all(
        np.array_equal(getattr(ours, part), getattr(mirrored, part))
        for part in ("indptr", "indices", "data")
    )

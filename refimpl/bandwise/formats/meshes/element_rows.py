"""`elements=True` for what is in memory: an array, a frame or a list of lists."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.meshes.cliques import join_elements
from bandwise.formats.meshes.element_table import find_columns
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Integers
from bandwise.graph import Graph, Origin, is_missing


def from_rows(source: Any, options: ReadOptions) -> Graph:
    """Return the graph of an array, a frame or a list with an element in each row."""
    if hasattr(source, "tocoo") or isinstance(source, Mapping) or not isinstance(source, Iterable):
        raise InputError(f"elements=True takes rows of vertices, not a {type(source).__name__}")
    headings = [str(heading) for heading in getattr(source, "columns", ())]
    rows = source.to_numpy() if hasattr(source, "to_numpy") else source
    if not (isinstance(rows, np.ndarray) and rows.ndim == 2 and rows.dtype.kind in "iu"):
        return _from_names(rows, _picked(headings, options), options)
    if columns := _picked(headings, options):
        if max(columns) >= rows.shape[1]:
            raise InputError(f"there is no column {max(columns) + 1}")
        rows = rows[:, columns]
    owners: Integers = np.nonzero(rows != -1)[0]
    ids, vertices = np.unique(rows[rows != -1], return_inverse=True)
    names = range(len(ids)) if np.array_equal(ids, np.arange(len(ids))) else ids.tolist()
    return join_elements(names, owners, vertices, Origin("elements"), options)


def _picked(headings: list[str], options: ReadOptions) -> list[int]:
    table = Document("the table", b"", options)
    return [
        index for column in options.columns or () for index in find_columns(table, headings, column)
    ]


def _from_names(rows: Iterable[Any], columns: list[int], options: ReadOptions) -> Graph:
    owners: list[int] = []
    members: list[Any] = []
    for owner, row in enumerate(rows):
        if isinstance(row, str | bytes) or not isinstance(row, Iterable):
            raise InputError(f"an element is a list of vertices, not {row!r}")
        cells = [cell for i, cell in enumerate(row) if not columns or i in columns]
        cells = [_as_name(cell) for cell in cells if not is_missing(cell) and cell != -1]
        owners += [owner] * len(cells)
        members += cells
    names = Graph.from_edges(zip(members, members, strict=True)).names
    index = {name: v for v, name in enumerate(names)}
    vertices = np.array([index[member] for member in members])
    return join_elements(names, np.array(owners), vertices, Origin("elements"), options)


def _as_name(cell: Any) -> Any:
    """Missing cells turn a column of numbers into floats."""
    if not isinstance(cell, float | np.floating):
        return cell
    if not float(cell).is_integer():
        raise InputError(f"{cell} is no vertex: say which columns hold the vertices with columns=")
    return int(cell)

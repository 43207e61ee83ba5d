"""Decides how a table is read: by what the caller said, what the file declares, then its shape.

A candidate returns None unless it accounts for every row and column. A list of edges comes last,
since nearly any table can be read as one, and `rivals` may object to it.
"""

from __future__ import annotations

from collections.abc import Callable

from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables import adjacency, edge_list, matrix, sif
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.tables.layouts import Table
from bandwise.formats.tables.printed import respelled
from bandwise.formats.tables.triangle import if_triangle
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

READERS: dict[str, Callable[[Table], Graph | Entries]] = {
    "edge-list": edge_list.read,
    "dense": matrix.read,
    "crosstab": matrix.read,
    "adjacency-list": adjacency.read,
    "sif": sif.read,
}
_DECLARED = (matrix.if_declared, edge_list.if_declared, sif.if_declared, adjacency.if_declared)
_BY_SHAPE = (if_triangle, matrix.if_evident, sif.if_evident, adjacency.if_evident)


def read(document: Document) -> Graph | Entries:
    """Read a file that the caller says is a table."""
    format = document.options.format
    document = (adjacency.without_colons if format == "adjacency-list" else respelled)(document)
    tabs = format == "tsv" or (format == "sif" and sif.has_tabs(document))
    return read_table(*split_table(document, document.options.separator or "\t" * tabs))


def read_table(rows: Rows, delimiter: str) -> Graph | Entries:
    """Read a table's rows, comments included."""
    options, table = rows.document.options, Table(rows, delimiter)
    if said := READERS.get(options.format or "edge-list" * options.lists_edges):
        return said(table)
    return if_recognised(table) or edge_list.read(table)


def if_recognised(table: Table) -> Graph | Entries | None:
    """Return what the first candidate to account for the table makes of it."""
    options = table.options
    if options.lists_edges or not len(table.rows):
        return None
    # To call a file CSV is to say that it holds edges, or else a matrix.
    by_shape = _BY_SHAPE[:2] if options.format in ("csv", "tsv") else _BY_SHAPE
    return next(filter(None, (candidate(table) for candidate in (*_DECLARED, *by_shape))), None)

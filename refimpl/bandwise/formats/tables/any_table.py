"""Reads a table as what it looks like: a matrix, an adjacency list, SIF or a list of edges."""

from __future__ import annotations

from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables import adjacency, dense, edge_list, sif
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph


def read_delimited(document: Document) -> Graph | Entries:
    """Read a file that the caller says is CSV or TSV: an edge list, unless it is a matrix."""
    options = document.options
    tabs = "\t" if options.format == "tsv" else None
    rows, delimiter = split_table(document, options.separator or tabs)
    matrix = None if options.columns else dense.if_matrix(rows, delimiter)
    return matrix or edge_list.from_rows(rows, delimiter)


def from_rows(rows: Rows, delimiter: str) -> Graph | Entries:
    """Read a table's rows, comments included."""
    return if_not_edges(rows, delimiter) or edge_list.from_rows(rows, delimiter)


def if_not_edges(rows: Rows, delimiter: str) -> Graph | Entries | None:
    """Return what the table holds, unless it is to be tried as an edge list."""
    if rows.document.options.lists_edges:
        return None
    if matrix := dense.if_matrix(rows, delimiter):
        return matrix
    if sif.fits(rows):
        return sif.from_rows(rows, delimiter)
    return adjacency.from_rows(rows, delimiter) if adjacency.fits(rows, delimiter) else None

"""Tells the formats apart by content, and refuses to choose where the content does not."""

from __future__ import annotations

import re
from contextlib import suppress

from bandwise.errors import InputError
from bandwise.formats.bare_numbers import read_if_not_edges
from bandwise.formats.catalogue import marked_as
from bandwise.formats.foreign import text_kind
from bandwise.formats.graphs import graph6, rome, tgf
from bandwise.formats.matrices import matrix_market
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.meshes import element_table
from bandwise.formats.meshes.mesh import Mesh
from bandwise.formats.tables import adjacency, decision, matrix, printed
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.layouts import Layout, Table
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

_CUT_SHORT_OPENING = re.compile(rb"\s*+%++\s*+MatrixMarket", re.I)
_ROW_OF_NUMBERS = re.compile(rb'^[ \t"]*+\d++[ \t,;"]++\d++(?:[\s,;"]|\Z)', re.M)
# An empty cell above a column of numbers, or in a row of them, is a table's and no size line's.
_NO_SIZES = re.compile(rb'\A(?:[^\d\n][^\n]*+\n|\n){0,10}?(?:"")?[,;\t][^\n]*+\s*?\n"?\d')


def read_any(document: Document) -> Graph | Entries | Mesh:
    """Read a text file in whichever format it has."""
    if document.options.elements and not marked_as(document.head, binary=False):
        return element_table.read(document)
    if printed.is_bracketed(document):
        return _read_array(printed.without_brackets(document))
    if format := marked_as(document.head, binary=False):
        if document.options.columns:
            problem = f"this is a {format.names[0]} file: to choose its columns, add --format"
            raise document.error(f"{problem} edge-list")
        return format.read(document)
    if kind := text_kind(document):
        raise document.error(f"this format is not read. It is {kind}")
    if graph6.fits(document):
        return graph6.read(document)
    if _CUT_SHORT_OPENING.match(document.data):
        return matrix_market.read(document)
    if document.options.columns:
        return decision.read(document)
    return _read_unmarked(printed.respelled(document))


def _read_array(document: Document) -> Graph | Entries:
    """Brackets say that the rows belong together, so a small square is no list of edges."""
    rows, delimiter = split_table(document, SPACE)
    if not len(rows):
        raise document.error("the array is empty")
    if (rows.widths == len(rows)).all() and all(
        rows.row(i)[i : i + 1].zeros()[0] for i in range(min(len(rows), 4))
    ):
        return matrix.entries_of(Layout(rows[:0], rows, len(rows), [], named=False))
    return decision.read_table(rows, delimiter)


def _read_unmarked(document: Document) -> Graph | Entries:
    options, plain = document.options, None
    listed = adjacency.without_colons(document)
    if listed is not document or adjacency.NETWORKX_HEADER.match(document.head):
        with suppress(InputError):
            table = Table(*split_table(listed, options.separator))
            if adjacency.fits(table, marked=True):
                return adjacency.read(table)
    tabular = options.header is not None or options.delimiter is not None or options.two_mode
    if not tabular and _ROW_OF_NUMBERS.search(document.head):
        plain = Rows.split(document)
        if rome.fits(plain):
            return rome.from_rows(plain)
    if tgf.fits(document):
        return tgf.read(document)
    if plain and (content := _read_numbers(plain)):
        return content
    return decision.read_table(*split_table(document, options.separator, plain))


def _read_numbers(plain: Rows) -> Graph | Entries | None:
    """The first row of a matrix or an adjacency list may pass for a line of sizes."""
    document = plain.document
    if _NO_SIZES.match(document.head) and (content := _if_table(document)):
        return content
    try:
        return read_if_not_edges(plain)
    except InputError:
        with suppress(InputError):
            if other := _if_table(document):
                return other
        raise


def _if_table(document: Document) -> Graph | Entries | None:
    return decision.if_recognised(Table(*split_table(document, None)))

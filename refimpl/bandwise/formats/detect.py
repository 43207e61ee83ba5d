"""Tells the formats apart by content, and refuses to choose where the content does not."""

from __future__ import annotations

import re
from collections.abc import Callable

from bandwise.formats.bare_numbers import read_if_not_edges
from bandwise.formats.graphs import dimacs, dot, gml, graph6, graphml, metis, pajek, rnd, rome
from bandwise.formats.matrices import harwell_boeing, matrix_market, numpy_files
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables import dense, edge_list, snap_konect
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

Reader = Callable[[Document], Graph | Entries]

READERS: dict[str, Reader] = {
    "edge-list": edge_list.read,
    "csv": edge_list.read,
    "tsv": edge_list.read,
    "adjacency-list": edge_list.read_adjacency,
    "snap": snap_konect.read_snap,
    "konect": snap_konect.read_konect,
    "rnd": rnd.read,
    "dimacs": dimacs.read,
    "pace": dimacs.read,
    "metis": metis.read,
    "rome": rome.read,
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": graphml.read,
    "dot": dot.read,
    "graph6": graph6.read,
    "sparse6": graph6.read,
    "digraph6": graph6.read,
    "matrix-market": matrix_market.read,
    "harwell-boeing": harwell_boeing.read,
    "rutherford-boeing": harwell_boeing.read,
    "dense": dense.read,
    "npz": numpy_files.read_npz,
    "npy": numpy_files.read_npy,
}
_SIGNATURES = {
    "graphml": graphml.SIGNATURE,
    "dot": dot.SIGNATURE,
    "gml": gml.SIGNATURE,
    "pajek": pajek.SIGNATURE,
    "harwell-boeing": harwell_boeing.HEADER,
    "dimacs": dimacs.SIGNATURE,
    "matrix-market": matrix_market.BANNER,
    "konect": snap_konect.KONECT_KIND,
    "snap": snap_konect.SNAP_SIZES,
}
_JSON = re.compile(rb'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])')
_CUT_SHORT_OPENING = re.compile(rb"\s*+%++\s*+MatrixMarket", re.I)

_ROW_OF_NUMBERS = re.compile(rb'^[ \t"]*+\d++[ \t,;"]++\d++(?:[\s,;"]|\Z)', re.M)


def read_any(document: Document) -> Graph | Entries:
    """Read a text file in whichever format it has."""
    options = document.options
    for format, signature in _SIGNATURES.items():
        if signature.search(document.head):
            if options.columns:
                problem = f"this is a {format} file: to choose its columns, add --format edge-list"
                raise document.error(problem)
            return READERS[format](document)
    if graph6.fits(document):
        return graph6.read(document)
    if _JSON.match(document.data):
        raise document.error("this is JSON, which is not among the graph formats")
    if _CUT_SHORT_OPENING.match(document.data):
        return matrix_market.read(document)
    if options.columns:
        return edge_list.read(document)
    plain = None
    if (
        options.header is None
        and options.delimiter is None
        and _ROW_OF_NUMBERS.search(document.head)
    ):
        plain = Rows.split(document)
        if graph := read_if_not_edges(plain):
            return graph
    rows, delimiter = split_table(document, options.separator, plain)
    _refuse_node_table(rows)
    return dense.if_matrix(rows.without()) or edge_list.from_rows(rows, delimiter)


def _refuse_node_table(rows: Rows) -> None:
    """The Trivial Graph Format lists nodes above a `#`, and they would pass for edges."""
    if not (parts := rome.halves(rows)) or not len(parts[1]) > 0 or parts[1].widths.min() < 2:
        return
    nodes, edges = parts[0].column(0).words(), parts[1]
    declared = set(nodes)
    if len(declared) == len(nodes) and declared >= {
        *edges.column(0).words(),
        *edges.column(1).words(),
    }:
        problem = "the lines above '#' may list nodes: remove them, or use --format edge-list"
        raise rows.error(0, problem)

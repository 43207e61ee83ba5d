"""METIS: `n m [fmt [ncon]]`, then the neighbours of vertex i on line i, blank if it has none."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from bandwise.formats.matrices.entries import Entries
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Integers
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED
from bandwise.graph import Graph

# The digits of fmt say whether there are vertex sizes, vertex weights and edge weights.
FMT_CODES = (0, 1, 10, 11, 100, 101, 110, 111)


def read(document: Document) -> Graph:
    """Read a METIS graph."""
    return from_rows(Rows.split(document))


def from_rows(all_rows: Rows) -> Graph:
    """Read a document's rows, comments included."""
    document, rows = all_rows.document, all_rows.without().below_title()
    n, m, fmt, ncon = [*rows.sizes(2, 4, "the numbers of vertices and edges"), 0, 0][:4]
    document.check_size(n, m, rows.offset(0))
    if fmt not in FMT_CODES or not 0 <= ncon <= len(document.data):
        raise rows.error(0, "after the sizes, expected a code of up to three digits, each 0 or 1")
    skip = fmt // 100 + fmt // 10 % 10 * max(ncon, 1)
    body = rows[1:]
    vertices = _vertices(all_rows, rows, n)
    body.require(body.widths >= skip, "the vertex's weights are missing")
    owners, fields = body.flattened(skip)
    weights = None
    if fmt % 10:
        body.require((body.widths - skip) % 2 == 0, "a neighbour lacks its edge weight")
        owners, fields, weights = owners[::2], fields[::2], fields[1::2].weights
    tails, heads = vertices[owners], fields.vertices(n)
    if rows.widths[0] == 3 and not fmt and len(heads) == m > 0 and _lines_below(rows) >= n:
        # The PACE challenge of 2022 lists each arc of a directed graph once.
        document.note(DIRECTIONS_IGNORED)
        return document.graph("metis", range(1, n + 1), tails, heads)
    listed = f"{m:,} edges need {2 * m:,} neighbours, and it lists {len(heads):,}"
    if len(heads) < 2 * m and len(body) < n:
        raise document.cut_short(listed)
    if len(heads) != 2 * m:
        raise rows.error(0, f"the file contradicts itself: {listed}")
    forward, backward = tails << 32 | heads, heads << 32 | tails
    if not np.array_equal(np.sort(forward), np.sort(backward)):
        fields.require(np.isin(forward, backward), "vertex {} does not list this vertex in return")
    notes = [WEIGHTS_IGNORED] if fmt and not weights else []
    # The format lists each edge at both its ends, and those are not two directions to add.
    options = document.options
    options = replace(options, add_directions=False, weighted=options.keeps_weights)
    entries = Entries(
        "metis", range(1, n + 1), tails, heads, weights, reading="lists of neighbours"
    )
    return entries.graph(options, notes)


def lists_no_edges(rows: Rows) -> bool:
    """Return whether the rows are `n 0` alone, with a blank line for each vertex."""
    sizes, valid = rows.row(0).try_integers()
    if len(rows) > 1 or not valid.all() or len(sizes) != 2 or sizes[1] != 0:
        return False
    return bool(_lines_below(rows) >= max(sizes[0] - 1, 1))


def _lines_below(rows: Rows) -> int:
    data = rows.document.data
    return data.count(b"\n", rows.offset(0)) - data.endswith(b"\n")


def _vertices(all_rows: Rows, rows: Rows, n: int) -> Integers:
    """Return the vertex of each row below the sizes. Blank lines count, but comments do not."""
    if len(rows) - 1 == n:
        return np.arange(n)
    starts = rows.column(0).starts
    comments = all_rows[all_rows.begin_with(b"%#")].column(0).starts
    breaks = np.flatnonzero(rows.document.array == ord("\n"))
    lines = np.searchsorted(breaks, starts) - np.searchsorted(comments, starts)
    vertices: Integers = lines[1:] - lines[0] - 1
    rows[1:].require(vertices < n, f"the file is too long: it declares {n:,} vertices")
    return vertices

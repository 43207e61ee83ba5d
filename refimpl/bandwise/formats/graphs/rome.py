"""The Rome library: lines `vertex 0`, a line `#`, then lines `edge 0 tail head`."""

from __future__ import annotations

import numpy as np

from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph


def read(document: Document) -> Graph:
    """Read a graph of the Rome library."""
    return from_rows(Rows.split(document))


def halves(rows: Rows) -> tuple[Rows, Rows] | None:
    """Return the rows above and below the first lone `#` that follows data, if there is one."""
    marked = rows.begin_with(b"#%")
    if marked.all():
        return None
    lone = np.flatnonzero(marked & (rows.widths == 1))
    lone = lone[(lone > marked.argmin()) & rows[lone].column(0).equal("#")]
    if not len(lone):
        return None
    return rows[: lone[0]].without(), rows[lone[0] :].without()


def fits(rows: Rows) -> bool:
    """Return whether the rows have the shape of a Rome file."""
    if not (parts := halves(rows)):
        return False
    vertices, edges = parts[0].below_title(), parts[1]
    shaped = (vertices.widths == 2).all() and (edges.widths[:1] >= 4).all()
    return bool(shaped and vertices.column(1).equal("0").all())


def from_rows(rows: Rows) -> Graph:
    """Read a document's rows, comments included."""
    if not (parts := halves(rows)):
        raise rows.document.cut_short("the line '#' between the vertices and the edges is missing")
    vertices, edges = parts[0].below_title(), parts[1]
    ids, first = np.unique(vertices.column(0).integers(), return_index=True)
    vertices.require(np.isin(np.arange(len(vertices)), first), "the vertex is listed twice")
    edges.require(edges.widths >= 4, "an edge needs four numbers, the last two being its ends")
    ends = []
    for fields in (edges.column(2), edges.column(3)):
        values = fields.integers()
        fields.require(np.isin(values, ids), "vertex {} is not listed above")
        ends.append(np.searchsorted(ids, values))
    return rows.document.graph("rome", ids.tolist(), ends[0], ends[1])

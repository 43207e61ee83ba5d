"""The benchmarks' `.rnd` layout: a title, `n x m` where x means nothing, then m edges."""

from __future__ import annotations

from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import WEIGHTS_IGNORED
from bandwise.graph import Graph


def read(document: Document) -> Graph:
    """Read a file in the `.rnd` layout."""
    return from_rows(Rows.split(document).without().before_remarks().below_title())


def from_rows(rows: Rows) -> Graph:
    """Read the rows below the title."""
    n, _, m = rows.sizes(3, 3, "three numbers: the vertices, any number, the edges")
    rows.document.check_size(n, m, rows.offset(0))
    body = rows[1:]
    body.expect(m, "edge")
    tails, heads = body.edges(n)
    if (body.widths > 2).any():
        used = rows.document.options.needs_weights and body.widths.max() == 3
        rows.document.note(WEIGHTS_IGNORED if used else "columns after the second ignored")
    return rows.document.graph("rnd", range(1, n + 1), tails, heads, body.weights(2))

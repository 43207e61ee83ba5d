"""DIMACS and PACE: a problem line `p KIND n m`, then edges with a letter before them or without."""

from __future__ import annotations

import re

from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED
from bandwise.graph import Graph

_GAP = rb'[ \t,;"]'
_PROBLEM = rb"^%b*+p%b++(?P<kind>[a-z][\w-]*+)(?P<sizes>(?:%b++\d++){2,4}+)%b*+$" % ((_GAP,) * 4)
# What follows tells a problem line from a weighted edge between vertices called p and q.
SIGNATURE = re.compile(
    _PROBLEM + rb"(?:\s++[c%%#]\b.*+)*+\s*+(?:\Z|%b*+(?:\d|[a-z]%b++\d|[%%#]))" % (_GAP, _GAP),
    re.I | re.M,
)
_NOT_GRAPHS = (b"cnf", b"wcnf", b"sat", b"hs", b"htd")
# Vertex weights, coordinates and the generator's parameters.
_ANNOTATIONS = b"nNvVdDxX"


def read(document: Document) -> Graph:
    """Read a DIMACS or PACE graph."""
    problem = re.search(_PROBLEM, document.head, re.I | re.M)
    if not problem:
        raise document.error("expected a problem line such as 'p edge 10 15'", 0)
    kind, at = problem["kind"].lower(), problem.start()
    if kind in _NOT_GRAPHS:
        raise document.error(f"a problem of kind {shown(kind)} is not a graph", at)
    rows = Rows.split(document)
    above = rows[: len(rows) - len(rows.after(at))]
    n, m, *more = above.row(len(above) - 1)[2:].integers().tolist()
    if kind == b"ocr" and more:
        n, m = n + m, more[0]
    document.check_size(n, m, at)
    body = rows.after(at).without(b"cC%#").before_remarks()
    annotations = body.begin_with(_ANNOTATIONS)
    body = body[~annotations]
    lettered = body.begin_with(b"eEaA")
    column = int(lettered[:1].any() or (kind in (b"edge", b"col") and not len(body)))
    if column:
        body.require(lettered, "expected an edge, as in 'e 1 2'")
    elif kind == b"ocr" and len(more) == 2:
        body = body[n:]  # An order of the vertices, which witnesses the stated cutwidth.
    listed_both_ways = len(body) == 2 * m
    if not listed_both_ways:
        body.expect(m, "edge")
    tails, heads = body.edges(n, column)
    if annotations.any() or (body.widths > column + 2).any():
        document.note(WEIGHTS_IGNORED)
    if body.begin_with(b"aA").any():
        document.note(DIRECTIONS_IGNORED)
    if listed_both_ways and Graph.from_indices(n, tails, heads).m != m:
        body.expect(m, "edge")
    return document.graph(
        "dimacs" if column else "pace", range(1, n + 1), tails, heads, body.weights(column + 2)
    )

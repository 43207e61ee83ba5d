"""The edge lists of SNAP and KONECT, whose comments declare their sizes."""

from __future__ import annotations

import re
from functools import partial

import numpy as np

from bandwise.formats.tables.edge_list import number_ends, with_isolated
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Integers
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED
from bandwise.graph import Graph, counted

SNAP_SIZES = re.compile(
    rb"^[ \t]*+#[ \t]*+Nodes:[ \t]*+(\d{1,18})[ \t,;]++Edges:[ \t]*+(\d{1,18})\b", re.I | re.M
)
KONECT_KIND = re.compile(
    rb"^[ \t]*+%[ \t]*+(sym|asym|bip)[ \t,;]++"
    rb"((?:multi)?(?:un|pos)?weighted|(?:multi)?signed|positive|dynamic)\b.*+"
    rb"(?:\s++%[ \t]*+(\d{1,18})[ \t,;]++(\d{1,18})[ \t,;]++(\d{1,18})\b)?",
    re.I | re.M,
)


def read_snap(document: Document) -> Graph:
    """Read a SNAP edge list, checking it against its `# Nodes: n Edges: m` comment."""
    sizes = SNAP_SIZES.search(document.head)
    n, m = map(int, sizes.groups()) if sizes else (1, 0)
    document.check_size(n, m, sizes.start() if sizes else None)
    body = Rows.split(document).without().before_remarks().below_title()
    if len(body) < m:
        body.expect(m, "edge")
    if not len(body):
        return document.graph("snap", range(n if sizes else 0), [], [])
    for column in (0, 1):
        body[:1].column(column).integers()
    names, indices = with_isolated(document, *number_ends(body, 0, 1), n)
    if sizes and (len(names) > n or len(body) not in (m, 2 * m)):
        document.note(f"the file holds more than the {n:,} vertices and {m:,} edges it declares")
    if re.search(rb"^#\s?Directed", document.head, re.I | re.M):
        document.note(DIRECTIONS_IGNORED)
    if (body.widths > 2).any():
        document.note(WEIGHTS_IGNORED)
    return document.graph("snap", names, indices[::2], indices[1::2], body.weights(2))


def read_konect(document: Document) -> Graph:
    """Read a KONECT `out.*` file. A bipartite one numbers each side from 1: L1.. and R1.. here."""
    header = KONECT_KIND.search(document.head)
    if not header:
        raise document.error("expected a first line such as '% sym unweighted'", 0)
    kind = header[1].lower()
    body = Rows.split(document).after(header.start()).without().before_remarks()
    body.require(body.widths >= 2, "an edge needs two ends")
    if header[3]:
        m, left, right = map(int, header.groups()[2:])
    else:
        m = len(body)
        left, right = (int(body.column(side).integers().max(initial=0)) for side in (0, 1))
    if kind != b"bip":
        left = right = max(left, right)
    document.check_size(left + right if kind == b"bip" else left, m, header.end())
    body.expect(m, "edge")
    tails, heads = body.column(0).vertices(left), body.column(1).vertices(right)
    if kind == b"asym":
        document.note(DIRECTIONS_IGNORED)
    weights = body.weights(2, default=1)
    if header[2].lower() == b"dynamic" and weights:
        standing = _standing(body, tails, heads, directed=kind != b"sym")
        tails, heads, weights = tails[standing], heads[standing], None
    elif weights:
        document.note(WEIGHTS_IGNORED)
    elif header[2].lower() == b"positive" and document.options.needs_weights:
        weights = partial(np.ones, m)  # Its weights are multiplicities, and each line counts once.
    if kind != b"bip":
        return document.graph("konect", range(1, left + 1), tails, heads, weights, kind == b"sym")
    document.note("the two sides' vertices are named L1, L2, ... and R1, R2, ...")
    names = TwoSides(range(1, left + 1), range(1, right + 1), ("L", "R"))
    return document.graph("konect", names, tails, heads + left, weights)


def _standing(body: Rows, tails: Integers, heads: Integers, directed: bool) -> Integers:
    """Return the rows whose edges are left when each +1 has added one and each -1 removed one."""
    changes = body.column(2).weights()
    times = body.column(3).reals() if (body.widths > 3).all() else np.zeros(len(body))
    if not directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    keys = tails << 32 | heads
    order = np.lexsort((times, keys))
    latest = order[np.diff(keys[order], append=-1) != 0]
    if removed := int((changes[latest] < 0).sum()):
        body.document.note(f"{counted(removed, 'edge')} removed in the course of time")
    standing: Integers = latest[changes[latest] >= 0]
    return standing

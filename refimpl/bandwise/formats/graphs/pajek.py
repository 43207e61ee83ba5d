"""Pajek: `*Vertices n`, then sections of pairs, of lists of neighbours, or a matrix.

NetworkX's reader is not used: it silently misreads the sections of lists.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from itertools import pairwise

import numpy as np

from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.names import labels_or_ids
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED
from bandwise.graph import Graph

SIGNATURE = re.compile(rb'^[ \t"]*+\*[ \t]*+vertices[ \t,;]++\d', re.I | re.M)
_HEADING = re.compile(rb"\*[ \t]*+([a-zA-Z]*+)")
_LABEL = re.compile(rb'"?[ \t,;]*+(?:"((?:[^"\\\n]|\\"(?=[^"\n]*+")|\\)*+)"|([^\s",;]*+))')
_LINKS = (b"edges", b"arcs", b"edgeslist", b"arcslist", b"matrix")
# The other things in a project file, which have a *Vertices line of their own.
_NOT_NETWORKS = (b"partition", b"vector", b"permutation", b"cluster", b"hierarchy")

# A section's rows, its heading being the first.
_Section = tuple[bytes, Rows]


def read(document: Document) -> Graph:
    """Read a `.net` file, or one network of a `.paj` project."""
    networks = _networks(Rows.split(document).without())
    if not networks:
        raise document.error("expected a line such as '*Vertices 10'", 0)
    (_, vertices), *sections = document.choose(networks)
    heading = vertices[:1].before_remarks().row(0)
    sizes = heading[heading.begin_with(b"+-0123456789")].integers().tolist()
    if not sizes:
        raise vertices.error(0, "*Vertices needs the number of vertices")
    n, first_mode = [*sizes, 0][:2]
    document.check_size(n, 0, vertices.offset(0))
    if not sections and 0 < len(vertices) - 1 < n:
        raise document.cut_short(f"it ends after {len(vertices) - 1:,} of {n:,} vertices")
    names = _names(vertices[1:], n)
    none = np.empty(0, dtype=np.int64)
    links = [(none, none), *(_links(kind, rows, n, first_mode) for kind, rows in sections)]
    tails, heads = (np.concatenate(ends) for ends in zip(*links, strict=True))
    return document.graph("pajek", names, tails, heads)


def _networks(rows: Rows) -> list[list[_Section]]:
    networks: list[list[_Section]] = []
    bounds = [*np.flatnonzero(rows.begin_with(b"*")).tolist(), len(rows)]
    in_network = True
    for start, stop in pairwise(bounds):
        heading = _HEADING.match(rows.document.data, rows.offset(start))
        kind = heading[1].lower() if heading else b""
        if kind == b"network" or kind in _NOT_NETWORKS:
            in_network = kind == b"network"
        elif in_network and kind == b"vertices":
            networks.append([(kind, rows[start:stop])])
        elif in_network and networks and kind in _LINKS:
            networks[-1].append((kind, rows[start:stop]))
        elif in_network and (networks or kind in _LINKS):
            raise rows.error(start, f"a section called {shown(kind)} does not belong here")
    return networks


def _names(rows: Rows, n: int) -> Sequence[Hashable]:
    ids, document = rows.column(0), rows.document
    labels: dict[int, str] = {}
    for row, (v, end) in enumerate(zip(ids.vertices(n).tolist(), ids.ends.tolist(), strict=True)):
        if v in labels:
            raise rows.error(row, "the vertex is listed twice")
        label = _LABEL.match(document.data, end)
        labels[v] = (label[1] or label[2] or b"").decode().replace('\\"', '"') if label else ""
    return labels_or_ids(document, [labels[v] for v in sorted(labels)], range(1, n + 1))


def _links(kind: bytes, section: Rows, n: int, first_mode: int) -> tuple[Integers, Integers]:
    document, rows = section.document, section[1:]
    if kind.startswith(b"arcs") and len(rows):
        document.note(DIRECTIONS_IGNORED)
    if kind == b"matrix":
        return _matrix(section, n, first_mode)
    if kind.endswith(b"list"):
        owners, fields = rows.flattened(1)
        # A minus sign in a list marks a negative line, not another vertex.
        unsigned = Fields(fields.document, fields.starts + fields.begin_with(b"-"), fields.ends)
        return rows.column(0).vertices(n)[owners], unsigned.vertices(n)
    if (rows.widths > 2).any():
        document.note(WEIGHTS_IGNORED)
    # In a network with several relations, a line may start with its relation, as in "2:".
    tagged = rows.document.array[rows.column(0).ends - 1] == ord(":")
    return Rows(rows.fields, rows.first + tagged, rows.widths - tagged).edges(n)


def _matrix(section: Rows, n: int, first_mode: int) -> tuple[Integers, Integers]:
    """A two-mode network's matrix has a row for each vertex of one mode, a column for the other."""
    if not 0 <= first_mode < n:
        raise section.error(0, f"the first mode cannot have {first_mode:,} of {n:,} vertices")
    height, width = first_mode or n, n - first_mode
    _, fields = section[1:].flattened()
    if len(fields) != height * width:
        problem = f"the matrix needs {height * width:,} numbers and has {len(fields):,}"
        raise section.error(len(section) - 1, problem)
    tails, heads = np.divmod(np.flatnonzero(~fields.zeros()), width)
    return tails, heads + first_mode

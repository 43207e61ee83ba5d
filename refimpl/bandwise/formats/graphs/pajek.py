"""Pajek: `*Vertices n`, then sections of pairs, of lists of neighbours, or a matrix.

NetworkX's reader is not used: it silently misreads the sections of lists.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.names import labels_or_ids
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import DIRECTIONS_IGNORED, WEIGHTS_IGNORED, Weights
from bandwise.graph import Graph

SIGNATURE = re.compile(rb'^[ \t"]*+\*[ \t]*+vertices[ \t,;]++\d', re.I | re.M)
_HEADING = re.compile(rb"\*[ \t]*+([a-zA-Z]*+)")
_QUOTED_LABEL = re.compile(rb'"?[ \t,;]*+"((?:[^"\\\n]|\\"(?=[^"\n]*+")|\\)*+)"')
# A quote after a backslash ends the label too, as in "C:\", if the rest of the line then pairs up.
_PATH_LABEL = re.compile(
    rb'"?[ \t,;]*+"([^"\n]*+)(?<=\\)"(?=[ \t](?:[^"\n]*+"[^"\n]*+")*+[^"\n]*+$)', re.M
)
# After a blank a label may hold commas. After a comma, commas separate.
_BARE_LABEL = re.compile(rb'[ \t]++([^\s",;][^\s"]*+)|"?[ \t,;]*+([^\s",;]*+)')
_COORDINATES = re.compile(rb"(?:(?:[,;]-?[\d.]++){2,3})?[,;]{0,9}$")
_LINKS = (b"edges", b"arcs", b"edgeslist", b"arcslist", b"matrix")
# The other things in a project file, which have a *Vertices line of their own.
_NOT_NETWORKS = (b"partition", b"vector", b"permutation", b"cluster", b"hierarchy")

# A section's rows, its heading being the first.
_Section = tuple[bytes, Rows]


class _Links(NamedTuple):
    tails: Integers
    heads: Integers
    weights: Weights | None = None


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
    links = [_links(kind, rows, n, first_mode) for kind, rows in sections]
    tails = np.concatenate([none, *(part.tails for part in links)])
    heads = np.concatenate([none, *(part.heads for part in links)])

    def weights() -> NDArray[np.float64]:
        return np.concatenate([x.weights() if x.weights else np.ones(len(x.tails)) for x in links])

    weighted = any(part.weights for part in links)
    undirected = (
        np.repeat(
            [kind.startswith(b"edges") for kind, _ in sections], [len(part.tails) for part in links]
        )
        if links
        else False
    )
    return document.graph("pajek", names, tails, heads, weights if weighted else None, undirected)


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
        labels[v] = _label(document.data, end).decode()
    return labels_or_ids(document, [labels[v] for v in sorted(labels)], range(1, n + 1))


def _label(data: bytes, offset: int) -> bytes:
    if quoted := _PATH_LABEL.match(data, offset) or _QUOTED_LABEL.match(data, offset):
        return quoted[1].replace(b'\\"', b'"')
    bare = _BARE_LABEL.match(data, offset)
    return _COORDINATES.sub(b"", bare[1] or bare[2]) if bare else b""


def _links(kind: bytes, section: Rows, n: int, first_mode: int) -> _Links:
    document, rows = section.document, section[1:]
    if kind.startswith(b"arcs") and len(rows):
        document.note(DIRECTIONS_IGNORED)
    if kind == b"matrix":
        return _matrix(section, n, first_mode)
    if kind.endswith(b"list"):
        owners, fields = rows.flattened(1)
        # A minus sign in a list marks a negative line, not another vertex.
        unsigned = Fields(fields.document, fields.starts + fields.begin_with(b"-"), fields.ends)
        return _Links(rows.column(0).vertices(n)[owners], unsigned.vertices(n))
    if (rows.widths > 2).any():
        document.note(WEIGHTS_IGNORED)
    # In a network with several relations, a line may start with its relation, as in "2:".
    tagged = rows.document.array[rows.column(0).ends - 1] == ord(":")
    rows = Rows(rows.fields, rows.first + tagged, rows.widths - tagged)
    # The weight may be left out before a drawing's parameters, as in "1 2 c Blue".
    drawn = rows.widths > 3
    drawn[drawn] = ~rows[drawn].column(2).begin_with(b"+-.0123456789nN")
    rows = Rows(rows.fields, rows.first, np.where(drawn, 2, rows.widths))
    return _Links(*rows.edges(n), rows.weights(2, default=1))


def _matrix(section: Rows, n: int, first_mode: int) -> _Links:
    """A two-mode network's matrix has a row for each vertex of one mode, a column for the other."""
    if not 0 <= first_mode < n:
        raise section.error(0, f"the first mode cannot have {first_mode:,} of {n:,} vertices")
    height, width = first_mode or n, n - first_mode
    _, fields = section[1:].flattened()
    if len(fields) != height * width:
        problem = f"the matrix needs {height * width:,} numbers and has {len(fields):,}"
        raise section.error(len(section) - 1, problem)
    filled = np.flatnonzero(~fields.zeros())
    tails, heads = np.divmod(filled, width)
    return _Links(tails, heads + first_mode, fields[filled].weights)

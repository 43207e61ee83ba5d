"""The table of formats: their names, their readers and the marks by which they are known."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from bandwise.errors import InputError
from bandwise.formats.graphs import (
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    metis,
    node_link,
    pajek,
    rnd,
    rome,
    tgf,
    ucinet,
    ucinet_header,
)
from bandwise.formats.matrices import harwell_boeing, matlab, matrix_market, numpy_files
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.meshes import files, hmetis
from bandwise.formats.meshes.mesh import Mesh
from bandwise.formats.tables import (
    decision,
    edge_list,
    octave,
    snap_konect,
    spreadsheet,
)
from bandwise.formats.text.document import Document
from bandwise.graph import Graph


class Format(NamedTuple):
    """A format that is read.

    Attributes:
        names: What `--format` lists. The reader serves them all.
        signature: Marks a file as having the format; the first in the table to match wins. Formats
            without one are told by their shape, in `detect`.
        aliases: Other spellings for the first name.
        binary: Whether the reader takes the bytes as they are, and not as text.
    """

    names: tuple[str, ...]
    read: Callable[[Document], Graph | Entries | Mesh]
    signature: re.Pattern[bytes] | None = None
    aliases: tuple[str, ...] = ()
    binary: bool = False


TABLE = (
    Format(("edge-list",), decision.read, aliases=("edges", "edgelist")),
    Format(("csv", "tsv"), decision.read),
    Format(("edge-index",), edge_list.read_transposed),
    Format(("adjacency-list",), decision.read, aliases=("adjlist",)),
    Format(("sif",), decision.read),
    Format(("dense", "crosstab"), decision.read, aliases=("matrix",)),
    Format(("rnd",), rnd.read),
    Format(("metis",), metis.read),
    Format(("hmetis",), hmetis.read, aliases=("hgr",)),
    Format(("rome",), rome.read),
    Format(("tgf",), tgf.read),
    Format(("graph6", "sparse6", "digraph6"), graph6.read),
    Format(("gexf",), gexf.read, gexf.SIGNATURE),
    Format(("graphml",), graphml.read, graphml.SIGNATURE),
    Format(("node-link",), node_link.read, node_link.SIGNATURE, ("json",)),
    Format(("dot",), dot.read, dot.SIGNATURE),
    Format(("gml",), gml.read, gml.SIGNATURE),
    Format(("pajek",), pajek.read, pajek.SIGNATURE),
    Format(("ucinet-dl",), ucinet.read, ucinet_header.SIGNATURE, ("dl", "ucinet")),
    Format(
        ("harwell-boeing", "rutherford-boeing"),
        harwell_boeing.read,
        harwell_boeing.HEADER,
        ("hb", "rb"),
    ),
    Format(("dimacs", "pace"), dimacs.read, dimacs.SIGNATURE),
    Format(
        ("matrix-market",), matrix_market.read, matrix_market.BANNER, ("mtx", "mm", "matrixmarket")
    ),
    Format(("octave",), octave.read, octave.SIGNATURE),
    Format(("konect",), snap_konect.read_konect, snap_konect.KONECT_KIND),
    Format(("snap",), snap_konect.read_snap, snap_konect.SNAP_SIZES),
    Format(("xlsx",), spreadsheet.read, spreadsheet.MAGIC, ("excel",), binary=True),
    Format(("mesh",), files.read, files.SIGNATURE, binary=True),
    Format(("npz",), numpy_files.read_npz, re.compile(rb"\APK\x03\x04"), binary=True),
    Format(("npy",), numpy_files.read_npy, re.compile(rb"\A\x93NUMPY"), binary=True),
    Format(("mat",), matlab.read, matlab.MAGIC, ("matlab",), binary=True),
)
FORMATS = {name: format for format in TABLE for name in format.names}


def standard_name(spelling: str) -> str:
    """Return the name under which `FORMATS` has a format."""
    name = spelling.lower().replace("_", "-")
    name = next((format.names[0] for format in TABLE if name in format.aliases), name)
    if name not in FORMATS:
        raise InputError(f"there is no format {spelling!r}; choose from {', '.join(FORMATS)}")
    return name


def marked_as(data: bytes, binary: bool) -> Format | None:
    """Return the first binary or text format whose signature the data have."""
    look = re.match if binary else re.search
    marked = (f for f in TABLE if f.binary == binary and f.signature and look(f.signature, data))
    return next(marked, None)

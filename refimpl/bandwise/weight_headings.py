"""Notices that a graph's weights came from a column of distances, so that `solve` can warn."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.distance_like import names_distances
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph

_HEAD_BYTES = 2**14
_WEIGHT_COLUMN = re.compile(r"weights taken from column (\d+)")


def mind_heading(graph: Graph, source: Any, options: ReadOptions) -> Graph:
    """Record such a heading in the origin of a graph that has just been read, and return it."""
    if graph.weights is None or not graph.m:
        return graph
    heading = str(options.weight_column or "")
    if not heading or heading.isdecimal():
        frame = hasattr(source, "iloc") and source.ndim == 2
        heading = _in_frame(source, graph.weights) if frame else _in_file(source, graph, options)
    if names_distances(heading):
        graph.origin = replace(graph.origin, distance_heading=heading)
    return graph


def _in_frame(frame: Any, weights: NDArray[np.float64]) -> str:
    """The column of distances that holds the weights, if there is one."""
    for heading, column in frame.items():
        suspect = names_distances(str(heading)) and column.dtype.kind in "iuf"
        if suspect and len(column) >= len(weights) and np.isin(weights, column).all():
            return str(heading)
    return ""


def _in_file(path: Any, graph: Graph, options: ReadOptions) -> str:
    """A pipe cannot be read again, so only a plain file's header is seen."""
    from bandwise.formats.tables.delimited import split_table
    from bandwise.formats.text.document import Document

    taken = _WEIGHT_COLUMN.search("\n".join(graph.origin.notes))
    if not taken or not isinstance(path, str | os.PathLike) or not os.path.isfile(path):
        return ""
    with open(path, "rb") as file:
        text = file.read(_HEAD_BYTES).replace(b"\0", b"").decode(errors="replace")
    lines = (line.replace('"', "") for line in text.splitlines() if line.strip()[:1] not in "#%")
    header = next(lines, "")
    if not header.replace("\t", " ").isprintable():
        return ""
    words = split_table(Document("", header.encode(), options), options.separator)[0].words()
    return "".join(words[0][int(taken[1]) - 1 : int(taken[1])]) if words else ""

"""Takes in what other libraries hold in memory, without importing any of them."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from functools import partial
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.advice import advised
from bandwise.formats.graphs.neighbour_lists import from_mapping
from bandwise.formats.matrices.arrays import from_dense, sparse_entries
from bandwise.formats.meshes import element_rows, mesh
from bandwise.formats.objects import edge_frames, frames, libraries
from bandwise.formats.options import ReadOptions
from bandwise.formats.two_sides import check_two_mode
from bandwise.graph import Graph

# The module, the class in it, and the reader.
_CLASSES = (
    ("networkx", "Graph", libraries.from_networkx),
    ("igraph", "Graph", libraries.from_igraph),
    ("rustworkx", "PyGraph", libraries.from_rustworkx),
    ("rustworkx", "PyDiGraph", libraries.from_rustworkx),
    ("pandas", "DataFrame", frames.from_frame),
    ("pandas", "Series", edge_frames.from_series),
)


def from_object(source: Any, options: ReadOptions) -> Graph:
    """Return the graph of a matrix, a frame, a mapping or another library's graph."""
    graph = advised(partial(_read, source), options)
    check_two_mode(graph, options)
    attributed = graph.origin.format in ("networkx", "igraph", "rustworkx")
    if options.names is not None and not attributed:
        raise InputError(f"a {type(source).__name__} has no attributes to name its vertices by")
    return graph


def _read(source: Any, options: ReadOptions) -> Graph:
    if mesh.is_mesh(source):
        return mesh.from_mesh(source, options)
    if options.elements:
        return element_rows.from_rows(source, options)
    for module, name, read in _CLASSES:
        # Whoever holds such an object has imported its module, so we never need to.
        if isinstance(source, getattr(sys.modules.get(module), name, ())):
            return read(source, options)
    if hasattr(source, "tocoo"):
        return sparse_entries(source, options).graph(options)
    if isinstance(source, Mapping):
        return from_mapping(source, options, "dict")
    if hasattr(source, "__array__") or isinstance(source, list | tuple):
        return from_dense(source, options)
    raise InputError(
        f"cannot make a graph from {type(source).__name__!r}: give a path, a family, a matrix, "
        "a DataFrame, a dict of lists, a meshio mesh, or a graph of NetworkX, igraph or rustworkx"
    )

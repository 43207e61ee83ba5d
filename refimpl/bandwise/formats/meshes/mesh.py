"""A `meshio.Mesh` as a graph: its nodes are the vertices, and each cell is a clique."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.meshes.cliques import join_elements
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph, Origin


def is_mesh(source: object) -> bool:
    """Return whether this is meshio's mesh. Whoever holds one has imported meshio."""
    return isinstance(source, getattr(sys.modules.get("meshio"), "Mesh", ()))


@dataclass(frozen=True)
class Mesh:
    """meshio's mesh, with a name for each node."""

    mesh: Any
    names: Sequence[Hashable]

    def graph(self, options: ReadOptions, notes: Sequence[str] = ()) -> Graph:
        """Return the graph, in which a node that no cell uses is isolated."""
        cells = [cell for block in self.mesh.cells for cell in _as_arrays(block) if cell.size]
        if not cells:
            raise InputError("the mesh has no cells")
        sizes = np.concatenate([np.full(len(cell), cell.shape[1]) for cell in cells])
        nodes = np.concatenate([cell.ravel().astype(np.int64) for cell in cells])
        if nodes.min() < 0 or nodes.max() >= len(self.names):
            raise InputError("a cell has a node that the mesh lacks")
        if self.mesh.gmsh_periodic:
            notes = [*notes, "periodic pairs of nodes not joined"]
        owners = np.repeat(np.arange(len(sizes)), sizes)
        return join_elements(self.names, owners, nodes, Origin("mesh", notes=(*notes,)), options)


def from_mesh(source: Any, options: ReadOptions) -> Graph:
    """Return the graph of a mesh in memory. Its nodes are named 0..n-1."""
    return Mesh(source, range(len(source.points))).graph(options)


def _as_arrays(block: Any) -> list[Any]:
    """Arrays with a row for each cell. A polyhedron is a list of faces, and a polygon any size."""
    if block.type.startswith("polyhedron"):
        return [np.concatenate(faces)[None] for faces in block.data]
    return [block.data] if block.data.ndim == 2 else [np.asarray(row)[None] for row in block.data]

"""Renumbers the nodes of a mesh, and writes it only if nothing is lost on the way."""

from __future__ import annotations

import copy
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.meshes import abaqus, gmsh
from bandwise.formats.meshes.files import KNOWN, MeshFile, load, quietly
from bandwise.storage.atomic import FilePath, atomic_file

Order = NDArray[np.int64]

FORMATS = {suffix: format for format, (_, suffix, _) in KNOWN.items() if format != "stl"}
# Gmsh 4 lists the nodes by the part of the geometry that they lie on, and so in no order of ours.
# Version 2.2 is written instead, which ties only the cells to the geometry.
_OF_GMSH_4 = ("gmsh:dim_tags", "gmsh:bounding_entities")


def renumbered(mesh: Any, order: Order) -> Any:
    """A copy of meshio's mesh whose node i is the original's node `order[i]`."""
    if len(mesh.points) != len(order):
        raise InputError(f"the mesh must have {len(order)} nodes, not {len(mesh.points)}")
    extras = [*mesh.field_data, *(mesh.info if isinstance(mesh.info, dict) else ())]
    if any("identifications" in str(key) for key in extras):
        raise InputError("the mesh has Netgen's periodic identifications, which cannot be kept")
    place, new = np.argsort(order), copy.deepcopy(mesh)

    def moved(nodes: Any) -> Any:
        nodes = np.asarray(nodes)
        return place[nodes.astype(np.int64)].astype(nodes.dtype)

    new.points = mesh.points[order]
    new.point_data = {key: np.asarray(data)[order] for key, data in mesh.point_data.items()}
    new.point_sets = {key: moved(nodes) for key, nodes in mesh.point_sets.items()}
    for block in new.cells:
        if block.type.startswith("polyhedron"):
            block.data = [[moved(face) for face in faces] for faces in block.data]
        else:
            block.data = moved(block.data)
    if mesh.gmsh_periodic:
        new.gmsh_periodic = [[*link[:3], moved(link[3])] for link in new.gmsh_periodic]
    return new


def is_mesh_path(path: FilePath) -> bool:
    """Whether the extension asks for a mesh."""
    return Path(path).suffix.lower() in FORMATS


def check_mesh(source: MeshFile, path: FilePath) -> None:
    """Refuse before a search what `save_mesh` would refuse after it."""
    with _written(source, np.arange(len(source.names))[::-1], path):
        pass


def save_mesh(source: MeshFile, order: Order, path: FilePath) -> None:
    """Write the mesh with its nodes in the new order, in the format of the path's extension."""
    with _written(source, order, path) as draft, open(draft, "rb") as text, atomic_file(path) as to:
        shutil.copyfileobj(text, to)


@contextmanager
def _written(source: MeshFile, order: Order, path: FilePath) -> Iterator[Path]:
    """A temporary file with the renumbered mesh, which has been read back and compared."""
    refusal, suffix = f"cannot write {path}", Path(path).suffix.lower()
    advice = "save the new numbers with --output instead"
    if lost := source.lost():
        raise InputError(f"{refusal}: meshio does not keep {lost}; {advice}")
    mesh, format = renumbered(source.mesh, order), FORMATS[suffix]
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, "mesh" + suffix)
        # meshio writes some numbers by their repr, which NumPy 2 changed.
        legacy: Any = "1.25" if int(np.__version__.partition(".")[0]) > 1 else False
        with quietly(refusal), np.printoptions(legacy=legacy):
            _write(copy.deepcopy(mesh), draft, format, source)
            again = dict(_contents(load(draft, format)))
        for what, values in _contents(mesh):
            if what not in again or not _same(values, again[what]):
                raise InputError(f"{refusal}: meshio would not keep {what}; {advice}")
        yield draft


def _write(mesh: Any, path: Path, format: str, source: MeshFile) -> None:
    """As nearly in the source's own dialect as meshio can."""
    import meshio

    same, options = format == source.format, dict[str, Any]()
    if format == "gmsh":
        format, options = "gmsh22", {"binary": same and gmsh.is_binary(source.data)}
    elif format == "vtk":
        format = "vtk" if source.data.startswith(b"# vtk DataFile Version 5") else "vtk42"
        options = {"binary": not (same and b"\nASCII" in source.data[:512].upper())}
    elif format == "abaqus" and same:
        options = {"translate_cell_names": False}
        for block, name in zip(mesh.cells, abaqus.element_types(source.data), strict=True):
            block.type = name
        for blocks in mesh.cell_sets.values():
            blocks += [[]] * (len(mesh.cells) - len(blocks))
    meshio.write(path, mesh, format, **options)


def _contents(mesh: Any) -> Iterator[tuple[str, Any]]:
    """All that a mesh holds, as flat arrays, however its cells are cut into blocks."""
    starts = np.cumsum([0, *map(len, mesh.cells)])
    yield "the coordinates", np.pad(mesh.points, [(0, 0), (0, max(3 - mesh.points.shape[1], 0))])
    yield "the cells", _flat(block.data for block in mesh.cells)
    yield "the cells' types", np.repeat([block.type for block in mesh.cells], np.diff(starts))
    for key, data in (*mesh.point_data.items(), *mesh.cell_data.items()):
        if key not in _OF_GMSH_4:
            kind = "node" if data is mesh.point_data.get(key) else "cell"
            yield f"the {kind} data {key!r}", _flat([data] if kind == "node" else data)
    for key, data in mesh.field_data.items():
        yield f"the field {key!r}", data
    for key, nodes in mesh.point_sets.items():
        yield f"the node set {key!r}", np.sort(nodes)
    for key, blocks in mesh.cell_sets.items():
        # The sets of a Gmsh file only repeat its physical groups.
        if key not in _OF_GMSH_4 and not (
            "gmsh:physical" in mesh.cell_data and key in mesh.field_data
        ):
            members = (np.add(each, start) for each, start in zip(blocks, starts, strict=False))
            yield f"the cell set {key!r}", np.sort(_flat(members))
    if mesh.gmsh_periodic:
        parts = (part for link in mesh.gmsh_periodic for part in link if part is not None)
        yield "the periodic nodes", _flat(parts)


def _flat(arrays: Any) -> NDArray[Any]:
    """A polyhedron's faces differ in length, so lists are taken apart."""
    parts = [_flat(each) if isinstance(each, list) else np.ravel(each) for each in arrays]
    return np.concatenate(parts) if parts else np.empty(0)


def _same(one: Any, other: Any) -> bool:
    one, other = np.ravel(one), np.ravel(other)
    if one.shape != other.shape or one.dtype.kind != "f":
        return bool(np.array_equal(one, other))
    return bool(np.allclose(one, other, rtol=4 * np.finfo(one.dtype).eps, atol=0, equal_nan=True))

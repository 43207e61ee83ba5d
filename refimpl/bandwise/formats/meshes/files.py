"""Mesh files, which meshio reads. Whatever it prints, raises or exits with becomes one error."""

from __future__ import annotations

import io
import os
import re
import tempfile
import warnings
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.meshes import abaqus, gmsh
from bandwise.formats.meshes.mesh import Mesh
from bandwise.formats.text.document import Document

_NUMBER = rb"[ \t]++[-+.\d][-+.\deE]*+"
_REMARKS = rb"(?:[ \t]*+(?:#[^\n]*+)?\r?\n)*+[ \t]*+"
# meshio's name for each format that its first bytes give away, with ours, its extension and mark.
KNOWN = {
    "gmsh": ("Gmsh", ".msh", rb"(?:\$Comments(?s:.{0,4096}?)\n)?\$MeshFormat\b"),
    "vtk": ("VTK", ".vtk", rb"# vtk DataFile"),
    "vtu": ("VTU", ".vtu", rb"(?:<[?!][^>]*+>\s*+)*+<VTKFile\b"),
    "abaqus": (
        "Abaqus",
        ".inp",
        rb"(?:\*\*[^\n]*+\s++)*+(?i:\*(?:heading[ \t]*+\r?\n|(?:preprint|part)[ \t]*+,"
        rb"|node[ \t]*+(?:,[^\n]*+)?\s++\d++[ \t]*+,))",
    ),
    "medit": ("Medit", ".mesh", _REMARKS + rb"MeshVersionFormatted\b"),
    "ply": ("PLY", ".ply", rb"ply\r?\nformat "),
    "stl": ("STL", ".stl", rb"solid\b[^\n]*+\s++facet normal"),
    "off": ("OFF", ".off", rb"OFF\s++(?:#[^\n]*+\s++)*+\d++[ \t]++\d++[ \t]++\d"),
    "obj": (
        "Wavefront OBJ",
        ".obj",
        rb"(?:(?:#|(?:mtllib|usemtl|[ogs])\b)[^\n]*+\s++)*+"
        rb"v(?:%b){3}[^\n]*+\s++(?:v[nt]?(?:%b){2}|[fl] \d)" % (_NUMBER, _NUMBER),
    ),
}
SIGNATURE = re.compile(
    rb"\A\s*+(?:%b)" % b"|".join(b"(?P<%b>%b)" % (k.encode(), v[2]) for k, v in KNOWN.items())
)
_NUMBERED = {"gmsh": gmsh, "abaqus": abaqus}
_FROM_ZERO = ("vtk", "vtu", "ply", "stl", "off", "su2", "xdmf")
# Each way in which a format can hold more than meshio reads.
_UNREAD = {
    "vtk": rb"(?m)^(?:TEXTURE_COORDINATES|NORMALS|COLOR_SCALARS|LOOKUP_TABLE \S++ \d)",
    "vtu": rb"(?<=</Piece>)\s*+<Piece",
    "medit": rb"(?m)^[ \t]*+(?:Corners|Ridges|Required|Normal|Tangent|Identifier|Geometry)\w*+",
    "off": rb"(?!)",
    "obj": rb"(?m)^[ \t]*+(?!#|[vf]\s)[a-z]++",
}
# meshio takes a file of these formats that is cut short for a smaller mesh.
_CELL_COUNTS = {"vtk": rb"\nCELL_TYPES (\d{1,12})", "ply": rb"\nelement face (\d{1,12})"}
# Given a name, these readers wait for ever at the end of a file that is cut short.
_GIVEN_A_STREAM = {"off": "r", "ply": "rb", "nastran": "r", "tecplot": "r", "ansys": "rb"}
_GIVEN_A_STREAM |= {"mdpa": "rb", "permas": "r"}
_READS_AT_THE_END = 1000


@dataclass(frozen=True)
class MeshFile(Mesh):
    """A mesh with the file that it came from. `said` is what meshio printed as it read it."""

    format: str
    data: bytes
    said: str

    def lost(self) -> str:
        """Return something of the file that meshio has not kept, or "" if it has kept all."""
        if self.format in _NUMBERED:
            in_order = self.names == range(1, len(self.names) + 1)
            found: str = _NUMBERED[self.format].lost(self.data, in_order)
        elif self.format not in _UNREAD:
            found = f"all that the format {self.format} can hold"
        else:
            unread = re.search(_UNREAD[self.format], self.data)
            found = f"its {unread[0].decode().strip()!r}" if unread else ""
        return found or (self.said and f"all of it ({self.said})")


def read(document: Document) -> MeshFile:
    """Read a mesh in the format that its first bytes give away, or else its extension."""
    document.offered.add("elements")
    data, marked = document.data, SIGNATURE.match(document.data)
    title = KNOWN[str(marked.lastgroup)][0] + " mesh" if marked else "mesh"
    try:
        import meshio
    except ImportError:
        problem = f"reading this {title} needs the extra 'mesh': pip install 'bandwise[mesh]'"
        raise document.error(problem) from None
    suffix = Path(document.name).suffix.lower()
    formats = [marked.lastgroup] if marked else meshio.extension_to_filetypes.get(suffix)
    if not formats:
        raise document.error("neither the content nor the extension is a mesh's that meshio knows")
    format = str(formats[0])
    with quietly(f"not a readable {title}") as said, _on_disk(document, format) as path:
        if format == "abaqus":
            abaqus.check(data)
        mesh = load(path, format)
        names = _names(format, data, len(mesh.points))
    remark, held = one_line(said.getvalue()), sum(map(len, mesh.cells))
    if "not closed" in remark or "cannot handle" in remark:
        raise document.error(f"not a readable {title}: {remark}")
    declared = format in _CELL_COUNTS and re.search(_CELL_COUNTS[format], data)
    if declared and held < int(declared[1]):
        raise document.error(f"it declares {int(declared[1]):,} cells, and meshio finds {held:,}")
    if remark:
        document.note(f"meshio says: {remark}")
    return MeshFile(mesh, names, format, data, remark)


def load(path: Path, format: str) -> Any:
    """Return meshio's mesh. Call it `quietly`."""
    import meshio

    if format not in _GIVEN_A_STREAM:
        return meshio.read(path, format)
    with io.BufferedReader(_Finite(path)) as stream:
        text = _GIVEN_A_STREAM[format] == "r"
        return meshio.read(io.TextIOWrapper(stream, "latin-1") if text else stream, format)


@contextmanager
def quietly(failure: str) -> Iterator[io.StringIO]:
    """Keep what meshio prints, and turn its many ways of failing into one error."""
    said = io.StringIO()
    try:
        with redirect_stdout(said), redirect_stderr(said), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield said
    except (Exception, SystemExit) as error:
        # Before it exits, meshio prints the cause and then a line with the path of its copy.
        printed = said.getvalue().partition("Error: Couldn't")[0]
        cause = one_line(printed if isinstance(error, SystemExit) else str(error))
        if isinstance(error, KeyError):
            cause = f"meshio does not know {cause}"
        if cause.startswith("Element type not"):
            cause += " in meshio; read the table of elements alone, with --elements"
        raise InputError(f"{failure}: {cause or 'it is damaged or cut short'}") from None


def one_line(text: str) -> str:
    """Return another program's message, fit to stand in one of ours."""
    plain = re.sub(r"\x1b\[[\d;]*m|Warning:", "", text)
    return ascii(" ".join(plain.split()))[1:-1][:100].rstrip(".")


class _Finite(io.FileIO):
    """A file that cannot be read beyond its end for ever."""

    _empty_reads = 0

    def readinto(self, buffer: Any) -> int:
        count = super().readinto(buffer) or 0
        self._empty_reads += not count
        if self._empty_reads > _READS_AT_THE_END:
            raise EOFError("it is cut short")
        return count


@contextmanager
def _on_disk(document: Document, format: str) -> Iterator[Path]:
    """The file itself, which may refer to others beside it; a copy if it was piped or packed."""
    path = Path(document.name)
    plain = os.path.isfile(path) and path.stat().st_size == len(document.data)
    if plain and format != "medit":  # whose reader goes by the last letter of the name
        yield path
        return
    with tempfile.TemporaryDirectory() as folder:
        binary = format == "medit" and not SIGNATURE.match(document.data)
        copy = Path(folder, "mesh" + (KNOWN[format][1] if format in KNOWN else "") + "b" * binary)
        copy.write_bytes(document.data)
        yield copy


def _names(format: str, data: bytes, n: int) -> Sequence[Hashable]:
    """The nodes' own numbers, which meshio drops, or else their places as the format counts."""
    numbers = _NUMBERED[format].node_numbers(data) if format in _NUMBERED else None
    first = int(format not in _FROM_ZERO)
    if numbers is None or len(numbers) != n or np.array_equal(numbers, np.arange(1, n + 1)):
        return range(first, first + n)
    if len(np.unique(numbers)) < n:
        raise InputError("two nodes have the same number")
    names: list[int] = numbers.tolist()
    return names

"""Readers for graph and matrix files. `bandwise.load` is the way in."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from bandwise.errors import InputError
from bandwise.formats.advice import advised
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.decoding import decode
from bandwise.formats.text.files import FilePath, display_name, read_bytes
from bandwise.formats.two_sides import check_two_mode
from bandwise.graph import Graph

if TYPE_CHECKING:
    from bandwise.formats.matrices.entries import Entries
    from bandwise.formats.meshes.files import MeshFile
    from bandwise.formats.meshes.mesh import Mesh

__all__ = ["GraphFile"]

_XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]{0,40}?encoding=["'](?!utf)([\w-]{1,40})""", re.I)


class GraphFile:
    """A file, read once, from which to take the graph or the matrix."""

    def __init__(self, path: FilePath, options: ReadOptions | None = None) -> None:
        self.path, self.options = path, options or ReadOptions()
        self.name = display_name(path)

    def graph(self) -> Graph:
        """Return the file's graph."""
        return advised(self._graph_with, self.options)

    def _graph_with(self, options: ReadOptions) -> Graph:
        if options is not self.options:
            trial = GraphFile(self.path, options)
            trial._data = self._data  # Standard input cannot be read again.
            return trial._graph_with(options)
        content, notes, guessed = self._content
        with self._naming_the_file():
            graph = content if isinstance(content, Graph) else content.graph(self.options, notes)
            check_two_mode(graph, self.options)
        remark = "names read as Windows-1252 (--encoding chooses another)"
        spelled = () if isinstance(graph.names, range) or not guessed else map(str, graph.names)
        if remark not in graph.origin.notes and not all(map(str.isascii, spelled)):
            graph.origin = replace(graph.origin, notes=(*graph.origin.notes, remark))
        return graph

    def matrix(self, gaps: bool = False) -> Any:
        """Return the matrix with its values, as a SciPy CSR array in the graph's vertex order.

        That of a two-mode table has the table's own rows and columns. With `gaps`, the missing and
        infinite cells of a dense matrix are stored too, although they are no edges.
        """
        from bandwise.formats.matrices.entries import Entries

        content = self._content[0]
        if not isinstance(content, Entries):
            raise InputError(f"{self.name}: this is not a matrix file")
        return content.matrix(self.options.drop_zeros, gaps)

    def mesh(self) -> MeshFile | None:
        """Return the mesh, if this is a mesh file."""
        from bandwise.formats.meshes.files import MeshFile

        return content if isinstance(content := self._content[0], MeshFile) else None

    @cached_property
    def _data(self) -> bytes:
        return read_bytes(self.path)

    @cached_property
    def _content(self) -> tuple[Graph | Entries | Mesh, list[str], bool]:
        """What the file holds, the notes on it, and whether its code page was guessed."""
        # The readers compile many patterns, which `import bandwise` need not wait for.
        from bandwise.formats.catalogue import FORMATS, marked_as, standard_name
        from bandwise.formats.detect import read_any
        from bandwise.formats.foreign import binary_kind
        from bandwise.formats.tables.spreadsheet import FORMATS as SHEET_FORMATS
        from bandwise.formats.text.document import Document

        name = self.options.format and standard_name(self.options.format)
        if self.options.elements and name in ("csv", "tsv"):
            name = None
        data, guessed = self._data, False
        format = marked_as(data, binary=True)
        # For a workbook, a format such as `dense` says how its sheet is laid out.
        if name and not (format is FORMATS["xlsx"] and name in SHEET_FORMATS):
            format = FORMATS[name]
        if not (format and format.binary):
            if kind := binary_kind(data):
                raise InputError(f"{self.name}: this format is not read. It is {kind}")
            data, guessed = self._as_utf8(data)
        if not data or data.isspace():
            raise InputError(f"{self.name}: the file is empty")
        document = Document(self.name, data, replace(self.options, format=name))
        with self._naming_the_file():
            content = (format.read if format else read_any)(document)
        if "graph_number" not in document.offered:
            document.choose([content])
        if self.options.names is not None and "names" not in document.offered:
            raise document.error("the vertices of this format have no attributes for --names")
        if self.options.elements and "elements" not in document.offered:
            raise document.error("--elements reads a table of text, and this is another format")
        return content, document.notes, guessed

    @contextmanager
    def _naming_the_file(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if str(error).startswith((f"{self.name}: ", f"{self.name}, line ")):
                raise
            raise InputError(f"{self.name}: {error}") from error.__cause__

    def _as_utf8(self, data: bytes) -> tuple[bytes, bool]:
        encoding = self.options.encoding
        if encoding is None and data.isascii() and not any(byte in data for byte in b"\0\r\x1a"):
            return data, False
        if encoding is None and (declared := _XML_ENCODING.match(data)):
            encoding = declared[1].decode()
        text, guessed = decode(data, self.name, encoding)
        return text.replace("\N{NO-BREAK SPACE}", " ").encode(errors="replace"), guessed

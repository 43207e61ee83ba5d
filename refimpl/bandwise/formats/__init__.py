"""Readers for graph and matrix files. `bandwise.load` is the way in."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.decoding import decode
from bandwise.formats.text.files import FilePath, display_name, read_bytes
from bandwise.graph import Graph

if TYPE_CHECKING:
    from bandwise.formats.matrices.entries import Entries

__all__ = ["FORMATS", "GraphFile"]

FORMATS = (
    *("edge-list", "csv", "tsv", "adjacency-list", "snap", "konect", "rnd", "dimacs", "pace"),
    *("metis", "rome", "pajek", "gml", "graphml", "dot", "graph6", "sparse6", "digraph6"),
    *("matrix-market", "harwell-boeing", "rutherford-boeing", "dense", "npz", "npy"),
)
_ALIASES = {
    **dict.fromkeys(("edges", "edgelist"), "edge-list"),
    **dict.fromkeys(("mtx", "mm", "matrixmarket"), "matrix-market"),
    "adjlist": "adjacency-list",
    "hb": "harwell-boeing",
    "rb": "rutherford-boeing",
}
_MAGIC = {b"PK\x03\x04": "npz", b"\x93NUMPY": "npy"}
_FOREIGN = {
    rb"(?s).{257}ustar(?:\x0000|  \x00)": "a tar archive: unpack it first",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file: save the matrix as Matrix Market",
    rb"\xd0\xcf\x11\xe0": "an Office document: save it as CSV",
    rb"\{\\rtf1": "rich text: save it as plain text",
}
_XML_ENCODING = re.compile(rb"""\s*+<\?xml[^>]{0,40}?encoding=["'](?!utf)([\w-]{1,40})""", re.I)


class GraphFile:
    """A file, read once, from which to take the graph or the matrix."""

    def __init__(self, path: FilePath, options: ReadOptions | None = None) -> None:
        self.path, self.options = path, options or ReadOptions()
        self.name = display_name(path)

    def graph(self) -> Graph:
        """Return the file's graph."""
        content, notes, guessed = self._content
        if isinstance(content, Graph):
            graph = content
        else:
            graph = content.graph(self.options, notes)
        remark = "names read as Windows-1252 (--encoding chooses another)"
        spelled = () if isinstance(graph.names, range) or not guessed else map(str, graph.names)
        if remark not in graph.origin.notes and not all(map(str.isascii, spelled)):
            graph.origin = replace(graph.origin, notes=(*graph.origin.notes, remark))
        return graph

    def matrix(self) -> Any:
        """Return the matrix with its values, as a SciPy CSR array in the graph's vertex order."""
        content = self._content[0]
        if isinstance(content, Graph):
            raise InputError(f"{self.name}: this is not a matrix file")
        return content.matrix(self.options.drop_zeros)

    @cached_property
    def _content(self) -> tuple[Graph | Entries, list[str], bool]:
        """What the file holds, the notes on it, and whether its code page was guessed."""
        # The readers compile many patterns, which `import bandwise` need not wait for.
        from bandwise.formats.detect import READERS, read_any
        from bandwise.formats.text.document import Document

        format = self.options.format and _known_format(self.options.format)
        data, guessed = read_bytes(self.path), False
        format = format or next((f for magic, f in _MAGIC.items() if data.startswith(magic)), None)
        if format not in _MAGIC.values():
            _refuse_foreign(data, self.name)
            data, guessed = self._as_utf8(data)
        if not data or data.isspace():
            raise InputError(f"{self.name}: the file is empty")
        document = Document(self.name, data, self.options)
        content = (READERS[format] if format else read_any)(document)
        if not document.offered_choice:
            document.choose([content])
        return content, document.notes, guessed

    def _as_utf8(self, data: bytes) -> tuple[bytes, bool]:
        encoding = self.options.encoding
        if encoding is None and data.isascii() and not any(byte in data for byte in b"\0\r\x1a"):
            return data, False
        if encoding is None and (declared := _XML_ENCODING.match(data)):
            encoding = declared[1].decode()
        text, guessed = decode(data, self.name, encoding)
        return text.replace("\N{NO-BREAK SPACE}", " ").encode(errors="replace"), guessed


def _refuse_foreign(data: bytes, name: str) -> None:
    for magic, problem in _FOREIGN.items():
        if re.match(magic, data):
            raise InputError(f"{name}: this is {problem}")


def _known_format(name: str) -> str:
    format = name.lower().replace("_", "-")
    if (format := _ALIASES.get(format, format)) not in FORMATS:
        raise InputError(f"there is no format {name!r}; choose from {', '.join(FORMATS)}")
    return format

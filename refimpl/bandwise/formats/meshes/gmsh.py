"""What meshio does not tell of a Gmsh file: its nodes' numbers, and what it has passed over."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

_VERSION = re.compile(rb"\$MeshFormat\s++(\d)(\S*+)[ \t]++([01])[ \t]++(\d++)")
_SECTION = re.compile(rb"^\$(?!End)([A-Z][A-Za-z]{3,})\r?$", re.M)
_TIED_TO_NUMBERS = ("Periodic", "NodeData")
_KEPT = ("MeshFormat", "PhysicalNames", "Entities", "Nodes", "Elements", "ElementData")
_DATA = re.compile(rb'^\$((?:Node|Element)Data)\s++\d++\s++"([^"]*+)"(.*?)^\$End\1', re.M | re.S)


class _Section:
    """Reads one section's numbers in turn, from text or from bytes."""

    def __init__(self, data: bytes, name: bytes) -> None:
        header, title = _VERSION.search(data), re.search(rb"^\$%b[ \t]*+\r?\n" % name, data, re.M)
        assert header
        assert title
        body = data[title.end() : data.find(b"$End" + name, title.end())]
        self.major, self.minor = int(header[1]), header[2]
        self._words = None if header[3] == b"1" else body.split()
        self._body, self._at = body, 0
        self._types = {"int": "i4", "size": f"u{int(header[4])}", "real": "f8"}

    def take(self, kind: str, count: Any) -> NDArray[Any]:
        start, count = self._at, int(count)
        if self._words is not None:
            self._at += count
            return np.array(self._words[start : self._at], dtype=np.float64)
        values = np.frombuffer(self._body, self._types[kind], count, start)
        self._at += values.nbytes
        return values


def is_binary(data: bytes) -> bool:
    """Return whether a Gmsh file holds its numbers as bytes."""
    return bool((header := _VERSION.search(data)) and header[3] == b"1")


def node_numbers(data: bytes) -> NDArray[np.int64] | None:
    """Return the number of each node in the file's order, or None if they can only be 1..n."""
    nodes = _Section(data, b"Nodes")
    if nodes.major < 4:
        if is_binary(data):
            return None  # meshio refuses any others.
        return nodes.take("real", 4 * nodes.take("int", 1)[0])[::4].astype(np.int64)
    numbers, older = [], nodes.minor in (b"", b".0")
    for _ in range(int(nodes.take("size", 2 if older else 4)[0])):
        nodes.take("int", 3)
        count = int(nodes.take("size", 1)[0])
        for each in [1] * count if older else [count]:
            numbers.append(nodes.take("int" if older else "size", each))
            nodes.take("real", 3 * each)
    return np.concatenate(numbers).astype(np.int64)


def lost(data: bytes, in_order: bool) -> str:
    """Return something of the file that meshio drops or mixes up, or "" if there is nothing."""
    sections = [name.decode() for name in _SECTION.findall(data)]
    for name in sections:
        if name in _TIED_TO_NUMBERS and not in_order:
            return f"its section ${name}, since the nodes are not listed as 1..n"
        if name not in (*_KEPT, *_TIED_TO_NUMBERS):
            return f"its section ${name}"
    fields = _DATA.findall(data)
    if len({(kind, name) for kind, name, _ in fields}) < len(fields):
        return "data with several time steps"
    for _, name, body in () if is_binary(data) else fields:
        rows = re.findall(rb"^[ \t]*+(\d++)[ \t]++\S", body, re.M)
        if list(map(int, rows)) != list(range(1, len(rows) + 1)):
            return f"the data {name.decode(errors='replace')!r}, which is not listed in order"
    if "Entities" in sections and _shares_entities(data):
        return "physical groups that overlap"
    return ""


def _shares_entities(data: bytes) -> bool:
    entities = _Section(data, b"Entities")
    for dimension, count in enumerate(entities.take("size", 4)):
        for _ in range(int(count)):
            entities.take("int", 1)
            entities.take("real", 3 if not dimension and entities.minor == b".1" else 6)
            if len(entities.take("int", entities.take("size", 1)[0])) > 1:
                return True
            if dimension:
                entities.take("int", entities.take("size", 1)[0])
    return False

"""GML: nested lists of keys and values, of which `graph`, `node` and `edge` matter.

NetworkX's reader is not used: it refuses repeated edges, nodes without labels and accents.
"""

from __future__ import annotations

import re
from html import unescape

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.text.document import Document, shown
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

SIGNATURE = re.compile(
    rb'^[ \t]*+(?:(?!graph\b)\w++[ \t]*+(?:"[^"\n]*+"|[-+\d.]++|\[)[ \t]*+(?:\][ \t]*+)*+)*+'
    rb"(?P<graph>graph)\s*+\[",
    re.I | re.M,
)
_SKIP = rb"(?:\s++|#[^\n]*+)*+"
_ITEM = re.compile(
    _SKIP + rb"(?:(?P<close>\])|(?P<key>[A-Za-z_][\w.-]*+)" + _SKIP
    + rb'(?:(?P<open>\[)|"(?P<text>[^"]*+)"|(?P<word>[^\s\[\]"]++))|(?P<other>\S++)|\Z)'
)  # fmt: skip
_ENTITY = re.compile(r"&(?:[a-zA-Z]\w{1,30}|#\d{1,7}|#[xX][0-9a-fA-F]{1,6});")
_INTEGER = re.compile(rb"[-+]?\d{1,30}")


def read(document: Document) -> Graph:
    """Read a GML graph. Labels name the vertices if they tell them apart; otherwise ids do."""
    start = SIGNATURE.search(document.head)
    if not start:
        raise document.error("expected 'graph ['", 0)
    graphs: list[DeclaredGraph] = []
    path: list[bytes] = []
    record: dict[str, str] = {}
    opened = 0
    for item in _ITEM.finditer(document.data, start.start("graph")):
        kind = item.lastgroup
        if kind == "open":
            path.append(item["key"].lower())
            if path == [b"graph"]:
                graphs.append(DeclaredGraph(document))
                graphs[-1].undirected = True
            elif len(path) == 2:
                record, opened = {}, item.start("key")
        elif kind == "close" and path:
            if len(path) == 2 and path[0] == b"graph":
                _add(graphs[-1], path[1], record, opened)
            path.pop()
        elif kind in ("text", "word"):
            key = item["key"].lower().decode()
            if len(path) == 2:
                if key in record and key in ("id", "source", "target"):
                    raise document.error(f"{shown(key)} is given twice", item.start("key"))
                record[key] = _value(item[kind], numeric=kind == "word")
            elif path == [b"graph"] and key == "directed" and item[kind] == b"1":
                graphs[-1].notes[DIRECTIONS_IGNORED] = None
                graphs[-1].undirected = False
        elif kind:
            problem = f"expected a key and its value, not {shown(item[kind])}"
            raise document.error(problem, item.start(kind))
    if path:
        raise document.cut_short(f"the list {shown(path[-1])} is not closed")
    return document.choose(graphs).graph("gml", default_names="label")


def _value(spelling: bytes, numeric: bool) -> str:
    if numeric and _INTEGER.fullmatch(spelling):
        return str(int(spelling))
    return _ENTITY.sub(lambda entity: unescape(entity[0]), spelling.decode())


def _add(graph: DeclaredGraph, kind: bytes, record: dict[str, str], offset: int) -> None:
    if kind == b"node":
        # GML lets a node go without an id if no edge needs one.
        id = record.pop("id", None)
        graph.add_node(graph.unused_id(record.get("label")) if id is None else id, record, offset)
    elif kind == b"edge":
        record.pop("id", None)
        graph.add_edge(record.pop("source", None), record.pop("target", None), record, offset)

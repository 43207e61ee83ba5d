"""The Trivial Graph Format: lines `id label`, a line `#`, then lines `id id label`."""

from __future__ import annotations

import re
from collections.abc import Iterator

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.text.document import Document
from bandwise.formats.text.numerals import parse_real
from bandwise.graph import Graph

_DIVIDER = re.compile(rb"\n[ \t]*+#[ \t,;]*+$", re.M)
_LINE = re.compile(rb"^[ \t]*+([^\s#][^\n]*+)", re.M)
_SAMPLE_LINES = 1000

_Line = tuple[list[str], int]


def fits(document: Document) -> bool:
    """Return whether a lone `#` divides distinct ids from pairs of them. It may be a comment."""
    if document.last_offset(ord("#")) < document.comments_end:
        return False
    if not (divider := _divider(document)):
        return False
    labels: dict[str, str] = {}
    for (id, *label), _ in _lines(document, 0, divider.start(), 1):
        if id in labels:
            return False
        labels[id] = "".join(label)
    lines = _lines(document, divider.end(), len(document.data), 2)
    edges = [words for (words, _), _ in zip(lines, range(_SAMPLE_LINES), strict=False)]
    if any(len(words) < 2 for words in edges) or not labels:
        return False
    numbered = all(map(str.isdecimal, labels))
    if numbered and not any(parse_real(x.split()[0]) is not None for x in labels.values() if x):
        return all(end.isdecimal() for words in edges for end in words[:2])
    if not edges or not all(end in labels for words in edges for end in words[:2]):
        return False
    if all(label != id and label.partition(" ")[0] in labels for id, label in labels.items()):
        problem = "the lines above '#' may list nodes or edges"
        raise document.error(f"{problem}: say which with --format tgf or --format edge-list", 0)
    return True


def read(document: Document) -> Graph:
    """Read a TGF graph. Labels name the vertices if they tell them apart; otherwise ids do."""
    divider, graph, end = _divider(document), DeclaredGraph(document), len(document.data)
    if not divider:
        raise document.cut_short("the line '#' between the nodes and the edges is missing")
    for (id, *label), offset in _lines(document, 0, divider.start(), 1):
        graph.add_node(id, {"label": _unquoted(label[0])} if label else {}, offset)
    for (source, *rest), offset in _lines(document, divider.end(), end, 2):
        attributes = {"weight": rest[1], "label": rest[1]} if len(rest) > 1 else {}
        graph.add_edge(source, rest[0] if rest else None, attributes, offset)
    return graph.graph("tgf", default_names="label")


def _divider(document: Document) -> re.Match[bytes] | None:
    first = _LINE.search(document.data)
    return _DIVIDER.search(document.data, first.end()) if first else None


def _lines(document: Document, start: int, end: int, ids: int) -> Iterator[_Line]:
    """Yield each line's ids, and then the rest of it if there is any, with the line's offset."""
    for line in _LINE.finditer(document.data, start, end):
        if words := line[1].decode().strip().split(maxsplit=ids):
            yield words, line.start()


def _unquoted(label: str) -> str:
    return label[1:-1] if len(label) > 1 and label[0] == label[-1] == '"' else label

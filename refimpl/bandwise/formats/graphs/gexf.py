"""Gephi's GEXF. Nested nodes are flattened, and a dynamic graph has every edge that it ever had.

NetworkX's reader is not used: it expands entities, and refuses graphs with both kinds of edge.
"""

from __future__ import annotations

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.graphs.xml_events import XmlReader, rooted_at
from bandwise.formats.text.document import Document
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

SIGNATURE = rooted_at(b"gexf")
_STRUCTURE = ("id", "source", "target", "type", "start", "end")


class _Reader(XmlReader):
    format = "gexf"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        # By class, "node" or "edge": the titles of the declared attributes, and their defaults.
        self.titles: dict[tuple[str, str], str] = {}
        self.defaults: dict[str, dict[str, str]] = {}
        self.declaring = self.title = ""
        # For each open node or edge: its tag, the user's attributes, its own, and its offset.
        self.records: list[tuple[str, dict[str, str], dict[str, str], int]] = []

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph":
            self.graphs.append(DeclaredGraph(self.document))
            self.graphs[-1].undirected = attributes.get("defaultedgetype") != "directed"
            if attributes.get("mode") == "dynamic":
                self.graphs[-1].notes["times ignored"] = None
        elif tag == "attributes":
            self.declaring = attributes.get("class", "node").lower()
        elif tag == "attribute":
            self.title = attributes.get("title", attributes.get("id", ""))
            self.titles[self.declaring, attributes.get("id", "")] = self.title
        elif tag in ("node", "edge"):
            if not self.graphs:
                raise self.document.error(f"<{tag}> does not belong here", self.offset)
            data = dict(self.defaults.get(tag, {}))
            self.records.append((tag, data, attributes, self.offset))
            if tag == "node":
                self.graphs[-1].add_node(attributes.get("id"), data, self.offset)
        elif tag == "attvalue" and self.records:
            kind, data, *_ = self.records[-1]
            key = attributes.get("for", attributes.get("id", ""))
            data[self.titles.get((kind, key), key)] = attributes.get("value", "")
        direction = attributes.get("defaultedgetype" if tag == "graph" else "type")
        if tag in ("graph", "edge") and direction == "directed":
            self.graphs[-1].notes[DIRECTIONS_IGNORED] = None

    def closed(self, tag: str) -> None:
        if tag == "default" and self.path[-1] == "attribute":
            self.defaults.setdefault(self.declaring, {})[self.title] = "".join(self.text).strip()
        elif tag in ("node", "edge"):
            _, data, own, offset = self.records.pop()
            data |= {key: value for key, value in own.items() if key not in _STRUCTURE}
            if tag == "edge":
                data.pop("networkx_key", None)
                ends = own.get("source"), own.get("target")
                undirected = own["type"] != "directed" if "type" in own else None
                self.graphs[-1].add_edge(*ends, data, offset, undirected)


def read(document: Document) -> Graph:
    """Read a GEXF graph, whose vertices are named by their ids."""
    return _Reader(document).read()

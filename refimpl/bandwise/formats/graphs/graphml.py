"""GraphML, with the labels of yEd. Nested graphs are flattened.

NetworkX's reader is not used: it expands entities and invents the nodes that edges miss.
"""

from __future__ import annotations

import re

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.graphs.xml_events import XmlReader
from bandwise.formats.text.document import Document
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

# Any XML, so that the error for another kind names it.
SIGNATURE = re.compile(
    rb"\A\s*+<(?:\?xml|!--|!DOCTYPE|(?:[\w.-]++:)?(?:graphml|html|gxl|sbml|svg|graph)[\s>/])", re.I
)
_STRUCTURE = ("graphml", "graph", "node", "edge")
_YED_LABELS = ("nodelabel", "edgelabel", "label.text")


class _Reader(XmlReader):
    format = "graphml"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.skipped_depth = 0
        self.key_names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        self.key: dict[str, str] = {}
        # For each open element of the structure: its data, its XML attributes and its offset.
        self.records: list[tuple[dict[str, str], dict[str, str], int]] = []

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if self.skipped_depth or tag not in _STRUCTURE:
            self.open_other(tag, attributes)
            return
        data = dict(self.defaults.get(tag, {}))
        if tag == "graph" and len(self.path) == 1:
            self.graphs.append(DeclaredGraph(self.document))
        elif self.path and (len(self.path) == 1 or tag == "graphml"):
            raise self.document.error(f"<{tag}> does not belong here", self.offset)
        elif tag == "node":
            self.graphs[-1].add_node(attributes.get("id"), data, self.offset)
        directed = (
            attributes.get("edgedefault") == "directed" or attributes.get("directed") == "true"
        )
        if directed and self.graphs:
            self.graphs[-1].notes[DIRECTIONS_IGNORED] = None
        self.records.append((data, attributes, self.offset))

    def open_other(self, tag: str, attributes: dict[str, str]) -> None:
        if not self.skipped_depth:
            if tag in ("hyperedge", "locator"):
                raise self.document.error(f"cannot make edges from a <{tag}>", self.offset)
            self.key = attributes
            if tag == "key" and "id" in attributes:
                self.key_names[attributes["id"]] = attributes.get("attr.name", attributes["id"])
        elif self.path[-1] in _YED_LABELS:
            self.take_label()  # yEd puts the text before the elements that place it.
        elif tag == "label" and attributes.get("text"):
            self.records[-1][0].setdefault("label", attributes["text"])
        self.skipped_depth += 1

    def closed(self, tag: str) -> None:
        if not self.skipped_depth:
            data, attributes, offset = self.records.pop()
            if tag == "edge":
                if "weight" in attributes:
                    data.setdefault("weight", attributes["weight"])
                ends = attributes.get("source"), attributes.get("target")
                default = self.records[-1][1].get("edgedefault")
                undirected = attributes.get("directed", default) in ("false", "0", "undirected")
                self.graphs[-1].add_edge(*ends, data, offset, undirected)
            return
        self.skipped_depth -= 1
        text = "".join(self.text).strip()
        if tag in _YED_LABELS:
            self.take_label()
        elif tag == "data" and not self.skipped_depth and text:
            key = self.key.get("key", "")
            self.records[-1][0][self.key_names.get(key, key)] = text
        elif tag == "default" and self.path[-1] == "key" and text:
            for kind, defaults in self.defaults.items():
                if self.key.get("for", "all") in (kind, "all"):
                    defaults[self.key_names.get(self.key.get("id", ""), "")] = text

    def take_label(self) -> None:
        if text := "".join(self.text).strip():
            self.records[-1][0].setdefault("label", text)


def read(document: Document) -> Graph:
    """Read a GraphML graph, whose vertices are named by their ids."""
    return _Reader(document).read()

"""GraphML, streamed through Expat. Nested graphs are flattened; entities are refused.

NetworkX's reader is not used: it expands entities and invents the nodes that edges miss.
"""

from __future__ import annotations

import re
from xml.parsers import expat

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.text.document import Document, shown
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

SIGNATURE = re.compile(rb"\A\s*+<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?(?:graphml|gexf|html)\b)", re.I)
_ENTITY = re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;)[^\s#&;]++;")
_STRUCTURE = ("graphml", "graph", "node", "edge")


class _Reader:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.graphs: list[DeclaredGraph] = []
        self.path: list[str] = []
        self.skipped_depth = 0
        self.content = document.data.lstrip()
        # The text is UTF-8 by now, whatever its declaration says.
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.EntityDeclHandler = self.parser.AttlistDeclHandler = self.refuse_declaration
        self.parser.StartDoctypeDeclHandler = self.check_references

    @property
    def offset(self) -> int:
        return len(self.document.data) - len(self.content) + self.parser.CurrentByteIndex

    def refuse_declaration(self, *_: object) -> None:
        problem = "XML entities and attribute defaults are not expanded: remove the DOCTYPE"
        raise self.document.error(problem, self.offset)

    def check_references(self, *_: object) -> None:
        """Under a DOCTYPE, Expat would drop an unknown entity from an id without a word."""
        if _ENTITY.search(self.content):
            self.refuse_declaration()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        if not self.path and tag != "graphml":
            raise self.document.error(f"this XML is {shown(tag)}, not GraphML", self.offset)
        if self.skipped_depth or tag not in _STRUCTURE:
            self.skip(tag)
            return
        attributes = {name.lower(): value for name, value in attributes.items()}
        if tag == "graph" and len(self.path) == 1:
            self.graphs.append(DeclaredGraph(self.document))
        elif self.path and (len(self.path) == 1 or tag == "graphml"):
            raise self.document.error(f"<{tag}> does not belong here", self.offset)
        elif tag == "node":
            self.graphs[-1].add_node(attributes.get("id"), None, self.offset)
        elif tag == "edge":
            ends = attributes.get("source"), attributes.get("target")
            self.graphs[-1].add_edge(*ends, self.offset)
        directed = (
            attributes.get("edgedefault") == "directed" or attributes.get("directed") == "true"
        )
        if directed and self.graphs:
            self.graphs[-1].notes[DIRECTIONS_IGNORED] = None
        self.path.append(tag)

    def skip(self, tag: str) -> None:
        if not self.skipped_depth:
            if tag in ("hyperedge", "locator"):
                raise self.document.error(f"cannot make edges from a <{tag}>", self.offset)
            if tag == "data" and self.path[-1] == "edge":
                self.graphs[-1].notes["edge attributes ignored"] = None
        self.skipped_depth += 1

    def end(self, _: str) -> None:
        if self.skipped_depth:
            self.skipped_depth -= 1
        else:
            self.path.pop()


def read(document: Document) -> Graph:
    """Read a GraphML graph, whose vertices are named by their ids."""
    reader = _Reader(document)
    try:
        reader.parser.Parse(reader.content, True)
    except expat.ExpatError as error:
        problem = f"the XML is faulty or cut short: {expat.ErrorString(error.code)}"
        raise document.error(problem, reader.offset) from None
    return document.choose(reader.graphs).graph("graphml")

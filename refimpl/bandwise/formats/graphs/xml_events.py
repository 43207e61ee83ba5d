"""Streams XML through Expat. Entities and inclusions are refused, since they are not expanded."""

from __future__ import annotations

import re
from xml.parsers import expat

from bandwise.formats.graphs.declared import DeclaredGraph
from bandwise.formats.text.document import Document, shown
from bandwise.graph import Graph

_PROLOG = rb"\A\s*+(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*+)?>)\s*+)*+"
_ENTITY = re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;)[^\s#&;]++;")


def rooted_at(tag: bytes) -> re.Pattern[bytes]:
    """Return the pattern of an XML document whose outermost element is this one."""
    return re.compile(_PROLOG + rb"<(?:[\w.-]++:)?" + tag + rb"[\s>/]", re.I | re.S)


class XmlReader:
    """Hands each element to `opened` and `closed`, with names in lower case and without prefix."""

    format: str

    def __init__(self, document: Document) -> None:
        self.document = document
        self.graphs: list[DeclaredGraph] = []
        self.path: list[str] = []
        self.text: list[str] = []
        self._content = document.data.lstrip()
        # The text is UTF-8 by now, whatever its declaration says.
        self._parser = expat.ParserCreate("utf-8")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self.text.append
        self._parser.EntityDeclHandler = self._parser.AttlistDeclHandler = self._refuse_declaration
        self._parser.StartDoctypeDeclHandler = self._check_references

    def read(self) -> Graph:
        """Return the graph that the caller wants of those in the document."""
        try:
            self._parser.Parse(self._content, True)
        except expat.ExpatError as error:
            problem = f"the XML is faulty or cut short: {expat.ErrorString(error.code)}"
            raise self.document.error(problem, self.offset) from None
        return self.document.choose(self.graphs).graph(self.format)

    @property
    def offset(self) -> int:
        return len(self.document.data) - len(self._content) + self._parser.CurrentByteIndex

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        """Take an element whose ancestors are in `path`."""
        raise NotImplementedError

    def closed(self, tag: str) -> None:
        """Take the end of an element. `text` holds what stands since the last tag."""
        raise NotImplementedError

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2].lower()
        if not self.path and tag != self.format:
            problem = f"this XML is {shown(tag)}, not GraphML or GEXF"
            raise self.document.error(problem, self.offset)
        if tag == "include" and "data" not in self.path:
            problem = "the part that <xi:include> refers to is not read: put it in this file"
            raise self.document.error(problem, self.offset)
        self.opened(tag, {name.lower(): value for name, value in attributes.items()})
        self.path.append(tag)
        self.text.clear()

    def _end(self, _: str) -> None:
        self.closed(self.path.pop())
        self.text.clear()

    def _refuse_declaration(self, *_: object) -> None:
        problem = "XML entities and attribute defaults are not expanded: remove the DOCTYPE"
        raise self.document.error(problem, self.offset)

    def _check_references(self, *_: object) -> None:
        """Under a DOCTYPE, Expat would drop an unknown entity from an id without a word."""
        if _ENTITY.search(self._content):
            self._refuse_declaration()

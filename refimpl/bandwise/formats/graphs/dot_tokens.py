"""The words of Graphviz's DOT language."""

from __future__ import annotations

import re

from bandwise.errors import InputError
from bandwise.formats.text.document import Document, shown

SKIP = rb"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
QUOTED = rb'"(?:[^"\\]++|\\[\s\S])*+"'
_TOKEN = re.compile(
    SKIP + rb"(?:(?P<mark>--|->|[][{};,=:+])|(?P<quoted>" + QUOTED + rb")|(?P<html><)"
    rb"|(?P<word>[A-Za-z_\x80-\xff][\w\x80-\xff]*+|-?(?:\.\d++|\d++(?:\.\d*+)?)(?![\w.\x80-\xff]))"
    rb"|(?P<end>\Z)|(?P<other>\S++))"
)
_ANGLE = re.compile(rb"[<>]")
_ESCAPE = re.compile(r"\\([\s\S])")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")


class Tokens:
    """The current token: `kind` is "id", "end", a keyword in lower case or the mark itself."""

    def __init__(self, document: Document, offset: int) -> None:
        self.document, self.offset, self._next = document, offset, offset
        self.kind = self.text = ""
        self.advance()

    def advance(self) -> None:
        token = _TOKEN.match(self.document.data, self._next)
        assert token
        assert token.lastgroup
        group = token.lastgroup
        self.offset, self._next = token.span(group)
        self.kind, self.text = "id", token[group].decode()
        if group == "mark":
            self.kind = self.text
        elif group == "word" and self.text.lower() in _KEYWORDS:
            self.kind = self.text.lower()
        elif group == "quoted":
            self.text = _ESCAPE.sub(_unescaped, self.text[1:-1])
        elif group == "html":
            self._finish_html()
        elif group != "word":
            self.kind = group

    def accept(self, *kinds: str) -> bool:
        """Pass over the current token if it is of one of these kinds."""
        if found := self.kind in kinds:
            self.advance()
        return found

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(repr(kind))

    def name(self) -> str:
        """Take an ID, joining the pieces of one written as "a" + "b"."""
        pieces: list[str] = []
        while not pieces or self.accept("+"):
            if self.kind != "id":
                raise self.unexpected("a name")
            pieces.append(self.text)
            self.advance()
        return "".join(pieces)

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            return self.document.cut_short(f"expected {wanted}")
        return self.document.error(f"expected {wanted}, not {shown(self.text)}", self.offset)

    def _finish_html(self) -> None:
        depth = 0
        for angle in _ANGLE.finditer(self.document.data, self.offset):
            depth += 1 if angle[0] == b"<" else -1
            if not depth:
                self.text = self.document.data[self.offset + 1 : angle.start()].decode()
                self._next = angle.end()
                return
        raise self.document.error("the '<' is never closed", self.offset)


def _unescaped(escape: re.Match[str]) -> str:
    """DOT escapes only the quote and the line end; other backslashes belong to the name."""
    return {'"': '"', "\n": ""}.get(escape[1], escape[0])

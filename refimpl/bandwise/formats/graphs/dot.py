"""Graphviz's DOT language, by recursive descent over its published grammar.

pydot is not used: it is a further dependency, and too slow for graphs of any size.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import pairwise, product

import numpy as np

from bandwise.formats.graphs.attributes import EdgeAttributes, name_vertices
from bandwise.formats.graphs.dot_tokens import QUOTED, SKIP, Tokens
from bandwise.formats.text.document import Document
from bandwise.formats.text.names import as_written
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

_OPENING = (
    rb"(?:strict\b" + SKIP + rb")?(?:di)?graph\b" + SKIP
    + rb"(?:" + QUOTED + rb"(?:" + SKIP + rb"\+" + SKIP + QUOTED + rb")*+"
    + rb"|<[^{]*>|[-\w.\x80-\xff]++)?" + SKIP + rb"\{"
)  # fmt: skip
# At the start of the file, or of one of its first lines if there is a title.
SIGNATURE = re.compile(rb"\A(?:[^\n]*+\n){0,5}?" + SKIP + rb"(?P<graph>" + _OPENING + rb")", re.I)
MAX_DEPTH = 100


@dataclass
class _Scope:
    """A graph or subgraph. A named subgraph may be opened again, and keeps its vertices."""

    vertices: dict[int, None] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)
    edge_defaults: dict[str, str] = field(default_factory=dict)


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.index: dict[str, int] = {}
        self.tails, self.heads = array("i"), array("i")
        self.implied = 0
        self.nodes: dict[int, dict[str, str]] = {}
        self.edges = EdgeAttributes(tokens.document.options, tokens.document.error)
        self.strict = tokens.accept("strict")
        # The edges that a later statement can mention again, with their attributes and offsets.
        self.known: dict[Hashable, tuple[int, dict[str, str], int]] = {}
        self.directed = tokens.kind == "digraph"
        if not tokens.accept("graph", "digraph"):
            raise tokens.unexpected("'graph' or 'digraph'")
        if tokens.kind == "id":
            tokens.name()
        self.scopes = [_Scope()]
        self.block()
        for edge, attributes, offset in self.known.values():
            self.add(range(edge, edge + 1), attributes, offset)

    def block(self) -> None:
        self.tokens.expect("{")
        while not self.tokens.accept("}"):
            if self.tokens.accept("edge"):
                self.scopes[-1].edge_defaults |= self.attributes()
            elif self.tokens.accept("graph", "node"):
                self.attributes()
            elif not self.tokens.accept(";"):
                self.statement()

    def statement(self) -> None:
        tokens = self.tokens
        name = tokens.name() if tokens.kind == "id" else None
        if name is not None and tokens.accept("="):
            tokens.name()
            tokens.accept(",")
            return
        offset, chain = tokens.offset, [self.operand(name)]
        while tokens.accept("--", "->"):
            chain.append(self.operand(None))
        attributes = self.attributes()
        for tails, heads in pairwise(chain):
            self.join(tails, heads, attributes, offset)
        if attributes and name is not None and len(chain) == 1:
            for v in chain[0]:
                self.nodes.setdefault(v, {}).update(attributes)

    def operand(self, name: str | None) -> dict[int, None]:
        """Take a subgraph, or nodes with commas between them, the first perhaps already named."""
        tokens = self.tokens
        if name is None and tokens.kind in ("subgraph", "{"):
            return self.subgraph()
        vertices: dict[int, None] = {}
        while not vertices or tokens.accept(","):
            name = tokens.name() if name is None or vertices else name
            v = self.index.setdefault(name, len(self.index))
            vertices[v] = None
            for scope in self.scopes[1:]:
                scope.vertices[v] = None
            while tokens.accept(":"):
                tokens.name()  # A port, which only says where on the node an edge is drawn.
        return vertices

    def subgraph(self) -> dict[int, None]:
        tokens, scope = self.tokens, _Scope(edge_defaults=dict(self.scopes[-1].edge_defaults))
        if len(self.scopes) > MAX_DEPTH:
            raise tokens.document.error(f"subgraphs may nest {MAX_DEPTH} deep", tokens.offset)
        if tokens.accept("subgraph") and tokens.kind == "id":
            scope = self.scopes[-1].subgraphs.setdefault(tokens.name(), scope)
            if tokens.kind != "{":
                return scope.vertices
        self.scopes.append(scope)
        self.block()
        return self.scopes.pop().vertices

    def join(
        self, tails: dict[int, None], heads: dict[int, None], own: dict[str, str], offset: int
    ) -> None:
        document, defaults = self.tokens.document, self.scopes[-1].edge_defaults
        if (count := len(tails) * len(heads)) > 1:
            self.implied += count
            document.check_implied(self.implied, offset)
        weighed = document.options.needs_weights or document.options.count_repeats
        if weighed and (self.strict or "key" in own):
            for ends in product(tails, heads):
                self.mention(ends, own, offset)
        elif count:
            self.add(range(len(self.tails), len(self.tails) + count), defaults | own, offset)
            for tail in tails:
                self.tails.extend(array("i", [tail]) * len(heads))
            self.heads.extend(array("i", heads) * len(tails))

    def mention(self, ends: tuple[int, int], own: dict[str, str], offset: int) -> None:
        """A strict graph, or a key, makes repeats one edge. Defaults apply only when it is made."""
        key = ends if self.directed else frozenset(ends), None if self.strict else own["key"]
        edge, earlier, at = self.known.get(key) or (
            len(self.tails),
            self.scopes[-1].edge_defaults,
            offset,
        )
        if key not in self.known:
            self.tails.append(ends[0])
            self.heads.append(ends[1])
        self.known[key] = edge, earlier | own, offset if own else at

    def add(self, edges: range, attributes: dict[str, str], offset: int) -> None:
        """An empty value stands for Graphviz's own default."""
        self.edges.add(edges, {key: value for key, value in attributes.items() if value}, offset)

    def attributes(self) -> dict[str, str]:
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = tokens.name()
                attributes[key] = tokens.name() if tokens.accept("=") else "true"
                tokens.accept(";", ",")
        return attributes


def read(document: Document) -> Graph:
    """Read a DOT graph, whose vertices are named by their ids."""
    opening = SIGNATURE.match(document.data)
    tokens = Tokens(document, opening.start("graph") if opening else 0)
    graphs: list[_Parser] = []
    while not graphs or tokens.kind != "end":
        graphs.append(_Parser(tokens))
        tokens.accept(";")
    parsed = document.choose(graphs)
    if parsed.directed:
        document.note(DIRECTIONS_IGNORED)
    names, nodes = (
        as_written(list(parsed.index)),
        [parsed.nodes.get(v, {}) for v in parsed.index.values()],
    )
    tails, heads = np.asarray(parsed.tails), np.asarray(parsed.heads)
    if names and isinstance(names[0], int):
        ids, first, ranks = np.unique(
            np.array(names, dtype=object), return_index=True, return_inverse=True
        )
        names, tails, heads = ids.tolist(), ranks[tails], ranks[heads]
        nodes = [nodes[v] for v in first]
    document.offered.add("names")
    names = name_vertices(names, nodes, document.options, document.note)
    weights = parsed.edges.weights(len(tails), document.note)
    return document.graph("dot", names, tails, heads, weights, not parsed.directed)

"""Collects a graph from formats that declare each node, with an id for edges to refer to."""

from __future__ import annotations

from array import array

import numpy as np

from bandwise.formats.graphs.attributes import Attributes, EdgeAttributes, name_vertices
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.names import as_written, labels_or_ids
from bandwise.graph import Graph


class _Unnamed(str):
    """Stands in for the id of a node that has none. It equals no other id."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other


class DeclaredGraph:
    """Nodes and edges in any order. An edge may come before the nodes at its ends."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.notes: dict[str, None] = {}
        self.undirected = False
        self._nodes: dict[str, Attributes] = {}
        self._mentions: dict[str, int] = {}
        self._offsets: list[int | None] = []
        self._ends, self._undirected = array("q"), array("b")
        self._edges = EdgeAttributes(document.options, document.error)

    def unused_id(self, label: str | None) -> str:
        """Return an id for the next node, which no edge can refer to."""
        return _Unnamed(label or f"node {len(self._nodes) + 1}")

    def add_node(self, id: str | None, attributes: Attributes, offset: int | None) -> None:
        if id is None:
            raise self.document.error("the node has no id", offset)
        if id in self._nodes:
            raise self.document.error(f"two nodes have the id {shown(id)}", offset)
        self._nodes[id] = attributes

    def add_edge(
        self,
        source: str | None,
        target: str | None,
        attributes: Attributes,
        offset: int | None,
        undirected: bool | None = None,
    ) -> None:
        """Add an edge. `undirected` is what it declares of itself, against the graph's default."""
        self._undirected.append(-1 if undirected is None else undirected)
        edge = len(self._ends) // 2
        self._edges.add(range(edge, edge + 1), attributes, offset)
        for end in (source, target):
            if end is None:
                raise self.document.error("the edge needs a source and a target", offset)
            if end not in self._mentions:
                self._mentions[end] = len(self._mentions)
                self._offsets.append(offset)
            self._ends.append(self._mentions[end])

    def graph(self, format: str, default_names: str | None = None) -> Graph:
        """Return the graph, its vertices in the order of their declarations.

        The attribute `default_names` names them if it tells them apart; otherwise the ids do.
        """
        document, index = self.document, {id: v for v, id in enumerate(self._nodes)}
        for id, offset in zip(self._mentions, self._offsets, strict=True):
            if id not in index:
                raise document.error(f"no node has the id {shown(id)}", offset)
        vertices = np.array([index[id] for id in self._mentions], dtype=np.int64)
        ends, nodes = vertices[np.asarray(self._ends)], list(self._nodes.values())
        names = as_written(self._ids())
        if default_names and document.options.names is None:
            labels = [node.get(default_names) for node in nodes]
            names = labels_or_ids(document, labels, names)
        document.offered.add("names")
        names = name_vertices(names, nodes, document.options, document.note)
        for note in self.notes:
            document.note(note)
        weights = self._edges.weights(len(ends) // 2, document.note)
        own = np.asarray(self._undirected)
        undirected = np.where(own < 0, self.undirected, own > 0)
        return document.graph(format, names, ends[::2], ends[1::2], weights, undirected)

    def _ids(self) -> list[str]:
        taken = {id for id in self._nodes if not isinstance(id, _Unnamed)}
        ids = []
        for v, id in enumerate(self._nodes, 1):
            name = str(id)
            while isinstance(id, _Unnamed) and name in taken:
                name += f" ({v})"
            taken.add(name)
            ids.append(name)
        return ids

"""Collects a graph from formats that declare each node, with an id for edges to refer to."""

from __future__ import annotations

from array import array

import numpy as np

from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.names import as_written, labels_or_ids
from bandwise.graph import Graph


class DeclaredGraph:
    """Nodes and edges in any order. An edge may come before the nodes at its ends."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.notes: dict[str, None] = {}
        self._labels: dict[str, str | None] = {}
        self._mentions: dict[str, int] = {}
        self._offsets = array("q")
        self._ends = array("q")

    def add_node(self, id: str | None, label: str | None, offset: int) -> None:
        if id is None:
            raise self.document.error("the node has no id", offset)
        if id in self._labels:
            raise self.document.error(f"two nodes have the id {shown(id)}", offset)
        self._labels[id] = label

    def add_edge(self, source: str | None, target: str | None, offset: int) -> None:
        for end in (source, target):
            if end is None:
                raise self.document.error("the edge needs a source and a target", offset)
            if end not in self._mentions:
                self._mentions[end] = len(self._mentions)
                self._offsets.append(offset)
            self._ends.append(self._mentions[end])

    def graph(self, format: str) -> Graph:
        """Return the graph, its vertices in the order of their declarations."""
        index = {id: v for v, id in enumerate(self._labels)}
        for id, offset in zip(self._mentions, self._offsets, strict=True):
            if id not in index:
                raise self.document.error(f"no node has the id {shown(id)}", offset)
        vertices = np.array([index[id] for id in self._mentions], dtype=np.int64)
        ends = vertices[np.asarray(self._ends)]
        names = labels_or_ids(self.document, list(self._labels.values()), as_written(list(index)))
        for note in self.notes:
            self.document.note(note)
        return self.document.graph(format, names, ends[::2], ends[1::2])

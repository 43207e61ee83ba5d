"""A graph with its vertices shuffled, so that a search gains nothing from the input's order."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.graph import Graph, Origin
from bandwise.rng import MASK, Rng
from bandwise.trace import EVENT_WORDS, MIX_A, MIX_B, MIX_VALUE, Kind, Trace


@dataclass(frozen=True, eq=False)
class Renumbering:
    """A shuffled copy of a graph, and the way back.

    Attributes:
        graph: The copy. It keeps the weights but not the names, which would give the order away.
        new_index: `new_index[v]` is the copy's index for the original's vertex index v.
    """

    graph: Graph
    new_index: NDArray[np.int32]

    @classmethod
    def of(cls, graph: Graph, seed: int) -> Renumbering:
        """The copy that a seed gives, on every platform and in every release."""
        new_index = _permutation(graph.n, seed)
        tails, heads = new_index[graph.edges.T]
        shape = Graph.from_indices(graph.n, tails, heads)
        weights = graph.weights
        if weights is not None:
            weights = weights[np.lexsort((np.maximum(tails, heads), np.minimum(tails, heads)))]
        copy = Graph(
            shape.offsets, shape.neighbours, range(graph.n), Origin(), weights, shape.edges
        )
        return cls(copy, new_index)

    def restore(self, labels: NDArray[Any]) -> NDArray[Any]:
        """A labeling of the copy, by the original's vertex indices."""
        return np.asarray(labels)[self.new_index]

    def carry(self, labels: NDArray[Any]) -> NDArray[Any]:
        """A labeling of the original, by the copy's vertex indices."""
        carried = np.empty_like(labels)
        carried[self.new_index] = labels
        return carried

    def restore_trace(self, trace: Trace) -> Trace:
        """A search of the copy, with the original's vertex indices in its moves and labelings."""
        if len(trace.words) == 0:
            return trace
        old_index = self.carry(np.arange(trace.n)).tolist()
        restored = trace.words.copy()
        words, at = restored.data, 0
        while at < len(words):
            kind = words[at]
            if kind in (Kind.SWAP, Kind.SHIFT):
                words[at + 1] = old_index[words[at + 1]]
            if kind == Kind.SWAP:
                words[at + 2] = old_index[words[at + 2]]
            at += EVENT_WORDS
            if kind == Kind.LOAD:
                restored[at : at + trace.n] = self.restore(restored[at : at + trace.n])
                at += trace.n
        return replace(trace, words=restored)


def _permutation(n: int, seed: int) -> NDArray[np.int32]:
    """Sort by SplitMix64, which never ties and, unlike `Rng`, is quick on a whole array."""
    # The search draws from the same seed, and its first permutation must not undo this one.
    keys = np.arange(n, dtype=np.uint64) * np.uint64(MIX_A) + np.uint64(Rng(~seed & MASK).next())
    keys = (keys ^ keys >> np.uint64(30)) * np.uint64(MIX_B)
    keys = (keys ^ keys >> np.uint64(27)) * np.uint64(MIX_VALUE)
    return np.argsort(keys ^ keys >> np.uint64(31)).astype(np.int32)

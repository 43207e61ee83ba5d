"""Moves judged by the sizes of the sets S_i of vertices with value i (VNS, section 3.2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from bandwise.labeling import Labeling
from bandwise.moves.best_label import vertex_value, vertex_values
from bandwise.problems import length
from bandwise.run import Run


class VertexSets:
    """The working labeling and the value of each vertex: v is in the set S_i for i = values[v]."""

    def __init__(self, run: Run, labels: Sequence[int]) -> None:
        self.run = run
        self.labeling = Labeling(labels)
        self.values = vertex_values(run, labels)
        self.shortest_edge = min(self.values)

    def by_value(self) -> list[int]:
        """The vertices in ascending order of value, then of index."""
        return sorted(range(self.run.n), key=self.values.__getitem__)

    def recount(self, old_labels: Mapping[int, int]) -> dict[int, int]:
        """The new values of the vertices just moved from `old_labels`, and of those they affect."""
        run, labels = self.run, self.labeling.labels
        new_values: dict[int, int] = {}
        lost_shortest_edge = set(old_labels)
        for v, old_label in old_labels.items():
            for w in run.adjacency[v]:
                new_length = length(labels[v], labels[w], run.ring)
                if length(old_label, labels[w], run.ring) == self.values[w]:
                    lost_shortest_edge.add(w)
                elif new_length < new_values.get(w, self.values[w]):
                    new_values[w] = new_length
        return new_values | {w: vertex_value(run, labels, w) for w in lost_shortest_edge}

    def improves(self, new_values: Mapping[int, int]) -> bool:
        """Whether the first of S_1, S_2, ... to change in size shrinks."""
        # Sorted lists part at the lowest value that one holds more often, and that one is less.
        return sorted(new_values.values()) > sorted(self.values[w] for w in new_values)

    def accept(self, new_values: Mapping[int, int], swaps: Iterable[tuple[int, int]]) -> None:
        """Keep the swaps that have been made, and report them."""
        for w, value in new_values.items():
            self.values[w] = value
        self.shortest_edge = min(self.values)
        for u, v in swaps:
            self.run.swapped(u, v, self.shortest_edge)
        self.run.offer(self.labeling.labels, self.shortest_edge)

    def exchange(self, u: int, v: int) -> None:
        """Exchange the labels of u and v, for better or worse."""
        self.accept(self._swap_and_recount(u, v), [(u, v)])

    def try_exchange(self, u: int, v: int) -> bool:
        """Exchange the labels of u and v if that is an improving move."""
        new_values = self._swap_and_recount(u, v)
        if self.improves(new_values):
            self.accept(new_values, [(u, v)])
            return True
        self.labeling.swap(u, v)
        return False

    def _swap_and_recount(self, u: int, v: int) -> dict[int, int]:
        self.run.spend()
        old_labels = {u: self.labeling.labels[u], v: self.labeling.labels[v]}
        self.labeling.swap(u, v)
        return self.recount(old_labels)

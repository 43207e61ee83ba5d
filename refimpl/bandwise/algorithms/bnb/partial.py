"""A labeling of some of the vertices."""

from __future__ import annotations

from bandwise.problems import length
from bandwise.run import Run

NONE = -1


class Partial:
    """Vertices are placed and taken back in stack order."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.labels = [NONE] * run.n
        self.placed: list[int] = []
        # The objective over the edges between placed vertices, after each placement.
        self.values = [run.n if run.problem.maximise else 0]
        self.arcs = heaviest_arcs_first(run)
        self.distances: dict[int, list[int]] = {}
        self._distances_beat = NONE
        # How often each vertex has been the one left without a label.
        self.failures = [0] * run.n

    def place(self, v: int, label: int) -> None:
        run = self.run
        costs = [weight * length(label, other, run.ring) for other, weight in self.around(v)]
        self.values.append(run.problem.combine([self.values[-1], *costs]))
        self.labels[v] = label
        self.placed.append(v)
        if run.problem.total:
            return
        if run.weights is not None and self._distances_beat != run.best_value:
            self.distances, self._distances_beat = {}, run.best_value
        if v not in self.distances:
            self.distances[v] = distances_from(run, v) if run.weights is None else self._reach(v)

    def take_back(self) -> None:
        self.labels[self.placed.pop()] = NONE
        self.values.pop()

    def around(self, v: int) -> list[tuple[int, int]]:
        """The label of each placed neighbour of v, with the weight of their edge."""
        return [(self.labels[u], weight) for u, weight in self.arcs[v] if self.labels[u] != NONE]

    def unplaced(self) -> list[int]:
        return [v for v, label in enumerate(self.labels) if label == NONE]

    def free_labels(self) -> list[int]:
        return sorted(set(range(self.run.n)) - set(self.labels))

    def _reach(self, source: int) -> list[int]:
        """How far each vertex may lie from the source if weight times length is to beat the best.

        These are shortest paths, each edge counting as the greatest length that it may have.
        """
        n, allowed = self.run.n, self.run.best_value - 1
        reach, waiting = [n] * n, set(range(n))
        reach[source] = 0
        while waiting:
            u = min(waiting, key=reach.__getitem__)
            waiting.remove(u)
            for v, weight in self.arcs[u]:
                reach[v] = min(reach[v], reach[u] + allowed // weight)
        return reach


def heaviest_arcs_first(run: Run) -> list[list[tuple[int, int]]]:
    """Each vertex's neighbours, with the weights of their edges, which are 1 if there are none."""
    arcs: list[list[tuple[int, int]]] = [[] for _ in range(run.n)]
    for (u, v), weight in zip(run.edges, run.weights or [1] * run.m, strict=True):
        arcs[u].append((v, weight))
        arcs[v].append((u, weight))
    return [sorted(row, key=lambda arc: -arc[1]) for row in arcs]


def distances_from(run: Run, source: int) -> list[int]:
    """Breadth-first distances; NONE for the vertices of other components."""
    distances = [NONE] * run.n
    distances[source] = 0
    queue = [source]
    for u in queue:
        if len(queue) == run.n:
            break
        for v in run.adjacency[u]:
            if distances[v] == NONE:
                distances[v] = distances[u] + 1
                queue.append(v)
    return distances

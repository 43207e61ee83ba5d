"""A labelled graph with weighted edges, and the one penalty that serves all six problems."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isqrt
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp
from bandwise.labeling import Labeling
from bandwise.problems import length
from bandwise.run import Run

# These limits let the twin hold a weight in 16 bits.
MAX_STRENGTH = 128
MAX_STRAIN = 255
MAX_WEIGHT = 1000
MAX_TOLL = 100


class Edge(NamedTuple):
    """An edge of a network, with `tail < head`. Its strength counts the edges it stands for."""

    tail: int
    head: int
    strength: int


class Network:
    """The run's graph, or a coarse version of it, with its working labeling.

    An edge costs its weight for each label by which it misses `goal`: by being too short if the
    network repels (ab, cab), and too long if not (bw, cb). With a goal of 0 the cost is the length
    itself (minla, cbs).

    Attributes:
        links: For each vertex, its (neighbour, edge index) pairs in ascending order.
        sizes: For each vertex, how many of the run's vertices it stands for.
        force: The typical net pull on a vertex, in `UNIT`s: the root of its summed squared
            strengths. It turns a distance into a temperature or a step.
    """

    def __init__(self, run: Run, n: int, edges: Sequence[Edge], ring: int) -> None:
        run.spend(n)
        self.n, self.edges, self.ring = n, edges, ring
        self.links: list[list[tuple[int, int]]] = [[] for _ in range(n)]
        for index, (tail, head, _) in enumerate(edges):
            self.links[tail].append((head, index))
            self.links[head].append((tail, index))
        squares = 2 * sum(edge.strength**2 for edge in edges)
        self.force = max(UNIT, isqrt(squares * UNIT * UNIT // n))
        self.sizes = [1] * n
        self.repel = run.problem.maximise
        self.goal = self.toll = 0
        self.weights = [edge.strength for edge in edges]
        self.at = Labeling(range(n))

    @classmethod
    def of(cls, run: Run, ring: int) -> Network:
        """The run's own graph, on a ring of that size."""
        return cls(run, run.n, [Edge(u, v, 1) for u, v in run.edges], ring)

    def place(self, labels: Sequence[int]) -> None:
        self.at = Labeling(labels)

    def reset_weights(self, factor: int) -> None:
        self.weights = [factor * edge.strength for edge in self.edges]

    def lengths(self) -> Iterator[int]:
        labels, ring = self.at.labels, self.ring
        return (length(labels[tail], labels[head], ring) for tail, head, _ in self.edges)

    def mean_length(self) -> int:
        """In `UNIT`s, with edges counted by their strength."""
        strengths = [edge.strength for edge in self.edges]
        total = sum(s * each for s, each in zip(strengths, self.lengths(), strict=True))
        return total * UNIT // sum(strengths) if strengths else UNIT

    def penalty(self, a: int, b: int) -> int:
        """By how much an edge between labels a and b misses the goal, plus the toll if it does."""
        excess = length(a, b, self.ring) - self.goal
        miss = -excess if self.repel else excess
        return miss + self.toll if miss > 0 else 0

    def penalties(self) -> list[int]:
        labels = self.at.labels
        return [self.penalty(labels[tail], labels[head]) for tail, head, _ in self.edges]

    def total_penalty(self) -> int:
        return sum(w * penalty for w, penalty in zip(self.weights, self.penalties(), strict=True))

    def swap_delta(self, a: int, b: int) -> int:
        """The change in the total penalty if the vertices at labels a and b trade places."""
        return self._move_delta(a, b) + self._move_delta(b, a)

    def _move_delta(self, source: int, destination: int) -> int:
        labels, delta = self.at.labels, 0
        for neighbour, edge in self.links[self.at.order[source]]:
            far = labels[neighbour]
            if far != destination:  # an edge between the two keeps its length
                change = self.penalty(destination, far) - self.penalty(source, far)
                delta += self.weights[edge] * change
        return delta

    def steer(self, violated: int, allowed: int, stride: int) -> None:
        """Ease the goal if more edges miss it than are allowed to, and else demand more."""
        lengthen = (violated > allowed) != self.repel
        self.goal = clamp(self.goal + (stride if lengthen else -stride), 1, self.ring // 2)

"""The one kind of graph that `auto` works on: edges have weights, and vertices have sizes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat
from math import isqrt
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp
from bandwise.algorithms.auto.fences import Fences
from bandwise.algorithms.auto.tuning import Tuning, columns
from bandwise.labeling import Labeling
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Objective, length
from bandwise.run import Run

MAX_STRENGTH = 128
"""It lets the twin hold a strength, and the strain that grows from it, in 16 bits."""
MAX_STIFFNESS = 16 * UNIT


class Edge(NamedTuple):
    """An edge with `tail < head`, which may stand for several of the run's.

    `weight` is the sum of their weights. `peak` is the largest, or 1 unless the objective is the
    longest edge.
    """

    tail: int
    head: int
    weight: int
    peak: int


class Network:
    """The run's graph, or a stand-in with fewer vertices or edges, and its working labeling.

    Attributes:
        links: For each vertex, its (neighbour, edge index) pairs in ascending order.
        sizes: For each vertex, how many labels it takes. Together they are the `span`.
        at: The vertices' ranks, which are their labels if all sizes are 1.
        fences: The groups and fixed ends that contraction and sliding must respect, if any.
        ring: The ring on which ranks lie: n, or 2n for a line.
        even: Whether all weights are about the same.
        strengths: By edge, its weight in whole `grain`s, from 1 to `MAX_STRENGTH`.
        force: The typical net pull on a vertex, in `UNIT`s: the root of its summed squared
            strengths. It turns a distance into a temperature or a step.
        typical_peak: It turns the cost of an edge into a length.
    """

    def __init__(
        self, run: Run, tuning: Tuning, rows: Iterable[list[Edge]], sizes: list[int], ring: int
    ) -> None:
        """`rows` holds each vertex's edges to higher ones, ascending."""
        self.run, self.tuning, self.sizes, self.ring = run, tuning, sizes, ring
        self.n, self.span, self.cyclic = len(sizes), sum(sizes), ring == len(sizes)
        self.at = Labeling(range(self.n))
        self.fences: Fences | None = None
        self.edges: list[Edge] = []
        self.links: list[list[tuple[int, int]]] = [[] for _ in sizes]
        self.adjacency: list[list[int]] = [[] for _ in sizes]
        self.total_weight, self.lightest = 0, 1 << 31
        self.heaviest = self.heaviest_peak = 1
        for row in rows:
            run.spend()
            for edge in row:
                self._add(edge)
        self.lightest = min(self.lightest, self.heaviest)
        self._round_weights()

    @classmethod
    def of(
        cls, run: Run, ring: int, tuning: Tuning | None = None, numbers: Sequence[int] = ()
    ) -> Network:
        """The run's graph, in which vertex v is called `numbers[v]`."""
        numbers, peaks = numbers or range(run.n), run.problem.objective is Objective.LONGEST
        rows: list[list[Edge]] = [[] for _ in numbers]
        for (u, v), weight in zip(run.paced(run.edges), run.weights or repeat(1), strict=False):
            tail, head = sorted((numbers[u], numbers[v]))
            rows[tail].append(Edge(tail, head, weight, weight if peaks else 1))
        tuning = tuning or Tuning(columns({})[run.problem.objective])
        return cls(run, tuning, map(sorted, rows), [1] * run.n, ring)

    def pruned(self, least: int, most: int) -> Network:
        """Without the edges that weigh less than `least`, or whose ends have more than `most`."""
        ordinary = [len(links) <= most for links in self.links]
        rows = (
            [edge for edge in self.row(v) if edge.weight >= least and ordinary[edge.head]]
            if ordinary[v]
            else []
            for v in range(self.n)
        )
        lean = Network(self.run, self.tuning, rows, self.sizes, self.ring)
        lean.place(self.at.labels)
        return lean

    def part(self, vertices: range) -> Network:
        """Some whole components, on a line of their own."""
        first = vertices.start
        rows = (
            [Edge(v - first, head - first, *rest) for _, head, *rest in self.row(v)]
            for v in vertices
        )
        return Network(self.run, self.tuning, rows, [1] * len(vertices), 2 * len(vertices))

    def row(self, v: int) -> list[Edge]:
        """Its edges to higher vertices."""
        return [self.edges[edge] for w, edge in self.links[v] if v < w]

    def _add(self, edge: Edge) -> None:
        for v, w in ((edge.tail, edge.head), (edge.head, edge.tail)):
            self.links[v].append((w, len(self.edges)))
            self.adjacency[v].append(w)
        self.edges.append(edge)
        self.total_weight += edge.weight
        self.lightest = min(self.lightest, edge.weight)
        self.heaviest = max(self.heaviest, edge.weight)
        self.heaviest_peak = max(self.heaviest_peak, edge.peak)

    def _round_weights(self) -> None:
        self.even = self.heaviest - self.lightest <= self.lightest // 8
        finest = max(ceil_div(self.heaviest, MAX_STRENGTH), self.lightest // 4)
        self.grain = self.heaviest if self.even else finest
        self.strengths: list[int] = []
        squares = peaks = 0
        for edge in self.each_edge():
            strength = max(1, (edge.weight + self.grain // 2) // self.grain)
            self.strengths.append(strength)
            squares, peaks = squares + strength**2, peaks + strength * edge.peak
        self.force = max(UNIT, isqrt(2 * squares * UNIT * UNIT // self.n))
        self.typical_peak = max(1, peaks // max(1, sum(self.strengths)))

    def each_edge(self) -> Iterator[Edge]:
        """A pass over the edges, which counts as one evaluation."""
        return self.run.paced(self.edges)

    def place(self, labels: Sequence[int]) -> None:
        self.at = Labeling(labels)

    def middles(self) -> list[int]:
        """Twice the label at the middle of each vertex, when they stand side by side."""
        middles, start = [0] * self.n, 0
        for v in self.at.order:
            middles[v] = 2 * start + self.sizes[v]
            start += self.sizes[v]
        return middles

    def length(self, edge: Edge) -> int:
        return length(self.at.labels[edge.tail], self.at.labels[edge.head], self.ring)

    def stiffness(self, edge: Edge) -> int:
        """How much more the edge costs than a typical one of its length, in `UNIT`s."""
        typical = self.typical_peak
        return clamp((edge.peak * UNIT + typical // 2) // typical, 1, MAX_STIFFNESS)

    def mean_length(self) -> int:
        """In `UNIT`s, with edges counted by their strength."""
        pairs = zip(self.each_edge(), self.strengths, strict=True)
        total = sum(strength * self.length(edge) for edge, strength in pairs)
        return total * UNIT // sum(self.strengths) if self.edges else UNIT

    def value(self) -> int:
        """The objective. A total runs between the vertices' middles, any other between ranks."""
        problem, edges = self.run.problem, self.each_edge()
        if problem.bottleneck:
            return problem.combine([edge.peak * self.length(edge) for edge in edges] or [0])
        return self.total() if problem.total else self._profile()

    def _profile(self) -> int:
        starts = [(mid - size) // 2 for mid, size in zip(self.middles(), self.sizes, strict=True)]
        firsts = list(starts)
        for u, v, _, _ in self.each_edge():
            firsts[u], firsts[v] = min(firsts[u], starts[v]), min(firsts[v], starts[u])
        rows = zip(self.sizes, starts, firsts, strict=True)
        return sum(size * (start - first) + size * (size - 1) // 2 for size, start, first in rows)

    def total(self) -> int:
        at, ring, edges = self.middles(), 2 * self.label_ring(), self.each_edge()
        return sum(weight * length(at[u], at[v], ring) for u, v, weight, _ in edges) // 2

    def label_ring(self) -> int:
        """The ring on which the middles lie."""
        return self.span if self.cyclic else 2 * self.span

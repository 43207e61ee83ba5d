"""A goal for the largest weight times length (bw, cb), as a limit on each edge's length."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.weighted.links import Links, links_from
from bandwise.labeling import Labeling
from bandwise.problems import length
from bandwise.run import Run

MAX_STRAIN = 1 << 20


@dataclass(slots=True)
class Tether:
    """An edge that costs `strain` for each label beyond `limit`. At ease, its strain is `rest`."""

    index: int
    tail: int
    head: int
    weight: int
    limit: int = 0
    strain: int = 0
    rest: int = 0


class Tethers:
    """The edges that can matter to one round, and its working labeling.

    No goal goes below `floor`, half the best value. An edge too light to cost more than that at
    any length is left out, which makes couplings that fall off with distance a sparse graph.

    Attributes:
        links: For each vertex, its (neighbour, tether) pairs in ascending order.
        max_strain: It keeps a swap's delta within 64 bits.
    """

    def __init__(self, run: Run, links: Links, labels: Sequence[int]) -> None:
        self.run = run
        self.goal = self.floor = run.best_value // 2
        self.max_strain = min(MAX_STRAIN, (1 << 61) // run.n**2)
        self.at = Labeling(labels)
        self.edges: list[Tether] = []
        self.links: list[list[tuple[int, Tether]]] = [[] for _ in links]
        self.heaviest = 0
        longest = min(run.n - 1, run.ring // 2)
        for u, own in enumerate(links_from(run, links, self.floor // longest + 1)):
            run.spend()
            for v, weight in own[len(self.links[u]) :]:
                tether = Tether(len(self.edges), u, v, weight)
                self.edges.append(tether)
                self.links[u].append((v, tether))
                self.links[v].append((u, tether))
                self.heaviest = max(self.heaviest, weight)

    def __iter__(self) -> Iterator[Tether]:
        """Each edge once, in order. A pass spends an evaluation on each vertex."""
        for u, own in enumerate(self.links):
            self.run.spend()
            yield from (tether for v, tether in own if u < v)

    def aim(self, goal: int) -> None:
        self.goal = max(goal, self.floor)
        for tether in self:
            tether.limit = clamp(self.goal // tether.weight, 1, self.run.n)

    def relax(self, resolution: int) -> None:
        """Start the strains afresh, in proportion to the weights."""
        for tether in self:
            rest = min(1 + resolution * tether.weight // self.heaviest, self.max_strain)
            tether.strain = tether.rest = rest

    def length(self, tether: Tether) -> int:
        return length(self.at.labels[tether.tail], self.at.labels[tether.head], self.run.ring)

    def overstretched(self, tether: Tether) -> bool:
        return self.length(tether) > tether.limit

    def value(self) -> int:
        """The objective. Only below the floor can an edge that was left out decide it."""
        value = max(tether.weight * self.length(tether) for tether in self)
        return value if value >= self.floor else self.run.objective(self.at.labels)

    def swap_delta(self, a: int, b: int) -> int:
        """The change in the total penalty if the vertices at labels a and b trade places."""
        return self._move_delta(a, b) + self._move_delta(b, a)

    def _move_delta(self, source: int, destination: int) -> int:
        labels, ring, delta = self.at.labels, self.run.ring, 0
        for v, tether in self.links[self.at.order[source]]:
            if labels[v] != destination:  # an edge between the two keeps its length
                after = max(length(destination, labels[v], ring), tether.limit)
                before = max(length(source, labels[v], ring), tether.limit)
                delta += tether.strain * (after - before)
        return delta

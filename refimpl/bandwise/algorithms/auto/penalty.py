"""What annealing and repair lower: one penalty for all objectives, which swaps change a little."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.network import Network
from bandwise.problems import length

# These limits let the twin work in 16 bits.
MAX_STRAIN = 32767
MAX_TOLL = 100


class Penalty:
    """An edge costs its strain for each label by which it misses its limit, plus a toll if it does.

    The limit is the length at which the edge's cost meets the `goal`. An edge misses it by being
    too short if the objective is the shortest edge, and else by being too long. With a goal of 0
    the whole length counts, as a total needs.

    Attributes:
        rests: By edge, its strain at rest: its strength times `times / over`, and at least 1.
        most: No strain exceeds so many times that.
    """

    def __init__(self, net: Network, times: int, over: int, most: int) -> None:
        self.net, self.most = net, most
        self.repel = net.run.problem.maximise
        self.goal = self.toll = 0
        self.rests = [max(1, each * times // over) for each in net.run.paced(net.strengths)]
        self.strains = list(self.rests)

    def aim(self, goal: int) -> None:
        self.goal = clamp(goal, 1, self.net.ring // 2 * self.net.heaviest_peak)

    def limit(self, edge: int) -> int:
        net = self.net
        return self.goal and clamp(self.goal // net.edges[edge].peak, 1, net.ring // 2)

    def miss(self, edge: int, a: int, b: int) -> int:
        """By how much the edge would miss its limit between labels a and b, with the toll."""
        excess = length(a, b, self.net.ring) - self.limit(edge)
        miss = -excess if self.repel else excess
        return miss + self.toll if miss > 0 else 0

    def misses(self) -> list[int]:
        labels, edges = self.net.at.labels, enumerate(self.net.each_edge())
        return [self.miss(e, labels[edge.tail], labels[edge.head]) for e, edge in edges]

    def total(self) -> int:
        return sum(map(int.__mul__, self.strains, self.misses()))

    def tighten(self, edge: int, rise: int) -> None:
        ceiling = min(self.most * self.rests[edge], MAX_STRAIN)
        self.strains[edge] = min(self.strains[edge] + rise, ceiling)

    def swap_delta(self, a: int, b: int) -> int:
        """The change in the total if the vertices at labels a and b trade places."""
        return self._move_delta(a, b) + self._move_delta(b, a)

    def _move_delta(self, source: int, destination: int) -> int:
        at, delta = self.net.at, 0
        for neighbour, edge in self.net.links[at.order[source]]:
            far = at.labels[neighbour]
            if far != destination:  # an edge between the two keeps its length
                change = self.miss(edge, destination, far) - self.miss(edge, source, far)
                delta += self.strains[edge] * change
        return delta

"""Trial lengths for the edges: shortest paths under them, and how they grow and shrink.

All numbers are whole. A length of 1 is 2**22, and a flow of 2**16 fills a capacity of 1.
"""

from __future__ import annotations

import heapq
from collections import Counter
from typing import NamedTuple

from bandwise.run import Run

UNIT_LENGTH = 1 << 22
LONGEST = 1 << 34
INVERSE_BITS = 28
# No step loads an edge to more than half its capacity.
LONGEST_STEP = 1 << 15


class PathTree(NamedTuple):
    """Shortest paths from `order[0]`, the nearest vertices first.

    `order[i]` hangs from `order[parents[i]]` by the edge `edges[i]`.
    """

    order: list[int]
    parents: list[int]
    edges: list[int]
    distances: list[int]


class Metric:
    """An edge without capacity is closed."""

    def __init__(self, run: Run, lengths: list[int], capacities: list[int]) -> None:
        self.run, self.lengths = run, lengths
        self._inverses = [each and (1 << INVERSE_BITS) // each for each in capacities]
        self._arcs: list[list[tuple[int, int]]] = [[] for _ in range(run.n)]
        for e, (u, v) in enumerate(run.edges):
            self._arcs[u].append((v, e))
            self._arcs[v].append((u, e))

    def grow_tree(self, root: int, most: int) -> PathTree:
        """Dijkstra's algorithm, as far as that many vertices. Ties go to the lowest index."""
        tree = PathTree([], [], [], [])
        tentative, came_by, waiting = {root: 0}, {root: (0, 0)}, [(0, root)]
        while waiting and len(tree.order) < most:
            distance, u = heapq.heappop(waiting)
            if distance != tentative[u]:
                continue
            for v, e in self._arcs[u]:
                through = distance + self.lengths[e]
                if through < tentative.get(v, LONGEST) and self._inverses[e]:
                    tentative[v], came_by[v] = through, (len(tree.order), e)
                    heapq.heappush(waiting, (through, v))
            for column, entry in zip(tree, (u, *came_by[u], distance), strict=True):
                column.append(entry)
        self.run.spend(sum(8 + len(self._arcs[u]) for u in tree.order))
        return tree

    def stretch(self, crossings: Counter[int], needed: int) -> int:
        """Lengthen the edges of some paths that are shorter in all than any labeling makes them.

        `crossings` counts the paths over each edge. Returns the amount to send along each path.
        """
        amount = self._amount_to_send(crossings, needed)
        for e, count in crossings.items():
            # The length grows by the factor exp(load / capacity), here in units of 2**-24.
            load = amount * count * self._inverses[e] >> 20
            half_square = load * load >> 25
            growth = load + half_square + (half_square * load >> 24) // 3
            self.lengths[e] = min(self.lengths[e] + (self.lengths[e] * growth >> 24), LONGEST)
        return amount

    def shrink(self, decay: int) -> None:
        """Take `decay` / 2**16 off every length, but leave none below 1."""
        self.lengths = [max(each - (each * decay >> 16), UNIT_LENGTH) for each in self.lengths]

    def _amount_to_send(self, crossings: Counter[int], needed: int) -> int:
        """What makes up the shortfall to first order. The shifts keep the twin within 63 bits."""
        costs = [count * self.lengths[e] for e, count in crossings.items()]
        shortfall = needed * UNIT_LENGTH - sum(costs)
        if shortfall <= 0:
            return 0
        rates = [count * self._inverses[e] for e, count in crossings.items()]
        shift = max(max(rates).bit_length() - 16, 0)
        pairs = zip(costs, rates, strict=True)
        resistance = sum((cost >> 16) * (rate >> shift) for cost, rate in pairs)
        return min(shortfall // ((resistance >> 16) + 1), LONGEST_STEP) << 12 >> shift

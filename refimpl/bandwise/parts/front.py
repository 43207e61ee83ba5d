"""Sloan's way of numbering: advance a front, always taking the vertex of the least key.

A vertex is *open* once it or a neighbour has a label. The *growth* of a vertex is the size of all
that labelling it would open. Its key weighs that against a guide, which says how soon it is due.
"""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import count

from bandwise.moves.envelope import Pattern
from bandwise.run import Run

FREE = -(1 << 62)
"""The key of a vertex that opens nothing, if the front is eager."""


class Front:
    """Numbers all vertices, one batch after another. Of equal keys the longest in line wins.

    Attributes:
        due: By vertex, the guide. The caller fills it in before the vertex's batch.
        opened: The total size of the open vertices.
    """

    def __init__(self, run: Run, pattern: Pattern, *, eager: bool) -> None:
        self.run, self.rows, self.sizes, self.eager = run, *pattern, eager
        self.due, self.opened = [0] * len(self.rows), 0
        self._is_open = [False] * len(self.rows)
        self._growth = []
        for row in self.rows:
            run.spend()
            self._growth.append(sum(self.sizes[v] for v in row))
        self._is_near = [False] * len(self.rows)

    def number(self, batch: list[int], weight: int, *, anywhere: bool) -> tuple[list[int], int]:
        """Order the batch, and return the order with the sum of `opened` over its labels.

        Only a vertex that is open or next to an open one is in line, unless the front may spring
        up `anywhere`. If nobody is, the batch's first vertex that is left comes next.
        """
        waiting, tickets = set(batch), dict[int, int]()
        line: list[tuple[int, int, int]] = []
        next_ticket = count()

        def line_up(vertices: Iterable[int]) -> None:
            """An earlier entry of the same vertex has a greater key, and will be passed over."""
            for v in vertices:
                if v not in tickets:
                    tickets[v] = next(next_ticket)
                free = self.eager and not self._growth[v]
                key = FREE if free else weight * self._growth[v] + self.due[v]
                heappush(line, (key, tickets[v], v))

        line_up(v for v in batch if anywhere or self._is_near[v])
        order, cost, left = list[int](), 0, iter(batch)
        while waiting:
            if not line:
                line_up([next(v for v in left if v in waiting)])
            u = heappop(line)[2]
            if u in waiting:
                self.run.spend()
                waiting.remove(u)
                for v in self.rows[u]:
                    line_up(w for w in self._open(v) if w in waiting)
                order.append(u)
                cost += self.sizes[u] * self.opened
        return order, cost

    def _open(self, v: int) -> list[int]:
        """Open v if it is not yet, and return the vertices whose growth that changes."""
        if self._is_open[v]:
            return []
        self._is_open[v] = True
        self.opened += self.sizes[v]
        for w in self.rows[v]:
            self._growth[w] -= self.sizes[v]
            self._is_near[w] = True
        return self.rows[v]

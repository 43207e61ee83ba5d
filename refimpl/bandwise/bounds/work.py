"""The work that bounds may do. It is counted, never timed, so the clock changes no bound."""

from __future__ import annotations

import numpy as np

from bandwise.graph import Graph
from bandwise.problems import Problem

# One unit is about a nanosecond on a slow core.
PER_SECOND_OF_SEARCH = 20_000_000
PER_VERTEX = 200_000
LEAST = 300_000
MOST = 200_000_000
MORE_PER_EDGE = 200


class Work:
    """A number of units, to be spent."""

    def __init__(self, units: float) -> None:
        self.left = int(units)
        self._whole: Work | None = None

    @classmethod
    def before_search(cls, graph: Graph, problem: Problem, seconds: float) -> Work:
        """A small share of a search that takes that long."""
        size = graph.n if problem.maximise else int(np.count_nonzero(graph.degrees))
        most = min(PER_VERTEX * size, MOST + min(MORE_PER_EDGE * graph.m, 1.5 * MOST))
        return cls(max(LEAST, min(seconds * PER_SECOND_OF_SEARCH, most)))

    def part(self, share: float) -> Work:
        """A share of what is left. What the part does not spend stays here."""
        part = Work(self.left * share)
        part._whole = self
        return part

    def pay(self, units: int) -> bool:
        """Spend the units if that many are left."""
        if units > self.left:
            return False
        self.left -= units
        return self._whole is None or self._whole.pay(units)

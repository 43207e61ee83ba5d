"""The problems: each is a host, on which the labels lie, and an objective."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import Graph


def length(a: int, b: int, ring: int) -> int:
    """The distance between labels a and b, the shorter way round a ring of that many labels."""
    distance = abs(a - b)
    return distance if 2 * distance <= ring else ring - distance


class Host(IntEnum):
    """Where the labels lie, as `bw_host` in the C engine."""

    LINE = 0
    RING = 1


class Objective(IntEnum):
    """Which length is the value, as `bw_objective_kind` in the C engine."""

    SHORTEST = 0
    """The shortest edge's, to be maximised."""
    LONGEST = 1
    """The longest edge's, to be minimised."""
    TOTAL = 2
    """The sum over all edges, to be minimised."""


_COMBINE: tuple[Callable[[Iterable[int]], int], ...] = (min, max, sum)


@dataclass(frozen=True)
class Problem:
    """One problem: which host, and how the edge lengths combine."""

    key: str
    name: str
    host: Host
    objective: Objective

    @property
    def cyclic(self) -> bool:
        return self.host is Host.RING

    @property
    def total(self) -> bool:
        return self.objective is Objective.TOTAL

    @property
    def combine(self) -> Callable[[Iterable[int]], int]:
        """The function that turns the edges' lengths into the value."""
        return _COMBINE[self.objective]

    @property
    def maximise(self) -> bool:
        return self.objective is Objective.SHORTEST

    def ring(self, n: int) -> int:
        """The ring on which lengths are measured. A line is a ring too large to go round."""
        return n if self.cyclic else 2 * n

    def better(self, value: int, other: int) -> bool:
        """Whether `value` is strictly better than `other`."""
        return value > other if self.maximise else value < other

    def lengths(self, graph: Graph, labels: NDArray[np.integer]) -> NDArray[np.int64]:
        """The length of each of `graph.edges`."""
        distances = np.abs(labels[graph.edges[:, 0]].astype(np.int64) - labels[graph.edges[:, 1]])
        lengths: NDArray[np.int64] = np.minimum(distances, self.ring(graph.n) - distances)
        return lengths

    def value(self, graph: Graph, labels: NDArray[np.integer]) -> int:
        """The objective of a checked labeling; 0 for a graph without edges."""
        if graph.m == 0:
            return 0
        lengths = self.lengths(graph, labels)
        if self.total:
            return int(lengths.sum())
        return int(lengths.min() if self.maximise else lengths.max())


PROBLEMS = {
    problem.key: problem
    for problem in (
        Problem("ab", "antibandwidth", Host.LINE, Objective.SHORTEST),
        Problem("cab", "cyclic antibandwidth", Host.RING, Objective.SHORTEST),
        Problem("cb", "cyclic bandwidth", Host.RING, Objective.LONGEST),
        Problem("cbs", "cyclic bandwidth sum", Host.RING, Objective.TOTAL),
        Problem("bw", "bandwidth", Host.LINE, Objective.LONGEST),
        Problem("minla", "minimum linear arrangement", Host.LINE, Objective.TOTAL),
    )
}


def find_problem(key: str) -> Problem:
    """The problem with that key, in any letter case."""
    if not isinstance(key, str) or key.lower() not in PROBLEMS:
        raise InputError(f"unknown problem {key!r}; choose from {', '.join(PROBLEMS)}")
    return PROBLEMS[key.lower()]

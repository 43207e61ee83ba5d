"""The problems: each is a host, on which the labels lie, and an objective."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from operator import mul

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.graph import Graph

EDGES_PER_CHUNK = 1 << 15
"""A value is computed piece by piece, which needs little memory and stays in the cache."""
ROWS_PER_CHUNK = 1 << 12
NEGLIGIBLE = 2.0**-110


def chunks(count: int) -> list[slice]:
    """The pieces in which a pass over that many edges is made."""
    return [slice(at, at + EDGES_PER_CHUNK) for at in range(0, count, EDGES_PER_CHUNK)]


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
    ENVELOPE = 3
    """The sum over all vertices of the longest edge back to a lower label, to be minimised."""


_COMBINE: tuple[Callable[[Iterable[int]], int], ...] = (min, max, sum, sum)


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
        """The function that turns the `terms` into the value."""
        return _COMBINE[self.objective]

    @property
    def maximise(self) -> bool:
        return self.objective is Objective.SHORTEST

    @property
    def bottleneck(self) -> bool:
        """Whether a single edge sets the value."""
        return self.objective in (Objective.SHORTEST, Objective.LONGEST)

    @property
    def takes_weights(self) -> bool:
        return self.objective in (Objective.LONGEST, Objective.TOTAL)

    def ring(self, n: int) -> int:
        """The ring on which lengths are measured. A line is a ring too large to go round."""
        return n if self.cyclic else 2 * n

    def better(self, value: float, other: float) -> bool:
        """Whether `value` is strictly better than `other`."""
        return value > other if self.maximise else value < other

    def check(self, graph: Graph) -> None:
        """Refuse a graph whose weights this problem cannot use."""
        if graph.weights is None:
            return
        if not self.takes_weights:
            takers = ", ".join(key for key, each in PROBLEMS.items() if each.takes_weights)
            raise InputError(f"{self.key} does not take weights; the problems that do are {takers}")
        if float(graph.weights.max(initial=0)) * graph.m * graph.n > sys.float_info.max / 4:
            raise InputError("the weights are too large to add up; divide them all by one number")

    def terms(
        self, labels: Sequence[int], edges: Iterable[tuple[int, int]], weights: list[int] | None
    ) -> Iterator[int]:
        """What each edge puts into the value, on the plain lists of the reference engine."""
        ring = self.ring(len(labels))
        lengths = (length(labels[u], labels[v], ring) for u, v in edges)
        return lengths if weights is None else map(mul, weights, lengths)

    def lengths(
        self, graph: Graph, labels: NDArray[np.integer], part: slice = slice(None)
    ) -> NDArray[np.int64]:
        """The length of each of `graph.edges`, or of a part of them."""
        ends = labels.take(graph.edges[part], axis=0)
        if ends.dtype != np.int32:
            ends = ends.astype(np.int64, copy=False)
        distances: NDArray[np.int64] = np.abs(ends[:, 0] - ends[:, 1]).astype(np.int64, copy=False)
        return np.minimum(distances, graph.n - distances) if self.cyclic else distances

    def costs(self, graph: Graph, labels: NDArray[np.integer]) -> NDArray[np.int64 | np.float64]:
        """What each of `graph.edges` counts as: its length, times its weight if it has one."""
        lengths = self.lengths(graph, labels)
        return lengths if graph.weights is None else graph.weights * lengths

    def value(self, graph: Graph, labels: NDArray[np.integer]) -> float:
        """The objective of a checked labeling; 0 for a graph without edges.

        Without weights it is an int. With them it is the exact value, rounded once to a float, so
        that labelings which tie have equal values in whatever order the edges come.
        """
        self.check(graph)
        if graph.m == 0:
            return 0
        parts, labels = chunks(graph.m), labels.astype(np.int32)  # more of them fit in the cache
        pieces = (self.lengths(graph, labels, part) for part in parts)
        if graph.weights is None:
            reduce = (np.minimum, np.maximum, np.add)[self.objective].reduce
            return self.combine(int(reduce(lengths)) for lengths in pieces)
        pairs = zip((graph.weights[part] for part in parts), pieces, strict=True)
        if self.total:
            return math.fsum(term for pair in pairs for term in _exact_terms(*pair))
        return max(float((weights * lengths).max()) for weights, lengths in pairs)


class Profile(Problem):
    """The entries of a matrix's envelope: in each row, from the first nonzero to the diagonal."""

    def terms(
        self, labels: Sequence[int], edges: Iterable[tuple[int, int]], weights: list[int] | None
    ) -> Iterator[int]:
        """How much each edge adds to its later end's row, beyond the edges before it."""
        widths = [0] * len(labels)
        for u, v in edges:
            column, row = sorted((labels[u], labels[v]))
            added = max(row - column - widths[row], 0)
            widths[row] += added
            yield added

    def costs(self, graph: Graph, labels: NDArray[np.integer]) -> NDArray[np.int64 | np.float64]:
        """An edge counts as its length if it is the first in its row, and else as nothing."""
        lengths, ends = self.lengths(graph, labels), labels[graph.edges]
        later = graph.edges[np.arange(graph.m), ends.argmax(axis=1)]
        return np.where(lengths == row_widths(graph, labels)[0][later], lengths, 0)

    def value(self, graph: Graph, labels: NDArray[np.integer]) -> float:
        self.check(graph)
        return int(row_widths(graph, labels)[0].sum())


def row_widths(graph: Graph, labels: NDArray[np.integer]) -> NDArray[np.int64]:
    """Each vertex's longest edge to a lower label, and in a second row that to a higher one."""
    widths, own = np.zeros((2, graph.n), dtype=np.int64), labels.astype(np.int32)
    joined = np.flatnonzero(graph.degrees)
    for at in range(0, len(joined), ROWS_PER_CHUNK):
        rows = joined[at : at + ROWS_PER_CHUNK]
        starts = graph.offsets[rows]
        around = own.take(graph.neighbours[starts[0] : graph.offsets[rows[-1] + 1]])
        widths[0, rows] = own[rows] - np.minimum.reduceat(around, starts - starts[0])
        widths[1, rows] = np.maximum.reduceat(around, starts - starts[0]) - own[rows]
    return np.maximum(widths, 0, out=widths)


def _exact_terms(weights: NDArray[np.float64], lengths: NDArray[np.int64]) -> Iterator[float]:
    """Floats that add up to the weighted total: each from so few bits that nothing is rounded."""
    digits = sys.float_info.mant_dig
    bits = digits - 1 - max(int(lengths.sum()).bit_length(), 1)
    factors, largest = lengths.astype(np.float64), float(weights.max())
    negligible, rest, leading = largest * NEGLIGIBLE, weights.copy(), np.empty_like(weights)
    while largest > negligible:
        step = max(math.ldexp(1, math.frexp(largest)[1] - bits), math.ulp(0))
        # Floats of this size lie a step apart, so adding it rounds to whole steps.
        large = math.ldexp(step, digits - 2) * 3
        np.subtract(np.add(rest, large, out=leading), large, out=leading)
        yield float(np.einsum("i,i", leading, factors))
        rest -= leading
        largest = max(float(rest.max()), -float(rest.min()))


PROBLEMS = {
    problem.key: problem
    for problem in (
        Problem("ab", "antibandwidth", Host.LINE, Objective.SHORTEST),
        Problem("cab", "cyclic antibandwidth", Host.RING, Objective.SHORTEST),
        Problem("cb", "cyclic bandwidth", Host.RING, Objective.LONGEST),
        Problem("cbs", "cyclic bandwidth sum", Host.RING, Objective.TOTAL),
        Problem("bw", "bandwidth", Host.LINE, Objective.LONGEST),
        Problem("minla", "minimum linear arrangement", Host.LINE, Objective.TOTAL),
        Profile("profile", "profile", Host.LINE, Objective.ENVELOPE),
    )
}

# What else the literature calls them, in lower case and without spaces.
_OTHER_NAMES = {
    **{"".join(problem.name.split()): key for key, problem in PROBLEMS.items()},
    **dict.fromkeys(("band", "banded", "matrixbandwidth", "bmp", "rcm"), "bw"),
    **dict.fromkeys(("mla", "la", "ola", "lineararrangement", "bandwidthsum"), "minla"),
    **dict.fromkeys(("optimallineararrangement", "seriation"), "minla"),
    **dict.fromkeys(("dualbandwidth", "separation", "abp"), "ab"),
    **dict.fromkeys(("circularbandwidth", "cbp"), "cb"),
    **dict.fromkeys(("circulararrangement", "minimumcirculararrangement", "cbsp"), "cbs"),
    **dict.fromkeys(("envelope", "skyline", "sloan", "sumcut"), "profile"),
    "cabp": "cab",
}


def find_problem(key: str) -> Problem:
    """The problem with that key, in any letter case."""
    if isinstance(key, str) and key.lower() in PROBLEMS:
        return PROBLEMS[key.lower()]
    from difflib import get_close_matches

    keys = _OTHER_NAMES | {each: each for each in PROBLEMS}
    close = get_close_matches("".join(filter(str.isalpha, str(key).lower())), keys, 1, 0.75)
    meant = PROBLEMS[keys[close[0]]] if close else None
    hint = f" did you mean {meant.key!r} ({meant.name})? Or" if meant else ""
    raise InputError(f"unknown problem {key!r};{hint} choose from {', '.join(PROBLEMS)}")

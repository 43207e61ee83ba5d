"""Bounds on the total edge length, for cbs and minla."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Problem


def _star(degrees: Vertices) -> Vertices:
    """The least total length of that many edges at one vertex: 1 + 1 + 2 + 2 + ..."""
    return (degrees.astype(np.int64) + 1) ** 2 // 4


def _by_degrees(degrees: Vertices) -> int:
    return ceil_div(int(_star(degrees).sum()), 2)


def edges_by_length(degrees: Vertices, problem: Problem) -> Vertices:
    """How many edges have length 1, 2, ... if each is as short as the host's room allows.

    Among s vertices, s - l edges can have length l on a line. On a ring s can, but s of length 1
    take the whole ring.
    """
    size, edges = int(np.count_nonzero(degrees)), int(degrees.sum()) // 2
    lengths = np.arange(1, 2 * edges // max(size, 1) + 2)
    room = np.full(len(lengths), size) if problem.cyclic else np.maximum(size - lengths, 0)
    room[0] -= problem.cyclic and 0 < size < len(degrees)
    return np.asarray(np.diff(np.minimum(room.cumsum(), edges), prepend=0))


def _by_density(degrees: Vertices, problem: Problem) -> int:
    counts = edges_by_length(degrees, problem)
    return int(counts @ np.arange(1, len(counts) + 1))


def counting_bounds(graph: Graph, problem: Problem) -> Iterator[Bound]:
    degrees = graph.degrees
    yield Bound(_by_degrees(degrees), "degree", "at most two edges of a vertex have one length")
    yield Bound(_by_density(degrees, problem), "density", "at most n edges have one length")


def star_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    """Take hubs out one by one: each one's edges cost a whole star, and the rest is counted."""
    hubs: list[int] = []
    degrees, stars = graph.degrees.copy(), 0
    best, taken = 0, 0
    # The first hub is free, like the other bounds that take linear time.
    while not hubs or (degrees.max() > 2 and work.pay(60_000 + 10 * graph.n)):
        hub = int(degrees.argmax())
        hubs.append(hub)
        stars += int(_star(degrees[hub]))
        around = graph.neighbours[graph.offsets[hub] : graph.offsets[hub + 1]]
        degrees[around] -= degrees[around] > 0
        degrees[hub] = 0
        value = stars + max(_by_degrees(degrees), _by_density(degrees, problem))
        if value > best:
            best, taken = value, len(hubs)
    reason = f"the edges split into {taken} stars and a rest"
    yield Bound(best, "stars", reason, np.array(hubs[:taken]))

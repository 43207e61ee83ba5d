"""If no edge is longer than k, the vertices within r steps of a centre lie within rk of it."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.spread import members, sizes, sweeps, walk_tables
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div


def ball_bounds(graph: Graph, work: Work) -> Iterator[Bound]:
    """Balls round every vertex and every edge if the work allows, else round a few vertices."""
    best, size_before = 0, 0
    tails, heads = graph.edges.T
    for radius, table in walk_tables(graph, work.part(0.7), may_rest=True):
        counts = sizes(table)
        if 2 * radius * best >= graph.n - 1 or counts.sum() == size_before:
            return
        size_before = counts.sum()
        centre = int(counts.argmax())
        if counts[centre] - 1 > 2 * radius * best:
            bound = _ball([centre], radius, members(table[centre]))
            best = int(bound.value)
            yield bound
        pairs = table.take(tails, 0) | table.take(heads, 0)
        counts = sizes(pairs)
        edge = counts.argmax()
        if counts[edge] - 1 > (2 * radius + 1) * best:
            bound = _ball(graph.edges[edge].tolist(), radius, members(pairs[edge]))
            best = int(bound.value)
            yield bound
    for distances in sweeps(graph, work):
        others = np.bincount(distances[distances > 0]).cumsum()[1:]
        if len(others):
            radius = int((others / np.arange(1, len(others) + 1)).argmax()) + 1
            inside = np.flatnonzero((distances > 0) & (distances <= radius))
            yield _ball(np.flatnonzero(distances == 0).tolist(), radius, inside)


def densest_ball(graph: Graph, work: Work) -> list[int]:
    """Its vertices, centre first; an edge if the work finds no ball."""
    best = max(ball_bounds(graph, work), key=lambda ball: ball.value, default=None)
    return list((graph.edges[0] if best is None else best.witness).tolist())


def _ball(centres: list[int], radius: int, inside: Vertices) -> Bound:
    ball = np.concatenate([centres, inside[(inside != centres[0]) & (inside != centres[-1])]])
    diameter = 2 * radius + len(centres) - 1
    middle = "a vertex" if len(centres) == 1 else "an edge"
    reason = f"{len(ball)} vertices lie within distance {radius} of {middle}"
    return Bound(ceil_div(len(ball) - 1, diameter), "ball", reason, ball)

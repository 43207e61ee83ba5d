"""For bw: a vertex near an end of the line has room for its balls on one side only."""

from __future__ import annotations

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.spread import sizes, walk_tables
from bandwise.bounds.work import Work
from bandwise.graph import Graph

# Row r - 1 counts, for each vertex, the others within r steps of it.
Balls = Vertices


def count_balls(graph: Graph, work: Work) -> Balls:
    """As many radii as the work allows, and at least the first."""
    rows: list[Vertices] = [graph.degrees]
    for radius, table in walk_tables(graph, work, may_rest=True):
        if radius > 1:
            counts = sizes(table) - 1
            if (counts == rows[-1]).all():
                break
            rows.append(counts)
    return np.array(rows, np.int64)


def margins_for(balls: Balls, width: int) -> Vertices:
    """How far each vertex must lie from either end; negative if it has room to spare.

    Only r * width of the others in a ball of radius r fit on one side of its centre.
    """
    return np.asarray((balls - width * np.arange(1, len(balls) + 1)[:, None]).max(axis=0))


def ends_bound(graph: Graph, balls: Balls) -> Bound:
    """The least bandwidth at which the vertices can fill both ends of the line."""
    # A small component would fill them too easily. These are the largest, if the balls are whole.
    inside = balls[-1] == balls[-1].max()
    if (inside[graph.edges[:, 0]] != inside[graph.edges[:, 1]]).any():
        inside = graph.degrees > 0
    vertices = np.flatnonzero(inside)
    # The i-th label from the ends, counted from 0, is i // 2 from one of them.
    balls, room = balls[:, vertices], np.arange(len(vertices)) // 2
    low, high = 1, int(balls[-1].max())
    while low < high:
        middle = (low + high) // 2
        fits = (np.sort(margins_for(balls, middle)) <= room).all()
        low, high = (low, middle) if fits else (middle + 1, high)
    reason = f"with bandwidth {low - 1}, too few vertices could lie near the ends of the line"
    return Bound(low, "ends", reason, vertices, {"radii": len(balls)})

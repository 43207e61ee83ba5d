"""Which vertices lie within r steps: from every vertex at once, or from a few in turn."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Vertices
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div

# Row v is a set of vertices, one bit each.
Table = NDArray[np.uint64]

UNREACHED = -1
# A table is not worth starting unless the work allows this many steps.
FEWEST_STEPS = 4
MOST_SWEEPS = 64


def walk_tables(graph: Graph, work: Work, may_rest: bool) -> Iterator[tuple[int, Table]]:
    """For r = 1, 2, ..., where the walks of r steps from each vertex end, while work lasts."""
    n, words = graph.n, ceil_div(graph.n, 64)
    step_cost = 40_000 + (2 * graph.m + n) * (60 + 10 * words)
    if FEWEST_STEPS * step_cost > work.left:
        return
    vertices, joined = np.arange(n), np.flatnonzero(graph.degrees)
    table = np.zeros((n, words), "<u8")
    table[vertices, vertices >> 6] = np.uint64(1) << (vertices & 63).astype(np.uint64)
    for steps in range(1, n + 1):
        if not work.pay(step_cost):
            return
        ends = np.bitwise_or.reduceat(table.take(graph.neighbours, 0), graph.offsets[joined])
        table = table.copy() if may_rest else np.zeros_like(table)
        table[joined] |= ends
        yield steps, table


def sizes(table: Table) -> Vertices:
    return np.asarray(np.bitwise_count(table).sum(axis=1, dtype=np.int64))


def members(row: Table) -> Vertices:
    return np.flatnonzero(np.unpackbits(row.view(np.uint8), bitorder="little"))


def contains(table: Table, rows: Vertices, vertices: Vertices) -> NDArray[np.bool_]:
    """Whether each of the rows holds the vertex that goes with it."""
    return np.asarray(table[rows, vertices >> 6] >> (vertices & 63).astype(np.uint64) & 1, bool)


def sweeps(graph: Graph, work: Work) -> Iterator[Vertices]:
    """The distances from one centre after another, as far out as the work lasts.

    Hubs, remote vertices and central ones take turns. The remote ones show where the centre is.
    """
    unused = np.ones(graph.n, bool)
    farthest = np.full(graph.n, UNREACHED)
    for turn in range(min(MOST_SWEEPS, graph.n)):
        if not work.pay(40_000 + 50 * graph.n + 20 * graph.m):
            return
        central = np.where(farthest > 0, graph.n - farthest, 0)
        merit = (graph.degrees, farthest, farthest, central)[turn % 4]
        centre = int(np.where(unused, merit, UNREACHED - 1).argmax())
        unused[centre] = False
        distances = distances_from(graph, centre, work)
        np.maximum(farthest, distances, out=farthest)
        yield distances


def distances_from(graph: Graph, centre: int, work: Work) -> Vertices:
    """Breadth first; `UNREACHED` in other components, and beyond where the work ran out."""
    distances = np.full(graph.n, UNREACHED, np.int32)
    last_met = np.empty(graph.n, np.int64)
    level, radius = np.array([centre]), 0
    while len(level):
        distances[level] = radius
        degrees = graph.degrees[level]
        ends = degrees.cumsum()
        if not work.pay(35_000 + 40 * int(ends[-1])):
            break
        arcs = np.arange(ends[-1]) + (graph.offsets[level + 1] - ends).repeat(degrees)
        met = graph.neighbours[arcs]
        met = met[distances[met] == UNREACHED]
        turns = np.arange(len(met))
        last_met[met] = turns
        level, radius = met[last_met[met] == turns], radius + 1
    return distances

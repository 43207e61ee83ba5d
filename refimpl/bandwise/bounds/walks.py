"""For cab = k: each step of a walk goes half way round the ring, give or take (n - 2k) / 2."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.spread import Table, contains, members, sizes, sweeps, walk_tables
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div


def walk_bounds(graph: Graph, work: Work) -> Iterator[Bound]:
    """Walks from every vertex if the work allows, else from a few."""
    n = graph.n
    best = n // 2
    for steps, table in walk_tables(graph, work.part(0.7), may_rest=False):
        counts = sizes(table)
        start = int(counts.argmax())
        if counts[start] - 1 > steps * (n - 2 * best):
            bound = _ends(n, start, steps, members(table[start]))
            best = int(bound.value)
            yield bound
        if steps % 2 == 0 and (cycle := _closing(graph, steps + 1, table)):
            best = min(best, int(cycle.value))
            yield cycle
        if steps * (n - 2 * best) >= n:
            return
    for distances in sweeps(graph, work):
        yield from _from_distances(graph, distances)


def _ends(n: int, start: int, steps: int, ends: Vertices) -> Bound:
    """All walks of r steps from one vertex end within an arc of r(n - 2k) + 1 labels."""
    reason = f"walks of {steps} steps from one vertex end at {len(ends)} vertices"
    value = (n - ceil_div(len(ends) - 1, steps)) // 2
    return Bound(
        value, "walks", reason, np.concatenate([[start], ends[ends != start]]), {"steps": steps}
    )


def _odd_cycle(n: int, length: int, start: int, forks: bool = False) -> Bound:
    """A closed walk of 2j + 1 steps needs (2j + 1)k <= jn. With equality all its steps are
    exactly k in one direction, so only two neighbours of its start can begin such a walk."""
    reason = f"a closed walk of {length} steps starts at a vertex"
    reason += ", along three of its edges" * forks
    value = (n * (length // 2) - forks) // length
    return Bound(value, "odd cycle", reason, np.array([start]), {"steps": length})


def _closing(graph: Graph, length: int, table: Table) -> Bound | None:
    """The bound from walks in the table that one more edge closes."""
    closes = contains(table, graph.edges[:, 0], graph.edges[:, 1])
    if not closes.any():
        return None
    ways = np.bincount(graph.edges[closes].ravel())
    return _odd_cycle(graph.n, length, int(ways.argmax()), bool(ways.max() > 2))


def _from_distances(graph: Graph, distances: Vertices) -> Iterator[Bound]:
    start = int((distances == 0).argmax())
    ends = np.bincount(distances[distances >= 0])
    if len(ends) == 1:
        return
    # Going back and forth along an edge, a walk also ends at each level of the same parity.
    for parity in (0, 1):
        ends[parity::2] = ends[parity::2].cumsum()
    steps = int(((ends[1:] - 1) / np.arange(1, len(ends))).argmax()) + 1
    reached = (distances >= 0) & (distances <= steps) & (distances % 2 == steps % 2)
    yield _ends(graph.n, start, steps, np.flatnonzero(reached))
    tails, heads = distances[graph.edges].T
    level = tails[(tails == heads) & (tails > 0)]
    if len(level):
        yield _odd_cycle(graph.n, 2 * int(level.min()) + 1, start)

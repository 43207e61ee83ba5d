"""For short edges: closing up the labels of some vertices lengthens no edge between them.

So isolated vertices can be left out, and components bounded apart.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from bandwise.bounds.bound import COMPONENTS, Bound, Vertices
from bandwise.bounds.weights import round_down
from bandwise.bounds.work import PER_VERTEX, Work
from bandwise.graph import Graph, Origin

# Work for each edge that must be at hand. With less, no argument would gain.
TO_LEAVE_OUT, TO_TAKE_APART = 10, 100
# Components whose share of the work is less than this stay together.
LEAST_SHARE = 1_000_000


class Part(NamedTuple):
    """Some components as a graph, whose vertex i is `vertices[i]`, and their share of the work."""

    vertices: Vertices
    graph: Graph
    work: Work

    def lift(self, bound: Bound) -> Bound:
        """The same bound, in the indices of the whole graph."""
        details = dict(bound.details)
        if "cliques" in details:
            details["cliques"] = self.vertices[details["cliques"]]
        return replace(bound, witness=self.vertices[bound.witness], details=details)


def split(graph: Graph, work: Work) -> list[Vertices]:
    """The vertices that have edges, in groups of whole components; none if nothing is gained."""
    if work.left < TO_LEAVE_OUT * graph.m:
        return []
    groups: list[Vertices] = [np.flatnonzero(graph.degrees)]
    if work.left >= max(TO_TAKE_APART * graph.m, 2 * LEAST_SHARE):
        groups = _by_component(graph, groups[0], work)
    return [] if len(groups[0]) == graph.n else groups


def parts(graph: Graph, groups: list[Vertices], work: Work, first: float = 0) -> Iterator[Part]:
    """Work is shared by edges, but the first gets at least that part. What one leaves goes on."""
    local, edges_left = np.empty(graph.n, np.int32), graph.m
    for index, vertices in enumerate(groups):
        local[vertices] = np.arange(len(vertices))
        inside = _subgraph(graph, vertices, local)
        share = max(inside.m / edges_left, 0 if index else first)
        if len(groups) > 1:
            share = min(share, PER_VERTEX * inside.n / max(work.left, 1))
        yield Part(vertices, inside, work.part(share))
        edges_left -= inside.m


def added_up(graph: Graph, groups: list[Vertices], bounds: list[Bound]) -> Bound:
    """For a sum: each group's edges cost at least their own bound."""
    total = sum(Fraction(each.value) for each in bounds)
    value = int(total) if graph.weights is None else round_down(Fraction(total))
    reason = f"{len(groups):,} groups of components are bounded apart"
    if len(groups) == 1:
        reason = f"without the isolated vertices, {bounds[0].reason}"
    details = {"borders": np.cumsum([0, *map(len, groups)]), "parts": tuple(bounds)}
    return Bound(value, COMPONENTS, reason, np.concatenate(groups), details)


def _by_component(graph: Graph, joined: Vertices, work: Work) -> list[Vertices]:
    """The small components together, and then each of the others, the largest last."""
    roots = _roots(graph)[joined]
    if (roots == roots[0]).all():
        return [joined]
    edges = np.bincount(roots, graph.degrees[joined]).astype(np.int64) // 2
    least = min(LEAST_SHARE * graph.m / work.left, edges.max())
    alone = edges >= least
    if np.count_nonzero(alone) * LEAST_SHARE > work.left:  # many of the largest size
        return [joined]
    keys = np.where(alone[roots], edges[roots] * graph.n + roots, 0)
    order = np.argsort(keys, kind="stable")
    return np.split(joined[order], np.flatnonzero(np.diff(keys[order])) + 1)


def _roots(graph: Graph) -> Vertices:
    """The least vertex of each one's component. Trees are hooked together, and then flattened."""
    roots = np.arange(graph.n, dtype=np.int32)
    low, high = graph.edges.T
    while len(low):
        np.minimum.at(roots, high, low)
        while ((above := roots.take(roots)) != roots).any():
            roots = above
        one, other = roots.take(low), roots.take(high)
        apart = np.flatnonzero(one != other)
        one, other = one.take(apart), other.take(apart)
        low, high = np.minimum(one, other), np.maximum(one, other)
    return roots


def _subgraph(graph: Graph, vertices: Vertices, local: Vertices) -> Graph:
    """The vertices keep their order, and so do the edges."""
    offsets = np.concatenate([[0], graph.degrees[vertices].cumsum()]).astype(np.int32)
    neighbours = local.take(graph.neighbours[_runs(graph.offsets, vertices)]).astype(np.int32)
    weights = graph.weights
    if weights is not None:
        firsts = graph.edges[:, 0].searchsorted(np.arange(graph.n + 1, dtype=np.int32))
        weights = weights[_runs(firsts, vertices)]
    return Graph(offsets, neighbours, range(len(vertices)), Origin(), weights)


def _runs(offsets: Vertices, rows: Vertices) -> Vertices:
    """The indices from `offsets[row]` up to `offsets[row + 1]`, for one row after another."""
    counts = offsets[rows + 1] - offsets[rows]
    ends = counts.cumsum()
    return np.asarray(np.arange(ends[-1]) + (offsets[rows + 1] - ends).repeat(counts))

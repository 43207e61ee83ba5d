"""The largest cliques that the work finds, and the bounds that they give."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div


def largest_cliques(graph: Graph, work: Work) -> list[list[int]]:
    """Distinct cliques of one size: all the largest if the work lasts, but of edges only one."""
    found: list[list[int]] = [graph.edges[0].tolist()]
    if not work.pay(50_000 + 100 * graph.n + 50 * graph.m):
        return found
    # Each clique is met once, from its vertex of least degree, so no set is as large as a hub's.
    order = np.argsort(-graph.degrees, kind="stable")
    rank = np.empty(graph.n, np.int32)
    rank[order] = np.arange(graph.n)
    upward = rank[graph.neighbours] < rank.repeat(graph.degrees)
    heads = graph.neighbours[upward]
    offsets = np.concatenate([[0], upward.cumsum()])[graph.offsets]

    @cache
    def above(v: int) -> frozenset[int]:
        return frozenset(heads[offsets[v] : offsets[v + 1]].tolist())

    wanted = 3
    visit_cost = min(2_000 + graph.n // 4, 25_000)  # on a large graph, most sets are new
    for first in map(int, order[np.diff(offsets)[order] >= 2]):
        stack = [([first], above(first))]
        while stack:
            clique, common = stack.pop()
            if not work.pay(visit_cost + len(common) * (1_000 + 25 * len(common))):
                return found if len(found[0]) >= len(clique) else [clique]
            if len(clique) >= wanted and not common:
                if len(clique) > len(found[0]):
                    found, wanted = [], len(clique)
                found.append(clique)
            missing = wanted - len(clique)
            if len(common) >= missing:
                branches = [(v, common & above(v)) for v in sorted(common)]
                branches = [branch for branch in branches if len(branch[1]) >= missing - 1]
                branches.sort(key=lambda branch: len(branch[1]))
                stack += [([*clique, v], rest) for v, rest in branches]
    return found


def line_clique_bound(n: int, cliques: list[list[int]]) -> Bound:
    """For ab = k, the i-th lowest vertex of any clique of w has one of n - (w - 1)k labels."""
    size, uses = len(cliques[0]), np.bincount(np.ravel(cliques), minlength=n)
    covered = np.flatnonzero(uses)
    alone = (n - 1) // (size - 1)
    value = (n - ceil_div(len(covered), size)) // (size - 1)
    # If wk >= n, the last label that can be a clique's lowest leaves room for one clique only.
    details = {"cliques": np.array(cliques)}
    if uses.min() >= 2:
        reason = f"every vertex lies in two cliques of {size}"
        return Bound((n - 1) // size, "clique", reason, details=details)
    if value < alone:
        reason = f"{len(covered)} vertices lie in cliques of {size}"
        return Bound(value, "clique", reason, covered, details)
    return _clique(alone, cliques[0])


def ring_clique_bound(n: int, cliques: list[list[int]]) -> Bound:
    """For cab = k, a clique of w leaves s = n - wk labels to spare. Seen from one of its vertices,
    each of the others has one of s + 1 labels, and so it is in every clique through that vertex."""
    size, rows = len(cliques[0]), np.array(cliques)
    mates: dict[int, set[int]] = {}
    for clique in cliques:
        for v in clique:
            mates.setdefault(v, set()).update(clique)
    shared = max(mates, key=lambda v: len(mates[v]))
    others = sorted(mates[shared] - {shared})
    value = (n + 1 - ceil_div(len(others), size - 1)) // size
    if value == n // size:
        return _clique(value, cliques[0])
    reason = f"{len(others)} vertices share a clique of {size} with one vertex"
    details = {"cliques": rows[(rows == shared).any(axis=1)]}
    return Bound(value, "clique", reason, np.array([shared, *others]), details)


def short_clique_bounds(graph: Graph, ring: int, work: Work) -> Iterator[Bound]:
    """At most k + 1 labels are pairwise within k, unless k is half way round the ring."""
    clique = largest_cliques(graph, work)[0]
    yield _clique(min(len(clique) - 1, ring // 2), clique)


def _clique(value: int, clique: list[int]) -> Bound:
    reason = f"{len(clique)} vertices form a clique"
    return Bound(value, "clique", reason, np.sort(clique), {"cliques": np.array([clique])})

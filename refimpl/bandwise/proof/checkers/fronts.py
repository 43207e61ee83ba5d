"""Checks of the bounds on the profile. Each returns the value that its witness proves."""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.forms import need


def _edges(graph: Graph, problem: Problem, bound: Bound) -> int:
    return graph.m


def _routes(graph: Graph, problem: Problem, bound: Bound) -> int:
    roots, loads = bound.witness.tolist(), [0] * graph.n
    need(len(roots) == len(set(roots)) > 0, "it needs distinct roots")
    for root in roots:
        _add_routes(graph.adjacency, root, loads)
    component = [v for v in range(graph.n) if loads[v]]
    size, count = len(component), len(roots)
    need(size == _add_routes(graph.adjacency, roots[0], [0] * graph.n), "its roots lie apart")
    borne = list(accumulate(sorted(loads, reverse=True), initial=0))
    total = graph.m - sum(len(graph.adjacency[v]) for v in component) // 2
    for i in range(1, size):
        extremes = max(0, count - (size - i)), min(count, i)
        total += bisect_left(borne, min(t * (size - i) + (count - t) * i for t in extremes))
    return total


def _add_routes(adjacency: list[list[int]], root: int, loads: list[int]) -> int:
    """Add one route from the root to each vertex that it reaches, and return how many that is."""
    depth, reached = {root: 0}, [root]
    for u in reached:
        loads[u] += 1
        fresh = [v for v in adjacency[u] if v not in depth]
        depth.update(dict.fromkeys(fresh, depth[u] + 1))
        reached += fresh
    below = dict.fromkeys(reached, 1)
    for v in reversed(reached[1:]):
        _, parent = min((loads[u], u) for u in adjacency[v] if depth[u] == depth[v] - 1)
        below[parent] += below[v]
        loads[parent] += below[v]
    return len(reached)


FOR_PROFILE = {"edges": _edges, "routes": _routes}

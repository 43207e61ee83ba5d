"""The order in which a subgraph grows, so that it is hard to label while it is still small."""

from __future__ import annotations

import heapq
from collections import Counter

import numpy as np

from bandwise.bounds.balls import densest_ball
from bandwise.bounds.bound import Vertices
from bandwise.bounds.cliques import largest_cliques
from bandwise.bounds.work import MOST, Work
from bandwise.graph import Graph
from bandwise.problems import Problem

SMALLEST = 12


def growth_order(graph: Graph, problem: Problem, most: int) -> tuple[Vertices, int]:
    """Up to `most` vertices, and how many of them to begin with.

    It starts from the densest ball for cb and bw, else from a largest clique. Each further vertex
    is the one with most neighbours among those before it.
    """
    if problem.maximise:
        cliques = largest_cliques(graph, Work(MOST))
        seed = max(cliques, key=lambda clique: graph.degrees[clique].sum())
    else:
        seed = densest_ball(graph, Work(MOST))
    order: dict[int, None] = {}
    joins: Counter[int] = Counter()
    waiting = [(-graph.n, 0, v) for v in sorted(seed)]
    while waiting and len(order) < most:
        v = heapq.heappop(waiting)[-1]
        if v not in order:
            order[v] = None
            for u in graph.neighbours[graph.offsets[v] : graph.offsets[v + 1]].tolist():
                joins[u] += 1
                heapq.heappush(waiting, (-joins[u], -int(graph.degrees[u]), u))
    return np.array(list(order), np.int64), max(len(seed), SMALLEST)

"""For cb: a subgraph built from short cycles cannot go round the ring, so it lies on a line."""

from __future__ import annotations

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.bounds.colouring import edges_among
from bandwise.graph import Graph


def flat_edges(graph: Graph, vertices: Vertices, k: int) -> Vertices:
    """Edges among these vertices that no labeling with cb = k can wind round the ring.

    A breadth-first forest comes first. Then each edge closes a cycle of fewer than n / k edges
    with those before it.
    """
    part = Graph.from_indices(len(vertices), *edges_among(graph, vertices).T)
    taken: list[list[int]] = [[] for _ in range(part.n)]
    edges: list[tuple[int, int]] = []

    def take(u: int, v: int) -> None:
        taken[u].append(v)
        taken[v].append(u)
        edges.append((u, v))

    turns: dict[int, int] = {}
    waiting = []
    for root in range(part.n):
        queue = [] if root in turns else [root]
        turns.setdefault(root, len(turns))
        for u in queue:
            for v in part.adjacency[u]:
                if v not in turns:
                    turns[v] = len(turns)
                    queue.append(v)
                    take(u, v)
                elif turns[v] > turns[u]:
                    waiting.append((u, v))
    longest_path, before = (graph.n - 1) // max(k, 1) - 1, 0
    while len(edges) != before:
        before, left_out, waiting = len(edges), waiting, []
        for u, v in left_out:
            if _is_within(taken, u, v, longest_path):
                take(u, v)
            else:
                waiting.append((u, v))
    return np.asarray(vertices[np.array(edges, np.int64).reshape(-1, 2)], np.int64)


def _is_within(adjacency: list[list[int]], start: int, goal: int, steps: int) -> bool:
    seen, level = {start}, {start}
    for _ in range(steps):
        if not level.isdisjoint(adjacency[goal]):
            return True
        level = {v for u in level for v in adjacency[u]} - seen
        if not level:
            break
        seen |= level
    return False

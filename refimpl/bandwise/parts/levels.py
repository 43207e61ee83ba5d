"""The randomised breadth-first level structure behind the antibandwidth constructions."""

from __future__ import annotations

from bandwise.run import Run


def random_levels(run: Run) -> tuple[list[int], list[int]]:
    """Search breadth-first from a random root in each component, visiting neighbours at random.

    Returns the vertices in search order, and the level of each vertex (0 for a root).
    """
    level = [-1] * run.n
    visited: list[int] = []
    for root in run.rng.permutation(run.n):
        if level[root] >= 0:
            continue
        level[root] = 0
        queue = [root]
        for u in queue:
            children = [v for v in run.adjacency[u] if level[v] < 0]
            run.rng.shuffle(children)
            for v in children:
                level[v] = level[u] + 1
            queue += children
        visited += queue
    return visited, level

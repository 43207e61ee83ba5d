"""Breadth-first distances, paid for from the budget of a run."""

from __future__ import annotations

from collections.abc import Container, Sequence

from bandwise.run import Run


def distances_from_nearest(
    run: Run,
    adjacency: Sequence[Sequence[int]],
    roots: Sequence[int],
    inside: Container[int] | None = None,
) -> dict[int, int]:
    """Each vertex's distance from the nearest root, in the order in which they are reached.

    With `inside`, the search steps only on those vertices.
    """
    distances, queue = dict.fromkeys(roots, 0), list(roots)
    for u in queue:
        run.spend()
        for v in adjacency[u]:
            if v not in distances and (inside is None or v in inside):
                distances[v] = distances[u] + 1
                queue.append(v)
    return distances

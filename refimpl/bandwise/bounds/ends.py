"""For bw: a vertex near an end of the line has room for its balls on one side only."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.spread import sizes, walk_tables
from bandwise.bounds.work import Work
from bandwise.graph import Graph


def ends_bounds(graph: Graph, work: Work) -> Iterator[Bound]:
    """The least bandwidth at which the vertices of the largest balls can fill both ends."""
    rows: list[Vertices] = []
    inside = graph.degrees > 0
    for _, table in walk_tables(graph, work, may_rest=True):
        counts = sizes(table) - 1
        if rows and (counts == rows[-1]).all():
            inside = counts == counts.max()  # the balls are now whole components
            break
        rows.append(counts)
    if not rows:
        return
    others = np.array(rows)[:, inside]
    low, high = 1, int(others.max())
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if _can_fill_ends(others, middle) else (middle + 1, high)
    reason = f"with bandwidth {low - 1}, too few vertices could lie near the ends of the line"
    yield Bound(low, "ends", reason, np.flatnonzero(inside))


def _can_fill_ends(others: Vertices, k: int) -> bool:
    """Only rk of the others in a ball of radius r fit on one side, so the rest keep its centre
    that far from either end. The i-th label from the ends, from 0, is i // 2 from one."""
    radii = np.arange(1, len(others) + 1)[:, None]
    margins = np.sort((others - radii * k).max(axis=0))
    return bool((margins <= np.arange(len(margins)) // 2).all())

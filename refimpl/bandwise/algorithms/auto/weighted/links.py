"""Weighted neighbour lists: of the whole graph, and of its heavier edges."""

from __future__ import annotations

from collections.abc import Sequence
from heapq import nlargest

from bandwise.run import Run

Links = list[list[tuple[int, int]]]
"""For each vertex, its (neighbour, weight) pairs."""

HEAVIEST = 8


def all_links(run: Run) -> Links:
    """The run's graph, which must have weights. Each list ascends."""
    links: Links = [[] for _ in range(run.n)]
    weights = iter(run.weights or ())
    for u, neighbours in enumerate(run.adjacency):
        run.spend()
        for v in neighbours[len(links[u]) :]:
            weight = next(weights)
            links[u].append((v, weight))
            links[v].append((u, weight))
    return links


def links_from(run: Run, links: Links, least: int) -> Links:
    """The edges that weigh at least that much."""
    return _select(run, links, [least << 32] * len(links))


def heaviest_links(run: Run, links: Links) -> Links:
    """The edges that are among the few heaviest of either end: a sparse outline of any graph."""
    least = []
    for u, own in enumerate(links):
        run.spend()
        ranks = nlargest(HEAVIEST, (_rank(u, v, weight) for v, weight in own))
        least.append(ranks[-1] if len(ranks) == HEAVIEST else 0)
    return _select(run, links, least)


def _rank(u: int, v: int, weight: int) -> int:
    """Orders edges by weight. A hash breaks ties, since vertex numbers would favour a few hubs."""
    return weight << 32 | (u + 1) * (v + 1) * 0x9E3779B1 & 0xFFFFFFFF


def _select(run: Run, links: Links, least: Sequence[int]) -> Links:
    """The edges that reach the least rank of either end."""
    kept = []
    for u, own in enumerate(links):
        run.spend()
        kept.append([(v, w) for v, w in own if _rank(u, v, w) >= min(least[u], least[v])])
    return kept

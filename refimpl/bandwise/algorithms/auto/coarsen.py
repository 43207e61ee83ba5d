"""Halves a network by merging pairs of vertices that belong side by side."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bandwise.algorithms.auto.network import MAX_STRENGTH, Edge, Network
from bandwise.parts.arithmetic import ceil_div
from bandwise.run import Run


class Coarse(NamedTuple):
    """A coarse graph. `groups[v]` is the coarse vertex that fine vertex v went into."""

    groups: list[int]
    sizes: list[int]
    edges: list[Edge]


def coarsen(run: Run, net: Network) -> Coarse:
    """Merge pairs. A single is its own partner. Large ones sit a round out, to keep sizes alike."""
    sizes, partners = net.sizes, list(range(net.n))
    _match_neighbours(run, net, sizes, partners)
    _match_siblings(run, net, sizes, partners)
    groups: list[int] = []
    group_sizes: list[int] = []
    for v, partner in enumerate(partners):
        if partner < v:
            groups.append(groups[partner])
            group_sizes[groups[v]] += sizes[v]
        else:
            groups.append(len(group_sizes))
            group_sizes.append(sizes[v])
    return Coarse(groups, group_sizes, _join_edges(run, net, groups))


def _match_neighbours(run: Run, net: Network, sizes: Sequence[int], partners: list[int]) -> None:
    """Pair each vertex with its most strongly tied neighbour, for that neighbour's size."""
    for u in run.rng.permutation(net.n):
        run.spend()
        if partners[u] != u or 2 * sizes[u] * net.n > 3 * run.n:
            continue
        best, best_strength = u, 0
        for v, edge in net.links[u]:
            strength = net.edges[edge].strength
            if partners[v] == v and strength * sizes[best] > best_strength * sizes[v]:
                best, best_strength = v, strength
        partners[u], partners[best] = best, u


def _match_siblings(run: Run, net: Network, sizes: Sequence[int], partners: list[int]) -> None:
    """Pair small leftovers that share a neighbour, as a star's leaves do, or that have none."""

    def pair_up(vertices: Iterable[int]) -> None:
        singles = [v for v in vertices if partners[v] == v and sizes[v] * net.n <= run.n]
        for u, v in zip(singles[0::2], singles[1::2], strict=False):
            partners[u], partners[v] = v, u

    for links in net.links:
        run.spend()
        pair_up(v for v, _ in links)
    pair_up(v for v in range(net.n) if not net.links[v])


def _join_edges(run: Run, net: Network, groups: Sequence[int]) -> list[Edge]:
    run.spend(net.n)
    strengths: Counter[tuple[int, int]] = Counter()
    for tail, head, strength in net.edges:
        a, b = sorted((groups[tail], groups[head]))
        if a != b:
            strengths[a, b] += strength
    divisor = ceil_div(max(strengths.values(), default=1), MAX_STRENGTH)
    return [
        Edge(a, b, ceil_div(strength, divisor)) for (a, b), strength in sorted(strengths.items())
    ]

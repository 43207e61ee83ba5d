"""Shrinks a weighted graph by merging each vertex with the neighbour that holds it most firmly."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bandwise.algorithms.auto.weighted.links import Links
from bandwise.run import Run

WEIGHT_BITS = 30
NEAR = 4
"""With a guide, a neighbour this many places away holds half as firmly."""


class Level(NamedTuple):
    """A graph whose vertex v stands for `sizes[v]` of the run's, and takes as many labels."""

    links: Links
    sizes: list[int]


def merge(run: Run, level: Level, guide: Sequence[int] | None) -> tuple[list[int], Level]:
    """Each vertex's group, and the graph of the groups, which are at most half as many.

    A guide is a labeling whose shape the groups should respect.
    """
    groups = [-1] * len(level.sizes)
    sizes: list[int] = []
    waiting = None
    for u in run.rng.permutation(len(groups)):
        run.spend()
        if groups[u] >= 0:
            continue
        host, host_weight, host_bulk = u, 0, 1
        for v, weight in level.links[u]:
            bulk = level.sizes[v] if groups[v] < 0 else sizes[groups[v]]
            if guide is not None:
                bulk *= NEAR + abs(guide[u] - guide[v])
            if weight * host_bulk > host_weight * bulk:
                host, host_weight, host_bulk = v, weight, bulk
        if host == u:  # isolated vertices pair up with each other
            host, waiting = (u, u) if waiting is None else (waiting, None)
        if groups[host] < 0:
            groups[host] = len(sizes)
            sizes.append(level.sizes[host])
        if host != u:
            groups[u] = groups[host]
            sizes[groups[u]] += level.sizes[u]
    return groups, Level(_join(run, level.links, groups, len(sizes)), sizes)


def _join(run: Run, links: Links, groups: Sequence[int], count: int) -> Links:
    """Add up the weights between groups, and scale them back into range, rounding up."""
    sums: list[Counter[int]] = [Counter() for _ in range(count)]
    for group, own in zip(groups, links, strict=True):
        run.spend()
        for v, weight in own:
            if groups[v] != group:
                sums[group][groups[v]] += weight
    largest = max(max(own.values(), default=1) for own in sums)
    shift = max(0, largest.bit_length() - WEIGHT_BITS)
    joined = []
    for totals in sums:
        run.spend()
        joined.append([(other, (total - 1 >> shift) + 1) for other, total in totals.items()])
    return joined

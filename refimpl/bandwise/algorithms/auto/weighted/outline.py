"""Lets the parts that know no weights work on the heaviest edges."""

from __future__ import annotations

from copy import copy

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.network import MAX_STRENGTH, Edge, Network
from bandwise.algorithms.auto.starts import level_start
from bandwise.algorithms.auto.weighted.links import Links, links_from
from bandwise.run import Run

MEAN_STRENGTH = 8


def outline_network(run: Run, heaviest: Links) -> Network:
    """A network whose strengths are the weights, roughly."""
    weights = [weight for own in heaviest for _, weight in own]
    mean = sum(weights) // len(weights)
    edges = [
        Edge(u, v, clamp((weight * MEAN_STRENGTH + mean // 2) // mean, 1, MAX_STRENGTH))
        for u, own in enumerate(heaviest)
        for v, weight in own
        if u < v
    ]
    return Network(run, run.n, edges, run.ring)


def outline_level_start(run: Run, heaviest: Links) -> list[int]:
    """A level start on the edges that are at least half as heavy as a random one."""
    weights = [weight for own in heaviest for _, weight in own]
    strong = links_from(run, heaviest, weights[run.rng.below(len(weights))] // 2)
    view = copy(run)  # it shares the run's generator and budget
    view.adjacency = [[v for v, _ in own] for own in strong]
    return level_start(view)

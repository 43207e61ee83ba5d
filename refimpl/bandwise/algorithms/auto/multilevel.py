"""Find the global shape on a small version of the graph, and refine it on the way back up."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, clamp
from bandwise.algorithms.auto.coarsen import coarsen
from bandwise.algorithms.auto.flow import Current, flow
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.problems import Objective
from bandwise.run import Run

TOTAL_FLOW_FROM, LONGEST_FLOW_FROM = 36, 150
"""Networks of this size and more are refined by flow, and smaller ones by annealing."""
SHAPE_SIZE = 128
"""A network this small has the final shape and is cheap, so the best of several is taken."""
TRIES = 4
FLOWS_PER_SWEEP = 8
GROWTH = 122
"""The effort for each vertex of a level, in hundredths of that on the next finer one."""
MOST_COST = 70
"""It grows less, or not at all, where the level would cost more hundredths of that one's work.
Merging removes few edges of a graph with hubs."""


class LevelPlan(NamedTuple):
    """Effort, the size at which coarsening ends, and whether the coarse levels lie on a line.

    A ring halves the lengths of a graph that closes on itself, but invites any other graph to
    wind round it and tear. On a line that cannot happen.
    """

    sweeps: int
    coarsest: int
    on_line: bool


def multilevel(run: Run, net: Network, plan: LevelPlan) -> None:
    """Give the network a labeling with short edges, from nothing."""
    coarse = coarsen(run, net) if net.n > plan.coarsest else None
    if coarse is None or 10 * len(coarse.sizes) > 9 * net.n:
        net.place(run.rng.permutation(net.n))
        _shape(run, net, plan.sweeps)
        return
    count = len(coarse.sizes)
    smaller = Network(run, count, coarse.edges, 2 * count if plan.on_line else count)
    smaller.sizes = coarse.sizes
    if count <= SHAPE_SIZE < net.n:
        _best_of_tries(run, smaller, plan._replace(sweeps=plan.sweeps // 2))
    else:
        growth = clamp(MOST_COST * len(net.edges) // max(1, len(coarse.edges)), 100, GROWTH)
        multilevel(run, smaller, plan._replace(sweeps=plan.sweeps * growth // 100))
    net.place(inverse(sorted(range(net.n), key=lambda v: smaller.at.labels[coarse.groups[v]])))
    _refine(run, net, plan.sweeps)


def _best_of_tries(run: Run, net: Network, plan: LevelPlan) -> None:
    tries = []
    for _ in range(TRIES):
        multilevel(run, net, plan)
        tries.append((_spread(run, net), list(net.at.labels)))
    net.place(min(tries, key=lambda tried: tried[0])[1])


def _spread(run: Run, net: Network) -> int:
    """How to judge a shape. Cubes let the long edges decide without one alone doing so."""
    power = 3 if run.problem.objective is Objective.LONGEST else 1
    pairs = zip(net.edges, net.lengths(), strict=True)
    return sum(edge.strength * pow(length, power) for edge, length in pairs)


def _shape(run: Run, net: Network, sweeps: int) -> None:
    """Anneal from random labels. A large network needs the smooth total length in any problem."""
    total = run.problem.total
    hot = net.mean_length() * (40 if total else 15) // 100
    goal = 0 if total or net.n > 2 * SHAPE_SIZE else max(1, net.n // 8)
    anneal(run, net, Cooling(sweeps, hot, hot // 8, goal, steered=True))


def _refine(run: Run, net: Network, sweeps: int) -> None:
    """Work at the scale of the mean edge length. Only the last level goes down to single labels."""
    total, mean = run.problem.total, net.mean_length()
    if net.n < (TOTAL_FLOW_FROM if total else LONGEST_FLOW_FROM):
        hot = mean * (70 if total else 30) // 100
        goal = 0 if total else mean * 3 // (2 * UNIT)
        anneal(run, net, Cooling(sweeps, hot, hot // 3, goal, steered=True))
        return
    coarse, fine = ((1060, 333), (1000, 25)) if total else ((205, 45), (40, 3))
    flow(run, net, Current(FLOWS_PER_SWEEP * sweeps, *(fine if net.n == run.n else coarse)))

"""Find the global shape on a small version of the graph, and refine it on the way back up."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.contraction import Contraction, find_leaders
from bandwise.algorithms.auto.flow import Current, flow
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.slide import Heating, slide


class Plan(NamedTuple):
    """The effort on a level, and how to treat the levels below it.

    Attributes:
        coarsest: The size at which contraction ends.
        cyclic: Whether coarse levels lie on a ring. That halves the lengths of a graph that closes
            on itself, but invites any other to wind round and tear.
        sliding: Whether coarse levels are refined by sliding, which sees the exact weights.
    """

    sweeps: int
    coarsest: int
    cyclic: bool
    sliding: bool


def multilevel(net: Network, plan: Plan, finest: bool = True) -> None:
    """Give the network a labeling with short edges."""
    tuning, level = net.tuning, None
    if net.n > plan.coarsest:
        level = Contraction(net, find_leaders(net), plan.cyclic)
    if level is None or 100 * level.coarse.n > tuning.least_shrink * net.n:
        net.place(net.run.rng.permutation(net.n))
    else:
        _order_groups(level, plan)
    # For a total, the round itself goes on to slide the finest level.
    if not (plan.sliding and finest and not net.run.problem.bottleneck):
        _refine(net, plan, finest)


def _order_groups(level: Contraction, plan: Plan) -> None:
    fine, tuning = level.fine, level.fine.tuning
    kept = len(level.coarse.edges)
    if (
        not plan.sliding
        and kept >= tuning.thin_from
        and 100 * kept > tuning.thin_share * len(fine.edges)
    ):
        level.thin_out()
    coarse = level.coarse
    if coarse.n <= tuning.shape_size < fine.n:
        tries = []
        for _ in range(tuning.shape_tries):
            multilevel(coarse, plan._replace(sweeps=plan.sweeps // 2), finest=False)
            tries.append((_spread(coarse), list(coarse.at.labels)))
        coarse.place(min(tries, key=lambda tried: tried[0])[1])
    else:
        affordable = tuning.level_cost * len(fine.edges) // max(1, len(coarse.edges))
        growth = clamp(affordable, tuning.least_growth, tuning.level_growth)
        multilevel(coarse, plan._replace(sweeps=(plan.sweeps * growth + 50) // 100), finest=False)
    level.expand()


def _spread(net: Network) -> int:
    """How to judge a shape. Cubes let the long edges decide without one alone doing so."""
    if not net.run.problem.bottleneck:
        return net.total()
    pairs = zip(net.each_edge(), net.strengths, strict=True)
    return sum(
        s * min(net.length(edge) * net.stiffness(edge) // UNIT, 4096) ** 3 for edge, s in pairs
    )


def _refine(net: Network, plan: Plan, finest: bool) -> None:
    """Work at the scale of the mean edge length. Only the last level goes down to single labels."""
    tuning = net.tuning
    if plan.sliding or (not net.run.problem.bottleneck and net.n < tuning.flow_from):
        sweeps = 2 + plan.sweeps // tuning.group_part
        slide(net, Heating(sweeps, tuning.group_heat, tuning.group_cooling))
    elif net.n < tuning.flow_from:
        # The lengths under random labels say nothing of those to come.
        mean = min(net.mean_length(), net.n * UNIT // tuning.shape_length)
        hot = mean * tuning.level_heat // 1000
        goal = mean * tuning.level_goal // (100 * UNIT) * net.typical_peak
        sweeps = plan.sweeps // tuning.level_part
        cooling = Cooling(sweeps, hot, hot // tuning.level_cooling, goal, steered=True)
        anneal(net, cooling, Champion(net.run, unseen=True))
    else:
        first = tuning.fine_first if finest else tuning.coarse_first
        flow(net, Current(tuning.level_flows * plan.sweeps, first, finest))

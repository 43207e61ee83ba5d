"""Simulated annealing on swaps, in which edges that keep missing the goal gain strain."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric, tolerance
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import Penalty

SPANS = 16
STAGES_PER_MEAN = 16
"""The mean length changes slowly, so it is worked out once in so many stages."""


class Cooling(NamedTuple):
    """A schedule. `hot` and `cold` are how far a vertex strays, in `UNIT`s of a label.

    A goal of 0 anneals the total length. A `steered` goal moves until a set part of the edges miss
    it; any other stays put unless all meet it.
    """

    sweeps: int
    hot: int
    cold: int
    goal: int
    steered: bool = False


def anneal(net: Network, cooling: Cooling, champion: Champion) -> None:
    """Cool geometrically, in stages of a few sweeps."""
    tuning = net.tuning
    penalty = Penalty(net, tuning.anneal_rest, 1, tuning.anneal_most)
    if cooling.goal:
        penalty.aim(cooling.goal)
    sweeps_per_stage = clamp(cooling.sweeps // tuning.least_stages, 1, tuning.stage_sweeps)
    stages = max(2, cooling.sweeps // sweeps_per_stage)
    total, typical = penalty.total(), 0
    for i in range(stages):
        heat = geometric(max(1, cooling.hot), max(1, cooling.cold), i, stages - 1)
        temperature = heat * net.force * tuning.anneal_rest // UNIT
        if penalty.goal:
            typical = min(penalty.goal // net.typical_peak, net.ring)
        elif i % STAGES_PER_MEAN == 0:
            typical = net.mean_length() // UNIT
        spans = _spans(penalty, heat, typical)
        for _ in range(sweeps_per_stage):
            total = _sweep(penalty, temperature, spans, total, champion)
        if penalty.goal:
            missing = _strain_edges(penalty)
            champion.challenge(net.at.labels, net.value())
            # A steered goal gets about as many moves as it has labels, spread over the stages.
            due = (
                cooling.steered and (typical + 1) * (i + 1) // stages > (typical + 1) * i // stages
            )
            if due or not missing:
                _steer(penalty, missing, net.typical_peak if cooling.steered else 1)
            total = penalty.total()
    if not penalty.goal:
        champion.challenge(net.at.labels, net.value())


def _spans(penalty: Penalty, heat: int, typical: int) -> list[int]:
    """How far a swap may reach: the jumps, then a ladder up from what the heat makes likely."""
    half, jumps = max(1, penalty.net.n // 2), penalty.net.tuning.jumps
    jump = half if penalty.repel else min(typical + 1, half)
    longest = half if penalty.repel else min(typical + 4, half)
    shortest, rungs = clamp(heat // (2 * UNIT), 1, longest), SPANS - jumps
    return [jump] * jumps + [geometric(shortest, longest, rung, rungs - 1) for rung in range(rungs)]


def _sweep(
    penalty: Penalty, temperature: int, spans: list[int], total: int, champion: Champion
) -> int:
    """Propose one swap for each label in turn, and return the total penalty after them."""
    net, run = penalty.net, penalty.net.run
    labels, order, jumps = net.at.labels, net.at.order, net.tuning.jumps
    for a in range(net.n):
        run.spend()
        # One draw gives span (4 bits), side (1), tolerance (8), neighbour (23), distance (28).
        bits = run.rng.next()
        u, choice, centre = order[a], bits % SPANS, a
        if not penalty.repel and choice < jumps and (around := net.adjacency[u]):
            centre = labels[around[(bits >> 13 & 0x7FFFFF) * len(around) >> 23]]
        distance = 1 + ((bits >> 36) * spans[choice] >> 28)
        b = (centre + distance if bits & SPANS else centre - distance) % net.n
        delta = penalty.swap_delta(a, b)
        if delta <= tolerance(temperature, bits >> 5 & 0xFF):
            v = order[b]
            net.at.swap(u, v)
            total += delta
            champion.swapped(u, v, total)
    return total


def _strain_edges(penalty: Penalty) -> int:
    """Strain each edge that misses the goal, ease the rest, and count the former.

    A linear penalty is content to give a few edges up entirely. Strain falls twice as fast as it
    rises, so only those gain that miss the goal two times in three.
    """
    misses, rate = penalty.misses(), UNIT // penalty.net.tuning.anneal_rise
    for edge, strain in enumerate(penalty.net.run.paced(penalty.strains)):
        if misses[edge]:
            penalty.tighten(edge, 1 + strain * rate // UNIT)
        else:
            penalty.strains[edge] = max(penalty.rests[edge], strain - 1 - 2 * strain * rate // UNIT)
    return len(misses) - misses.count(0)


def _steer(penalty: Penalty, missing: int, least_stride: int) -> None:
    """Ease the goal if more edges miss it than are allowed to, and else demand more."""
    net = penalty.net
    ease = missing > len(net.edges) // net.tuning.missing_part
    stride = least_stride + penalty.goal // net.tuning.goal_stride
    penalty.aim(penalty.goal + (stride if ease != penalty.repel else -stride))

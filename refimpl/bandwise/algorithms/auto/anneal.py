"""Simulated annealing on swaps, in which edges that keep missing the goal gain weight."""

from __future__ import annotations

import math
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import MAX_STRAIN, Network
from bandwise.run import Run

TOLERANCES = tuple(round(-UNIT * math.log((i + 0.5) / 256)) for i in range(256))
"""Metropolis's rule as a table: a swap may cost the temperature times a random entry."""
SPANS = 16
SWEEPS_PER_STAGE = 4
AT_REST = 8
"""The weight of an edge of strength 1 that meets the goal; it leaves room for small changes."""


class Cooling(NamedTuple):
    """A schedule. `hot` and `cold` are how far a vertex strays, in `UNIT`s of a label.

    A goal of 0 anneals the total length. A `steered` goal moves until a fifth of the edges miss
    it; any other stays put unless all meet it.
    """

    sweeps: int
    hot: int
    cold: int
    goal: int
    steered: bool = False


def anneal(run: Run, net: Network, cooling: Cooling, champion: Champion | None = None) -> None:
    """Cool geometrically. Without a champion, the network is not the run's working labeling."""
    net.goal = min(cooling.goal, net.ring // 2)
    net.reset_weights(AT_REST)
    sweeps_per_stage = clamp(cooling.sweeps // 32, 1, SWEEPS_PER_STAGE)
    stages = max(2, cooling.sweeps // sweeps_per_stage)
    penalty, typical = net.total_penalty(), 0
    for i in range(stages):
        heat = geometric(cooling.hot, cooling.cold, i, stages - 1)
        temperature = heat * net.force * AT_REST // UNIT
        if net.goal or i % 16 == 0:
            typical = net.goal or net.mean_length() // UNIT
        spans = _spans(net, heat, typical)
        for _ in range(sweeps_per_stage):
            penalty = _sweep(run, net, temperature, spans, penalty, champion)
        if not net.goal:
            if champion is not None:
                champion.challenge(net.at.labels, penalty // AT_REST)
            continue
        violated = _strain_edges(net)
        if champion is not None:
            champion.challenge(net.at.labels, run.problem.combine(net.lengths()))
        # A steered goal gets about as many moves as it has labels, spread over the stages.
        due = cooling.steered and net.goal * (i + 1) // stages > net.goal * i // stages
        if due or not violated:
            net.steer(violated, len(net.edges) // 5, 1 + net.goal // 64)
        penalty = net.total_penalty()


def _jumps(net: Network) -> int:
    """How many of the spans are jumps: to anywhere if the network repels, else to a neighbour."""
    return 4 if net.repel else 2


def _spans(net: Network, heat: int, typical: int) -> list[int]:
    """How far a swap may reach: the jumps, then a ladder up from what the heat makes likely."""
    half, rungs = max(1, net.n // 2), SPANS - _jumps(net)
    jump = half if net.repel else min(typical + 1, half)
    longest = half if net.repel else min(typical + 4, half)
    shortest = clamp(heat // (2 * UNIT), 1, longest)
    ladder = [geometric(shortest, longest, rung, rungs - 1) for rung in range(rungs)]
    return [jump] * _jumps(net) + ladder


def _sweep(
    run: Run,
    net: Network,
    temperature: int,
    spans: list[int],
    penalty: int,
    champion: Champion | None,
) -> int:
    """Propose one swap for each label in turn, and return the total penalty after them."""
    report = run.note if champion is None else champion.swapped
    labels, order, jumps = net.at.labels, net.at.order, _jumps(net)
    for a in range(net.n):
        run.spend()
        # One draw gives span (4 bits), side (1), tolerance (8), neighbour (23), distance (28).
        bits = run.rng.next()
        u, choice, centre = order[a], bits % SPANS, a
        if not net.repel and choice < jumps and net.links[u]:
            neighbour, _ = net.links[u][(bits >> 13 & 0x7FFFFF) * len(net.links[u]) >> 23]
            centre = labels[neighbour]
        distance = 1 + ((bits >> 36) * spans[choice] >> 28)
        b = (centre + distance if bits & SPANS else centre - distance) % net.n
        delta = net.swap_delta(a, b)
        if delta <= temperature * TOLERANCES[bits >> 5 & 0xFF] // (UNIT * UNIT):
            v = order[b]
            net.at.swap(u, v)
            penalty += delta
            report(u, v, penalty)
    return penalty


def _strain_edges(net: Network) -> int:
    """Raise the weight of each edge that misses the goal, ease the rest, and count the former.

    A linear penalty is content to give a few edges up entirely. Weights fall twice as fast as they
    rise, so only those gain that miss the goal two times in three.
    """
    penalties = net.penalties()
    for index, (edge, weight) in enumerate(zip(net.edges, net.weights, strict=True)):
        if penalties[index]:
            net.weights[index] = min(MAX_STRAIN * edge.strength, weight + 1 + weight // 8)
        else:
            net.weights[index] = max(AT_REST * edge.strength, weight - 1 - weight // 4)
    return sum(penalty > 0 for penalty in penalties)

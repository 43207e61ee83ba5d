"""Annealing of the largest cost (bw, cb): swaps, under a goal that a shrinking few edges miss."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.weighted.heat import Heating, tolerated
from bandwise.algorithms.auto.weighted.tethers import Tethers
from bandwise.run import Run

RESOLUTION = 4096
"""The strain of the heaviest edge at rest."""
SWEEPS_PER_STAGE = 4
SPANS, JUMPS = 16, 2


def tighten(run: Run, tethers: Tethers, heating: Heating, champion: Champion) -> None:
    """Cool geometrically. The heat is a part of the best value, counted in strain."""
    best, n = run.best_value, run.n
    tethers.relax(RESOLUTION)
    tethers.aim(best - 1 - best // 16)
    for sweep in range(0, heating.sweeps, SWEEPS_PER_STAGE):
        temperature = heating.temperature(sweep, RESOLUTION * best // tethers.heaviest, 1)
        longest = min(tethers.goal // tethers.heaviest + 16, n // 2)
        spans = [geometric(min(2, longest), longest, rung, SPANS - 1) for rung in range(SPANS)]
        for _ in range(SWEEPS_PER_STAGE):
            _sweep(run, tethers, temperature, spans)
        champion.challenge(tethers.at.labels, tethers.value())
        allowed = geometric(1 + n // 4, 1 + n // 50, sweep, heating.sweeps)
        stride = 1 + tethers.goal // 32
        goal = tethers.goal + (stride if _strain(tethers) > allowed else -stride)
        tethers.aim(min(goal, run.best_value - 1))


def _sweep(run: Run, tethers: Tethers, temperature: int, spans: list[int]) -> None:
    """Propose a swap for each label: with one nearby, or one within a tether's limit."""
    at, n = tethers.at, run.n
    for a in range(n):
        run.spend()
        # One draw gives span (4 bits), side (1), tolerance (8), neighbour (23), distance (28).
        bits = run.rng.next()
        u, centre, span = at.order[a], a, spans[bits % SPANS]
        own = tethers.links[u]
        if bits % SPANS < JUMPS and own:
            neighbour, tether = own[(bits >> 13 & 0x7FFFFF) * len(own) >> 23]
            centre, span = at.labels[neighbour], min(tether.limit + 1, n // 2)
        distance = 1 + ((bits >> 36) * span >> 28)
        b = (centre + distance if bits & SPANS else centre - distance) % n
        delta = tethers.swap_delta(a, b)
        if delta <= tolerated(temperature, bits >> 5 & 0xFF):
            v = at.order[b]
            at.swap(u, v)
            run.swapped(u, v, delta)


def _strain(tethers: Tethers) -> int:
    """Strain each edge that is beyond its limit, ease the rest, and count the former."""
    count = 0
    for tether in tethers:
        if tethers.overstretched(tether):
            tether.strain = min(tether.strain + 1 + tether.strain // 8, tethers.max_strain)
            count += 1
        else:
            tether.strain = max(tether.strain - 1 - tether.strain // 4, tether.rest)
    return count

"""Annealing of the total cost (minla, cbs), by sliding vertices and segments along a chain."""

from __future__ import annotations

from itertools import accumulate

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.weighted.chain import Chain
from bandwise.algorithms.auto.weighted.heat import Heating, tolerated
from bandwise.run import Run

LEAST_REACH = 8
SINGLE_OCTAVES = 2
"""Draws of up to this many octaves, seven in eight, slide a single vertex."""


def slide(run: Run, chain: Chain, heating: Heating, champion: Champion | None = None) -> None:
    """Cool, then take only gains. Without a champion, the chain is a coarse level's."""
    reach = LEAST_REACH
    for sweep in range(heating.sweeps + 1 + heating.sweeps // 8):
        # Weight that is spread evenly costs the same in any order, so it must not add heat.
        at_stake = clamp(chain.random_cost - chain.cost, 0, chain.cost)
        temperature = heating.temperature(sweep, at_stake, chain.n) if sweep < heating.sweeps else 0
        reach = LEAST_REACH + 2 * _sweep(run, chain, temperature, reach) // chain.n
        if chain.cyclic:
            chain.cut_open(run.rng.below(chain.n))
        if champion is not None and (not champion.labels or chain.cost < champion.value):
            run.load(chain.at.labels, chain.cost)
            champion.challenge(chain.at.labels, chain.cost)


def _sweep(run: Run, chain: Chain, temperature: int, reach: int) -> int:
    """Slide something at each place in turn, and return how far single vertices went in all.

    A reach or a segment twice as long comes half as often, so each scale gets a like share.
    """
    travelled = 0
    for place in range(chain.n):
        # One draw gives reach (12 bits), segment length (20) and the candidates' luck (32).
        bits = run.rng.next()
        far = min(reach << _octaves(bits, 12), chain.n)
        octaves = _octaves(bits >> 12, 20) - SINGLE_OCTAVES
        if octaves <= 0:
            travelled += _choose(run, chain, range(place, place + 1), far, temperature, bits >> 32)
        else:
            half = min(1 << octaves, 1 + chain.n // 4)
            first, end = (
                _seam(chain, place + 1 - half, place),
                _seam(chain, place + 1, place + half),
            )
            _choose(run, chain, range(first, end), max(far, 2 * half), temperature, bits >> 32)
    return travelled


def _octaves(bits: int, most: int) -> int:
    """The number of trailing zeros: k with probability 2 ** -(k + 1)."""
    bits |= 1 << most
    return (bits & -bits).bit_length() - 1


def _seam(chain: Chain, low: int, high: int) -> int:
    """The first place from low to high before which the least weight crosses; or a chain's end."""
    if low <= 0:
        return 0
    if high >= chain.n:
        return chain.n
    crossing = list(accumulate((chain.pulls[v] for v in chain.at.order[low:high]), initial=0))
    return low + crossing.index(min(crossing))


def _choose(run: Run, chain: Chain, places: range, reach: int, temperature: int, salt: int) -> int:
    """Make the slide that is cheapest after a random discount on each, and return its length."""
    segment = chain.segment(places)
    _, chosen = min(
        enumerate(chain.slides(segment, reach), 1),
        key=lambda each: each[1].delta - tolerated(temperature, each[0] * salt >> 24 & 0xFF),
    )
    if chosen.steps or chosen.flipped:
        chain.move(segment, chosen)
        run.note(places.start, chosen.steps, chain.cost)
    return abs(chosen.steps)

"""Sliding, for a total: a block of consecutive vertices moves past others, and may turn round.

A swap disturbs two places, while a vertex that slides leaves all others in their order. A block
carries a whole branch or cluster along, which no sequence of cheap swaps can do.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric, tolerance
from bandwise.algorithms.auto.chain import Chain
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse

MAX_TEMPERATURE = 1 << 58


class Heating(NamedTuple):
    """A schedule. The temperature starts at `heat` thousandths of a vertex's share of the cost at
    stake, and falls by up to the factor `cooling`."""

    sweeps: int
    heat: int
    cooling: int


def slide(net: Network, heating: Heating, champion: Champion | None = None) -> None:
    """Anneal the total. A sweep slides blocks of a few sizes, then each vertex."""
    if net.fences:
        net.place(inverse(net.fences.gathered(net.at.order)))
    run, tuning, chain = net.run, net.tuning, Chain(net)
    # A pass over blocks visits every edge, which single vertices need not do.
    block_period = 1 + 2 * len(net.edges) // (net.n * tuning.block_degree)
    for sweep in range(heating.sweeps + heating.sweeps // tuning.frozen_part):
        temperature = _temperature(chain, heating, sweep)
        for _ in range(0 if sweep % block_period else tuning.block_passes):
            for start, count in _blocks(chain):
                _slide_block(chain, start, count, temperature)
        for v in range(net.n):
            _slide_block(chain, net.at.labels[v], 1, temperature)
        run.note(net.n, sweep, chain.cost)
        if net.cyclic:
            turn = run.rng.below(net.n)
            chain.cut_open(net.n - net.fences.seam_from(net.at.order, turn) if net.fences else turn)
        if champion and (not champion.labels or chain.cost < champion.value):
            champion.consider(net, chain.cost)


def _temperature(chain: Chain, heating: Heating, sweep: int) -> int:
    """In `UNIT`s. Weight that is spread evenly costs the same in any order, so it adds no heat."""
    net = chain.net
    frozen = net.tuning.frozen
    if sweep >= heating.sweeps:
        return frozen
    random_cost = net.total_weight * net.span // net.n * (net.n + 1) // (4 if net.cyclic else 3)
    at_stake = clamp(random_cost - chain.cost, 0, chain.cost)
    hot = clamp(at_stake * UNIT * heating.heat // (1000 * net.n), frozen, MAX_TEMPERATURE)
    return geometric(hot, max(frozen, hot // heating.cooling), sweep, heating.sweeps - 1)


def _blocks(chain: Chain) -> Iterator[tuple[int, int]]:
    """Start and count of blocks of one random scale, each ending where the least weight crosses."""
    net, rng = chain.net, chain.net.run.rng
    scale = geometric(2, max(2, net.n // net.tuning.block_part), rng.below(64), 63)
    start = len(net.fences.first) if net.fences else rng.below(scale)
    while start < net.n:
        ahead = net.at.order[start : start + net.tuning.block_stretch * scale]
        cuts = [0, *accumulate(chain.pulls[v] for v in ahead)]
        count = min(range(scale, len(cuts)), key=cuts.__getitem__, default=len(ahead))
        count = net.fences.fitted(net.at.order, start, count) if net.fences else count
        yield start, count
        start += count


def _slide_block(chain: Chain, start: int, count: int, temperature: int) -> None:
    """Draw a tolerance, and then any one of the moves that cost no more."""
    net, tuning, run = chain.net, chain.net.tuning, chain.net.run
    allowed = tolerance(temperature, run.rng.below(256))
    block = chain.block(start, count)
    hopeless = allowed + tuning.slack * net.force // UNIT * net.grain * block.size
    moves = list(chain.moves(block, tuning.reach + tuning.reach_per_member * count, hopeless))
    run.spend(sum(not move.reverse for move in moves) - 1)
    moves = [move for move in moves if move.delta <= allowed]
    if net.fences:
        moves = [x for x in moves if net.fences.permit(net.at.order, start, count, x.to, x.reverse)]
    chain.make(block, moves[run.rng.below(len(moves))])

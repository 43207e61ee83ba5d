"""What the profile adds to the search: a start, and two refiners that know its cost.

Renumbering by a front moves many vertices at once, and gains most on a large graph. Gliding, which
is annealing by single slides, then finds the details. Both turn to the mirror image at every step,
because a move that is simple from one end is a compound one from the other.
"""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import TOLERANCES, UNIT, clamp, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.sloan import Weights, sloan_order
from bandwise.labeling import inverse
from bandwise.moves.envelope import Envelope, Pattern
from bandwise.parts.front import Front

SCALES = 64
"""A weight, a heat or a window's size is drawn from so many, evenly spread over the magnitudes."""


def start_from_sloan(net: Network) -> None:
    """Sloan's order, with a weight and a search for the ends that are drawn at random."""
    run, tuning = net.run, net.tuning
    weights = Weights(_draw(net, 1, tuning.sloan_growth), tuning.sloan_distance)
    roots = run.rng.permutation(net.n)
    net.place(inverse(sloan_order(run, Pattern.of(run, net.adjacency, net.sizes), weights, roots)))


def renumber_by_fronts(net: Network, sweeps: int, champion: Champion) -> None:
    """Let the order guide a front, again and again, and keep what is no worse."""
    run, tuning = net.run, net.tuning
    pattern = Pattern.of(run, net.adjacency, net.sizes)
    envelope = Envelope(run, pattern, net.at.order)
    passes = min(tuning.least_passes + sweeps // tuning.sweeps_per_pass, tuning.most_passes)
    for number in range(passes):
        envelope.mirror()
        # The first passes take the whole order, since a new shape is wrong everywhere.
        whole = number < tuning.whole_passes or run.rng.below(100) >= tuning.windowed
        least = min(tuning.least_window * _mean_front(net, envelope), net.n)
        window = net.n if whole else _draw(net, least, net.n)
        envelope.place(_advance(net, envelope, Front(run, pattern, eager=True), window))
        _report(net, envelope, champion)


def _advance(net: Network, envelope: Envelope, front: Front, window: int) -> list[int]:
    """Renumber one window of the order after another, each with a weight of its own.

    What is open after a window does not depend on the order within it, so each is judged alone.
    """
    rng, tuning, mean = net.run.rng, net.tuning, _mean_front(net, envelope)
    order, position = list[int](), 0
    end = net.n if window >= net.n else 1 + rng.below(window)
    while len(order) < net.n:
        batch, opened, cost = envelope.order[len(order) : end], front.opened, 0
        for v in batch:
            front.due[v] = position
            position, opened = position + net.sizes[v], opened + envelope.held[v]
            cost += net.sizes[v] * opened
        weight = 1 + mean * _draw(net, tuning.growth_low, tuning.growth_high) // 100
        renumbered, new_cost = front.number(batch, weight, anywhere=rng.below(2) == 1)
        order += renumbered if new_cost <= cost else batch
        end += window
    return order


def glide(net: Network, sweeps: int, heat: int, champion: Champion) -> None:
    """Anneal from `heat` thousandths of the mean front, or less if there is no time to cool."""
    run, tuning = net.run, net.tuning
    envelope = Envelope(run, Pattern.of(run, net.adjacency, net.sizes), net.at.order)
    mean, count = _mean_front(net, envelope), 2 + sweeps // tuning.sweeps_per_glide
    cold, reach = tuning.glide_cold, tuning.glide_reach + tuning.glide_fronts * mean
    hot = clamp(mean * heat * UNIT // 1000, cold, cold + count * tuning.glide_cooling)
    for i in range(count):
        temperature = geometric(hot, cold, i, count - 1)
        slack = tuning.glide_slack * (temperature + tuning.glide_margin * UNIT) // UNIT
        for u in list(envelope.order):
            tolerance = temperature * TOLERANCES[run.rng.below(256)] // (UNIT * UNIT)
            envelope.slide(u, tolerance, reach, tolerance + slack)
        envelope.mirror()
        _report(net, envelope, champion)


def _mean_front(net: Network, envelope: Envelope) -> int:
    return 1 + envelope.value // net.span


def _draw(net: Network, low: int, high: int) -> int:
    return geometric(low, high, net.run.rng.below(SCALES), SCALES - 1)


def _report(net: Network, envelope: Envelope, champion: Champion) -> None:
    """The network keeps the best order, from which the next refiner goes on."""
    if not champion.labels or envelope.value < champion.value:
        net.place(envelope.ranks)
        champion.consider(net, envelope.value)

"""Labelings of a product graph that are regular in its coordinates, drawn at random."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.factors import Factors, find_factors
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.run import Run


class Lattice(NamedTuple):
    """An order of the vertices: by colour, and within a colour row by row.

    A step along an axis adds its `turn` to the colour, modulo `colours`, and its `place` to the
    row-by-row position. Neighbours thus lie whole colour classes apart, at like places in them.

    For short edges there is one colour. `snake` may then name the two outermost axes: the inner
    runs backwards at every other step of the outer, which can close the order into a ring.
    """

    colours: int
    turns: list[int]
    places: list[int]
    snake: tuple[int, int] | None = None


def try_lattices(net: Network, champion: Champion) -> None:
    """If the graph is a product, or nearly, let random lattices challenge the champion."""
    factors = find_factors(net)
    if factors is None:
        return
    tuning = net.tuning
    trials = tuning.lattice_work // (net.n + len(net.edges))
    for _ in range(clamp(trials, tuning.least_lattices, tuning.most_lattices)):
        net.place(_label_by(net, factors, _draw_lattice(net.run, factors.sizes)))
        champion.consider(net)


def _draw_lattice(run: Run, sizes: Sequence[int]) -> Lattice:
    rng, count = run.rng, len(sizes)
    axes = rng.permutation(count)
    if rng.below(2):
        axes.sort(key=lambda axis: -sizes[axis])
    places, place = [0] * count, 1
    for axis in axes:
        places[axis] = place
        place *= sizes[axis]
    if not run.problem.maximise:
        snake = (axes[-2], axes[-1]) if run.problem.cyclic and count > 1 and rng.below(2) else None
        return Lattice(1, [0] * count, places, snake)
    colours = sizes[axes[0]] if rng.below(8) else 2
    # A clique needs every colour in turn; a path or a cycle can jump half way round.
    turn = 1 if rng.below(2) else colours // 2
    if rng.below(2):
        turn = colours - turn
    turns = [turn if rng.below(count + 1) else colours - turn for _ in sizes]
    return Lattice(colours, turns, places)


def _label_by(net: Network, factors: Factors, lattice: Lattice) -> list[int]:
    def key(v: int) -> tuple[int, int]:
        own = list(factors.coordinates[v])
        if lattice.snake is not None:
            inner, outer = lattice.snake
            if own[outer] % 2:
                own[inner] = factors.sizes[inner] - 1 - own[inner]
        colour, place = (
            sum(step * x for step, x in zip(steps, own, strict=True))
            for steps in (lattice.turns, lattice.places)
        )
        return colour % lattice.colours, place

    net.run.spend(net.n)
    return inverse(sorted(range(net.n), key=key))

"""The whole of `auto`: a few quick labelings, then rounds on each piece until it is stopped."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import TOLERANCES
from bandwise.algorithms.auto.champion import Champion, View
from bandwise.algorithms.auto.constrained import constrained_search
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.recipes import RECIPES, Phase, Recipe, menu_for
from bandwise.algorithms.auto.reduce import find_pieces
from bandwise.algorithms.auto.rounds import Rounds
from bandwise.algorithms.auto.schedule import Schedule
from bandwise.algorithms.auto.tuning import Tuning, columns
from bandwise.algorithms.rcm import rcm_labels
from bandwise.algorithms.sloan import Weights, sloan_labels
from bandwise.labeling import inverse
from bandwise.problems import Objective
from bandwise.run import Run

PATIENCE = 1 << 16
"""Each piece counts as having had so many evaluations, so that those of little value wait."""


class Settings(NamedTuple):
    """The tables that both engines are handed."""

    tolerances: tuple[int, ...]
    constants: tuple[tuple[int, ...], ...]
    recipe_count: int
    recipes: tuple[Recipe, ...]


def settings_from(values: Mapping[str, int], recipes: tuple[Recipe, ...] = RECIPES) -> Settings:
    return Settings(TOLERANCES, columns(values), len(recipes), recipes)


def auto(run: Run, settings: Settings) -> None:
    seed = run.rng.next()
    tuning = Tuning(settings.constants[run.problem.objective])
    if run.constraints:
        constrained_search(run, run.constraints, tuning)
    run.phase(Phase.STARTS)
    # Like a warm start, the input's own order is free, so that no budget does worse.
    own_order = list(range(run.n))
    value = run.objective(own_order)
    run.load(own_order, value)
    run.offer(own_order, value)
    if run.problem.objective is Objective.ENVELOPE:  # first, so that no limit lets `sloan` win
        run.evaluate(sloan_labels(run, Weights()))

    # These numbers keep neighbours close in memory, and the colourings follow them.
    numbers = rcm_labels(run)
    run.evaluate(numbers)
    schedules = [
        Schedule(rounds, menu_for(rounds.merged, settings.recipes), seed + (piece << 32))
        for piece, rounds in enumerate(_reduce(Network.of(run, run.ring, tuning, numbers), numbers))
    ]
    spent = [PATIENCE] * len(schedules)
    while True:
        piece, before = _neediest(schedules, spent), run.budget.evaluations
        schedules[piece].advance()
        spent[piece] += run.budget.evaluations - before


def _reduce(net: Network, numbers: list[int]) -> list[Rounds]:
    """Each piece's rounds. Its elite is the better of its numbers and the run's best labeling."""
    run, outer, given = net.run, inverse(numbers), list(net.run.best_labels)
    ranges = find_pieces(net)
    pieces = [net if len(each) == net.n else net.part(each) for each in ranges]
    views: list[View] = []
    kept = list(numbers)
    for each, piece in zip(ranges, pieces, strict=True):
        views.append(View(run, outer[each.start : each.stop], each.start, kept, views))
        views[-1].best = piece.value()
    all_rounds = []
    for piece, view in zip(pieces, views, strict=True):
        elite = Champion(run, view)
        elite.challenge(piece.at.labels, view.best)
        if given != numbers:
            labels = [given[v] for v in view.outer]
            piece.place(inverse(sorted(range(piece.n), key=labels.__getitem__)))
            elite.consider(piece)
        all_rounds.append(Rounds(piece, elite))
    return all_rounds


def _neediest(schedules: list[Schedule], spent: list[int]) -> int:
    """Only the worst piece can shorten the longest edge. A sum's share their effort by value."""
    values = [each.rounds.view.best for each in schedules]
    if schedules[0].run.problem.objective is Objective.LONGEST:
        return values.index(max(values))
    return min(range(len(values)), key=lambda piece: Fraction(spent[piece], values[piece]))

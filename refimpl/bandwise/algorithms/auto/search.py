"""The whole of `auto`: a few quick labelings, then rounds on one network until it is stopped."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import TOLERANCES
from bandwise.algorithms.auto.champion import Champion, View
from bandwise.algorithms.auto.constrained import constrained_search
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.recipes import RECIPES, Phase, Recipe, menu_for
from bandwise.algorithms.auto.rounds import Rounds
from bandwise.algorithms.auto.schedule import Schedule
from bandwise.algorithms.auto.tuning import Tuning, columns
from bandwise.algorithms.rcm import rcm_labels
from bandwise.labeling import inverse
from bandwise.run import Run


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

    # These numbers keep neighbours close in memory, and the colourings follow them.
    numbers = rcm_labels(run)
    run.evaluate(numbers)
    net, view = Network.of(run, run.ring, tuning, numbers), View(run, inverse(numbers))
    elite = Champion(run, view)
    elite.challenge([run.best_labels[v] for v in view.outer], run.best_value)

    schedule = Schedule(Rounds(net, elite), menu_for(net, settings.recipes), seed)
    while True:
        schedule.advance()

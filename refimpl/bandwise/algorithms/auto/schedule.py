"""Which round to play next, and for how long. Nothing here knows how much time is left."""

from __future__ import annotations

from itertools import count

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.lattice import try_lattices
from bandwise.algorithms.auto.rounds import TINY, Recipe, Rounds
from bandwise.algorithms.auto.starts import level_start
from bandwise.algorithms.auto.weighted import weighted_search
from bandwise.problems import Host, Objective
from bandwise.run import Run

STARTS_PHASE = len(Recipe)
START_WORK = 200_000
FIRST_ROUND_SWAPS = 50_000
RACE_SWEEPS = 512
SMALL = 2000
"""Below this many vertices there is time to give every recipe many chances."""
STALE_CYCLES = 3
"""A tiny graph's elite is given up after this many cycles without a gain."""

# One cycle of rounds. The last two or three, the likeliest to win, also run the opening race.
MENUS = {
    (Objective.SHORTEST, Host.LINE): (
        Recipe.POLISH,
        Recipe.REHEAT,
        Recipe.COLOURS,
        Recipe.SCRATCH,
        Recipe.LEVELS,
    ),
    (Objective.SHORTEST, Host.RING): (
        Recipe.POLISH,
        Recipe.REHEAT,
        Recipe.LINE,
        Recipe.COLOURS,
        Recipe.SCRATCH,
        Recipe.LEVELS,
    ),
    (Objective.LONGEST, Host.RING): (
        Recipe.POLISH,
        Recipe.REHEAT,
        Recipe.SCRATCH,
        Recipe.LEVELS,
        Recipe.RING,
        Recipe.LINE,
    ),
    (Objective.TOTAL, Host.RING): (
        Recipe.REHEAT,
        Recipe.SCRATCH,
        Recipe.LEVELS,
        Recipe.RING,
        Recipe.LINE,
    ),
    (Objective.LONGEST, Host.LINE): (
        Recipe.POLISH,
        Recipe.REHEAT,
        Recipe.SCRATCH,
        Recipe.LEVELS,
        Recipe.LINE,
    ),
    (Objective.TOTAL, Host.LINE): (Recipe.REHEAT, Recipe.SCRATCH, Recipe.LEVELS, Recipe.LINE),
}


def auto(run: Run, settings: object) -> None:
    """Structured starts, a short race, then cycles of ever longer rounds."""
    if run.weights is not None:
        weighted_search(run)
        return
    schedule = _Schedule(run, Rounds(run, _try_starts(run)))
    schedule.race()
    schedule.cycle()


def _try_starts(run: Run) -> Champion:
    run.phase(STARTS_PHASE)
    elite = Champion(run)
    if run.initial is not None:
        elite.challenge(run.initial, run.best_value)
    # The input's own order is free, so that no budget is too small to do as well as it.
    own_order = list(range(run.n))
    value = run.objective(own_order)
    run.load(own_order, value)
    elite.challenge(own_order, value)
    for _ in range(clamp(START_WORK // (run.n + run.m), 1, 8)):
        labels = level_start(run)
        elite.challenge(labels, run.evaluate(labels))
    try_lattices(run, elite)
    return elite


class _Schedule:
    """Gives the time to the recipes with the best records on this graph."""

    def __init__(self, run: Run, rounds: Rounds) -> None:
        self.run, self.rounds = run, rounds
        self.menu = MENUS[run.problem.objective, run.problem.host]
        self.records: dict[Recipe, int] = {}

    def play(self, recipe: Recipe, sweeps: int) -> None:
        value = self.rounds.play(recipe, sweeps)
        if recipe not in self.records or self.run.problem.better(value, self.records[recipe]):
            self.records[recipe] = value

    def race(self) -> None:
        """Double the effort from very little, soon for the leader alone. Large graphs end here."""
        run = self.run
        racers = self.menu[-3:] if run.problem.maximise else self.menu[-2:]
        best_of = max if run.problem.maximise else min
        sweeps, heat = clamp(FIRST_ROUND_SWAPS // run.n, 32, RACE_SWEEPS // 2), 0
        while sweeps <= RACE_SWEEPS:
            if heat < 2:
                for recipe in reversed(racers):
                    self.play(recipe, sweeps)
            else:
                self.play(best_of(racers, key=self.records.__getitem__), sweeps)
            if heat and Recipe.POLISH in self.menu:
                self.play(Recipe.POLISH, sweeps // 2)
            sweeps, heat = 2 * sweeps, heat + 1
        self.rounds.hope = 0

    def cycle(self) -> None:
        """Each round is a little longer than the last, so any moment is a fair one to stop.

        A tiny graph gains most from many fresh starts, and a large one from a few long rounds.
        """
        run, rounds = self.run, self.rounds
        growth = 48 if run.n <= TINY else 16 if run.n < SMALL else 3
        sweeps, improved_in = RACE_SWEEPS, 0
        for number in count(1):
            # Short edges need luck with the shape, so every other cycle tries many times.
            split = not run.problem.maximise and run.n < SMALL and number % 2 == 0
            for recipe in self.menu:
                if number % self.rest_of(recipe, number - improved_in):
                    continue
                before = rounds.elite.value
                parts = clamp(sweeps // RACE_SWEEPS, 1, 8) if split else 1
                for _ in range(parts):
                    self.play(recipe, sweeps // parts)
                sweeps += sweeps // growth
                if rounds.elite.value != before:
                    improved_in = number
            if run.n <= TINY and number - improved_in >= STALE_CYCLES:
                rounds.elite = Champion(run)
                self.play(Recipe.SCRATCH, sweeps)
                improved_in = number

    def rest_of(self, recipe: Recipe, idle_cycles: int) -> int:
        """In one of how many cycles the recipe plays. None is ever dropped."""
        small = self.run.n < SMALL
        if recipe in (Recipe.POLISH, Recipe.COLOURS):
            return 2 if idle_cycles > 1 else 1
        # A ring round either finds the right winding or is far off, so its record says little.
        if recipe == Recipe.REHEAT or (recipe == Recipe.RING and small):
            return 1
        if recipe not in self.records:
            return 1 if small else 4
        best = self.run.best_value
        behind = abs(self.records[recipe] - best) - 1
        return 1 if 16 * behind <= best else 2 if 4 * behind <= best else 4

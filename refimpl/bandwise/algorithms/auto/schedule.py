"""Which round to play next, and for how long. Nothing here knows how much time is left."""

from __future__ import annotations

from collections import Counter
from itertools import count
from typing import NamedTuple

from bandwise.algorithms.auto.anneal import TOLERANCES
from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.renumber import renumber
from bandwise.algorithms.auto.rounds import SMALL, TINY, Part, Recipe, Rounds
from bandwise.algorithms.auto.starts import level_start
from bandwise.algorithms.auto.weighted import weighted_search
from bandwise.algorithms.rcm import rcm_labels
from bandwise.problems import Host, Objective
from bandwise.rng import MASK, Rng
from bandwise.run import Run

STARTS_PHASE = len(Recipe)
START_WORK = 200_000
FIRST_ROUND_WORK = 40_000
RACE_SWEEPS = 512
SCOUT_SWEEPS, SCOUT_WORK, MAX_SCOUTS = 64, 40_000, 6
SCOUT_REACH = 4
"""A recipe gets no further tries if its record is behind the best by one part in so many."""
RING_HANDICAP = 32
STALE_CYCLES = 3
"""A tiny graph's elite is given up after this many cycles without a gain."""


class Settings(NamedTuple):
    """`without` has a bit for each `Recipe` or `Part` to leave out. Only a benchmark sets any."""

    tolerances: tuple[int, ...] = TOLERANCES
    without: int = 0


class Menu(NamedTuple):
    """One cycle of rounds. The racers, the likeliest to win, also run the opening race."""

    others: tuple[Recipe, ...]
    racers: tuple[Recipe, ...]


_APART = Menu(
    (Recipe.POLISH, Recipe.REHEAT), (Recipe.COLOURS, Recipe.SCRATCH, Recipe.LEVELS, Recipe.CLASSES)
)
_CLOSE = (Recipe.REHEAT, Recipe.SCRATCH, Recipe.LEVELS)
MENUS = {
    (Objective.SHORTEST, Host.LINE): _APART,
    (Objective.SHORTEST, Host.RING): _APART,
    (Objective.LONGEST, Host.LINE): Menu((Recipe.POLISH, *_CLOSE), (Recipe.LINE,)),
    (Objective.LONGEST, Host.RING): Menu((Recipe.POLISH, *_CLOSE), (Recipe.RING, Recipe.LINE)),
    (Objective.TOTAL, Host.LINE): Menu(_CLOSE, (Recipe.LINE,)),
    (Objective.TOTAL, Host.RING): Menu(_CLOSE, (Recipe.RING, Recipe.LINE)),
}


def auto(run: Run, settings: Settings) -> None:
    """Structured starts, a short race, then cycles of ever longer rounds."""
    if run.weights is not None:
        weighted_search(run)
        return
    seed = run.rng.next()
    schedule = _Schedule(Rounds(run, _try_starts(run, settings.without), settings.without), seed)
    schedule.race()
    schedule.cycle()


def _try_starts(run: Run, without: int) -> Champion:
    run.phase(STARTS_PHASE)
    elite = Champion.of_given_orders(run)
    layout = rcm_labels(run)
    elite.try_labels(layout)
    if not without >> Part.RENUMBERING & 1:
        renumber(run, layout, elite)
    for _ in range(clamp(START_WORK // (run.n + run.m), 1, 8)):
        elite.try_labels(level_start(run))
    return elite


class _Schedule:
    """Gives the time to the recipes with the best records on this graph."""

    def __init__(self, rounds: Rounds, seed: int) -> None:
        self.run, self.rounds, self.seed = rounds.run, rounds, seed
        self.menu = MENUS[self.run.problem.objective, self.run.problem.host]
        self.records: dict[Recipe, int] = {}
        self.played = Counter[Recipe]()

    def play(self, recipe: Recipe, sweeps: int) -> None:
        """Each round has its own generator, so a line and a ring problem have the same luck."""
        if self.rounds.without >> recipe & 1:
            return
        self.run.rng = Rng(self.seed + self.played[recipe] * len(Recipe) + recipe & MASK)
        self.played[recipe] += 1
        value = self.rounds.play(recipe, sweeps)
        if recipe not in self.records or self.run.problem.better(value, self.records[recipe]):
            self.records[recipe] = value

    def race(self) -> None:
        """Double the effort from very little: for all, the best two, then the leader alone."""
        run, survivors = self.run, 2
        racers = [each for each in self.menu.racers[::-1] if not self.rounds.without >> each & 1]
        sweeps = clamp(FIRST_ROUND_WORK // (run.n + run.m // 8), 32, RACE_SWEEPS // 2)
        self.play(Recipe.LATTICE, sweeps // 4)
        if run.problem.objective is Objective.LONGEST:
            self.play(Recipe.POLISH, sweeps // 4)
        while sweeps <= RACE_SWEEPS:
            for recipe in racers:
                self.play(recipe, sweeps)
            for recipe in racers * (self.tries(sweeps) - 1):
                if self.records[recipe] <= run.best_value + run.best_value // SCOUT_REACH:
                    self.play(recipe, sweeps)
            racers.sort(key=self.standing, reverse=run.problem.maximise)
            del racers[survivors:]
            if not run.problem.maximise and racers and self.records[racers[0]] > run.best_value:
                self.play(Recipe.REHEAT, sweeps)  # the elite's shape is better than new ones
            if not run.problem.total:
                self.play(Recipe.POLISH, sweeps)
            sweeps, survivors = 2 * sweeps, 1
        self.rounds.hope = 0

    def standing(self, recipe: Recipe) -> int:
        """A ring round often tears the graph, so the ring leads only if it is clearly ahead."""
        record = self.records[recipe]
        return record + record // RING_HANDICAP if recipe == Recipe.RING else record

    def tries(self, sweeps: int) -> int:
        """Short edges need luck with the shape, which is cheapest to try while rounds are short."""
        scouting = not self.run.problem.maximise and self.run.n >= SMALL and sweeps == SCOUT_SWEEPS
        return clamp(SCOUT_WORK // self.run.n, 1, MAX_SCOUTS) if scouting else 1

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
            for recipe in (*self.menu.others, *self.menu.racers):
                if number % self.rest_of(recipe, number - improved_in):
                    continue
                before = rounds.elite.value
                parts = clamp(sweeps // RACE_SWEEPS, 1, 8) if split else 1
                for _ in range(parts):
                    self.play(recipe, sweeps // parts)
                sweeps += sweeps // growth
                if rounds.elite.value != before:
                    improved_in = number
            if (
                run.n <= TINY
                and number - improved_in >= STALE_CYCLES
                and self.played[Recipe.SCRATCH]
            ):
                rounds.elite = Champion(run, rounds.elite.outer)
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
        # Annealing finds a hidden order all at once, and only if it is given long enough.
        if recipe == Recipe.SCRATCH and self.run.problem.maximise and not small:
            return 1
        best = self.run.best_value
        behind = abs(self.records[recipe] - best) - 1
        return 1 if 16 * behind <= best else 2 if 4 * behind <= best else 4

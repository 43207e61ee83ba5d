"""The rounds of the weighted search, each a little longer than the last."""

from __future__ import annotations

from itertools import cycle

from bandwise.algorithms.auto.arithmetic import clamp, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.multilevel import LevelPlan, multilevel
from bandwise.algorithms.auto.rounds import Recipe
from bandwise.algorithms.auto.weighted.chain import Chain
from bandwise.algorithms.auto.weighted.heat import FULL_HEAT, Heating
from bandwise.algorithms.auto.weighted.levels import order_by_groups
from bandwise.algorithms.auto.weighted.links import all_links, heaviest_links
from bandwise.algorithms.auto.weighted.merge import Level
from bandwise.algorithms.auto.weighted.outline import outline_level_start, outline_network
from bandwise.algorithms.auto.weighted.repair import repair
from bandwise.algorithms.auto.weighted.sliding import slide
from bandwise.algorithms.auto.weighted.tethers import Tethers
from bandwise.algorithms.auto.weighted.tighten import tighten
from bandwise.labeling import Labeling
from bandwise.run import Run

START_WORK = 100_000
FIRST_ROUND_MOVES = 1_000_000
SWAPS_PER_REPAIR = 40

# One cycle of rounds. On a line, a ring round is another line round.
TOTAL_MENU = (Recipe.LINE, Recipe.REHEAT, Recipe.RING, Recipe.REHEAT)
LONGEST_MENU = (
    *(Recipe.LINE, Recipe.REHEAT, Recipe.POLISH),
    *(Recipe.RING, Recipe.LEVELS, Recipe.REHEAT, Recipe.POLISH),
    *(Recipe.SCRATCH, Recipe.REHEAT),
)


def weighted_search(run: Run) -> None:
    """Minimise the sum or the largest of weight times length, until the run is stopped."""
    run.phase(len(Recipe))
    elite = Champion.of_given_orders(run)
    rounds = _Rounds(run, elite)
    for _ in range(clamp(START_WORK // run.n, 1, 8)):
        labels = outline_level_start(run, rounds.heaviest)
        elite.challenge(labels, run.evaluate(labels))
    sweeps = clamp(FIRST_ROUND_MOVES // run.n, 8, 32)
    for recipe in cycle(TOTAL_MENU if run.problem.total else LONGEST_MENU):
        on_line = recipe == Recipe.RING and not run.problem.cyclic
        rounds.play(Recipe.LINE if on_line else recipe, sweeps)
        sweeps += sweeps // 8


class _Rounds:
    """Plays rounds, and keeps the latest of the best labelings that they end with as the elite."""

    def __init__(self, run: Run, elite: Champion) -> None:
        self.run, self.elite = run, elite
        self.level = Level(all_links(run), [1] * run.n)
        self.heaviest = heaviest_links(run, self.level.links)

    def play(self, recipe: Recipe, sweeps: int) -> None:
        self.run.phase(recipe)
        champion = Champion(self.run)
        if self.run.problem.total:
            self._lower_total(recipe, sweeps, champion)
        else:
            self._lower_largest(recipe, sweeps, champion)
        if champion.value <= self.elite.value:
            self.elite = champion

    def _lower_total(self, recipe: Recipe, sweeps: int, champion: Champion) -> None:
        run, cyclic = self.run, self.run.problem.cyclic
        if recipe != Recipe.REHEAT:
            labels = order_by_groups(run, self.level, sweeps, recipe == Recipe.RING)
            hot = self._draw_heat(30, 300)
        elif run.rng.below(2):
            labels = order_by_groups(run, self.level, sweeps, cyclic, self.elite.labels)
            hot = self._draw_heat(30, 300)
        else:
            labels, hot = self.elite.labels, self._draw_heat(20, 1000)
        chain = Chain(run, self.level, labels, cyclic)
        slide(run, chain, Heating(sweeps, hot, hot // 32), champion)

    def _lower_largest(self, recipe: Recipe, sweeps: int, champion: Champion) -> None:
        run = self.run
        labels = self._start(recipe, sweeps)
        run.evaluate(labels)
        tethers = Tethers(run, self.level.links, labels)
        steps = 1 + sweeps * run.n // SWAPS_PER_REPAIR
        if recipe == Recipe.POLISH:
            steps *= 2
        else:
            hot = (
                self._draw_heat(300, 1000) if recipe == Recipe.SCRATCH else self._draw_heat(20, 300)
            )
            tighten(run, tethers, Heating(sweeps, hot, min(hot // 4, FULL_HEAT // 100)), champion)
            tethers.at = Labeling(champion.labels)
            run.load(champion.labels, champion.value)
        repair(run, tethers, steps, champion)

    def _start(self, recipe: Recipe, sweeps: int) -> list[int]:
        """For bw and cb. Groups see the true weights, but the outline aims at the longest edge."""
        run = self.run
        if recipe in (Recipe.REHEAT, Recipe.POLISH):
            return self.elite.labels
        if recipe == Recipe.LEVELS:
            return outline_level_start(run, self.heaviest)
        if recipe == Recipe.SCRATCH:
            return run.rng.permutation(run.n)
        if run.rng.below(2):
            return order_by_groups(run, self.level, sweeps, recipe == Recipe.RING)
        outline = outline_network(run, self.heaviest)
        plan = LevelPlan(sweeps // 2, 16 << run.rng.below(3), on_line=recipe == Recipe.LINE)
        multilevel(run, outline, plan)
        return outline.at.labels

    def _draw_heat(self, low: int, high: int) -> int:
        """From low to high thousandths of full heat, since no one temperature suits every graph."""
        return FULL_HEAT * geometric(low, high, self.run.rng.below(16), 15) // 1000

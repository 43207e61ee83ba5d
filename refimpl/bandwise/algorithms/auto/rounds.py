"""One round: a start, annealing, then edge weighting. Recipes differ in the start."""

from __future__ import annotations

from enum import IntEnum

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.multilevel import LevelPlan, multilevel
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.palettes import Ladder
from bandwise.algorithms.auto.starts import count_colours, level_start
from bandwise.algorithms.auto.weighting import weighting
from bandwise.problems import Objective
from bandwise.run import Run

FROZEN = 77
"""The temperature, in `UNIT`s, at which hardly any swap that costs something is made: 0.3."""
SWAPS_PER_REPAIR = 72
"""One step of edge weighting for so many of annealing, which gives it a third of the time."""
TINY = 200
"""Up to this many vertices count twice in that: small graphs gain most from weighting."""


class Recipe(IntEnum):
    """Where a round starts. The numbers are those of the algorithm's phases."""

    LINE = 0
    RING = 1
    LEVELS = 2
    SCRATCH = 3
    REHEAT = 4
    POLISH = 5
    COLOURS = 6


class Rounds:
    """Plays rounds, and keeps the latest of the best labelings that they end with as the elite.

    No temperature or goal suits every graph, so each round draws its own from a range.

    Attributes:
        hope: The least goal to aim at (ab, cab), while the best value is still a poor guide.
    """

    def __init__(self, run: Run, elite: Champion) -> None:
        self.run, self.elite = run, elite
        self.net = Network.of(run, run.ring)
        self.round = Champion(run)
        colours = count_colours(run) if self.net.repel else 0
        self.hope = 5 * run.n // (4 * colours) if colours else 0
        self.ladder = Ladder(colours)
        self._total = run.problem.total

    def play(self, recipe: Recipe, sweeps: int) -> int:
        """Play a round of about `sweeps` swaps for each vertex, and return its best value."""
        run = self.run
        repairs = 1 + sweeps * (run.n + min(run.n, TINY)) // SWAPS_PER_REPAIR
        run.phase(recipe)
        self.round = Champion(run)
        if recipe == Recipe.POLISH:
            self._begin_at(self.elite.labels)
            repairs *= 6 if run.n <= TINY else 2
        elif recipe in (Recipe.LEVELS, Recipe.REHEAT):
            # The rim offers few roots, and the best shape for cb may need another.
            from_rim = run.problem.objective is not Objective.LONGEST
            fresh = recipe == Recipe.LEVELS
            self._begin_at(level_start(run, from_rim) if fresh else self.elite.labels)
            warmth = self._draw_warmth(100, 1000) if self._total else self._draw_warmth(10, 100)
            self._cool(sweeps, warmth)
        elif not self.net.repel:
            self._from_coarse(recipe, sweeps)
        elif recipe == Recipe.LINE:
            self._from_line(sweeps)
        elif recipe == Recipe.COLOURS:
            self._from_colours(sweeps)
        else:
            self._begin_at(run.rng.permutation(run.n))
            self._cool(sweeps, self._draw_warmth(100, 200), lead_percent=20)
        if not self._total:
            weighting(run, self.net, repairs, self.round)
        if not self.elite.labels or not run.problem.better(self.elite.value, self.round.value):
            self.elite = self.round
        return self.round.value

    def _from_coarse(self, recipe: Recipe, sweeps: int) -> None:
        run, net = self.run, self.net
        if recipe == Recipe.SCRATCH:
            plan = LevelPlan(sweeps // 2, run.n, on_line=False)
        else:
            plan = LevelPlan(sweeps // 4, 16 << run.rng.below(3), on_line=recipe == Recipe.LINE)
        multilevel(run, net, plan)
        self.round.challenge(net.at.labels, run.evaluate(net.at.labels))
        warmth = self._draw_warmth(20, 300) if self._total else self._draw_warmth(5, 60)
        # The larger the graph, the less swaps add to what flow has done.
        self._cool(sweeps * 1000 // (2000 + run.n), warmth)

    def _from_line(self, sweeps: int) -> None:
        """For cab. A ring lets annealing settle on one colour too many, and a line far less."""
        run = self.run
        line = Network.of(run, 2 * run.n)
        line.place(run.rng.permutation(run.n))
        goal = self._draw_goal(25)
        hot = goal * UNIT * 15 // 100
        anneal(run, line, Cooling(sweeps * 2 // 3, hot, hot // 5, goal))
        self._begin_at(line.at.labels)
        self._cool(sweeps // 3, self._draw_warmth(30, 100))

    def _from_colours(self, sweeps: int) -> None:
        """Annealing evens out the colours' sizes. It must stay cool, or their order melts."""
        labels, palette = self.ladder.start(self.run, self.net, sweeps)
        self._begin_at(labels)
        promised = self.run.n * palette.gap // palette.size
        self._cool(sweeps, self._draw_warmth(10, 30), lead_percent=3, least=promised * 92 // 100)

    def _begin_at(self, labels: list[int]) -> None:
        self.net.place(labels)
        self.run.evaluate(labels)

    def _cool(self, sweeps: int, warmth: int, lead_percent: int = 10, least: int = 0) -> None:
        """Anneal from `warmth` thousandths of the goal, or for cbs of the mean edge length."""
        run = self.run
        goal = 0 if self._total else max(least, self._draw_goal(lead_percent))
        scale = goal * UNIT or run.best_value * UNIT // run.m
        # Below a hundredth of the goal, edge weighting does better than more cooling.
        cold = max(goal * UNIT // 100, 1 + FROZEN * UNIT // self.net.force)
        hot = max(scale * warmth // 1000, cold)
        anneal(run, self.net, Cooling(sweeps, hot, cold, goal), self.round)

    def _draw_warmth(self, low: int, high: int) -> int:
        return geometric(low, high, self.run.rng.below(16), 15)

    def _draw_goal(self, percent: int) -> int:
        """A goal that beats the best value by 1, and by up to `percent` more."""
        best = self.run.best_value
        lead = 1 + self.run.rng.below(1 + best * percent // 100)
        return max(best + lead, self.hope) if self.net.repel else max(best - lead, 1)

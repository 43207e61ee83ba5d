"""One round: a start, then sliding for a total or else edge weighting. Recipes are the starts."""

from __future__ import annotations

from enum import IntEnum

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.flow import Current, flow
from bandwise.algorithms.auto.lattice import try_lattices
from bandwise.algorithms.auto.multilevel import LevelPlan, multilevel
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.palettes import Ladder
from bandwise.algorithms.auto.slide import slide
from bandwise.algorithms.auto.starts import count_colours, level_start
from bandwise.algorithms.auto.weighting import weighting
from bandwise.problems import Objective
from bandwise.run import Run

FROZEN = 77
"""The temperature, in `UNIT`s, at which hardly any swap that costs something is made: 0.3."""
SWAPS_PER_REPAIR = 72
"""One step of edge weighting for so many of annealing: for long edges, a third of the time."""
TINY = 200
"""Up to this many vertices count twice in that: small graphs gain most from weighting."""
SMALL = 2000
"""Below this many vertices there is time for swaps, and to give every recipe many chances."""
SWEEPS_PER_SLIDE = 6
FLOWS_PER_SWEEP = 4


class Recipe(IntEnum):
    """Where a round starts. The numbers are those of the algorithm's phases."""

    LINE = 0
    RING = 1
    LEVELS = 2
    SCRATCH = 3
    REHEAT = 4
    POLISH = 5
    COLOURS = 6
    CLASSES = 7
    LATTICE = 8


class Part(IntEnum):
    """What else can be left out, to measure its worth. The numbers follow the recipes'."""

    RENUMBERING = len(Recipe)
    SLIDING = len(Recipe) + 1
    WEIGHTING = len(Recipe) + 2


class Rounds:
    """Plays rounds, and keeps the latest of the best labelings that they end with as the elite.

    No temperature or goal suits every graph, so each round draws its own from a range.

    Attributes:
        hope: The least goal to aim at (ab, cab), while the best value is still a poor guide.
    """

    def __init__(self, run: Run, elite: Champion, without: int) -> None:
        self.run, self.elite, self.without = run, elite, without
        self.net = Network.of(run, run.ring)
        self.round = Champion(run, elite.outer)
        colours = count_colours(run) if self.net.repel else 0
        self.hope = 5 * run.n // (4 * colours) if colours else 0
        self.ladder = Ladder(colours)
        self._total = run.problem.total

    def play(self, recipe: Recipe, sweeps: int) -> int:
        """Play a round of about `sweeps` swaps for each vertex, and return its best value."""
        run = self.run
        run.phase(recipe)
        self.round = Champion(run, self.elite.outer)
        self._begin(recipe, sweeps)
        if not self.round.labels:
            return self.elite.value  # the graph is no product
        if self._total and not self.without >> Part.SLIDING & 1:
            self._slide(sweeps)
        if not self._total and not self.without >> Part.WEIGHTING & 1:
            self._repair(recipe, sweeps)
        if not self.elite.labels or not run.problem.better(self.elite.value, self.round.value):
            self.elite = self.round
        return self.round.value

    def _begin(self, recipe: Recipe, sweeps: int) -> None:
        run = self.run
        if recipe == Recipe.POLISH:
            self._begin_at(self.elite.labels)
        elif recipe == Recipe.LATTICE:
            try_lattices(run, self.round)
            if self.round.labels:
                self._begin_at(self.round.labels)
        elif recipe == Recipe.REHEAT:
            self._begin_at(self.elite.labels)
            self._warm_up(sweeps)
        elif recipe == Recipe.LEVELS:
            # The rim offers few roots, and the best shape for the longest edge may need another.
            self._begin_at(level_start(run, run.problem.objective is not Objective.LONGEST))
            self._warm_up(sweeps)
        elif not self.net.repel:
            self._from_coarse(recipe, sweeps)
        elif recipe == Recipe.CLASSES:
            self.net.place(self.ladder.start_from_classes(run, self.net, sweeps, self.round))
        elif recipe == Recipe.COLOURS:
            self._from_colours(sweeps)
        else:
            self._begin_at(run.rng.permutation(run.n))
            self._cool(sweeps, self._draw_warmth(100, 200), lead_percent=20)

    def _slide(self, sweeps: int) -> None:
        mean = self.round.value * UNIT // self.run.m
        cold = 1 + FROZEN * UNIT // self.net.force
        cooling = Cooling(2 + sweeps // SWEEPS_PER_SLIDE, 1 + mean // 64, cold, goal=0)
        slide(self.run, self.net, cooling, self.round)

    def _repair(self, recipe: Recipe, sweeps: int) -> None:
        n = self.run.n
        steps = 1 + sweeps * (n + min(n, TINY)) // SWAPS_PER_REPAIR
        if not self.net.repel:
            steps *= 2 if n < SMALL else 5  # short edges gain more from it, above all after flow
        if recipe == Recipe.POLISH:
            steps *= 6 if n <= TINY else 2
        weighting(self.run, self.net, steps, self.round)

    def _warm_up(self, sweeps: int) -> None:
        """Loosen the labeling and settle it again. The larger the graph, the likelier by flow."""
        run, total = self.run, self._total
        if self.net.repel or run.rng.below(SMALL) >= run.n:
            warmth = self._draw_warmth(100, 1000) if total else self._draw_warmth(10, 100)
            self._cool(sweeps, warmth)
            return
        first = self._draw_warmth(500, 3000) if total else self._draw_warmth(30, 200)
        flow(run, self.net, Current(FLOWS_PER_SWEEP * sweeps, first, 25 if total else 3))
        self.round.try_labels(self.net.at.labels)

    def _from_coarse(self, recipe: Recipe, sweeps: int) -> None:
        run, net = self.run, self.net
        if recipe == Recipe.SCRATCH:
            plan = LevelPlan(sweeps // 2, run.n, on_line=False)
        else:
            plan = LevelPlan(sweeps // 4, 16 << run.rng.below(3), on_line=recipe == Recipe.LINE)
        multilevel(run, net, plan)
        self.round.try_labels(net.at.labels)
        if run.n >= SMALL:
            return
        warmth = self._draw_warmth(20, 300) if self._total else self._draw_warmth(5, 60)
        # The larger the graph, the less swaps add to what flow has done.
        self._cool(sweeps * 1000 // (2000 + run.n), warmth)

    def _from_colours(self, sweeps: int) -> None:
        """Annealing evens out the colours' sizes. It must stay cool, or their order melts."""
        effort = sweeps if self.run.n < SMALL else sweeps // 4
        labels, palette = self.ladder.start(self.run, self.net, effort)
        self._begin_at(labels)
        promised = self.run.n * palette.gap // palette.size
        self._cool(sweeps, self._draw_warmth(10, 30), lead_percent=3, least=promised * 92 // 100)

    def _begin_at(self, labels: list[int]) -> None:
        self.net.place(labels)
        self.round.try_labels(labels)

    def _cool(self, sweeps: int, warmth: int, lead_percent: int = 10, least: int = 0) -> None:
        """Anneal from `warmth` thousandths of the goal, or for a total of the mean edge length."""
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

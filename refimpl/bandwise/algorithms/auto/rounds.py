"""One round: a recipe's start, then its refiners."""

from __future__ import annotations

from typing import assert_never

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.flow import Current, flow
from bandwise.algorithms.auto.lattice import try_lattices
from bandwise.algorithms.auto.multilevel import Plan, multilevel
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.palettes import Ladder
from bandwise.algorithms.auto.recipes import Phase, Recipe, Refiner, Start
from bandwise.algorithms.auto.repair import repair
from bandwise.algorithms.auto.slide import Heating, slide
from bandwise.algorithms.auto.starts import count_colours, try_level_starts
from bandwise.problems import Objective


class Rounds:
    """Plays rounds, and keeps the latest of the best labelings that they end with as the elite.

    No temperature or goal suits every graph, so each round draws its own from a range.

    Attributes:
        hope: The least goal for a shortest edge, while the best value is still a poor guide.
        promise: The same for one round, from its colouring.
    """

    def __init__(self, net: Network, elite: Champion) -> None:
        self.run, self.net, self.tuning, self.elite = net.run, net, net.tuning, elite
        self.view, self.round = elite.view, Champion(net.run, elite.view)
        colours = count_colours(net) if net.run.problem.maximise else 0
        self.hope = net.tuning.hope * net.n // (100 * colours) if colours else 0
        self.promise, self.ladder = 0, Ladder(net, colours)

    def play(self, recipe: Recipe, sweeps: int) -> int:
        """Play a round of about `sweeps` swaps for each vertex, and return its best value."""
        self.run.phase(recipe.phase)
        self.round, self.promise = Champion(self.run, self.view), 0
        self._start(recipe.start, sweeps)
        if not self.round.labels:
            return self.elite.value  # the graph is no product
        for refiner in recipe.refiners:
            net = self._stand_in()
            champion = self.round if net is self.net else Champion(self.run, unseen=True)
            self._refine(refiner, net, sweeps, recipe.phase is Phase.POLISH, champion)
            if net is not self.net and champion.labels:
                self._begin_at(champion.labels)
        if not self.elite.labels or not self.run.problem.better(self.elite.value, self.round.value):
            self.elite = self.round
        return self.round.value

    def _start(self, start: Start, sweeps: int) -> None:
        net, tuning = self.net, self.tuning
        match start:
            case Start.ELITE:
                self._begin_at(self.elite.labels)
            case Start.RANDOM:
                self._begin_at(self.run.rng.permutation(net.n))
            case Start.LEVELS:
                try_level_starts(net, self.round)
                self._begin_at(self.round.labels)
            case Start.LATTICE:
                try_lattices(net, self.round)
                if self.round.labels:
                    self._begin_at(self.round.labels)
            case Start.CLASSES:
                self.ladder.start_from_classes(sweeps, self.round)
            case Start.COLOURS:
                effort = sweeps if net.n < tuning.small else sweeps // tuning.large_colour_part
                labels, palette = self.ladder.start(effort, self.view.best)
                self.promise = net.n * palette.gap // palette.size * tuning.even_promise // 100
                self._begin_at(labels)
            case Start.LINE | Start.RING | Start.GROUPS | Start.RING_GROUPS:
                self._from_coarse(start, sweeps)
            case _:
                assert_never(start)

    def _from_coarse(self, start: Start, sweeps: int) -> None:
        net = self.net
        coarsest = self.tuning.coarsest << self.run.rng.below(3)
        cyclic = net.cyclic and start not in (Start.LINE, Start.GROUPS)
        sliding = start not in (Start.LINE, Start.RING)
        multilevel(net, Plan(sweeps // self.tuning.level_part, coarsest, cyclic, sliding))
        self.round.consider(net)

    def _begin_at(self, labels: list[int]) -> None:
        self.net.place(labels)
        self.round.consider(self.net)

    def _stand_in(self) -> Network:
        """Set aside edges too light to be the costliest. That makes fading couplings sparse."""
        net = self.net
        if self.run.problem.objective is not Objective.LONGEST:
            return net
        least = self.view.best // self.tuning.prune_part // (net.ring // 2)
        return net.pruned(least) if least > net.lightest else net

    def _refine(
        self, refiner: Refiner, net: Network, sweeps: int, polish: bool, champion: Champion
    ) -> None:
        run, t = self.run, self.tuning
        slides = 2 + sweeps // t.sweeps_per_slide
        match refiner:
            case Refiner.MELT:
                self._cool(net, sweeps, self._draw(t.melt_low, t.melt_high), t.melt_lead, champion)
            case Refiner.WARM if not run.problem.maximise and run.rng.below(t.small) < net.n:
                first = self._draw(t.warm_flow_low, t.warm_flow_high)
                flow(net, Current(t.warm_flows * sweeps, first, finest=True))
                champion.consider(net)
            case Refiner.WARM:
                self._cool(net, sweeps, self._draw(t.warm_low, t.warm_high), t.lead, champion)
            case Refiner.SETTLE if net.n < t.small:
                # The larger the graph, the less swaps add to what flow has done.
                effort = sweeps * t.small // (2 * (t.small + net.n))
                self._cool(net, effort, self._draw(t.settle_low, t.settle_high), t.lead, champion)
            case Refiner.EVEN_OUT:
                self._cool(net, sweeps, self._draw(t.even_low, t.even_high), t.even_lead, champion)
            case Refiner.REPAIR:
                steps = 1 + sweeps * (net.n + min(net.n, t.tiny)) // t.swaps_per_repair
                steps *= t.small_repairs if net.n < t.small else t.large_repairs
                steps *= 1 if not polish else t.tiny_polish if net.n <= t.tiny else t.polish
                repair(run, net, steps, champion)
            case Refiner.SLIDE:
                slide(net, Heating(slides, t.slide_heat, t.slide_cooling), champion)
            case Refiner.STIR:
                heat = self._draw(t.stir_low, t.stir_high)
                slide(net, Heating(slides, heat, t.slide_cooling), champion)
            case Refiner.NONE | Refiner.SETTLE:
                pass
            case _:
                assert_never(refiner)

    def _cool(self, net: Network, sweeps: int, heat: int, lead: int, champion: Champion) -> None:
        """Anneal from `heat` thousandths of the goal, or for a total of the mean edge length."""
        best, tuning = self.view.best, self.tuning
        if self.run.problem.total:
            goal, scale, cold = 0, best * UNIT // net.total_weight, 0
        else:
            lead = 1 + self.run.rng.below(1 + best * lead // 100)
            repel = self.run.problem.maximise
            goal = max(best + lead, self.hope, self.promise) if repel else max(best - lead, 1)
            scale = clamp(goal * UNIT // net.typical_peak, 1, net.ring * UNIT)
            cold = scale * tuning.goal_cold // 1000
        cold = max(cold, 1 + tuning.frozen * UNIT // net.force)
        anneal(net, Cooling(sweeps, max(scale * heat // 1000, cold), cold, goal), champion)

    def _draw(self, low: int, high: int) -> int:
        return geometric(low, high, self.run.rng.below(16), 15)

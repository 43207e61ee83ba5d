"""One round: a recipe's start, then its refiners."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import assert_never

from bandwise.algorithms.auto.anneal import Cooling, anneal
from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.flow import Current, flow
from bandwise.algorithms.auto.lattice import try_lattices
from bandwise.algorithms.auto.multilevel import Plan, multilevel
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.palettes import Ladder
from bandwise.algorithms.auto.planes import try_planes
from bandwise.algorithms.auto.recipes import Phase, Recipe, Refiner, Start
from bandwise.algorithms.auto.reduce import centre_dense_rows, merge_twins, most_ordinary_degree
from bandwise.algorithms.auto.repair import repair
from bandwise.algorithms.auto.skyline import glide, renumber_by_fronts, start_from_sloan
from bandwise.algorithms.auto.slide import Heating, slide
from bandwise.algorithms.auto.starts import count_colours, try_level_starts
from bandwise.problems import Objective


class Rounds:
    """Plays rounds, and keeps the latest of the best labelings that they end with as the elite.

    No temperature or goal suits every graph, so each round draws its own from a range.

    Attributes:
        merged: The network with its twins merged, or the network itself if it has few.
        hope: The least goal for a shortest edge, while the best value is still a poor guide.
        promise: The same for one round, from its colouring.
    """

    def __init__(self, net: Network, elite: Champion) -> None:
        self.run, self.net, self.tuning, self.elite = net.run, net, net.tuning, elite
        self.view, self.round = elite.view, Champion(net.run, elite.view)
        self.twins = merge_twins(net)
        self.merged = self.twins.coarse if self.twins else net
        self.has_dense_rows = max(map(len, net.links)) > most_ordinary_degree(net)
        colours = count_colours(net.run) if net.run.problem.maximise else 0
        self.hope = net.tuning.hope * net.n // (100 * colours) if colours else 0
        self.promise, self.ladder = 0, Ladder(net, colours)
        net.place(elite.labels)
        self._centre(elite)

    def play(self, recipe: Recipe, sweeps: int) -> int:
        """Play a round of about `sweeps` swaps for each vertex, and return its best value."""
        self.run.phase(recipe.phase)
        self.round, self.promise = Champion(self.run, self.view), 0
        self._begin(recipe.start, sweeps)
        if not self.round.labels:
            return self.elite.value  # the graph has neither planes nor axes
        for refiner in recipe.refiners:
            polish = recipe.phase is Phase.POLISH
            for net in self._stand_ins(refiner, polish):
                self._lifted(net, partial(self._refine, refiner, net, sweeps, polish))
            if refiner is Refiner.WARM:
                self._centre(self.round)
        if not self.elite.labels or not self.run.problem.better(self.elite.value, self.round.value):
            self.elite = self.round
        return self.round.value

    def _lifted(self, net: Network, step: Callable[[Champion], None]) -> None:
        """Take a step on a network that may only stand in for ours, and lift its best labeling."""
        champion = self.round if net is self.net else Champion(self.run, unseen=True)
        step(champion)
        if net is not self.net and champion.labels:
            self.merged.place(champion.labels)
            if self.twins:
                self.twins.expand()
            self.round.consider(self.net)

    def _stand_ins(self, refiner: Refiner, polish: bool) -> Iterator[Network]:
        """The networks on which a refiner works in turn, each with the working labeling."""
        net, merged = self.net, self.merged
        if self.twins:
            # Repair takes every vertex to be of one size, and only it has cause to part twins.
            alike = len(set(merged.sizes)) == 1
            if refiner is not Refiner.REPAIR or alike:
                self.twins.project()
                yield merged
            if refiner is Refiner.REPAIR and (polish or not alike):
                yield net
            return
        # Edges too light to be the costliest are set aside, which makes fading couplings sparse.
        least = self.view.best // self.tuning.prune_part // (net.ring // 2)
        light = self.run.problem.objective is Objective.LONGEST and least > net.lightest
        yield net.pruned(least, net.n) if light else net

    def _centre(self, champion: Champion) -> None:
        if self.has_dense_rows:
            centre_dense_rows(self.net)
            champion.consider(self.net)

    def _begin(self, start: Start, sweeps: int) -> None:
        net = self.net if start is Start.ELITE else self.merged
        if self.has_dense_rows and start is not Start.ELITE:
            # Dense rows would spoil any levels. Multilevel does without those that pull on most.
            by_levels = start in (Start.LEVELS, Start.LATTICE, Start.PLANES)
            core = net.pruned(1, most_ordinary_degree(net) if by_levels else net.n // 2)
            net = core if core.edges else net
        self._lifted(net, partial(self._start, start, net, sweeps))
        if self.round.labels and start is not Start.ELITE:
            self._centre(self.round)

    def _start(self, start: Start, net: Network, sweeps: int, champion: Champion) -> None:
        """It leaves its labeling in the network, or the best of several with the champion."""
        tuning = self.tuning
        match start:
            case Start.ELITE:
                net.place(self.elite.labels)
            case Start.RANDOM:
                net.place(self.run.rng.permutation(net.n))
            case Start.LEVELS:
                try_level_starts(net, champion)
            case Start.PLANES:
                try_planes(net, self._best_on(net) // net.typical_peak, champion)
            case Start.LATTICE:
                try_lattices(net, champion)
            case Start.CLASSES:
                self.ladder.start_from_classes(sweeps, champion)
                return
            case Start.COLOURS:
                effort = sweeps if net.n < tuning.small else sweeps // tuning.large_colour_part
                labels, palette = self.ladder.start(effort, self.view.best)
                self.promise = net.n * palette.gap // palette.size * tuning.even_promise // 100
                net.place(labels)
            case Start.SLOAN:
                start_from_sloan(net)
            case Start.LINE | Start.RING | Start.GROUPS | Start.RING_GROUPS:
                coarsest = tuning.coarsest << self.run.rng.below(3)
                cyclic = net.cyclic and start in (Start.RING, Start.RING_GROUPS)
                sliding = start in (Start.GROUPS, Start.RING_GROUPS)
                multilevel(net, Plan(sweeps, coarsest, cyclic, sliding))
            case _:
                assert_never(start)
        if champion.labels or start not in (Start.PLANES, Start.LATTICE):
            net.place(champion.labels or net.at.labels)
            champion.consider(net)

    def _best_on(self, net: Network) -> int:
        """The best value, as if each of that network's vertices took one label."""
        return self.view.best * net.n // net.span

    def _refine(
        self, refiner: Refiner, net: Network, sweeps: int, polish: bool, champion: Champion
    ) -> None:
        run, t, n = self.run, self.tuning, self.merged.n
        # Finishing a short round on a large graph pays little, since the next will outdo it.
        share = t.finish_part if n < t.small else min(t.finish_from + sweeps, t.finish_part)
        finish = sweeps * share // t.finish_part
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
                steps = 1 + finish * (n + min(n, t.tiny)) // t.swaps_per_repair
                steps *= t.small_repairs if n < t.small else t.large_repairs
                steps *= 1 if not polish else t.tiny_polish if n <= t.tiny else t.polish
                repair(run, net, steps, champion)
            case Refiner.SLIDE if finish >= t.sweeps_per_slide or n < t.small:
                slides = 2 + finish // t.sweeps_per_slide
                slide(net, Heating(slides, t.slide_heat, t.slide_cooling), champion)
            case Refiner.STIR:
                heat = self._draw(t.stir_low, t.stir_high)
                slide(net, Heating(slides, heat, t.slide_cooling), champion)
            case Refiner.FRONTS:
                renumber_by_fronts(net, sweeps, champion)
            case Refiner.GLIDE:
                glide(net, sweeps, self._draw(t.glide_low, t.glide_high), champion)
            case Refiner.NONE | Refiner.SETTLE | Refiner.SLIDE:
                pass
            case _:
                assert_never(refiner)

    def _cool(self, net: Network, sweeps: int, heat: int, lead: int, champion: Champion) -> None:
        """Anneal from `heat` thousandths of the goal, or for a total of the mean edge length."""
        best, tuning = self._best_on(net), self.tuning
        if self.run.problem.total:
            goal, scale, cold = 0, best * UNIT // self.net.total_weight, 0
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

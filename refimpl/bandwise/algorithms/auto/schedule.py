"""Which round to play next, and for how long. Nothing here knows how much time is left."""

from __future__ import annotations

from collections import Counter
from itertools import product

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.recipes import Phase, Recipe, Role
from bandwise.algorithms.auto.rounds import Rounds
from bandwise.problems import Objective
from bandwise.rng import MASK, Rng

ON_THE_RING = (Phase.RING, Phase.RING_GROUPS)


class Schedule:
    """The openers, a short race, then cycles that favour the recipes with the best records."""

    def __init__(self, rounds: Rounds, menu: dict[Phase, Recipe], seed: int) -> None:
        self.run, self.n, self.tuning = rounds.run, rounds.merged.n, rounds.tuning
        self.rounds, self.menu, self.seed = rounds, menu, seed
        self.records: dict[Phase, int] = {}
        self.played = Counter[Phase]()
        self.racers = self._in_role(Role.RACER)[::-1]
        # For short edges, a large graph's best early answer is one quick pass through the levels.
        t = self.tuning
        short = self.run.problem.objective in (Objective.LONGEST, Objective.TOTAL)
        self.hurried = short and self.n >= t.small
        work, least = (
            (t.quick_work, t.quick_sweeps) if self.hurried else (t.first_work, t.first_sweeps)
        )
        most = t.first_sweeps if self.hurried else t.race_sweeps // 2
        self.sweeps = max(
            least,
            min(work // (self.n + len(rounds.merged.edges) // (1 if self.hurried else 8)), most),
        )
        self.stages = self.cycles = self.improved_in = 0

    def advance(self) -> None:
        """Play the next few rounds."""
        if self.stages == self.hurried:
            for phase in (*self._in_role(Role.OPENER), Phase.POLISH):
                if phase is not Phase.POLISH or not (self.hurried or self.run.problem.maximise):
                    self._play(phase, self.sweeps // self.tuning.opener_part)
        elif self.cycles == 0 and self.sweeps <= self.tuning.race_sweeps:
            self._race()
        else:
            self._cycle()
        self.stages += 1

    def _in_role(self, *roles: Role) -> list[Phase]:
        return [phase for phase, recipe in self.menu.items() if recipe.role in roles]

    def _play(self, phase: Phase, sweeps: int) -> None:
        """Each round has its own generator, so a line and a ring problem have the same luck."""
        if phase not in self.menu:
            return
        self.run.rng = Rng(self.seed + self.played[phase] * len(Phase) + phase & MASK)
        self.played[phase] += 1
        value = self.rounds.play(self.menu[phase], sweeps)
        if phase not in self.records or self.run.problem.better(value, self.records[phase]):
            self.records[phase] = value

    def _race(self) -> None:
        """Each stage multiplies the effort: for all racers, the best two, then the leader alone."""
        problem, tuning, view = self.run.problem, self.tuning, self.rounds.view
        # Short edges need luck with the shape, which is cheapest to try while rounds are short.
        scouting = self.hurried and self.stages == tuning.scout_stage
        tries = clamp(tuning.scout_work // self.n, 1, tuning.most_scouts) if scouting else 1
        for turn, phase in product(range(tries), self.racers):
            if turn == 0 or self.records[phase] <= view.best + view.best // tuning.scout_reach:
                self._play(phase, self.sweeps)
        self.racers.sort(key=self._standing, reverse=problem.maximise)
        del self.racers[2 if self.stages <= 1 else 1 :]
        if not problem.maximise and self.racers and self.records[self.racers[0]] > view.best:
            self._play(Phase.REHEAT, self.sweeps)  # the elite's shape is better than new ones
        self._play(Phase.POLISH, self.sweeps)
        self.sweeps *= tuning.quick_growth if self.hurried else 2

    def _standing(self, phase: Phase) -> int:
        """A round on the ring often tears the graph, so it leads only if it is clearly ahead."""
        record = self.records[phase]
        return record + record // self.tuning.ring_handicap if phase in ON_THE_RING else record

    def _cycle(self) -> None:
        """Each round is a little longer than the last, so any moment is a fair one to stop.

        A tiny graph gains most from many fresh starts, and a large one from a few long rounds.
        """
        rounds, t = self.rounds, self.tuning
        tiny, small = self.n <= t.tiny, self.n < t.small
        if self.cycles == 0:
            self.sweeps, rounds.hope = t.race_sweeps, 0
        self.cycles += 1
        self.run.spend()
        growth = t.tiny_growth if tiny else t.small_growth if small else t.large_growth
        for phase in self._in_role(Role.OTHER, Role.RACER):
            if self.cycles % self._rest_of(phase):
                continue
            before, split = rounds.elite.value, small and self.cycles % 2 == 0
            parts = clamp(self.sweeps // t.race_sweeps, 1, t.most_splits) if split else 1
            for _ in range(parts):
                self._play(phase, self.sweeps // parts)
            self.sweeps += self.sweeps // growth
            if rounds.elite.value != before:
                self.improved_in = self.cycles
        if tiny and self.cycles - self.improved_in >= t.stale_cycles and self.played[Phase.SCRATCH]:
            rounds.elite = Champion(self.run, rounds.view)
            self._play(Phase.SCRATCH, self.sweeps)
            self.improved_in = self.cycles

    def _rest_of(self, phase: Phase) -> int:
        """In one of how many cycles the recipe plays. None is ever dropped."""
        tuning, small = self.tuning, self.n < self.tuning.small
        if phase in (Phase.POLISH, Phase.COLOURS):
            return 2 if self.cycles - self.improved_in > 1 else 1
        # A round on the ring finds the right winding or is far off, so its record says little.
        if phase in (Phase.REHEAT, Phase.STIR) or (phase in ON_THE_RING and small):
            return 1
        if phase not in self.records:
            return 1 if small else tuning.long_rest
        # Annealing finds a hidden order all at once, and only if it is given long enough.
        if phase is Phase.SCRATCH and self.run.problem.maximise and not small:
            return 1
        best = self.rounds.view.best
        behind = abs(self.records[phase] - best) - 1
        if behind <= best // tuning.near:
            return 1
        return 2 if behind <= best // tuning.far else tuning.long_rest

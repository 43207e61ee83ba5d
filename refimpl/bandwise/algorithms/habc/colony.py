"""The main loop of HABC (Fig. 3). Comments give its line numbers."""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

from bandwise.algorithms.habc.local_search import fast_local_search
from bandwise.labeling import Labeling
from bandwise.moves.best_label import vertex_value, vertex_values
from bandwise.moves.ejection_chain import random_chains
from bandwise.parts.construction import construct
from bandwise.parts.tournament import binary_tournament
from bandwise.run import Run

PHASES = (
    ("initialization", "A food source is built from a random level structure."),
    ("employed bee", "A bee makes a neighbour of its own food source."),
    ("onlooker bee", "A bee makes a neighbour of the better of two random food sources."),
    ("scout bee", "A food source that has stopped improving is replaced by a new one."),
    ("local search", "Consecutive labels are swapped while that helps the worse of the pair."),
)
INITIALIZATION, EMPLOYED, ONLOOKER, SCOUT, LOCAL_SEARCH = range(len(PHASES))


class Operator(IntEnum):
    """The neighbourhood operators of section 5.2. For NO2 and NO3, the number of random swaps."""

    NO1 = 0
    NO2 = 1
    NO3 = 2


class Settings(NamedTuple):
    """NP, limit, I_max, n_L, p_LS as a threshold, the operator and the construction's sweeps."""

    food_sources: int
    limit: int
    chain_steps: int
    sample: int
    local_search: int
    operator: int
    sweeps: int


class Colony:
    """The food sources, their values, and the cycles since each last changed."""

    def __init__(self, run: Run, settings: Settings) -> None:
        self.run = run
        self.settings = settings
        self.sources: list[list[int]] = [[] for _ in range(settings.food_sources)]
        self.values = [0] * settings.food_sources
        self.idle = [0] * settings.food_sources
        self.pool = list(range(run.n))

    def discover(self, i: int, given: list[int] | None = None) -> None:
        """Lines 2-6 and 32-36: put a new labeling in place i."""
        labeling = Labeling(given or construct(self.run, self.settings.sweeps))
        value = min(vertex_values(self.run, labeling.labels))
        if self.run.rng.chance(self.settings.local_search):
            value = self.search_locally(labeling)
        self.store(i, labeling, value)

    def forage(self, i: int) -> None:
        """Lines 10-17 and 21-28: replace source i by a neighbour, if that is better."""
        labeling = Labeling(self.sources[i])
        self.run.load(labeling.labels, self.values[i])
        self.generate_neighbouring(labeling)
        if self.run.rng.chance(self.settings.local_search):
            value = self.search_locally(labeling)
        else:
            value = min(vertex_values(self.run, labeling.labels))
        if value > self.values[i]:
            self.store(i, labeling, value)

    def generate_neighbouring(self, labeling: Labeling) -> None:
        """Apply NO1, NO2 or NO3."""
        run, settings = self.run, self.settings
        if settings.operator == Operator.NO1:
            random_chains(run, labeling, self.pool, settings.chain_steps, settings.sample)
        for _ in range(settings.operator):
            u, v = run.rng.pair(run.n)
            labeling.swap(u, v)
            run.swapped(u, v, vertex_value(run, labeling.labels, u))

    def search_locally(self, labeling: Labeling) -> int:
        """Improve the labeling in place, and return its value."""
        self.run.phase(LOCAL_SEARCH)
        return fast_local_search(self.run, labeling)

    def store(self, i: int, labeling: Labeling, value: int) -> None:
        """Make the labeling source i."""
        self.sources[i], self.values[i], self.idle[i] = labeling.labels, value, 0


def habc(run: Run, settings: Settings) -> None:
    """Run the colony until the budget ends. The run itself remembers the best (line 39)."""
    colony = Colony(run, settings)
    bees = range(settings.food_sources)
    for i in bees:  # 1-7
        run.phase(INITIALIZATION)
        colony.discover(i, run.initial if i == 0 else None)
    while True:
        colony.idle = [cycles + 1 for cycles in colony.idle]
        for i in bees:  # 9-18
            run.phase(EMPLOYED)
            colony.forage(i)
        for _ in bees:  # 19-29
            run.phase(ONLOOKER)
            colony.forage(binary_tournament(run, colony.values))
        for i in bees:  # 30-38
            if colony.idle[i] >= settings.limit:
                run.phase(SCOUT)
                colony.discover(i)

"""The sizes of effects, ours and the paper's, their intervals, and what would narrow those."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bandwise_tools.papers.catalogue import Study
from bandwise_tools.papers.claims import Claim
from bandwise_tools.papers.rules import FEWEST_GRAPHS, FEWEST_SEEDS
from bandwise_tools.statistics.results import Floats, Results
from bandwise_tools.statistics.significance import mean_interval, sign_test

FIELDS = {"mean": "value", "best": "value", "seconds": "seconds", "evaluations": "evaluations"}
PERCENT_SHORT = ("dev", "dev_ref", "rmse")
LEAST_GROWTH = 1.5


class Effect(NamedTuple):
    """A mean, and the ends of its confidence interval."""

    size: float
    low: float
    high: float

    @classmethod
    def over_graphs(cls, sample: Floats, level: float) -> Effect:
        return cls._of(sample, level, FEWEST_GRAPHS)

    @classmethod
    def over_seeds(cls, sample: Floats, level: float) -> Effect:
        return cls._of(sample, level, FEWEST_SEEDS)

    @classmethod
    def _of(cls, sample: Floats, level: float, fewest: int) -> Effect:
        """Too few units give no interval: they may all agree by chance."""
        ends = mean_interval(sample, level) if len(sample) >= fewest else (-math.inf, math.inf)
        return cls(float(sample.mean()), *ends)

    def is_within(self, margin: float) -> bool:
        return -margin < self.low and self.high < margin


class Need(NamedTuple):
    """The seeds and graphs that would probably settle a claim."""

    seeds: int
    graphs: int


def runs_of(results: Results, methods: Sequence[str], measure: str) -> Floats:
    """A row for each graph and a column for each seed, averaged over the methods."""
    field = FIELDS[measure]
    tables = [[results.column(g, method, field) for g in results.graphs] for method in methods]
    return np.asarray(np.mean(tables, axis=0))


def by_graph(results: Results, methods: Sequence[str], measure: str) -> Floats:
    """One figure for each graph, so that seeds never count as independent evidence."""
    runs = runs_of(results, methods, measure)
    if measure == "best":
        return np.array([results.best(row) for row in runs])
    return np.asarray(runs.mean(axis=1))


def is_maximised(maximise: bool, measure: str) -> bool:
    return maximise and measure not in ("seconds", "evaluations")


def leads(first: ArrayLike, second: ArrayLike, maximised: bool) -> Floats:
    """By how much the first is better, in percent of the larger of the two."""
    gap = np.subtract(first, second) if maximised else np.subtract(second, first)
    return np.asarray(100 * gap / np.maximum(np.maximum(first, second), 1e-9), dtype=float)


def tally(gaps: Floats) -> str:
    """Wins, ties and losses."""
    return "-".join(map(str, sign_test(gaps)[:3]))


def published_sides(claim: Claim, study: Study, ran: Collection[str]) -> tuple[Floats, Floats]:
    """The paper's figures for the claim's two sides, from its rows on the graphs that ran."""
    scopes: dict[str, dict[str, float]] = {}
    for row in study.published:
        graphs = set(row.graphs(study.full))
        if row.table == claim.table and graphs <= set(claim.graphs) and not graphs.isdisjoint(ran):
            value = row.values[claim.figure]
            if claim.figure in PERCENT_SHORT:
                value = 100 - value if study.full.problem.maximise else 100 + value
            scopes.setdefault(row.scope, {})[row.method] = value
    first, second = (
        np.array([np.mean([values[method] for method in side]) for values in scopes.values()])
        for side in (claim.methods, claim.against)
    )
    return first, second


def needed(table: Floats, effect: Effect, distance: float) -> Need:
    """What would bring the interval's half-width down to `distance`, if the spread stays.

    `table` has a row for each graph and a column for each seed. More seeds remove only the spread
    within graphs; what lies between graphs takes more graphs.
    """
    graphs, seeds = table.shape
    half = (effect.high - effect.low) / 2
    growth = (half / distance) ** 2 if math.isfinite(half) and distance else LEAST_GROWTH
    growth = max(LEAST_GROWTH, growth)
    if graphs == 1 or seeds == 1:
        return Need(math.ceil(seeds * growth), graphs)
    total, within = table.mean(axis=1).var(ddof=1), table.var(axis=1, ddof=1).mean()
    room = total / growth - max(0, total - within / seeds)
    if room > 0:
        return Need(math.ceil(max(within / room, seeds * LEAST_GROWTH)), graphs)
    return Need(seeds, math.ceil(graphs * growth))

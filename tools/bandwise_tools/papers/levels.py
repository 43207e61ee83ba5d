"""The rules for claims that a figure is small, or large. `rules.RULES` has them in words."""

from __future__ import annotations

from functools import cache

import numpy as np
from scipy.stats import pearsonr

from bandwise import load
from bandwise.algorithms import find_algorithm
from bandwise.job import Job
from bandwise.parts.construction import construct
from bandwise.problems import find_problem
from bandwise.run import Run
from bandwise_tools.papers.effects import Effect, Need, runs_of
from bandwise_tools.papers.published import shares_of_optimum
from bandwise_tools.papers.verdicts import Judgement, Look, Verdict, side_of, size_of
from bandwise_tools.statistics.results import Floats, Results

# HABC's section 2 drew a million. These already fix r to within 0.015, and take seconds.
CONSTRUCTIONS = 20_000


def spread(results: Results, method: str) -> Floats:
    runs = runs_of(results, [method], "mean")
    return np.asarray(runs.std(axis=1, ddof=1)) if runs.shape[1] > 1 else np.empty(0)


def shortfall(results: Results, method: str) -> Floats:
    return 100 - shares_of_optimum(results, method)


def work_to_best(results: Results, method: str) -> Floats:
    """The percentage of a run's evaluations that were spent when it last improved."""
    by_graph = (results.runs[graph, method].values() for graph in results.graphs)
    shares = [[run["history"][-1][1] / run["evaluations"] for run in runs] for runs in by_graph]
    return np.asarray(100 * np.mean(shares, axis=1))


FIGURES = {"std": (spread, ""), "shortfall": (shortfall, "%"), "to_best": (work_to_best, "%")}


def level(look: Look) -> Judgement:
    figure, unit = FIGURES[look.claim.measure]
    values = figure(look.results, look.claim.methods[0])
    if not len(values):
        need = Need(2, len(look.results.graphs))
        return Judgement(Verdict.UNDECIDED, "it takes two seeds", need=need)
    evidence = f"from {values.min():.2g} to {values.max():.3g} by graph"
    return _against_limit(look, Effect.over_graphs(values, look.level), evidence, unit)


def correlation(look: Look) -> Judgement:
    """How well a labeling's value on the line predicts its value on the ring."""
    source, method = look.claim.graphs[0], look.claim.methods[0]
    sweeps = look.results.runs[source, method][0]["params"]["sweeps"]
    found = pearsonr(*constructed_values(source, sweeps, CONSTRUCTIONS))
    effect = Effect(float(found.statistic), *map(float, found.confidence_interval(1 - look.level)))
    return _against_limit(look, effect, f"{CONSTRUCTIONS:,} constructions", "")


def _against_limit(look: Look, effect: Effect, evidence: str, unit: str) -> Judgement:
    claim = look.claim
    if claim.reverse:
        verdict = side_of(effect, claim.limit)
    else:
        verdict = side_of(Effect(-effect.size, -effect.high, -effect.low), -claim.limit)
    size = size_of(effect, claim.size, verdict)
    return Judgement(verdict, evidence, effect, claim.size, size, unit=unit)


@cache
def constructed_values(source: str, sweeps: int, count: int) -> tuple[Floats, Floats]:
    """The antibandwidth and the cyclic antibandwidth of that many level constructions."""
    graph, problem = load(source), find_problem("cab")
    run = Run(Job(graph, problem, find_algorithm("habc", problem), ()))
    labels = np.array([construct(run, sweeps) for _ in range(count)], dtype=float)
    lengths = np.abs(labels[:, graph.edges[:, 0]] - labels[:, graph.edges[:, 1]])
    return lengths.min(axis=1), np.minimum(lengths, graph.n - lengths).min(axis=1)

"""HABC's section 2: how well a labeling's value on the line predicts its value on the ring."""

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
from bandwise_tools.papers.effects import Effect
from bandwise_tools.papers.verdicts import CORRELATION_MARGIN, Judgement, Look, Verdict
from bandwise_tools.statistics.results import Floats

# The paper drew a million. These already fix r to within 0.015, and take seconds.
CONSTRUCTIONS = 20_000


def correlation(look: Look) -> Judgement:
    claim = look.claim
    source, claimed = claim.graphs[0], claim.size or 0
    sweeps = look.results.runs[source, claim.methods[0]][0]["params"]["sweeps"]
    found = pearsonr(*constructed_values(source, sweeps, CONSTRUCTIONS))
    effect = Effect(float(found.statistic), *map(float, found.confidence_interval(1 - look.level)))
    low, high = claimed - CORRELATION_MARGIN, claimed + CORRELATION_MARGIN
    if low <= effect.low and effect.high <= high:
        verdict = Verdict.REPRODUCED
    elif effect.high < low or high < effect.low:
        verdict = Verdict.CONTRADICTED
    else:
        verdict = Verdict.UNDECIDED
    return Judgement(verdict, f"{CONSTRUCTIONS:,} constructions", effect, claimed, unit="")


@cache
def constructed_values(source: str, sweeps: int, count: int) -> tuple[Floats, Floats]:
    """The antibandwidth and the cyclic antibandwidth of that many level constructions."""
    graph, problem = load(source), find_problem("cab")
    run = Run(Job(graph, problem, find_algorithm("habc", problem), ()))
    labels = np.array([construct(run, sweeps) for _ in range(count)], dtype=float)
    lengths = np.abs(labels[:, graph.edges[:, 0]] - labels[:, graph.edges[:, 1]])
    return lengths.min(axis=1), np.minimum(lengths, graph.n - lengths).min(axis=1)

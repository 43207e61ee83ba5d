"""Looks for a witness of the bound in a result that has none.

The result does not say how much work its bound had, and more work does not always give a sharper
one. So several amounts are tried, and then the methods of `prove`, which reach further.
"""

from __future__ import annotations

import time
from dataclasses import replace
from importlib.util import find_spec
from math import inf

from bandwise.algorithms import bnb
from bandwise.bounds import Bound, find_bounds, sharpest_bounds
from bandwise.bounds.work import MOST, Work
from bandwise.engines.limits import DEFAULT_SECONDS
from bandwise.job import Improvement
from bandwise.problems import PROBLEMS
from bandwise.proof.checkers.forms import WitnessError
from bandwise.proof.driver import DEFAULT_MAX_CLAUSES, close_gap
from bandwise.proof.progress import Progress
from bandwise.proof.question import clause_limit
from bandwise.proof.sums import EXHAUSTION
from bandwise.result import Result

TIME_LIMITS = (DEFAULT_SECONDS, inf, 5, 3, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0)
# A bound from `solve` took under a second. What this long does not find, it did not either.
LONGEST_FOR_QUICK_BOUND = 30.0
# Up to this size, bnb ends at once.
FEW_VERTICES = 10


def find_witness(result: Result, deadline: float) -> Bound:
    """The sharpest bound found on the way to the result's. It may fall short of that.

    Raises:
        WitnessError: If a labeling turns up that beats the result's bound.
    """
    graph, problem, goal = result.graph, PROBLEMS[result.problem], result.bound
    assert goal is not None

    def disprove(found: Improvement) -> None:
        raise WitnessError(f"a labeling of value {found.value} exists")

    first = find_bounds(graph, problem.key, TIME_LIMITS[0])[0]
    progress = Progress(replace(result, value=goal), first, time.perf_counter(), disprove)
    for seconds in TIME_LIMITS[1:]:
        if progress.closed or time.perf_counter() > deadline:
            return progress.evidence
        progress.take_bound(find_bounds(graph, problem.key, seconds)[0])
    if not progress.closed:
        progress.take_bound(sharpest_bounds(graph, problem, Work(10 * MOST))[0])
    exhaustion = Bound(goal, EXHAUSTION, "")
    if not progress.closed and result.algorithm == "bnb" and graph.n <= bnb.MAX_VERTICES:
        return exhaustion
    if result.algorithm != "prove":
        deadline = min(deadline, time.perf_counter() + LONGEST_FOR_QUICK_BOUND)
    if problem.total or (problem.bottleneck and graph.weights is None):
        clauses = clause_limit(DEFAULT_MAX_CLAUSES) if find_spec("pysat") else 0
        if close_gap(progress, deadline, clauses) == "interrupt":
            raise KeyboardInterrupt
    return exhaustion if not progress.closed and graph.n <= FEW_VERTICES else progress.evidence

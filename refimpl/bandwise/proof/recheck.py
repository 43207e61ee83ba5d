"""Whether a witness proves its bound: each argument, for each problem, has its check."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import Any

import numpy as np

from bandwise.bounds.bound import COMPONENTS, Bound
from bandwise.bounds.colouring import COLOURING
from bandwise.bounds.narrowing import NARROWING
from bandwise.graph import Graph
from bandwise.problems import Host, Objective, Problem
from bandwise.proof import replay
from bandwise.proof.checkers import components, costs, fronts, lengths
from bandwise.proof.checkers.forms import admit, need
from bandwise.proof.doubling import DOUBLING
from bandwise.proof.ladder import UNROLLING
from bandwise.proof.question import better_by
from bandwise.proof.refutation import REFUTATION, Refutation
from bandwise.proof.standing import Standing
from bandwise.proof.sums import EXHAUSTION, exhaust

REPLAYS: dict[tuple[Objective, Host, str], Callable[[Graph, Bound, int, float], Standing]] = {
    (Objective.LONGEST, Host.LINE, NARROWING): replay.narrowing,
    (Objective.LONGEST, Host.RING, UNROLLING): replay.unrolling,
    (Objective.SHORTEST, Host.RING, DOUBLING): replay.doubling,
    (Objective.SHORTEST, Host.LINE, COLOURING): replay.colouring,
    (Objective.SHORTEST, Host.RING, COLOURING): replay.colouring,
}
LENGTH_CHECKS = {Objective.LONGEST: lengths.FOR_LONGEST, Objective.SHORTEST: lengths.FOR_SHORTEST}
COST_CHECKS: dict[Objective, Mapping[str, Callable[[Graph, Problem, Bound], Any]]] = {
    Objective.LONGEST: costs.FOR_LARGEST,
    Objective.TOTAL: costs.FOR_TOTAL,
    Objective.ENVELOPE: fronts.FOR_PROFILE,
}
UNKNOWN = "this problem has no such argument"


def rests_on_search(bound: Bound) -> bool:
    return bound.argument in (REFUTATION, EXHAUSTION, *(argument for *_, argument in REPLAYS))


def recheck(
    graph: Graph,
    problem: Problem,
    bound: Bound,
    labels: np.ndarray | None = None,
    deadline: float = inf,
) -> Standing:
    """`labels` are the best known, from which branch and bound starts again.

    Raises:
        WitnessError: If the witness does not fit the graph, or fails for a cause that can be named.
        OutOfReachError: If the check cannot be made here.
    """
    bound = admit(graph, bound)
    if graph.m == 0:
        return Standing.of_check(bound.value == 0)
    if bound.argument == EXHAUSTION:
        return _exhaust_again(graph, problem, bound, labels, deadline)
    if graph.weights is None and problem.objective in LENGTH_CHECKS:
        return _recheck_length(graph, problem, bound, deadline)
    if bound.argument == COMPONENTS and not problem.bottleneck:
        return _add_up_parts(graph, problem, bound, deadline)
    if check := COST_CHECKS.get(problem.objective, {}).get(bound.argument):
        return Standing.of_check(check(graph, problem, bound) >= bound.value)
    need(problem.objective is Objective.LONGEST and bound.argument == "heavy edges", UNKNOWN)
    threshold, length = bound.details["threshold"], bound.details["length"]
    need(Fraction(threshold) * length >= bound.value, "its edges are too light")
    heavy = Graph.from_indices(graph.n, *graph.edges[graph.weights >= threshold].T)
    inner = replace(bound, value=length, argument=bound.details["argument"])
    return recheck(heavy, problem, inner, labels, deadline)


def _recheck_length(graph: Graph, problem: Problem, bound: Bound, deadline: float) -> Standing:
    need(
        not bound.value % 1 and 0 <= bound.value < graph.n, "no edge has the length that it bounds"
    )
    k = better_by(problem, int(bound.value), 1)
    if k < 0:
        return Standing.CHECKED
    if bound.argument == REFUTATION:
        return Refutation.behind(graph, problem, bound).check(deadline)
    if replayed := REPLAYS.get((problem.objective, problem.host, bound.argument)):
        return replayed(graph, bound, k, deadline)
    checks = LENGTH_CHECKS[problem.objective]
    need(bound.argument in checks, UNKNOWN)
    return Standing.of_check(checks[bound.argument](graph, problem, bound, k))


def _add_up_parts(graph: Graph, problem: Problem, bound: Bound, deadline: float) -> Standing:
    checks, total = COST_CHECKS[problem.objective], Fraction(0)
    for inside, part in components.claims(graph, bound):
        if time.perf_counter() > deadline:
            return Standing.UNFINISHED
        need(part.argument in checks, UNKNOWN)
        total += checks[part.argument](inside, problem, part)
    return Standing.of_check(total >= bound.value)


def _exhaust_again(
    graph: Graph, problem: Problem, bound: Bound, labels: np.ndarray | None, deadline: float
) -> Standing:
    result = exhaust(graph, problem, labels, deadline)
    if result.stopped_by == "interrupt":
        raise KeyboardInterrupt
    if result.bound is not None and not problem.better(result.bound, bound.value):
        return Standing.REPEATED
    return Standing.UNFINISHED if result.stopped_by == "time" else Standing.FAILED

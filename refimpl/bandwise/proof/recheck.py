"""Whether a witness proves its bound, and on whose word."""

from __future__ import annotations

from dataclasses import replace
from enum import StrEnum
from fractions import Fraction
from math import inf

import numpy as np

from bandwise.bounds import weighted
from bandwise.bounds.bound import Bound
from bandwise.bounds.colouring import COLOURING, needs_more_colours
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Objective, Problem
from bandwise.proof import checks, cost_checks
from bandwise.proof.doubling import DOUBLING, doubles_again
from bandwise.proof.ladder import SEARCHED, refutes_again
from bandwise.proof.question import better_by
from bandwise.proof.sums import EXHAUSTION, exhaust

REFUTATION = "refutation"


class Standing(StrEnum):
    """How far a bound has been confirmed."""

    CHECKED = "checked"
    """Its witness passed a check in exact arithmetic."""
    REPEATED = "repeated"
    """It rests on an exhaustive search, which was run again with the same outcome."""
    TRUSTED = "trusted"
    """It rests on the word of the SAT solver."""
    UNFINISHED = "unfinished"
    """The time ran out before its search had been repeated."""
    FAILED = "failed"


def rests_on_search(bound: Bound) -> bool:
    return bound.argument in (REFUTATION, EXHAUSTION, COLOURING, DOUBLING, *SEARCHED)


def recheck(
    graph: Graph,
    problem: Problem,
    bound: Bound,
    labels: np.ndarray | None = None,
    deadline: float = inf,
) -> Standing:
    """`labels` are the best known, from which an exhaustive search starts again.

    Raises:
        InputError: If the witness does not fit the graph.
    """
    vertices = bound.witness.tolist()
    if len(set(vertices)) < len(vertices) or not all(0 <= v < graph.n for v in vertices):
        raise InputError("its vertices are not distinct vertices of this graph")
    if graph.m == 0:
        return _standing(bound.value == 0)
    if bound.argument == EXHAUSTION:
        result = exhaust(graph, problem, labels, deadline)
        if result.stopped_by == "interrupt":
            raise KeyboardInterrupt
        reached = result.bound is not None and not problem.better(result.bound, bound.value)
        return _repeated(None if result.stopped_by == "time" and not reached else reached)
    if problem.total:
        check = cost_checks.FOR_TOTAL.get(bound.argument)
        return _standing(check is not None and check(graph, problem, bound) >= bound.value)
    if graph.weights is not None:
        return _recheck_largest(graph, problem, bound, labels, deadline)
    return _recheck_length(graph, problem, bound, deadline)


def _recheck_largest(
    graph: Graph, problem: Problem, bound: Bound, labels: np.ndarray | None, deadline: float
) -> Standing:
    if check := cost_checks.FOR_LARGEST.get(bound.argument):
        return _standing(check(graph, problem, bound) >= bound.value)
    threshold, length = float(bound.details["threshold"]), int(bound.details["length"])
    if Fraction(threshold) * length < bound.value:
        return Standing.FAILED
    inner = replace(bound, value=length, argument=str(bound.details["argument"]))
    return recheck(weighted.heavy_part(graph, threshold), problem, inner, labels, deadline)


def _recheck_length(graph: Graph, problem: Problem, bound: Bound, deadline: float) -> Standing:
    k = better_by(problem, int(bound.value), 1)
    if bound.value % 1 or not 0 <= k <= graph.n:
        return Standing.FAILED
    if bound.argument == REFUTATION:
        return Standing.TRUSTED
    longest = problem.objective is Objective.LONGEST
    if longest and bound.argument in SEARCHED:
        return _repeated(refutes_again(graph, problem, bound, k, deadline))
    if not longest and problem.cyclic and bound.argument == DOUBLING:
        return _repeated(doubles_again(graph, bound, k, deadline))
    if not longest and bound.argument == COLOURING and k:
        return _repeated(needs_more_colours(graph, bound.witness, (graph.n + k - 1) // k) or None)
    check = (checks.FOR_LONGEST if longest else checks.FOR_SHORTEST).get(bound.argument)
    return _standing(check is not None and check(graph, problem, bound, k))


def _standing(holds: bool) -> Standing:
    return Standing.CHECKED if holds else Standing.FAILED


def _repeated(holds: bool | None) -> Standing:
    return {True: Standing.REPEATED, False: Standing.FAILED, None: Standing.UNFINISHED}[holds]

"""Raises the bound on the longest edge by narrowing ranges, in subgraphs of growing size."""

from __future__ import annotations

import time
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from math import inf

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.colouring import edges_among
from bandwise.bounds.ends import count_balls
from bandwise.bounds.narrowing import MAX_VERTICES, Answer, Narrowing, refuted
from bandwise.bounds.work import Work
from bandwise.budget import UNLIMITED
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.cores import growth_order
from bandwise.proof.unrolling import flat_edges

UNROLLING = "unrolling"
FIRST_EVALUATIONS, GROWTH = 2_000_000, 4
BALL_WORK = 500_000_000


class Rung:
    """One subgraph. For cb it keeps only the edges that cannot wind under the given value."""

    def __init__(self, graph: Graph, problem: Problem, vertices: Vertices, value: int) -> None:
        self.vertices = vertices
        self._edges = flat_edges(graph, vertices, value - 1) if problem.cyclic else None
        self._narrowing = _narrowing_of(graph, vertices, self._edges)
        self.is_whole = len(vertices) == graph.n and not problem.cyclic
        self.fits = inf  # the least bandwidth that it is known to have

    def ask(self, width: int, evaluations: int, deadline: float) -> Answer:
        answer = self._narrowing.ask(width, evaluations, deadline)
        if answer.fits:
            self.fits = width
        return answer

    def bound(self, width: int, answer: Answer) -> Bound:
        bound = refuted(width, self.vertices, answer)
        if self._edges is None:
            return bound
        reason = f"{bound.reason}, which cannot wind round the ring"
        details = {**bound.details, "edges": self._edges}
        return replace(bound, argument=UNROLLING, reason=reason, details=details)


def climb(
    graph: Graph, problem: Problem, value: int, bound: int, deadline: float
) -> Iterator[Bound | Vertices]:
    """Better bounds, and at last perhaps optimal labels from 0, until the deadline.

    It ends early at the value, or when every subgraph is known to allow the bound.
    """
    rungs = []
    for vertices in _subgraphs(graph, problem):
        if time.perf_counter() < deadline and len(edges_among(graph, vertices)):
            rungs.append(Rung(graph, problem, vertices, value))
    for effort in count():
        evaluations = min(FIRST_EVALUATIONS * GROWTH**effort, UNLIMITED)
        if all(rung.fits <= bound for rung in rungs):
            return
        for rung in rungs:
            # The largest has as much as all the others together.
            share = evaluations if rung is rungs[-1] else evaluations // (len(rungs) - 1)
            while bound < min(value, rung.fits) and time.perf_counter() < deadline:
                answer = rung.ask(bound, share, deadline)
                if answer.labels is not None and rung.is_whole:
                    yield answer.labels
                    return
                if answer.fits is not False:
                    break
                yield rung.bound(bound, answer)
                bound += 1
            if bound == value or time.perf_counter() >= deadline:
                return


def narrow_again(part: Graph, width: int, deadline: float) -> Answer:
    """Repeat the search behind a witness that has no cuts."""
    return Narrowing(part, count_balls(part, Work(BALL_WORK))).ask(width, UNLIMITED, deadline)


def _narrowing_of(graph: Graph, vertices: Vertices, edges: Vertices | None) -> Narrowing:
    source = graph if edges is None else Graph.from_indices(graph.n, *edges.T)
    part = Graph.from_indices(len(vertices), *edges_among(source, np.sort(vertices)).T)
    return Narrowing(part, count_balls(part, Work(BALL_WORK)))


def _subgraphs(graph: Graph, problem: Problem) -> Iterator[Vertices]:
    """Each half as large again as the one before, up to a component, and then the whole graph."""
    order, size = growth_order(graph, problem, MAX_VERTICES)
    while size < len(order) * 3 // 4:
        yield order[:size]
        size = size * 3 // 2
    yield order
    if len(order) < graph.n <= MAX_VERTICES:
        yield np.concatenate([order, np.setdiff1d(np.arange(graph.n), order)])

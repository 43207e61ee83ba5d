"""Closes the gap between value and bound from both sides. Effort steers it, never the clock."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.attempt import Attempt
from bandwise.proof.cores import growth_order
from bandwise.proof.question import CLAUSES_PER_VERTEX, Question, better_by
from bandwise.proof.zones import counting_order

# When no value lies between the two sides, the whole graph gets this many times the effort.
FAVOUR = 8
# Zones move the bound soonest, so they get this many times the effort of another side.
ZONE_FAVOUR = 2
FINEST_DETAIL = 8


class Gap(NamedTuple):
    """The task: all that the solver's process needs to know."""

    graph: Graph
    problem: Problem
    value: int
    bound: int
    max_clauses: int

    def steps(self) -> Iterator[Step]:
        return Squeeze(self).steps()


class Found(NamedTuple):
    """A better labeling, from 0."""

    labels: Vertices


class Refuted(NamedTuple):
    """These vertices cannot be labelled with that value, as the certificate shows."""

    value: int
    vertices: Vertices
    certificate: dict[str, Any]


Step = Found | Refuted | None


@dataclass
class Side:
    """One line of attack: the question that it is working on, and its effort on earlier ones."""

    attempt: Attempt | None = None
    earlier: int = 0
    begun: bool = False

    @property
    def effort(self) -> int:
        return self.earlier + (self.attempt.effort if self.attempt else 0)

    def turn_to(self, question: Question | None, max_clauses: int) -> None:
        if self.attempt and self.begun:
            self.earlier += self.attempt.effort
        fits = question is not None and question.clauses <= max_clauses
        self.attempt, self.begun = Attempt(question) if question and fits else None, False


class Squeeze:
    """The value's side asks the whole graph for one better than the best labeling. The bound's
    side asks for the bound, of the smallest subgraph that is not known to allow it. For ab and
    cab a third side asks for the bound with the coarsest zones that are not known to allow it."""

    def __init__(self, gap: Gap) -> None:
        self._graph, self._problem, self._value, self._bound, self._max_clauses = gap
        most = gap.max_clauses // (CLAUSES_PER_VERTEX * gap.graph.n)
        self._order, self._size = growth_order(gap.graph, gap.problem, most)
        self._value_side, self._bound_side, self._zone_side = Side(), Side(), Side()
        self._detail = 1
        self._ask_for_better()
        self._ask_for_bound()
        self._ask_for_zones()

    def steps(self) -> Iterator[Step]:
        """What each slice of work brings, until the gap is closed or no formula is small enough."""
        while self._value != self._bound:
            favour = FAVOUR if abs(self._value - self._bound) == 1 else 1
            sides = [
                (self._value_side, ZONE_FAVOUR),
                (self._bound_side, ZONE_FAVOUR * favour),
                (self._zone_side, 1),
            ]
            waiting = [(side.effort * weight, side) for side, weight in sides if side.attempt]
            if not waiting:
                return
            yield self._advance(min(waiting, key=lambda pair: pair[0])[1])

    def _advance(self, side: Side) -> Step:
        assert side.attempt is not None
        side.begun, question = True, side.attempt.question
        answer = side.attempt.advance()
        step: Step = None
        if answer is False:
            step = Refuted(question.value, question.vertices, side.attempt.certificate())
            self._bound = better_by(self._problem, question.value, -1)
            self._ask_for_bound()
            self._ask_for_zones()
        elif answer and question.detail:
            self._detail *= 2
            self._ask_for_zones()
        elif answer and question.is_whole:
            step = Found(side.attempt.labels())
            self._value = int(self._problem.value(self._graph, step.labels))
            self._ask_for_better()
        elif answer:
            self._size = self._size * 3 // 2
            self._ask_for_bound()
        return step

    def _ask_for_better(self) -> None:
        question = Question.whole(
            self._graph, self._problem, better_by(self._problem, self._value, 1)
        )
        self._value_side.turn_to(question, self._max_clauses)

    @cached_property
    def _layout(self) -> Vertices:
        return counting_order(self._graph)

    def _ask_for_zones(self) -> None:
        question = None
        if self._problem.maximise and self._detail <= FINEST_DETAIL and self._bound != self._value:
            question = Question(self._graph, self._problem, self._bound, self._layout, self._detail)
        self._zone_side.turn_to(question, self._max_clauses)

    def _ask_for_bound(self) -> None:
        question = None
        if self._size <= min(len(self._order), self._graph.n * 3 // 4):
            vertices = np.sort(self._order[: self._size])
            question = Question(self._graph, self._problem, self._bound, vertices)
        elif abs(self._value - self._bound) > 1:
            question = Question.whole(self._graph, self._problem, self._bound)
        self._bound_side.turn_to(question, self._max_clauses)

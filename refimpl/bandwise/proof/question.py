"""What is asked of the SAT solver."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.bounds.colouring import edges_among
from bandwise.budget import UNLIMITED
from bandwise.engines.limits import check_whole
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Problem

# For each label: about this many clauses a vertex, and at most this many an edge.
CLAUSES_PER_VERTEX, CLAUSES_PER_EDGE = 14, 2
CLAUSES_PER_COUNTED_VERTEX = 80
BYTES_PER_CLAUSE = 200


@dataclass(frozen=True, eq=False)
class Question:
    """Can these vertices take distinct labels 1..n with every edge among them as good as `value`?

    If not, no labeling of the whole graph has that value, nor a better one. With a `detail`
    above 0 the labels are lumped into zones, finer as it grows, and then only a no says anything.
    """

    graph: Graph
    problem: Problem
    value: int
    vertices: Vertices
    detail: int = 0

    @classmethod
    def whole(cls, graph: Graph, problem: Problem, value: int, detail: int = 0) -> Question:
        return cls(graph, problem, value, np.arange(graph.n), detail)

    @property
    def is_whole(self) -> bool:
        return len(self.vertices) == self.graph.n

    @cached_property
    def subgraph(self) -> Graph:
        """Its vertex i is `vertices[i]`."""
        return Graph.from_indices(len(self.vertices), *edges_among(self.graph, self.vertices).T)

    @cached_property
    def borders(self) -> Vertices:
        """The first label of each zone, from 0, then n. They lie k apart, so that windows fit."""
        n, k, detail = self.graph.n, self.value, self.detail
        if self.problem.cyclic:
            turns = detail * (n // k)
            borders = {step * k % n for step in range(-turns, turns + 1)}
        else:
            first, second = n % k, k - n % k
            offsets = [first * i // detail for i in range(detail)]
            offsets += [first + second * i // detail for i in range(detail)]
            borders = {label for offset in offsets for label in range(offset, n, k)}
        return np.array(sorted({0, n, *borders}))

    @cached_property
    def clauses(self) -> int:
        """About how many the formula has, without building it."""
        m = self.graph.m if self.is_whole else self.subgraph.m
        if self.detail:
            return len(self.borders) * (CLAUSES_PER_COUNTED_VERTEX * len(self.vertices) + m)
        return self.graph.n * (CLAUSES_PER_VERTEX * len(self.vertices) + CLAUSES_PER_EDGE * m)


def clause_limit(max_clauses: int) -> int:
    """The caller's limit, or less if two such formulas would fill half the machine's memory."""
    most = int(np.iinfo(np.int32).max)
    if sys.platform != "win32":
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        most = min(memory // (4 * BYTES_PER_CLAUSE), most)
    return min(check_whole("max_clauses", max_clauses, 0, UNLIMITED), most)


def check_size(question: Question, max_clauses: int) -> None:
    if question.clauses > max_clauses:
        raise InputError(
            f"the formula is too large: about {question.clauses:,} clauses,"
            f" and the limit is {max_clauses:,}"
        )


def better_by(problem: Problem, value: int, steps: int) -> int:
    return value + steps if problem.maximise else value - steps

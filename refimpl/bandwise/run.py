"""All that a reference algorithm may see and do. Its twin is `run.h`."""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import TypeVar

import numpy as np

from bandwise.budget import AT_ONCE, Budget, Ending, Stop
from bandwise.job import Improvement, Job
from bandwise.problems import chunks
from bandwise.rng import Rng
from bandwise.trace import Kind, Recorder, digest

EDGES_PER_STOP_CHECK = 20_000
MOST_EDGES_COSTED_PLAINLY = 100_000
"""`objective` cannot be stopped, so beyond this it takes NumPy's help to keep a time limit."""
Item = TypeVar("Item")


class Run:
    """The graph as plain lists, the generator, the budget, the trace and the best labeling.

    A search calls `spend` before it costs a candidate, reports each change to its working
    labeling, and offers that labeling when it may be the best. It need not return: `spend` raises
    when the run is over. The graph has at least one edge, and labels count from 0.

    Attributes:
        n: Number of vertices.
        m: Number of edges.
        problem: Has `key`, `cyclic`, `maximise`, `total`, and `better(a, b)` for two values.
        ring: Labels d apart give an edge of length `min(d, ring - d)`: n on a ring, 2n on a line.
        initial: The caller's warm start, or None.
        constraints: The groups and fixed ends, which `initial` meets; or None.
        rng: The seeded generator.
        spend: `spend(count=1)` counts evaluations before they are made.
        best_labels: The best labeling offered so far; empty before the first.
        best_value: Its value; before the first, worse than any.
    """

    def __init__(self, job: Job) -> None:
        self.n, self.m = job.graph.n, job.graph.m
        self.problem = job.problem
        self.ring = job.problem.ring(self.n)
        self.initial: list[int] | None = None if job.initial is None else job.initial.tolist()
        self.memory = job.memory
        self.constraints = job.constraints
        self.rng = Rng(job.seed)
        self.budget = Budget(job.max_evals, job.patience)
        self.spend = self.budget.spend
        self.recorder = Recorder(job.trace_capacity)
        self.best_labels: list[int] = []
        self.best_value = -1 if job.problem.maximise else 1 << 62
        self.history: list[Improvement] = []
        self.latest: tuple[list[int], Improvement] | None = None
        self.has_built = False
        self._graph, self._weights = job.graph, job.weights
        self._target, self._review, self._next_review = job.target, job.review, 0
        self._started = time.perf_counter()

    @cached_property
    def adjacency(self) -> list[list[int]]:
        """The neighbours of each vertex, ascending. Do not change the lists."""
        return self._graph.adjacency

    @cached_property
    def edges(self) -> list[tuple[int, int]]:
        """Pairs (u, v) with u < v, ascending."""
        return self._pairs(slice(None))

    @cached_property
    def weights(self) -> list[int] | None:
        """The weight of each of `edges`, or None if the graph has no weights."""
        return None if self._weights is None else self._weights.tolist()

    def objective(self, labels: Sequence[int]) -> int:
        """The value of a labeling, from scratch. It does not count as an evaluation."""
        problem, graph, weights = self.problem, self._graph, self._weights
        if self.m <= MOST_EDGES_COSTED_PLAINLY:
            return problem.combine(problem.terms(labels, self.edges, self.weights))
        array = np.array(labels, np.int32)
        if weights is None:
            return int(problem.value(graph, array))
        costs = (weights[part] * problem.lengths(graph, array, part) for part in chunks(self.m))
        return problem.combine(int(each.sum() if problem.total else each.max()) for each in costs)

    def evaluate(self, labels: Sequence[int]) -> int:
        """Spend one evaluation on a whole labeling, make it the working one and offer it."""
        self.spend()
        if "edges" not in vars(self):
            self.edges = [edge for part in self._parts(self.m) for edge in self._pairs(part)]
        if "weights" not in vars(self) and (weights := self._weights) is not None:
            self.weights = [each for part in self._parts(self.m) for each in weights[part].tolist()]
        terms, combine = self.problem.terms(labels, self.edges, self.weights), self.problem.combine
        parts = [combine(islice(terms, EDGES_PER_STOP_CHECK)) for _ in self._parts(self.m)]
        value = self.problem.combine(parts)
        self.load(labels, value)
        self.offer(labels, value)
        return value

    def paced(self, items: Sequence[Item]) -> Iterator[Item]:
        """Spend one evaluation on a long pass, which must neither draw nor report."""
        self.spend()
        for part in self._parts(len(items)):
            yield from items[part]

    def paced_adjacency(self) -> list[list[int]]:
        """`adjacency`, whose first use is a long pass. Call `spend` before any draw or report."""
        self.spend()
        if "adjacency" not in vars(self):
            offsets, neighbours = self._graph.offsets.tolist(), self._graph.neighbours
            parts = self._parts(self.n, EDGES_PER_STOP_CHECK * self.n // (2 * self.m) + 1)
            rows = (v for part in parts for v in range(self.n)[part])
            self.adjacency = [neighbours[offsets[v] : offsets[v + 1]].tolist() for v in rows]
        self.budget.evaluations -= 1  # it was borrowed from that call
        return self.adjacency

    def _pairs(self, part: slice) -> list[tuple[int, int]]:
        return list(zip(*self._graph.edges[part].T.tolist(), strict=True))

    def _parts(self, count: int, size: int = EDGES_PER_STOP_CHECK) -> Iterator[slice]:
        """Pieces of the work for the evaluation that has just been spent."""
        for first in range(0, count, size):
            if self.budget.cutoff == AT_ONCE:
                # Nothing has changed yet, so the run ends as if it had not begun this evaluation.
                self.budget.evaluations -= 1
                raise Stop(Ending.ASKED)
            yield slice(first, first + size)

    def start(self) -> list[int]:
        """The caller's warm start if there is one, else a random labeling."""
        return self.rng.permutation(self.n) if self.initial is None else list(self.initial)

    def offer(self, labels: Sequence[int], value: int) -> None:
        """Keep the working labeling if its objective `value` beats the best so far."""
        if not self.problem.better(value, self.best_value):
            return
        self.best_labels, self.best_value = list(labels), value
        self._record(Kind.BEST, digest(self.best_labels), 0, value)
        seconds = time.perf_counter() - self._started
        # One assignment, so that another thread never sees labels with another's value.
        self.latest = (
            self.best_labels,
            Improvement(int(value), int(self.budget.evaluations), seconds),
        )
        self.history.append(self.latest[1])
        evaluations = self.budget.evaluations
        reached = self._target is not None and not self.problem.better(self._target, value)
        if self._review is not None and (reached or evaluations >= self._next_review):
            self._next_review = self._review(int(value), int(evaluations))
            reached = self._next_review == AT_ONCE
        self.budget.improved(reached)

    def load(self, labels: Sequence[int], value: int) -> None:
        """Report that the search now works on these labels."""
        self.has_built = self.budget.evaluations > 0
        self.recorder.record(Kind.LOAD, digest(labels), 0, value, self.budget.evaluations, labels)

    def swapped(self, u: int, v: int, value: int) -> None:
        """Report that vertices u and v exchanged labels."""
        self._record(Kind.SWAP, u, v, value)

    def shifted(self, v: int, steps: int, value: int) -> None:
        """Report a `shift_insert` of vertex v."""
        self._record(Kind.SHIFT, v, steps, value)

    def phase(self, number: int) -> None:
        """Report entering the phase with that index in `Algorithm.phases`."""
        self._record(Kind.PHASE, number, 0, 0)

    def note(self, a: int, b: int, value: int) -> None:
        """Report numbers that change no labeling but on which both engines must agree."""
        self._record(Kind.NOTE, a, b, value)

    def _record(self, kind: Kind, a: int, b: int, value: int) -> None:
        self.recorder.record(kind, a, b, value, self.budget.evaluations)

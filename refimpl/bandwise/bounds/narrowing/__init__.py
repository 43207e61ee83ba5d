"""For bw: an exhaustive search that narrows the range of labels which each vertex can have."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf
from typing import Any, NamedTuple

import numpy as np

from bandwise.algorithms.spec import Algorithm
from bandwise.bounds.bound import MOST_STEPS, Bound, Vertices
from bandwise.bounds.ends import Balls, margins_for
from bandwise.bounds.kernels import evaluation_cost, run_kernel
from bandwise.bounds.narrowing.ranges import NONE
from bandwise.bounds.narrowing.search import narrow_ranges
from bandwise.bounds.work import Work
from bandwise.budget import Ending
from bandwise.graph import Graph
from bandwise.job import Job
from bandwise.problems import PROBLEMS
from bandwise.trace import EVENT_WORDS

NARROWING = "narrowing"
# Its trail may grow to n squared entries.
MAX_VERTICES = 3_000
# It is not worth setting up unless each edge can be looked at this often.
FEWEST_LOOKS = 20

KERNEL = Algorithm(
    name=NARROWING,
    summary="Exhaustive search for a labeling of a given bandwidth",
    problems=("bw",),
    reference=narrow_ranges,
    twin="bw_narrow_ranges",
    exact=True,
)


class Answer(NamedTuple):
    """`fits` is None if the search was cut short. If it is true, `labels` show it, from 0.

    If it is false, `record` holds the details for a witness, unless the cuts were too many to keep.
    """

    fits: bool | None
    evaluations: int = 0
    labels: Vertices | None = None
    record: dict[str, Any] | None = None


class Narrowing:
    """Asks of one graph with edges whether it has a labeling of this or that bandwidth."""

    def __init__(self, graph: Graph, balls: Balls) -> None:
        self._graph, self._balls, self._twins = graph, balls, _twins(graph)

    def ask(self, width: int, evaluations: int, deadline: float = inf) -> Answer:
        job = self.job(width, evaluations)
        if job is None:
            return Answer(False, record={"mirrored": 0, "cuts": np.empty((0, 3), np.int64)})
        outcome = run_kernel(job, deadline)
        if outcome.ending != Ending.FINISHED:
            return Answer(None, outcome.evaluations)
        if outcome.value is not None and outcome.value > width:
            raise RuntimeError("bug in the narrowing: its labeling is too wide")
        if outcome.labels is not None or not outcome.trace.complete:
            return Answer(outcome.labels is not None, outcome.evaluations, outcome.labels)
        cuts = outcome.trace.words.reshape(-1, EVENT_WORDS)[:, 1:4].copy()
        record = {"mirrored": self._remote(margins_for(self._balls, width)), "cuts": cuts}
        return Answer(False, outcome.evaluations, record=record)

    def job(self, width: int, evaluations: int) -> Job | None:
        """None if some vertex has no label to begin with."""
        n, needs = self._graph.n, margins_for(self._balls, width)
        if 2 * needs.max() >= n:
            return None
        memory = np.vstack([needs.clip(0), needs.clip(0), self._twins]).astype(np.int64)
        memory[1, self._remote(needs)] = n // 2
        settings = (width,)
        return Job(
            self._graph,
            PROBLEMS["bw"],
            KERNEL,
            settings,
            max_evals=evaluations,
            trace_capacity=MOST_STEPS * EVENT_WORDS,
            memory=memory.ravel(),
        )

    def _remote(self, needs: Vertices) -> int:
        """The line is mirrored so that this vertex lies in its first half. Twins have equal needs,
        so it is the first of its twins, and stays so when they are put in order again."""
        return int(np.where(self._graph.degrees, needs, self._graph.n).argmin())


def narrowing_bounds(graph: Graph, balls: Balls, known: int, work: Work) -> Iterator[Bound]:
    """Refute one bandwidth after another from the known bound up, in strides while it is easy."""
    cost = evaluation_cost()
    if graph.n > MAX_VERTICES or work.left < FEWEST_LOOKS * cost * (graph.n + graph.m):
        return
    if not work.pay(100_000 + 2_000 * graph.n):
        return
    narrowing, stride = Narrowing(graph, balls), 1
    while work.pay(150_000 + 5 * balls.size):
        allowed = work.left // cost // (1 if stride == 1 else 8)
        answer = narrowing.ask(known + stride - 1, allowed)
        work.pay(answer.evaluations * cost)
        if answer.fits is False:
            known += stride
            yield refuted(known - 1, np.arange(graph.n), answer)
        elif stride == 1:
            return
        easy = answer.fits is False and 100 * answer.evaluations * cost < work.left
        stride = 2 * stride if easy else 1


def refuted(width: int, vertices: Vertices, answer: Answer) -> Bound:
    reason = f"a search of all ranges finds no bandwidth {width} for {len(vertices)} vertices"
    if answer.record is None:
        reason += f" (its steps were too many to keep: over {MOST_STEPS:,})"
    return Bound(width + 1, NARROWING, reason, vertices, answer.record or {})


def _twins(graph: Graph) -> Vertices:
    """Vertices with the same neighbours may trade labels, so they can be kept in order. The rows
    give each one's twin before it, and after it."""
    twins = np.full((2, graph.n), NONE)
    tails = np.arange(graph.n, dtype=np.int64).repeat(graph.degrees)
    arcs = np.concatenate([tails * graph.n + graph.neighbours, np.arange(graph.n) * (graph.n + 1)])
    with_itself, offsets = (np.sort(arcs) % graph.n).astype(np.int32), graph.offsets.tolist()
    last_with: dict[bytes, int] = {}
    for v in range(graph.n):
        first, end = offsets[v : v + 2]
        for row in (graph.neighbours[first:end], with_itself[first + v : end + v + 1]):
            if (key := row.tobytes()) in last_with:
                twins[0, v], twins[1, last_with[key]] = last_with[key], v
            last_with[key] = v
    return twins

"""One seed's search, seen in the user's terms: their vertices, labels from 1, and true weights."""

from __future__ import annotations

import time
import weakref
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.budget import AT_ONCE, UNLIMITED
from bandwise.engines.renumbering import Renumbering
from bandwise.engines.scaling import Scale
from bandwise.engines.searches import new_search
from bandwise.errors import InputError
from bandwise.job import Improvement, Job, Outcome
from bandwise.trace import Trace

SAMPLING_SHARE = 0.03
"""The part of the time that may go into costing labelings under the true weights."""
# In a count, samples lie so many evaluations apart for each edge, or a part of all so far.
GAP_PER_EDGE, GAP_PART = 16, 4
MOST_EDGES_SAMPLED_AT_ONCE = 100_000


class Found(NamedTuple):
    """Labels from 1 by the user's vertex index, their true value, and when they were found."""

    labels: NDArray[np.int64]
    value: float
    evaluations: int = 0
    seconds: float = 0.0


class Worker:
    """A `Search` that translates.

    Under rounded weights the engine's values are not the true ones. The worker then costs each
    best labeling that may meet `goal`, and stops the search at the first that does. For the history
    it costs a sample, chosen by evaluations if the run is `counted`, and else by the clock.
    `known` is a labeling that has been costed already.
    """

    def __init__(
        self,
        job: Job,
        engine: str,
        scale: Scale,
        renumbering: Renumbering | None,
        goal: float | None,
        counted: bool,
        known: Found,
    ) -> None:
        self.job, self.scale = job, scale
        self.at_goal: Found | None = None
        if not scale.exact:
            # A circle of references would keep a large graph's arrays alive after the call.
            job = replace(job, review=partial(Worker._review, weakref.proxy(self)))
        self._search = new_search(job, engine)
        self._renumbering, self._goal, self._counted = renumbering, goal, counted
        self._known = known
        first = 0 if job.graph.m <= MOST_EDGES_SAMPLED_AT_ONCE else GAP_PER_EDGE * job.graph.m
        self._sample_due = first if counted else UNLIMITED
        self._samples: list[Improvement] = []
        self._latest: tuple[Improvement, Found] | None = None
        self._next_sample, self._ended, self._finds = 0.0, False, 0
        self.stop, self.has_built = self._search.stop, self._search.has_built
        self.stop_after, self.progress = self._search.stop_after, self._search.progress

    def run(self) -> Outcome:
        outcome = self._search.run()
        self._ended = True
        return outcome

    def improvements(self, skip: int) -> list[Improvement]:
        if not self.scale.exact:
            if not self._counted and (self._ended or time.perf_counter() >= self._next_sample):
                self._sample_by_clock()
            return self._samples[skip:]
        found = self._search.improvements(skip)
        if self.scale.weights is None:
            return found
        return [each._replace(value=self.scale.to_user(int(each.value))) for each in found]

    def finds(self) -> int:
        """How often the engine has improved on its best labeling."""
        self._finds += len(self._search.improvements(self._finds))
        return self._finds

    def best(self) -> Found | None:
        """The engine's best labeling so far, checked and costed afresh."""
        snapshot = self._search.best()
        if snapshot is None:
            return None
        labels, claim = snapshot
        latest = self._latest  # the search's own thread may be here too
        if latest is None or latest[0] != claim:
            value = self._true_value(labels, int(claim.value))
            self._latest = latest = claim, Found(self._for_user(labels), value, *claim[1:])
        return latest[1]

    def own_order(self) -> NDArray[np.int64]:
        """The labeling that follows the vertex indices which the engine sees, if it may."""
        start = None if self.job.constraints is None else self.job.initial
        return self._for_user(np.arange(self.job.graph.n) if start is None else start)

    def trace(self, outcome: Outcome) -> Trace:
        trace = replace(outcome.trace, unit=self.scale.unit)
        return trace if self._renumbering is None else self._renumbering.restore_trace(trace)

    def _for_user(self, labels: NDArray[np.integer]) -> NDArray[np.int64]:
        restored = labels if self._renumbering is None else self._renumbering.restore(labels)
        return restored.astype(np.int64) + 1

    def _review(self, value: int, evaluations: int) -> int:
        """The search waits for this, so `best` is the labeling that it has just found."""
        near = self.at_goal is None and self.job.target is not None and value <= self.job.target
        due = evaluations >= self._sample_due
        if (near or due) and (found := self.best()) is not None:
            if near and self._goal is not None and found.value <= self._goal:
                self.at_goal = found
            if due:
                gap = max(GAP_PER_EDGE * self.job.graph.m, evaluations // GAP_PART)
                self._sample_due = evaluations + gap
            if self._counted:
                self._keep(found)
        return self._sample_due if self.at_goal is None else AT_ONCE

    def _sample_by_clock(self) -> None:
        started = time.perf_counter()
        self._keep(self.at_goal)
        self._keep(self.best())
        self._next_sample = started + (time.perf_counter() - started) / SAMPLING_SHARE

    def _keep(self, found: Found | None) -> None:
        if found is not None and (not self._samples or found.value < self._samples[-1].value):
            self._samples.append(Improvement(*found[1:]))

    def _true_value(self, labels: NDArray[np.integer], claimed: int) -> float:
        """Refuse a labeling that is none, or that does not have the value claimed for it."""
        graph, problem = self.job.graph, self.job.problem
        if not _is_permutation(labels, graph.n):
            raise self._bug(f"its labeling is not the numbers 0 to {graph.n - 1}, once each")
        if self.job.constraints and (fault := self.job.constraints.fault(np.argsort(labels))):
            raise self._bug(f"in its labeling {fault}")
        is_known = np.array_equal(self._for_user(labels), self._known.labels)
        value = self._known.value if is_known else problem.value(graph, labels)
        offered = self.scale.to_user(claimed)
        if not self.scale.bound_from(claimed, graph, problem) <= value <= offered:
            raise self._bug(f"its labeling does not have its value: {value}, offered as {offered}")
        return value

    def _bug(self, fault: str) -> Exception:
        algorithm = self.job.algorithm
        return (RuntimeError if algorithm.twin else InputError)(f"bug in {algorithm.name}: {fault}")


def _is_permutation(labels: NDArray[np.integer], n: int) -> bool:
    if labels.shape != (n,) or labels.min() < 0 or labels.max() >= n:
        return False
    seen = np.zeros(n, dtype=bool)
    seen[labels] = True
    return bool(seen.all())

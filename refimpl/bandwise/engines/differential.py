"""Runs one job in both engines and finds the first point at which they differ."""

from __future__ import annotations

import time
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from bandwise.engines.searches import new_search
from bandwise.engines.supervise import Watch, supervise
from bandwise.job import Job, Outcome
from bandwise.trace import Event


@dataclass(frozen=True)
class Comparison:
    """Both engines' outcomes and times. `difference` is None if the trajectories are identical."""

    reference: Outcome
    twin: Outcome
    reference_seconds: float
    twin_seconds: float
    difference: str | None

    @property
    def speed_up(self) -> float:
        return self.reference_seconds / self.twin_seconds


def compare_engines(job: Job) -> Comparison:
    """Run a job that has an evaluation budget in both engines.

    Events are compared one by one as far as `job.trace_capacity` keeps them; the hash covers all.
    """
    reference, reference_seconds = timed_run(job, "python")
    twin, twin_seconds = timed_run(job, "c")
    difference = first_difference(reference, twin)
    return Comparison(reference, twin, reference_seconds, twin_seconds, difference)


def timed_run(job: Job, engine: str) -> tuple[Outcome, float]:
    """Run a job to its end. The seconds leave out setting it up. Ctrl-C raises."""
    search = _Timed(job, engine)
    watch = Watch(job.problem, time.perf_counter(), float("inf"), None)
    (outcome,) = supervise([search], watch, job.algorithm.exact)
    if watch.stopped_by:
        raise KeyboardInterrupt
    return outcome, search.seconds


def first_difference(reference: Outcome, twin: Outcome) -> str | None:
    """Say where two outcomes first differ, or return None."""
    if not np.array_equal(reference.trace.words, twin.trace.words):
        for index, (ours, theirs) in enumerate(zip_longest(reference.trace, twin.trace)):
            if ours != theirs:
                return f"event {index} differs: python {_describe(ours)}; c {_describe(theirs)}"
        return "a loaded labeling differs"
    for field in ("trace_hash", "evaluations", "ending", "rng_state", "value"):
        in_python, in_c = getattr(reference, field), getattr(twin, field)
        if in_python != in_c:
            return f"the kept events agree, but {field} differs: python {in_python}; c {in_c}"
    if reference.labels is None or twin.labels is None:
        return None
    return None if np.array_equal(reference.labels, twin.labels) else "the best labelings differ"


def _describe(event: Event | None) -> str:
    if event is None:
        return "has ended"
    return (
        f"{event.kind.name.lower()}({event.a}, {event.b}) with value {event.value} "
        f"at evaluation {event.evaluations}"
    )


class _Timed:
    """A search that times itself on its own thread."""

    def __init__(self, job: Job, engine: str) -> None:
        self._search = new_search(job, engine)
        self.stop, self.progress = self._search.stop, self._search.progress
        self.improvements = self._search.improvements
        self.seconds = 0.0

    def run(self) -> Outcome:
        started = time.perf_counter()
        outcome = self._search.run()
        self.seconds = time.perf_counter() - started
        return outcome

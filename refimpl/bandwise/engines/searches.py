"""The two engines behind one interface. No other module knows about `bandwise_c`."""

from __future__ import annotations

import warnings
from functools import cache

import numpy as np

from bandwise.engines.budget import Ending, Stop
from bandwise.errors import InputError
from bandwise.job import Improvement, Job, Outcome, Search
from bandwise.run import Run
from bandwise.trace import Trace

ENGINES = ("c", "python")


class ReferenceSearch:
    """A job in the pure-Python reference."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self.state = Run(job)

    def run(self) -> Outcome:
        run, ending = self.state, Ending.FINISHED
        try:
            if run.initial is not None:
                value = run.objective(run.initial)
                run.load(run.initial, value)
                run.offer(run.initial, value)
            self._job.algorithm.reference(run, self._job.settings)
        except Stop as stop:
            ending = stop.ending
        found = bool(run.best_labels)
        return Outcome(
            labels=np.array(run.best_labels, dtype=np.int32) if found else None,
            value=run.best_value if found else None,
            ending=ending,
            evaluations=run.budget.evaluations,
            rng_state=run.rng.state,
            trace_hash=run.recorder.hash,
            trace=Trace(run.n, np.array(run.recorder.words, np.int64), run.recorder.complete),
        )

    def stop(self) -> None:
        self.state.budget.asked_to_stop = True

    def improvements(self, skip: int) -> list[Improvement]:
        return self.state.history[skip:]


class TwinSearch:
    """A job in the C engine."""

    def __init__(self, job: Job) -> None:
        import bandwise_c

        self._n = job.graph.n
        self._native = bandwise_c.Run(
            job.algorithm.twin,
            offsets=job.graph.offsets,
            neighbours=job.graph.neighbours,
            edges=job.graph.edges,
            weights=job.weights,
            host=job.problem.host,
            objective=job.problem.objective,
            # A table among the settings is laid out in place, like an array in a C struct.
            settings=np.array([word for field in job.settings for word in np.ravel(field)], "i8"),
            seed=job.seed,
            max_evals=job.max_evals,
            patience=job.patience,
            target=job.target,
            initial=job.initial,
            trace_capacity=job.trace_capacity,
        )

    def run(self) -> Outcome:
        report = self._native.execute()
        if report.ending == Ending.NO_MEMORY:
            raise MemoryError("the C engine ran out of memory")
        return Outcome(
            labels=report.labels,
            value=None if report.labels is None else report.value,
            ending=Ending(report.ending),
            evaluations=report.evaluations,
            rng_state=report.rng_state,
            trace_hash=report.trace_hash,
            trace=Trace(self._n, report.trace_words, report.trace_complete),
        )

    def stop(self) -> None:
        self._native.stop()

    def improvements(self, skip: int) -> list[Improvement]:
        return [Improvement(*row) for row in self._native.improvements(skip)]


@cache
def _extension_loads() -> bool:
    try:
        import bandwise_c  # noqa: F401
    except ImportError as error:
        warnings.warn(
            f"the C engine is missing ({error}); using the much slower Python reference",
            RuntimeWarning,
            stacklevel=4,
        )
        return False
    return True


def choose_engine(engine: str) -> str:
    """The engine that will run: the one asked for, or the reference if C is missing."""
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    return "c" if engine == "c" and _extension_loads() else "python"


def new_search(job: Job, engine: str) -> Search:
    """Set a job up in the named engine."""
    return TwinSearch(job) if engine == "c" else ReferenceSearch(job)

"""The two engines behind one interface. No other module knows about `bandwise_c`."""

from __future__ import annotations

import threading
import warnings
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.budget import AT_ONCE, Ending, Stop
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.job import EngineSearch, Improvement, Job, Method, Outcome
from bandwise.problems import row_widths
from bandwise.run import Run
from bandwise.trace import Trace

ENGINES = ("c", "python")
NO_ENGINE = "the C engine is missing"
SLOWER = "often hundreds of times slower"


class ReferenceSearch:
    """A job in the pure-Python reference."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._stopping = threading.Lock()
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
            evaluations=int(run.budget.evaluations),
            rng_state=run.rng.state,
            trace_hash=run.recorder.hash,
            trace=Trace(run.n, np.array(run.recorder.words, np.int64), run.recorder.complete),
        )

    def stop(self, beyond: int = AT_ONCE) -> None:
        with self._stopping:
            self.state.budget.cutoff = min(self.state.budget.cutoff, beyond)

    def progress(self) -> int:
        return self.state.budget.evaluations

    def improvements(self, skip: int) -> list[Improvement]:
        return self.state.history[skip:]

    def best(self) -> tuple[NDArray[np.integer], Improvement] | None:
        latest = self.state.latest
        return None if latest is None else (np.array(latest[0], dtype=np.int64), latest[1])

    def has_built(self) -> bool:
        return self.state.has_built

    def stop_after(self, seconds: float, once_built: bool = True) -> None:
        """Python makes its threads take turns, so the one that watches the clock is enough."""


class TwinSearch:
    """A job in the C engine."""

    def __init__(self, job: Job) -> None:
        import bandwise_c

        self._n, demands = job.graph.n, job.constraints
        self._native = bandwise_c.Run(
            job.algorithm.twin,
            offsets=job.graph.offsets,
            neighbours=job.graph.neighbours,
            edges=job.graph.edges,
            weights=job.weights,
            memory=job.memory,
            groups=None if demands is None else demands.groups.astype(np.int32),
            fixed=(0, 0) if demands is None else (len(demands.first), len(demands.last)),
            host=job.problem.host,
            objective=job.problem.objective,
            settings=_words(job.settings),
            review=job.review,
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

    def stop(self, beyond: int = AT_ONCE) -> None:
        self._native.stop(beyond)

    def progress(self) -> int:
        return self._native.progress()

    def improvements(self, skip: int) -> list[Improvement]:
        return [Improvement(*row) for row in self._native.improvements(skip)]

    def best(self) -> tuple[NDArray[np.integer], Improvement] | None:
        best = self._native.best()
        return None if best is None else (best[0], Improvement(*best[1]))

    def has_built(self) -> bool:
        return self._native.has_built()

    def stop_after(self, seconds: float, once_built: bool = True) -> None:
        self._native.stop_after(seconds, once_built)


def _words(settings: tuple[Any, ...]) -> NDArray[np.int64]:
    try:
        return _lay_out(settings)
    except TypeError:  # a list or an array is no key for the cache
        return _lay_out.__wrapped__(settings)


@lru_cache(maxsize=32)
def _lay_out(settings: tuple[Any, ...]) -> NDArray[np.int64]:
    """A table among the settings is laid out in place, like an array in a C struct."""
    return np.array([word for field in settings for word in np.ravel(field).tolist()], np.int64)


@cache
def _import_failure() -> str | None:
    try:
        import bandwise_c  # noqa: F401
    except ImportError as error:
        return str(error)
    return None


def has_c_engine() -> bool:
    """Whether the extension loads. Unlike `choose_engine` it never warns."""
    return _import_failure() is None


@cache
def _warn_of_missing_engine() -> None:
    warnings.warn(
        f"{NO_ENGINE} ({_import_failure()}), so this runs in the Python reference, which is "
        f"{SLOWER} and finds worse labelings in the same time. To get it, install GCC or Clang "
        "(on Windows, use WSL), then install bandwise again with BANDWISE_REQUIRE_C=1 set and "
        "pip's options --force-reinstall --no-cache-dir",
        RuntimeWarning,
        stacklevel=4,
    )


def obstacle_to_c(algorithm: Method | None = None) -> str:
    """Why the C engine cannot run, or cannot run this algorithm; "" if it can."""
    if algorithm is not None and not algorithm.twin:
        return f"{algorithm.name} has no twin in C"
    if not has_c_engine():
        return NO_ENGINE
    import bandwise_c

    if algorithm is not None and not bandwise_c.has_search(algorithm.twin):
        return f"the C engine was built without {algorithm.twin}, the twin of {algorithm.name}"
    return ""


def choose_engine(engine: str, algorithm: Method | None = None) -> str:
    """The engine that will run: the one asked for, or with a warning the reference."""
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    obstacle = obstacle_to_c(algorithm) if engine == "c" else ""
    if obstacle == NO_ENGINE:
        _warn_of_missing_engine()
    elif obstacle:
        message = f"{obstacle}, so it runs in the Python reference engine"
        warnings.warn(f"{message}; ask for the engine python to silence this", stacklevel=3)
    return "python" if obstacle else engine


def both_profiles(graph: Graph, labels: NDArray[np.integer]) -> tuple[int, ...]:
    """The profile of checked labels and of their reverse, in C if it is there."""
    if not has_c_engine():
        return tuple(row_widths(graph, labels).sum(axis=1).tolist())
    import bandwise_c

    return bandwise_c.both_profiles(graph.offsets, graph.neighbours, labels.astype(np.int32))


def new_search(job: Job, engine: str) -> EngineSearch:
    """Set a job up in the named engine."""
    return TwinSearch(job) if engine == "c" else ReferenceSearch(job)

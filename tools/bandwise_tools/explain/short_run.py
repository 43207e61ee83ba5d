"""Runs a search for long enough to show its phases, and no longer."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from bandwise import Algorithm, Graph, InputError, Result
from bandwise.trace import Event, Kind, digest

MAX_VERTICES = 200
MAX_EVENTS = 100_000
FIRST_BUDGET = 2_000
LAST_BUDGET = 2_000_000
LAST_BUDGET_WITHOUT_TWIN = 128_000

# Runs an algorithm for so many evaluations, keeping its events.
TracedSolve = Callable[[Algorithm, int], Result]


def check_small(graph: Graph) -> None:
    """Refuse a graph whose labelings nobody could follow by eye."""
    if graph.n > MAX_VERTICES:
        raise InputError(
            f"explain takes graphs of up to {MAX_VERTICES} vertices, and this one has {graph.n:,}; "
            "`bandwise solve --trace FILE` saves the moves of any run"
        )


def short_run(traced_solve: TracedSolve, algorithm: Algorithm, max_evals: int | None) -> Result:
    """A run that shows the algorithm at work, even where its start is already optimal."""
    result = _settled_run(traced_solve, algorithm, max_evals)
    assert result.trace is not None
    if not algorithm.twin:
        _check_reports(result)
    searched = any(event.kind in (Kind.SWAP, Kind.SHIFT) for event in result.trace)
    if searched or not (result.optimal and algorithm.always_stops_at_bound):
        return result
    return _settled_run(traced_solve, replace(algorithm, always_stops_at_bound=False), max_evals)


def _settled_run(traced_solve: TracedSolve, algorithm: Algorithm, max_evals: int | None) -> Result:
    """Double the budget until the run has settled, or has made `max_evals` evaluations.

    A run is cut where it has more events than a story can hold.
    """
    longest = LAST_BUDGET if algorithm.twin else LAST_BUDGET_WITHOUT_TWIN
    last = longest if max_evals is None else max_evals
    budget = min(FIRST_BUDGET, last)
    while True:
        result = traced_solve(algorithm, budget)
        if result.stopped_by == "interrupt":
            raise KeyboardInterrupt
        assert result.trace is not None
        events = list(islice(result.trace, MAX_EVENTS))
        if len(events) == MAX_EVENTS or not result.trace.complete:
            return traced_solve(algorithm, events[-1].evaluations - 1)
        if result.stopped_by != "evaluations" or budget == last:
            return result
        if max_evals is None and _has_settled(result, events):
            return result
        budget = min(2 * budget, last)


def _has_settled(result: Result, events: list[Event]) -> bool:
    """Whether every phase began, and the best was found, in the first half of the run."""
    half = result.evaluations // 2
    early = {event.a for event in events if event.kind == Kind.PHASE and event.evaluations <= half}
    bests = [event.evaluations for event in events if event.kind == Kind.BEST]
    improving = not bests or bests[-1] > half
    return not improving and len(early) >= len(result.phases)


def _check_reports(result: Result) -> None:
    """Refuse a run whose reported moves do not lead to the labelings that it offered."""
    assert result.trace is not None
    n, loaded = result.graph.n, False
    try:
        for event, labels in result.trace.replay():
            if event.kind == Kind.LOAD:
                loaded = sorted(labels) == list(range(n))
            unfounded = not loaded and event.kind not in (Kind.PHASE, Kind.NOTE)
            if unfounded or (event.kind == Kind.BEST and event.a != digest(labels)):
                break
        else:
            return
    except IndexError:
        pass
    raise InputError(
        f"the moves that {result.algorithm} reports do not lead to its labelings; to be explained "
        "it must report each change, with run.evaluate, run.load, run.swapped or run.shifted"
    )

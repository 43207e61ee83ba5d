"""The entry points: check the input once, run an engine, check its answer."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from bandwise.algorithms import DEFAULT_ALGORITHM, find_algorithm
from bandwise.algorithms.spec import Algorithm
from bandwise.bounds import quick_bound
from bandwise.engines.budget import UNLIMITED, Ending
from bandwise.engines.limits import Limits, check_whole
from bandwise.engines.searches import choose_engine, new_search
from bandwise.engines.supervise import Watch, supervise
from bandwise.graph import Graph
from bandwise.job import Improvement, Job, Outcome
from bandwise.labeling import Labels, check_labels
from bandwise.problems import Problem, find_problem
from bandwise.result import Result
from bandwise.rng import MASK, Rng
from bandwise.sources import Source, load
from bandwise.trace import Trace

MAX_WORKERS = 1024
TRACE_CAPACITY = 10_000_000
STOPPED_BY = {
    Ending.FINISHED: "finished",
    Ending.EVALUATIONS: "evaluations",
    Ending.TARGET: "target",
    Ending.STAGNATION: "stagnation",
    Ending.ASKED: "time",
}


def evaluate(graph: Source, problem: str, labels: Labels) -> int:
    """The value of a labeling. A graph without edges has value 0 in every problem.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "ab", "cab", "cb" or "cbs".
        labels: The labels 1..n by vertex index, or a mapping from vertex name to label.

    Raises:
        InputError: If the labels are not 1..n, once each.

    Examples:
        >>> evaluate("path:4", "ab", [2, 4, 1, 3])
        2
    """
    objective, loaded = find_problem(problem), load(graph)
    return objective.value(loaded, check_labels(loaded, labels))


def solve(
    graph: Source,
    problem: str,
    algorithm: str = DEFAULT_ALGORITHM,
    *,
    seed: int = 0,
    engine: str = "c",
    time_limit: float | None = None,
    max_evals: int | None = None,
    target: int | None = None,
    initial: Labels | None = None,
    workers: int = 1,
    params: Mapping[str, object] | None = None,
    on_improve: Callable[[Improvement], object] | None = None,
    trace: bool = False,
) -> Result:
    """Search for the best labeling of a graph.

    Without a limit the search stops at a proven optimum, on stagnation, or after 10 seconds.
    Ctrl-C stops it too: the result then holds the best so far, with `stopped_by == "interrupt"`.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "ab", "cab", "cb" or "cbs".
        algorithm: A name from `bandwise algorithms`.
        seed: From 0 to 2**64 - 1. The same seed gives the same trajectory in both engines.
        engine: "c", or "python" for the reference.
        time_limit: Seconds.
        max_evals: Evaluations, for each worker.
        target: Stop on reaching this value or a better one.
        initial: A labeling to start from; the result is never worse. It does not resume a run.
        workers: Threads that search from independent seeds. The first uses `seed`.
        params: The algorithm's parameters, by name.
        on_improve: Called on the calling thread with each `Improvement`, soon after it is found.
        trace: Keep the events in `Result.trace`, up to 80 MB of them.

    Raises:
        InputError: If the graph, a name, a parameter or the warm start cannot be used.
        MemoryError: If an engine cannot allocate what it needs.

    Examples:
        >>> result = solve("cycle:12", "cb")
        >>> result.value, result.optimal
        (1, True)
    """
    objective = find_problem(problem)
    method = find_algorithm(algorithm, objective)
    values = method.resolve(params)
    seeds = _worker_seeds(seed, workers)
    engine = choose_engine(engine)
    graph = load(graph)
    limits = Limits.of(graph, time_limit, max_evals, target)

    started = time.perf_counter()
    before = np.arange(1, graph.n + 1) if initial is None else check_labels(graph, initial)
    value_before = objective.value(graph, before)
    # Checking the answer will take about as long as this did, and counts against the limit too.
    deadline = started + limits.seconds - (time.perf_counter() - started)
    bound = quick_bound(graph, objective, limits.seconds) if graph.m else 0
    job = Job(
        graph,
        objective,
        method,
        method.settings(values, graph) if graph.m else (),
        max_evals=limits.max_evals,
        patience=limits.patience,
        target=_stopping_value(graph, objective, method, limits, bound),
        initial=None if initial is None else (before - 1).astype(np.int32),
        trace_capacity=TRACE_CAPACITY if trace else 0,
    )
    watch = Watch(objective, started, deadline, on_improve)
    if graph.m:
        searches = [new_search(replace(job, seed=each), engine) for each in seeds]
        outcomes = supervise(searches, watch, method.exact)
    else:
        nothing = Trace(graph.n, np.empty(0, np.int64), complete=True)
        outcomes = [Outcome(None, None, Ending.FINISHED, 0, (), 0, nothing)]

    winner = _winner(job, outcomes)
    outcome = outcomes[winner]
    labels = before if outcome.labels is None else outcome.labels.astype(np.int64) + 1
    value = objective.value(graph, labels)
    _verify(job, outcome, value, bound)
    if method.exact and any(each.ending == Ending.FINISHED for each in outcomes):
        bound = value
    proved = value == bound and outcome.ending in (Ending.TARGET, Ending.FINISHED)
    return Result(
        graph=graph,
        problem=objective.key,
        algorithm=method.name,
        params=values,
        engine=engine,
        seed=seeds[winner],
        labels=labels,
        value=value,
        value_before=value_before,
        bound=bound,
        evaluations=outcome.evaluations,
        total_evaluations=sum(each.evaluations for each in outcomes),
        seconds=time.perf_counter() - started,
        seconds_to_best=watch.history[-1].seconds if watch.history else 0.0,
        stopped_by=watch.stopped_by or ("optimal" if proved else STOPPED_BY[outcome.ending]),
        trace_hash=f"{outcome.trace_hash:016x}",
        history=tuple(watch.history),
        trace=outcome.trace if trace else None,
    )


def _stopping_value(
    graph: Graph, problem: Problem, method: Algorithm, limits: Limits, bound: int
) -> int | None:
    """The caller's target or a proven optimum, whichever comes first."""
    values = [] if limits.target is None else [limits.target]
    if limits.max_evals == UNLIMITED:
        values.append(bound)
    elif method.always_stops_at_bound and graph.m:
        # This may replay a run that had little time for bounds, and must not stop before it did.
        values.append(quick_bound(graph, problem, 0))
    # A paper's run under an evaluation budget must not change when a release sharpens a bound.
    return (min if problem.maximise else max)(values, default=None)


def _worker_seeds(seed: int, workers: int) -> list[int]:
    seed = check_whole("the seed", seed, 0, MASK)
    rng = Rng(seed)
    # Below 2**53, so that any JSON reader keeps the winning seed exact.
    others = range(check_whole("workers", workers, 1, MAX_WORKERS) - 1)
    return [seed, *(rng.below(1 << 53) for _ in others)]


def _winner(job: Job, outcomes: list[Outcome]) -> int:
    """The index of the best outcome; among equals, the first that ended by itself."""
    sign = -1 if job.problem.maximise else 1

    def rank(index: int) -> tuple[bool, int, bool]:
        outcome = outcomes[index]
        return outcome.value is None, sign * (outcome.value or 0), outcome.ending == Ending.ASKED

    return min(range(len(outcomes)), key=rank)


def _verify(job: Job, outcome: Outcome, value: int, bound: int) -> None:
    """Refuse to return an answer that the recomputed `value` contradicts."""
    if outcome.labels is not None:
        bijection = (np.bincount(outcome.labels, minlength=job.graph.n) == 1).all()
        if not bijection or value != outcome.value:
            raise RuntimeError(f"bug in {job.algorithm.name}: its labeling does not have its value")
    if job.problem.better(value, bound):
        raise RuntimeError(f"bug in the bounds: the value {value} is beyond the bound {bound}")

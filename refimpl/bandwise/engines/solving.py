"""One call of `solve` on checked input: the bound, the workers, and the `Result` that they give."""

from __future__ import annotations

import math
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.algorithms.spec import Algorithm
from bandwise.bounds import quick_bound, trivial_bound
from bandwise.budget import UNLIMITED, Ending
from bandwise.constraints import Constraints
from bandwise.engines.limits import Limits
from bandwise.engines.renumbering import Renumbering
from bandwise.engines.scaling import Scale
from bandwise.engines.searches import both_profiles
from bandwise.engines.supervise import Watch, run_unwatched, supervise
from bandwise.engines.worker import Found, Worker
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.job import Improvement, Job, Outcome
from bandwise.problems import Problem
from bandwise.result import Result
from bandwise.storage.checkpoint import Checkpoint
from bandwise.trace import Trace

# However long the preparations took, the search gets this share of a limit, up to these seconds.
SURE_SHARE = 0.9
SURE_SECONDS = 0.02
BRIEF_SECONDS = 0.1
"""Under a shorter limit a search may finish its first labeling."""
OVERDUE_SECONDS = 5.0
"""How long somebody's own search may take to stop before we suspect that it never will."""
LONGEST_UNWATCHED = 20_000_000
"""Evaluations times vertices and edges. Up to this a twin ends within moments, even if each of its
evaluations is a whole labeling, so it needs no thread that listens for Ctrl-C."""
STOPPED_BY = {
    Ending.FINISHED: "finished",
    Ending.EVALUATIONS: "evaluations",
    Ending.TARGET: "target",
    Ending.STAGNATION: "stagnation",
    Ending.ASKED: "time",
}


@dataclass(frozen=True, kw_only=True)
class Request:
    """The arguments of `solve`, checked. `fallback` says why the C engine was not to be had."""

    graph: Graph
    problem: Problem
    algorithm: Algorithm
    params: Mapping[str, Any]
    engine: str
    fallback: str
    seeds: Sequence[int]
    limits: Limits
    initial: NDArray[np.int64] | None
    constraints: Constraints | None
    renumber: bool
    bounds: bool
    trace_capacity: int
    on_improve: Callable[[Improvement], object] | None
    checkpoint: Checkpoint | None


class Solving:
    """The state of one call. The clock starts when it is made."""

    def __init__(self, request: Request) -> None:
        self._request = request
        graph, problem, seconds = request.graph, request.problem, request.limits.seconds
        started = time.perf_counter()
        labels = np.arange(1, graph.n + 1) if request.initial is None else request.initial
        if request.constraints is not None:
            labels = request.constraints.conform_labels(labels)
        self._before = Found(labels, problem.value(graph, labels))
        # Checking the answer will take about as long as this did, and counts against the limit too.
        deadline = started + seconds - (time.perf_counter() - started)
        self._bound: float = self._bound_within(seconds)
        self._scale = Scale.of(graph)
        self._workers = self._new_workers() if graph.m else []
        self._watch = Watch(
            problem,
            started,
            max(deadline, time.perf_counter() + min(SURE_SHARE * seconds, SURE_SECONDS)),
            request.on_improve,
            on_poll=self._on_poll,
            eager=not self._scale.exact and not request.limits.counted,
            counted=request.limits.counted,
            abandon_after=None if request.algorithm.twin else OVERDUE_SECONDS,
        )
        # On a busy core the thread that watches the clock can be late, so a search reads it too.
        for worker in self._workers if seconds < math.inf else ():
            left = max(self._watch.deadline - time.perf_counter(), 0)
            worker.stop_after(left, once_built=seconds < BRIEF_SECONDS)
        if seconds < BRIEF_SECONDS:
            self._watch.ready = lambda: any(worker.has_built() for worker in self._workers)
        self._overdue = math.inf if request.algorithm.twin else deadline + OVERDUE_SECONDS

    def run(self) -> Result:
        request = self._request
        if self._workers:
            result = self._conclude(self._search())
            self._announce(result)
        else:
            nothing = Trace(request.graph.n, np.empty(0, np.int64), complete=True)
            trace = nothing if request.trace_capacity else None
            result = self._result(self._before, request.seeds[0], "optimal", trace=trace)
        if request.checkpoint is not None:
            request.checkpoint.write(result)
        return result

    def _bound_within(self, seconds: float) -> float:
        graph, problem = self._request.graph, self._request.problem
        if not graph.m:
            return 0
        if not self._request.bounds:
            return trivial_bound(graph, problem)
        return quick_bound(graph, problem, seconds)

    def _search(self) -> list[Outcome]:
        request, limits = self._request, self._request.limits
        short = limits.max_evals * (request.graph.n + request.graph.m) <= LONGEST_UNWATCHED
        alone = len(self._workers) == 1 and request.engine == "c" and limits.seconds == math.inf
        if short and alone and request.on_improve is None:
            return run_unwatched(self._workers[0], self._watch, request.algorithm.exact)
        return supervise(self._workers, self._watch, request.algorithm.exact)

    def _announce(self, result: Result) -> None:
        """A sample chosen by evaluations may have missed the last improvement."""
        heard, on_improve = self._watch.history, self._request.on_improve
        sampled = self._watch.counted and not self._scale.exact
        if on_improve is not None and sampled and (not heard or result.value < heard[-1].value):
            on_improve(result.history[-1])

    def _new_workers(self) -> list[Worker]:
        request, goal = self._request, self._stopping_value()
        workers: list[Worker] = []
        for seed in request.seeds:
            # Each has a copy from its own seed, so that the winner's seed replays it alone.
            copy = Renumbering.of(request.graph, seed) if request.renumber else None
            scale = self._scale if copy is None else Scale.of(copy.graph)
            if workers and copy is None:
                job = replace(workers[0].job, seed=seed)
            else:
                job = self._job(seed, copy, scale, goal)
            counted = request.limits.counted
            workers.append(Worker(job, request.engine, scale, copy, goal, counted, self._before))
        return workers

    def _job(self, seed: int, copy: Renumbering | None, scale: Scale, target: float | None) -> Job:
        request = self._request
        graph = request.graph if copy is None else copy.graph
        initial = None if request.initial is None else (request.initial - 1).astype(np.int32)
        if initial is not None and copy is not None:
            initial = copy.carry(initial)
        constraints = request.constraints
        if constraints is not None:
            if copy is not None:
                constraints = constraints.among(np.argsort(copy.new_index))
            # A search that is stopped at once must have an answer too.
            start = np.arange(graph.n) if initial is None else initial.astype(np.int64)
            initial = (constraints.conform_labels(start) - 1).astype(np.int32)
        return Job(
            graph,
            request.problem,
            request.algorithm,
            request.algorithm.settings(request.params, graph),
            seed=seed,
            max_evals=request.limits.max_evals,
            patience=request.limits.patience,
            target=None if target is None else scale.to_engine(target, graph, request.problem),
            initial=initial,
            trace_capacity=request.trace_capacity,
            weights=scale.weights,
            constraints=constraints,
        )

    def _stopping_value(self) -> float | None:
        """The caller's target or a proven optimum, whichever comes first."""
        request = self._request
        values = [] if request.limits.target is None else [request.limits.target]
        if request.limits.max_evals == UNLIMITED:
            values.append(self._bound)
        elif request.algorithm.always_stops_at_bound:
            # This may replay a run that had little time for bounds, and must not stop before it.
            values.append(self._bound_within(0))
        # A paper's run under an evaluation budget must not change when a release sharpens a bound.
        return (min if request.problem.maximise else max)(values, default=None)

    def _conclude(self, outcomes: list[Outcome]) -> Result:
        request, problem = self._request, self._request.problem
        contenders, finish = self._contenders(outcomes), self._watch.finish
        winner = self._winner(outcomes, contenders)
        worker, outcome = self._workers[winner], outcomes[winner]
        if outcome.value is None and outcome.ending == Ending.FINISHED:
            raise InputError(f"{request.algorithm.name} returned without offering a labeling")
        found = self._answer(worker)
        if problem.better(found.value, self._bound):
            raise RuntimeError(
                f"bug in the bounds: the value {found.value} is beyond the bound {self._bound}"
            )
        for each in (outcomes[index] for index in contenders if request.algorithm.exact):
            if each.ending == Ending.FINISHED and each.value is not None:
                proven = self._scale.bound_from(each.value, request.graph, problem)
                self._bound = found.value if self._scale.exact else max(self._bound, proven)
        proved = found.value == self._bound and outcome.ending in (Ending.TARGET, Ending.FINISHED)
        # How far a rival had got beyond the finish depends on the threads' turns.
        furthest = UNLIMITED if finish is None else finish[0]
        return self._result(
            found,
            worker.job.seed,
            self._watch.stopped_by or ("optimal" if proved else STOPPED_BY[outcome.ending]),
            evaluations=outcome.evaluations,
            total_evaluations=sum(min(each.evaluations, furthest) for each in outcomes),
            trace_hash=f"{outcome.trace_hash:016x}",
            trace=worker.trace(outcome) if request.trace_capacity else None,
        )

    def _contenders(self, outcomes: list[Outcome]) -> list[int]:
        """All workers, or the first to settle a count and those that had finished before it."""
        finish = self._watch.finish
        if finish is None:
            return list(range(len(outcomes)))
        done = (index for index, each in enumerate(outcomes) if each.ending == Ending.FINISHED)
        return [finish[1], *(i for i in done if (outcomes[i].evaluations, i) < finish)]

    def _winner(self, outcomes: list[Outcome], contenders: list[int]) -> int:
        """The index of the best outcome; among equals, the first that ended by itself."""
        sign = -1 if self._request.problem.maximise else 1

        def rank(index: int) -> tuple[bool, float, bool]:
            outcome = outcomes[index]
            value = outcome.value if self._scale.exact else self._answer(self._workers[index]).value
            return value is None, sign * (value or 0), outcome.ending == Ending.ASKED

        return min(contenders, key=rank)

    def _answer(self, worker: Worker) -> Found:
        """The worker's best labeling, unless one that was promised is better in true weights."""
        request, best = self._request, worker.best()
        weighted = request.graph.weights is not None
        if best is not None and not weighted:
            return best
        candidates = [best, worker.at_goal, None if request.initial is None else self._before]
        # Somebody's own method is there to be measured, so it gets no credit for the input's order.
        if not any(candidates) or (weighted and request.algorithm.twin):
            candidates.append(self._own_order(worker))
        return min(filter(None, candidates), key=lambda found: found.value)

    def _own_order(self, worker: Worker) -> Found:
        request = self._request
        if request.initial is None and not request.renumber:
            return self._before
        labels = worker.own_order()
        return Found(labels, request.problem.value(request.graph, labels))

    def _on_poll(self) -> None:
        if time.perf_counter() > self._overdue:
            self._overdue = math.inf
            warnings.warn(
                f"{self._request.algorithm.name} is past its time limit, but cannot be stopped "
                "until it calls run.spend()",
                stacklevel=1,
            )
        checkpoint = self._request.checkpoint
        # The history of a count lags behind the searches, so their own word is taken.
        if checkpoint is not None and (finds := sum(each.finds() for each in self._workers)):
            checkpoint.refresh(finds, self._so_far, self._watch.deadline)

    def _so_far(self) -> Result:
        sign = -1 if self._request.problem.maximise else 1
        answers = ((self._answer(worker), worker.job.seed) for worker in self._workers)
        found, seed = min(answers, key=lambda answer: sign * answer[0].value)
        return self._result(found, seed, "checkpoint", found.evaluations, found.evaluations, "")

    def _history(self, found: Found) -> tuple[Improvement, ...]:
        """What was heard of, leading to the answer even where rounding led the search past it."""
        if self._request.graph.weights is None or not self._workers:
            return tuple(self._watch.history)
        history = [each for each in self._watch.history if each.value >= found.value]
        if not history or history[-1].value != found.value:
            seconds = found.seconds + self._watch.lead_in
            if self._watch.counted:
                history = [each for each in history if each.evaluations <= found.evaluations]
                seconds = max([seconds, *(each.seconds for each in history)])
            else:
                history = [each for each in history if each.seconds <= seconds]
            history.append(Improvement(found.value, found.evaluations, seconds))
        return tuple(history)

    def _turned(self, labels: NDArray[np.int64]) -> NDArray[np.int64]:
        """Both directions have one bandwidth, but one can have half the other's profile."""
        graph = self._request.graph
        if not self._request.algorithm.turns_band or self._request.problem.key != "bw":
            return labels
        forwards, backwards = both_profiles(graph, labels)
        return graph.n + 1 - labels if backwards < forwards else labels

    def _result(
        self,
        found: Found,
        seed: int,
        stopped_by: str,
        evaluations: int = 0,
        total_evaluations: int = 0,
        trace_hash: str = 16 * "0",
        trace: Trace | None = None,
    ) -> Result:
        request, history = self._request, self._history(found)
        return Result(
            graph=request.graph,
            problem=request.problem.key,
            algorithm=request.algorithm.name,
            params=request.algorithm.recorded(request.params),
            engine=request.engine,
            seed=seed,
            labels=self._turned(found.labels),
            value=found.value,
            value_before=self._before.value,
            bound=self._bound,
            evaluations=evaluations,
            total_evaluations=total_evaluations,
            seconds=time.perf_counter() - self._watch.started,
            seconds_to_best=history[-1].seconds if history else 0.0,
            stopped_by=stopped_by,
            trace_hash=trace_hash,
            history=history,
            trace=trace,
            renumbered=request.renumber,
            phases=request.algorithm.phases,
            fallback=request.fallback,
            constraints=request.constraints,
        )

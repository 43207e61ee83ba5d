"""Search, bound, then close what is left of the gap with a SAT solver."""

from __future__ import annotations

import os
import time
import warnings
from collections.abc import Callable
from dataclasses import fields
from importlib.util import find_spec

import numpy as np

from bandwise.bounds import Bound, find_bounds
from bandwise.engines.budget import UNLIMITED
from bandwise.engines.limits import check_seconds, check_whole
from bandwise.errors import InputError
from bandwise.graph import Graph, Origin
from bandwise.job import Improvement
from bandwise.labeling import Labels, check_labels
from bandwise.problems import PROBLEMS, Problem, find_problem
from bandwise.proof.process import SolverError, squeeze_until
from bandwise.proof.question import better_by
from bandwise.proof.result import REFUTATION, Proof
from bandwise.proof.squeeze import Found, Gap, Refuted, Step
from bandwise.result import Result
from bandwise.solve import solve
from bandwise.sources import Source, load

DEFAULT_SECONDS = 60.0
DEFAULT_MAX_CLAUSES = 10_000_000
BYTES_PER_CLAUSE = 200
SEARCH_SHARE, LONGEST_SEARCH = 0.25, 30.0

OnImprove = Callable[[Improvement], object] | None


def prove(
    graph: Source,
    problem: str,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    initial: Labels | None = None,
    workers: int = 1,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    on_improve: OnImprove = None,
) -> Proof:
    """Find a labeling and prove that none is better. It needs the extra `sat`.

    If time runs out or Ctrl-C comes, the optimum lies from the result's `value` to its `bound`.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "bw", "cb", "ab" or "cab".
        time_limit: Seconds for everything; 60 by default, and `math.inf` for no limit.
        seed: For the search that comes first.
        initial: A labeling for that search to start from.
        workers: Threads for that search. The solver uses one.
        max_clauses: No larger formula is built, nor one too large for this machine's memory.
        on_improve: Called with each `Improvement` of the value.

    Raises:
        InputError: If an argument cannot be used, or python-sat is not installed.

    Examples:
        >>> proof = prove("mesh:4x4", "cb")
        >>> proof.value, proof.optimal
        (4, True)
    """
    objective = check_provable(problem)
    seconds = DEFAULT_SECONDS if time_limit is None else check_seconds(time_limit)
    max_clauses = clause_limit(max_clauses)
    graph = load(graph)
    if graph.weights is not None:
        raise InputError(
            f"prove takes no weights for {objective.key}; solve with the algorithm bnb"
        )
    started = time.perf_counter()
    search_seconds = min(SEARCH_SHARE * seconds, LONGEST_SEARCH)
    evidence = find_bounds(graph, problem, seconds)[0]
    search = solve(
        graph,
        problem,
        seed=seed,
        time_limit=search_seconds,
        max_evals=min(100_000 + 64 * graph.n**3, UNLIMITED),  # small graphs need far less time
        target=evidence.value,
        initial=initial,
        workers=workers,
        on_improve=on_improve,
    )
    if search.bound is not None and objective.better(evidence.value, search.bound):
        evidence = find_bounds(graph, problem, search_seconds)[0]  # less work can be luckier
    progress = _Progress(search, evidence, started, on_improve)
    stopped_by = search.stopped_by
    if stopped_by != "interrupt":
        stopped_by = progress.squeeze(started + seconds, max_clauses)
    return progress.proof(stopped_by, max_clauses)


def check_provable(problem: str) -> Problem:
    """The problem, having checked that `prove` can work on it here."""
    objective = find_problem(problem)
    if objective.total:
        raise InputError("prove takes ab, bw, cab or cb; for a sum, solve with the algorithm bnb")
    if find_spec("pysat") is None:
        raise InputError(
            "prove needs a SAT solver; install the extra `sat`: pip install 'bandwise[sat]'"
        )
    return objective


def clause_limit(max_clauses: int) -> int:
    """The caller's limit, or less if two such formulas would fill half the machine's memory."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    most = min(memory // (4 * BYTES_PER_CLAUSE), np.iinfo(np.int32).max)
    return min(check_whole("max_clauses", max_clauses, 0, UNLIMITED), most)


class _Progress:
    """The best labeling and the best bound so far."""

    def __init__(
        self, search: Result, evidence: Bound, started: float, on_improve: OnImprove
    ) -> None:
        self._search, self._started, self._on_improve = search, started, on_improve
        self._graph, self._problem = search.graph, PROBLEMS[search.problem]
        self._best, self._evidence = (search.labels, search.value), evidence
        lead_in = time.perf_counter() - started - search.seconds
        self._history = [each._replace(seconds=each.seconds + lead_in) for each in search.history]

    def squeeze(self, deadline: float, max_clauses: int) -> str:
        """Run the solver on what is left of the gap, and say why it stopped."""
        value, bound = self._best[1], self._evidence.value
        if value == bound:
            return "optimal"
        # The caller's vertex names need not survive pickling.
        bare = Graph(self._graph.offsets, self._graph.neighbours, range(self._graph.n), Origin())
        try:
            gap = Gap(bare, self._problem, value, bound, max_clauses)
            ending = "size" if squeeze_until(gap, deadline, self._take) else "time"
        except KeyboardInterrupt:
            return "interrupt"
        except SolverError as error:
            warnings.warn(f"the SAT solver stopped early: {error}", RuntimeWarning, stacklevel=3)
            ending = "failure"
        return "optimal" if self._best[1] == self._evidence.value else ending

    def _take(self, step: Step) -> None:
        if isinstance(step, Refuted):
            reason = f"CaDiCaL refuted {step.value} on {len(step.vertices)} of the vertices"
            bound = better_by(self._problem, step.value, -1)
            self._evidence = Bound(bound, REFUTATION, reason, step.vertices)
        elif isinstance(step, Found):
            labels = check_labels(self._graph, step.labels + 1)
            value, seconds = self._problem.value(self._graph, labels), self._seconds()
            self._best = labels, value
            self._history.append(Improvement(value, self._search.evaluations, seconds))
            if self._on_improve is not None:
                self._on_improve(self._history[-1])

    def _seconds(self) -> float:
        return time.perf_counter() - self._started

    def proof(self, stopped_by: str, max_clauses: int) -> Proof:
        (labels, value), bound = self._best, self._evidence.value
        if self._problem.better(value, bound):
            raise RuntimeError(f"bug in prove: the value {value} is beyond the bound {bound}")
        found = {each.name: getattr(self._search, each.name) for each in fields(Result)}
        found.update(
            algorithm="prove",
            params={"max_clauses": max_clauses},
            labels=labels,
            value=value,
            bound=bound,
            seconds=self._seconds(),
            seconds_to_best=self._history[-1].seconds if self._history else 0.0,
            stopped_by=stopped_by,
            history=tuple(self._history),
        )
        return Proof(**found, evidence=self._evidence)

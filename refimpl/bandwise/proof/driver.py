"""Search, bound, then close what is left of the gap."""

from __future__ import annotations

import time
import warnings
from functools import partial
from importlib.util import find_spec

from bandwise.bounds import Bound, find_bounds
from bandwise.budget import UNLIMITED
from bandwise.engines.limits import check_seconds
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.labeling import Labels
from bandwise.orders import Order
from bandwise.problems import Objective, Problem, find_problem
from bandwise.proof.methods import by_doubling, by_narrowing, by_packing, by_sat
from bandwise.proof.progress import OnImprove, Progress
from bandwise.proof.question import clause_limit
from bandwise.proof.recheck import recheck, rests_on_search
from bandwise.proof.result import Proof
from bandwise.proof.standing import Standing
from bandwise.solve import solve
from bandwise.sources import Source, load

DEFAULT_SECONDS = 60.0
DEFAULT_MAX_CLAUSES = 10_000_000
SEARCH_SHARE, LONGEST_SEARCH = 0.25, 30.0
# Shares of the search's time.
FIRST_LOOK, FIRST_TURN = 0.05, 0.5
# After the pause the search may have this many times the evaluations.
SECOND_LOOK = 16
# On a ring, the narrowing's share of the time after the search. The SAT solver has the rest.
UNROLLING_SHARE, LONGEST_UNROLLING = 0.4, 60.0


def prove(
    graph: Source,
    problem: str,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    initial: Labels | None = None,
    initial_order: Order | None = None,
    workers: int = 1,
    max_clauses: int = DEFAULT_MAX_CLAUSES,
    on_improve: OnImprove = None,
    weighted: bool = False,
    weight_column: str | None = None,
    threshold: float | None = None,
) -> Proof:
    """Find a labeling and prove that none is better. For cb, ab and cab it needs the extra `sat`.

    If time runs out or Ctrl-C comes, the optimum lies from the result's `value` to its `bound`.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "bw", "minla", "cb", "cbs", "ab" or "cab". Only minla and cbs take weights.
        time_limit: Seconds for everything; 60 by default, and `math.inf` for no limit.
        seed: For the search that comes first.
        initial: A labeling for that search to start from.
        initial_order: In place of `initial`, as in `solve`.
        workers: Threads for that search. The rest uses one.
        max_clauses: No larger formula is built, nor one too large for this machine's memory.
        on_improve: Called with each `Improvement` of the value.
        weighted: As in `load`.
        weight_column: As in `load`.
        threshold: As in `load`.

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
    graph = load(graph, weighted=weighted, weight_column=weight_column, threshold=threshold)
    objective.check(graph)
    if graph.weights is not None and not objective.total:
        raise InputError(
            f"prove takes no weights for {objective.key}; solve with the algorithm bnb"
        )
    started = time.perf_counter()
    search_seconds = min(SEARCH_SHARE * seconds, LONGEST_SEARCH)
    # A proof about one edge often comes at once, so the search pauses early to give it a turn.
    pauses = not objective.total
    first_seconds = search_seconds * (FIRST_LOOK if pauses else 1)
    evidence = _checked_bound(graph, objective, seconds)
    most_evals = min(100_000 + 64 * graph.n**3, UNLIMITED)  # small graphs need far less time
    search_with = partial(solve, graph, problem, seed=seed, workers=workers)
    search = search_with(
        time_limit=first_seconds,
        max_evals=most_evals,
        target=evidence.value,
        initial=initial,
        initial_order=initial_order,
        on_improve=on_improve,
    )
    if search.bound is not None and objective.better(evidence.value, search.bound):
        evidence = _checked_bound(graph, objective, first_seconds)  # less work can be luckier
    progress, stopped_by = Progress(search, evidence, started, on_improve), search.stopped_by
    try:
        if stopped_by != "interrupt" and pauses and not progress.closed:
            until = time.perf_counter() + FIRST_TURN * search_seconds
            if objective.maximise:
                close_gap(progress, until, max_clauses)
            else:
                by_narrowing(progress, until)
            if not progress.closed:
                again = search_with(
                    time_limit=search_seconds - first_seconds,
                    max_evals=min(SECOND_LOOK * most_evals, UNLIMITED),
                    target=progress.evidence.value,
                    initial=progress.labels,
                )
                progress.take_labels(again.labels)
                stopped_by = again.stopped_by
        if stopped_by != "interrupt":
            stopped_by = close_gap(progress, started + seconds, max_clauses)
    except KeyboardInterrupt:
        stopped_by = "interrupt"
    except MemoryError:
        warnings.warn("prove ran out of memory, and stopped early", RuntimeWarning, stacklevel=2)
        stopped_by = "failure"
    return progress.proof(stopped_by, max_clauses)


def check_provable(problem: str) -> Problem:
    """The problem, having checked that `prove` can work on it here."""
    objective = find_problem(problem)
    if objective.objective is Objective.ENVELOPE:
        raise InputError("prove does not take the profile; solve it with the algorithm bnb")
    if needs_sat(objective) and find_spec("pysat") is None:
        raise InputError(
            "prove needs a SAT solver; install the extra `sat`: pip install 'bandwise[sat]'"
        )
    return objective


def needs_sat(problem: Problem) -> bool:
    """The other problems have methods of their own, which reach further."""
    return problem.maximise or (problem.cyclic and not problem.total)


def _checked_bound(graph: Graph, problem: Problem, seconds: float) -> Bound:
    bound = find_bounds(graph, problem.key, seconds)[0]
    if not rests_on_search(bound) and recheck(graph, problem, bound) != Standing.CHECKED:
        raise RuntimeError(f"bug in the bounds: the witness of {bound} fails its check")
    return bound


def close_gap(progress: Progress, deadline: float, max_clauses: int) -> str:
    """Each method that suits the problem in turn. Returns why the last one ended."""
    problem, ending = progress.problem, "optimal"
    if problem.total and not progress.closed:
        ending = by_packing(progress, deadline)
    now = time.perf_counter()
    unroll_until = now + min((deadline - now) * UNROLLING_SHARE, LONGEST_UNROLLING)
    if problem.objective is Objective.LONGEST and not progress.closed:
        ending = by_narrowing(progress, unroll_until if problem.cyclic else deadline)
    if problem.maximise and problem.cyclic and not progress.closed:
        by_doubling(progress, unroll_until)
    if needs_sat(problem) and not progress.closed:
        ending = by_sat(progress, deadline, max_clauses)
    return "optimal" if progress.closed else ending

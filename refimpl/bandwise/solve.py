"""The entry points, which check the input once."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from bandwise.algorithms import DEFAULT_ALGORITHM
from bandwise.algorithms.spec import Algorithm
from bandwise.constraints import Constraints, Ends, Groups
from bandwise.engines.limits import Limits, check_whole
from bandwise.engines.searches import choose_engine, obstacle_to_c
from bandwise.engines.solving import Request, Solving
from bandwise.errors import InputError
from bandwise.job import Improvement
from bandwise.labeling import Labels
from bandwise.orders import Order, labels_from_either
from bandwise.plugins import choose_algorithm
from bandwise.problems import find_problem
from bandwise.result import Result
from bandwise.rng import MASK, Rng
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath
from bandwise.storage.checkpoint import Checkpoint
from bandwise.weight_warnings import warn_of_weights

MAX_WORKERS = 1024
TRACE_CAPACITY = 10_000_000


def evaluate(
    graph: Source,
    problem: str,
    labels: Labels | None = None,
    *,
    order: Order | None = None,
    weighted: bool = False,
    weight_column: str | None = None,
    threshold: float | None = None,
) -> float:
    """The value of a labeling: an int, or with weights a float. Without edges it is 0.

    Args:
        graph: A `Graph`, or anything that `load` takes.
        problem: "bw", "profile", "minla", "cb", "cbs", "ab" or "cab".
        labels: The labels 1..n by vertex index, or a mapping from vertex name to label.
        order: In place of `labels`: the vertex indices 0..n-1 by position, like `Result.order`
            and what SciPy's `reverse_cuthill_mckee` returns.
        weighted: As in `load`. An edge with a weight counts as its weight times its length.
        weight_column: As in `load`.
        threshold: As in `load`.

    Raises:
        InputError: If the labels are not 1..n, or the order not 0..n-1, once each.

    Examples:
        >>> evaluate("path:4", "ab", [2, 4, 1, 3])
        2
        >>> evaluate("path:4", "bw", order=[1, 2, 3, 0])
        3
    """
    objective = find_problem(problem)
    graph = load(graph, weighted=weighted, weight_column=weight_column, threshold=threshold)
    checked = labels_from_either(graph, labels, order, ("labels", "order"))
    if checked is None:
        raise InputError("give the labeling to evaluate, as labels or as order=")
    return objective.value(graph, checked)


def solve(
    graph: Source,
    problem: str,
    algorithm: str | Algorithm = DEFAULT_ALGORITHM,
    *,
    seed: int = 0,
    engine: str = "c",
    time_limit: float | None = None,
    max_evals: int | None = None,
    target: float | None = None,
    initial: Labels | None = None,
    initial_order: Order | None = None,
    groups: Groups | None = None,
    first: Ends = None,
    last: Ends = None,
    workers: int = 1,
    params: Mapping[str, object] | None = None,
    on_improve: Callable[[Improvement], object] | None = None,
    trace: bool = False,
    renumber: bool = False,
    bounds: bool = True,
    checkpoint: FilePath | None = None,
    weighted: bool = False,
    weight_column: str | None = None,
    threshold: float | None = None,
) -> Result:
    """Search for the best labeling of a graph. To narrow the band of a matrix, solve "bw".

    Without a limit the search stops at a proven optimum, on stagnation, or after 10 seconds.
    Ctrl-C stops it too: the result then holds the best so far, with `stopped_by == "interrupt"`.

    Args:
        graph: A `Graph`, or anything that `load` takes, such as a SciPy sparse matrix.
        problem: "bw" (bandwidth) or "minla" (minimum linear arrangement) shortens the longest
            edge or the total on a line; "cb" or "cbs" does so on a ring. "ab" (antibandwidth)
            lengthens the shortest edge on a line, and "cab" on a ring. "profile" shrinks the
            envelope that a skyline solver stores.
        algorithm: A name from `bandwise algorithms`, or an `Algorithm` of your own.
        seed: From 0 to 2**64 - 1. The same seed gives the same trajectory in both engines.
        engine: "c", or "python" for the reference, which an algorithm without a twin always gets.
        time_limit: Seconds.
        max_evals: Evaluations, for each worker.
        target: Stop on reaching this value or a better one.
        initial: A labeling to start from; the result is never worse. It does not resume a run.
        initial_order: In place of `initial`: the vertex indices 0..n-1 by position, like
            `Result.order` and what SciPy's `reverse_cuthill_mckee` returns.
        groups: A mapping from vertex name to group, or a list of sets of names. Each group takes
            consecutive labels, and a vertex that is not named is free. For `auto` on "minla" and
            "cbs". The bound stays one for all labelings.
        first: Names of vertices that take the first labels, in this order. For `auto` on "minla".
        last: The same for the last labels.
        workers: Threads that search from independent seeds. The first uses `seed`.
        params: The algorithm's parameters, by name.
        on_improve: Called on the calling thread with each `Improvement`, soon after it is found.
        trace: Keep the events in `Result.trace`, up to 80 MB of them.
        renumber: Hide the input's order: search a copy whose vertices are shuffled by the seed.
            The result is in your own vertices all the same.
        bounds: If false, work out only the trivial bound, which saves most of a small call's
            time. The search then seldom knows when it has reached the optimum.
        checkpoint: A file that holds the best result so far, rewritten at most every 5 seconds
            and at the end. `load_labels` reads it, for use as `initial`.
        weighted: As in `load`. An edge with a weight counts as its weight times its length.
        weight_column: As in `load`.
        threshold: As in `load`.

    Raises:
        InputError: If the graph, a name, a parameter or the warm start cannot be used.
        MemoryError: If an engine cannot allocate what it needs.

    Examples:
        >>> result = solve("cycle:12", "cb")
        >>> result.value, result.optimal
        (1, True)
    """
    objective = find_problem(problem)
    method = choose_algorithm(algorithm, objective)
    values = method.resolve(params)
    seeds = _worker_seeds(seed, workers)
    insurance = None if checkpoint is None else Checkpoint(checkpoint)
    graph = load(graph, weighted=weighted, weight_column=weight_column, threshold=threshold)
    method.check(graph, objective)
    start = labels_from_either(graph, initial, initial_order, ("initial", "initial_order"))
    if constraints := Constraints.of(graph.names, groups, first, last):
        method.check_constraints(objective, constraints)
        if start is not None and (fault := constraints.fault(start.argsort())):
            raise InputError(f"the warm start cannot be used: {fault}")
    warn_of_weights(graph)
    request = Request(
        graph=graph,
        problem=objective,
        algorithm=method,
        params=values,
        engine=choose_engine(engine, method),
        fallback=obstacle_to_c(method) if engine == "c" else "",
        seeds=seeds,
        limits=Limits.of(graph, time_limit, max_evals, target, exact=method.exact),
        initial=start,
        constraints=constraints,
        renumber=bool(renumber),
        bounds=bool(bounds),
        trace_capacity=TRACE_CAPACITY if trace else 0,
        on_improve=on_improve,
        checkpoint=insurance,
    )
    return Solving(request).run()


def _worker_seeds(seed: int, workers: int) -> list[int]:
    seed = check_whole("the seed", seed, 0, MASK)
    rng = Rng(seed)
    # Below 2**53, so that any JSON reader keeps the winning seed exact.
    others = range(check_whole("workers", workers, 1, MAX_WORKERS) - 1)
    return [seed, *(rng.below(1 << 53) for _ in others)]

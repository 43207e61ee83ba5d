"""Raises the bound on a sum: by the packing for as long as it gains, then by exhaustion."""

from __future__ import annotations

import time
from collections.abc import Callable

import numpy as np

from bandwise.bounds import spectrum
from bandwise.bounds.bound import Bound
from bandwise.bounds.packing import MOST_WITH_CLUSTERS, WARM_UP, Packing
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.result import Result
from bandwise.solve import solve

EXHAUSTION = "exhaustion"
# Of 8 bytes each, held up to three times over.
MOST_FLOW_ENTRIES = 20_000_000
MOST_CLUSTERS = 500_000
# Up to this size bnb may finish, so the packing leaves it most of the time.
BNB_REACH = 24
FEW_SWEEPS, MOST_SWEEPS = 1 << 10, 1 << 17
# Stars alone bring the lengths near their goal more cheaply.
SWEEPS_WITHOUT_CLUSTERS = 32
SPECTRUM_WORK_PER_SECOND, MOST_SPECTRUM_WORK = 100_000_000, 3_000_000_000


def raise_bound(
    graph: Graph, problem: Problem, deadline: float, take: Callable[[Bound], bool]
) -> bool:
    """Pass on checked bounds until `take` says enough, or they level off. True if time ran out."""
    n, seconds = graph.n, deadline - time.perf_counter()
    work = Work(min(seconds * SPECTRUM_WORK_PER_SECOND, MOST_SPECTRUM_WORK))
    if any(map(take, spectrum.bisection_bounds(graph, problem, work))):
        return False
    roots = min(n, MOST_FLOW_ENTRIES // (graph.m + n))
    if roots == 0 or time.perf_counter() >= deadline:
        return roots > 0
    clusters = min(max(n // 6, 8), 60) if roots == n <= MOST_WITH_CLUSTERS else 0
    packing = Packing(graph, problem, roots, clusters)
    most, due, checking = FEW_SWEEPS if n <= BNB_REACH else MOST_SWEEPS, 2, 0.0
    while True:
        # The last check must end by the deadline too.
        stop = deadline - 1.5 * checking
        late = packing.sweeps >= SWEEPS_WITHOUT_CLUSTERS
        whole = packing.advance(deadline=stop, with_clusters=late) is not None
        out_of_time = not whole or time.perf_counter() >= stop
        over = out_of_time or packing.sweeps >= most or packing.cluster_count > MOST_CLUSTERS
        if over or packing.sweeps >= due:
            started = time.perf_counter()
            over |= take(packing.bound())
            due, checking = 2 * packing.sweeps, time.perf_counter() - started
        if over:
            return out_of_time
        if packing.sweeps == WARM_UP:
            packing.forget()


def exhaust(graph: Graph, problem: Problem, labels: np.ndarray | None, deadline: float) -> Result:
    """Branch and bound, with these labels to beat."""
    seconds = max(deadline - time.perf_counter(), 0)
    return solve(graph, problem.key, "bnb", initial=labels, time_limit=seconds)

"""Bounds on the profile, which is the sum of the fronts' sizes. docs/proofs/sums.md has them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bandwise.algorithms.spec import Algorithm
from bandwise.bounds.bound import Bound, Vertices
from bandwise.bounds.kernels import evaluation_cost, run_kernel
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.job import Job
from bandwise.problems import Problem
from bandwise.run import Run

ROUTES = "routes"
# The routes prove a mean front of well under a quarter of the roots, and the edges one of m / n.
ROOTS_PER_DEGREE = 2
# Whoever checks the bound follows every route again, in Python.
MOST_STEPS = 4_000_000
FIRST_ROOTS = 16
SCATTER = 2_654_435_761


class Settings(NamedTuple):
    root_count: int


def route(run: Run, settings: Settings) -> None:
    """Send a shortest route from each root to every vertex, each step over the least load.

    The run's memory holds the number of routes through each vertex so far, and then the roots.
    """
    assert run.memory is not None
    loads = run.memory[: run.n].tolist()
    for root in run.memory[run.n : run.n + settings.root_count].tolist():
        distances, queue = {root: 0}, [root]
        for u in queue:
            run.spend(len(run.adjacency[u]) + 1)
            for v in run.adjacency[u]:
                if v not in distances:
                    distances[v] = distances[u] + 1
                    queue.append(v)
        for v in queue:
            loads[v] += 1
        routes = dict.fromkeys(queue, 1)
        for v in queue[:0:-1]:
            nearer = (u for u in run.adjacency[v] if distances[u] < distances[v])
            parent = min(nearer, key=loads.__getitem__)
            routes[parent] += routes[v]
            loads[parent] += routes[v]
    run.memory[: run.n] = loads


KERNEL = Algorithm(
    name=ROUTES,
    summary="Routes from some roots to all vertices",
    problems=("profile",),
    reference=route,
    twin="bw_route",
)


def front_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    """The roots double in number, so more work finds every bound that less would."""
    yield Bound(graph.m, "edges", "each edge lies in the envelope")
    steps = graph.n + 2 * graph.m
    most = min(work.left // (steps * evaluation_cost()), MOST_STEPS // steps)
    if most < min(max(ROOTS_PER_DEGREE * 2 * graph.m / graph.n, FIRST_ROOTS), graph.n):
        return
    hub = np.array([graph.degrees.argmax()])
    loads: Vertices = np.zeros(graph.n, np.int64)
    component = np.flatnonzero(_with_routes(graph, problem, loads, hub))
    elsewhere = graph.m - int(graph.degrees[component].sum()) // 2
    roots, done = component[np.argsort(component * SCATTER % 2**32)], 0
    while done < (count := min(max(2 * done, FIRST_ROOTS), len(roots))) <= most:
        loads, done = _with_routes(graph, problem, loads, roots[done:count]), count
        reason = f"the routes from {count} vertices must pass through each front"
        value = _least_fronts(loads[component], count) + elsewhere
        yield Bound(value, ROUTES, reason, roots[:count])


def route_job(graph: Graph, problem: Problem, loads: Vertices, roots: Vertices) -> Job:
    memory, steps = (
        np.concatenate([loads, roots], dtype=np.int64),
        len(roots) * (graph.n + 2 * graph.m),
    )
    return Job(graph, problem, KERNEL, Settings(len(roots)), max_evals=steps, memory=memory)


def _with_routes(graph: Graph, problem: Problem, loads: Vertices, roots: Vertices) -> Vertices:
    run_kernel(job := route_job(graph, problem, loads, roots))
    assert job.memory is not None
    return job.memory[: graph.n]


def _least_fronts(loads: Vertices, roots: int) -> int:
    """After i labels, the front must bear every route between those vertices and the others."""
    labelled = np.arange(1, len(loads))
    others = len(loads) - labelled
    inside = np.array([np.maximum(roots - others, 0), np.minimum(roots, labelled)])
    crossing = (inside * others + (roots - inside) * labelled).min(axis=0)
    return int((np.searchsorted(np.sort(loads)[::-1].cumsum(), crossing) + 1).sum())

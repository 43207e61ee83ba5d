"""Graphs, strategies and shortcuts that the tests share."""

import subprocess
import sys
from itertools import accumulate, chain, combinations, product
from pathlib import Path

import pytest
from hypothesis import strategies as st

from bandwise import Graph
from bandwise.engines.differential import compare_engines, first_difference
from bandwise.engines.searches import new_search
from bandwise.job import Job
from bandwise.problems import PROBLEMS
from bandwise.rng import Rng
from bandwise.run import Run

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
# Constants under which `auto` takes a graph of 20 vertices through all its parts within moments.
HASTY = {
    **{
        "first_work": 1,
        "first_sweeps": 4,
        "race_sweeps": 8,
        "scout_stage": 2,
        "thin_from": 15,
        "thin_degree": 3,
        "thin_share": 50,
        "quick_sweeps": 2,
        "most_scouts": 2,
    },
    **{"coarsest": 2, "shape_size": 6, "shape_tries": 2, "flow_from": 7, "level_flows": 2},
    **{"warm_flows": 1, "window": 4, "small_repairs": 1, "large_repairs": 1, "stale_cycles": 1},
    **{"most_starts": 2, "least_lattices": 2, "most_lattices": 2, "colour_work": 8, "reach": 4},
}


def graph_of(n, edges):
    return Graph.from_edges(edges, vertices=range(n))


def with_unknowns(graph, counts):
    """So many twins in place of each vertex, as a finite-element matrix has at each node."""
    ends = list(accumulate(counts, initial=0))
    pairs = [*graph.edges.tolist(), *((v, v) for v in range(graph.n))]
    blocks = (product(range(*ends[u : u + 2]), range(*ends[v : v + 2])) for u, v in pairs)
    return graph_of(ends[-1], chain.from_iterable(blocks))


def with_dense_rows(graph, count):
    rows = product(range(graph.n), range(graph.n, graph.n + count))
    return graph_of(graph.n + count, [*graph.edges.tolist(), *rows])


def random_graph(n, m, seed=0):
    """Up to m random edges, from our own generator so that golden hashes can rest on it."""
    rng = Rng(seed)
    return graph_of(n, [rng.pair(n) for _ in range(m)])


AWKWARD_GRAPHS = {
    "one vertex": graph_of(1, []),
    "two apart": graph_of(2, []),
    "one edge": graph_of(2, [(0, 1)]),
    "edge and vertex": graph_of(3, [(0, 2)]),
    "path of three": graph_of(3, [(0, 1), (1, 2)]),
    "triangle": graph_of(3, combinations(range(3), 2)),
    "edgeless": graph_of(6, []),
    "complete": graph_of(9, combinations(range(9), 2)),
    "star": graph_of(12, [(3, v) for v in range(12)]),
    "disconnected": graph_of(11, [(0, 4), (4, 8), (8, 0), (1, 5), (5, 9), (2, 6)]),
}


@st.composite
def graphs(draw, max_n=24):
    """Graphs with at least one edge, sparse to dense, often disconnected."""
    n = draw(st.integers(2, max_n))
    m = draw(st.integers(1, 2 * n) | st.integers(1, n * n))
    return random_graph(n, m, draw(st.integers(0, 2**32)))


def job_for(algorithm, graph, problem=None, params=None, **fields):
    """A job that keeps its events."""
    settings = algorithm.settings(algorithm.resolve(params), graph)
    fields.setdefault("trace_capacity", 2_000_000)
    return Job(graph, PROBLEMS[problem or algorithm.problems[0]], algorithm, settings, **fields)


def agreed_outcome(job):
    """The twin's outcome, which must be the reference's on the vector and the portable path."""
    comparison = compare_engines(job)
    assert comparison.difference is None
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BANDWISE_PORTABLE", "1")
        assert first_difference(comparison.reference, new_search(job, "c").run()) is None
    return comparison.twin


def run_on(graph, problem, seed=0):
    """A reference run without an algorithm, for calling one part of a search alone."""
    return Run(Job(graph, PROBLEMS[problem], None, (), seed=seed))


def bandwise_command(*arguments, **options):
    """Run the command line in a process of its own."""
    call = [sys.executable, "-m", "bandwise_tools", *map(str, arguments)]
    return subprocess.run(call, capture_output=True, text=True, check=False, **options)


@st.composite
def constrained_cases(draw, max_n):
    """A graph, perhaps weighted, with a problem and keywords of `solve` that may contradict."""
    graph, problem = draw(graphs(max_n)), draw(st.sampled_from(["minla", "cbs"]))
    rng = Rng(draw(st.integers(0, 2**32)))
    if rng.below(2):
        weights = [1 + rng.below(1 << rng.below(20)) for _ in range(graph.m)]
        graph = Graph.from_indices(graph.n, *graph.edges.T, weights=weights)
    count, free = 1 + rng.below(graph.n // 2), rng.below(3)
    groups = {v: rng.below(count) for v in range(graph.n) if rng.below(3) >= free}
    fixed = rng.permutation(graph.n)[: rng.below(4) * (problem == "minla")]
    cut = rng.below(len(fixed) + 1)
    return graph, problem, {"groups": groups, "first": fixed[:cut], "last": fixed[cut:]}


def meets(order, groups, first, last):
    """Whether an order of names keeps each group together, and begins and ends as it should."""
    order = list(order)
    if order[: len(first)] != first or order[len(order) - len(last) :] != last:
        return False
    places = [[k for k, v in enumerate(order) if groups.get(v) == x] for x in set(groups.values())]
    return all(own[-1] - own[0] + 1 == len(own) for own in places)

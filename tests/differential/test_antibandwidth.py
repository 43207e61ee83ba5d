"""Runs of the antibandwidth searches that are long enough to reach every phase and variant."""

import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.engines.differential import compare_engines
from bandwise.engines.kernels import all_kernels
from bandwise.trace import Kind
from support import graph_of, job_for, random_graph

GRAPHS = {
    "sparse": random_graph(22, 40),
    "scattered": random_graph(22, 12),
    "dense": random_graph(14, 60),
}
COLONY = {"food_sources": 2, "limit": 0.1}
BREEDERS = {"population": 3, "stagnation": 3, "rebuild": 0.5, "mutation": 0.5}
VARIANTS = [
    ("habc", COLONY, {0, 1, 2, 3, 4}),
    ("habc", COLONY | {"operator": "NO2", "local_search": 0.5, "sweeps": 1}, {0, 1, 2, 3, 4}),
    ("habc", COLONY | {"operator": "NO3", "local_search": 0}, {0, 1, 2, 3}),
    ("vns", {"depth": 0.3}, {0, 1, 2, 3}),
    ("vns", {"variant": "LS1", "restarts": 2}, {0, 1}),
    ("vns", {"variant": "LS2", "restarts": 9, "sweeps": 1}, {0, 2}),
    ("vns", {"variant": "LS3", "width": 1, "depth": 1}, {0, 3}),
    ("vns", {"depth": 0.3, "draw": "search"}, {0, 1, 2, 3}),
    ("vns", {"variant": "LS3", "depth": 0.3, "passes": "single"}, {0, 3}),
    ("vns", {"variant": "LS3", "depth": 0.3, "draw": "search", "passes": "single"}, {0, 3}),
    ("maamp", BREEDERS, {0, 1}),
    ("macab", BREEDERS | {"sweeps": 1}, {0, 1}),
    ("grasp-pr", {"elite": 3, "period": 2}, {0, 1, 2}),
]


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize(("name", "params", "phases"), VARIANTS)
def test_every_phase_agrees(name, params, phases, graph):
    job = job_for(all_algorithms()[name], GRAPHS[graph], params=params, max_evals=6000)
    comparison = compare_engines(job)
    assert comparison.difference is None
    assert {event.a for event in comparison.twin.trace if event.kind == Kind.PHASE} == phases


@pytest.mark.parametrize("problem", ["ab", "cab"])
@pytest.mark.parametrize(
    "name", ["construction", "consecutive-swap", "exchange", "random-chains", "improving-chain"]
)
def test_kernels_agree_where_degrees_differ_widely(name, problem):
    # The twins choose their method by degree, and these labels span three words of a label set.
    hubs = [(hub, v) for hub, step in enumerate((2, 3, 9)) for v in range(5, 130, step)]
    graph = graph_of(130, [*hubs, *random_graph(130, 100).edges.tolist()])
    job = job_for(all_kernels()[name], graph, problem, max_evals=2500)
    assert compare_engines(job).difference is None


@pytest.mark.parametrize("name", ["vns", "grasp-pr"])
def test_exchanges_agree_from_a_good_start(name):
    # Here the twin passes over most labels without costing them.
    graph = random_graph(70, 110)
    good = bandwise.solve(graph, "ab", "maamp", max_evals=200_000)
    initial = (good.labels - 1).astype("int32")
    job = job_for(all_algorithms()[name], graph, initial=initial, max_evals=12_000)
    assert good.value > 10
    assert compare_engines(job).difference is None


@pytest.mark.parametrize("problem", ["ab", "cab"])
@pytest.mark.parametrize("name", ["exchange", "improving-chain"])
def test_the_sets_agree_where_the_twin_looks_at_nearby_labels(name, problem):
    # Degrees near 100 and values under 6, and three isolated vertices.
    graph = graph_of(153, random_graph(150, 12_000).edges.tolist())
    job = job_for(all_kernels()[name], graph, problem, max_evals=1500)
    assert compare_engines(job).difference is None

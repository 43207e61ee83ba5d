import re

import numpy as np
import pytest

import bandwise
from bandwise.algorithms.auto.arithmetic import geometric
from bandwise.algorithms.auto.factors import find_factors
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.tuning import CONSTANTS
from bandwise.problems import PROBLEMS
from bandwise.rng import Rng
from support import ROOT, graph_of, random_graph, run_on


def renumbered(*specs, isolated=0):
    """The named graphs side by side, with their vertices in random order."""
    n, edges = isolated, []
    for graph in map(bandwise.load, specs):
        edges += (graph.edges + n).tolist()
        n += graph.n
    return graph_of(n, np.array(Rng(n).permutation(n))[edges].tolist())


def factors_of(graph):
    return find_factors(Network.of(run_on(graph, "cab"), graph.n))


def test_the_twin_lists_the_constants_in_the_order_of_the_table():
    header = (ROOT / "cext/include/bandwise/algorithms/auto/tuning.h").read_text("utf-8")
    fields = re.findall(r"(\w+)[,;]", header.partition("} bw_tuning")[0].partition("{")[2])
    assert fields == [each.name for each in CONSTANTS]
    assert all(each.low <= min(each.values) <= max(each.values) <= each.high for each in CONSTANTS)


def test_a_constant_steers_the_search_and_is_recorded_only_when_set():
    plain, changed = (
        bandwise.solve("random:300x600", "minla", max_evals=300_000, params=params)
        for params in (None, {"momentum": "100"})
    )
    assert (plain.params, changed.params) == ({}, {"momentum": 100})
    assert plain.trace_hash != changed.trace_hash
    with pytest.raises(bandwise.InputError, match="momentum must be a whole number from 0 to 255"):
        bandwise.solve("path:3", "bw", params={"momentum": 256})


def test_geometric_is_near_the_real_thing():
    for step in range(11):
        assert geometric(90_000, 300, step, 10) == pytest.approx(90_000 / 300 ** (step / 10), 0.07)


@pytest.mark.parametrize(
    ("spec", "sizes"),
    [("hamming:3x4x5", [3, 4, 5]), ("product:p6xc7", [6, 7]), ("hypercube:3", [2, 2, 2])],
)
def test_products_are_recognised_from_their_edges(spec, sizes):
    factors = factors_of(renumbered(spec))
    assert sorted(factors.sizes) == sizes
    assert len(set(map(tuple, factors.coordinates))) == np.prod(sizes)


def without_edges(graph, count):
    return graph_of(graph.n, graph.edges[Rng(count).permutation(graph.m)[count:]].tolist())


@pytest.mark.parametrize(
    ("spec", "missing", "sizes"),
    [
        ("hamming:4x5x6", 12, [4, 5, 6]),
        ("torus:21x25", 30, [21, 25]),
        ("mesh:30x17", 40, [17, 30]),
        ("hypercube:7", 8, [2] * 7),
        ("product:c15xk5", 6, [5, 15]),
    ],
)
def test_products_that_lack_edges_are_recognised_too(spec, missing, sizes):
    factors = factors_of(without_edges(renumbered(spec), missing))
    assert sorted(factors.sizes) == sizes
    assert len(set(factors.coordinates)) == np.prod(sizes)


def test_other_graphs_are_not_taken_for_products():
    assert factors_of(renumbered("tree:2x3")) is None
    assert factors_of(renumbered("path:3", "path:3")) is None


@pytest.mark.parametrize(
    ("problem", "spec"),
    [
        ("ab", "hamming:4x5x5"),
        ("ab", "mesh:30x12"),
        ("cab", "torus:27x27"),
        ("bw", "mesh:12x30"),
        ("minla", "hypercube:7"),
        ("cb", "cycle:1000"),
        ("cb", "hypercube:8"),
        ("cb", "mesh:7x7x7"),
        ("cb", "tree:2x7"),
        ("cbs", "cycle-power:100x2"),
    ],
)
def test_it_reaches_known_optima_on_renumbered_graphs(problem, spec):
    optimum = bandwise.known_optimum(spec, problem)
    result = bandwise.solve(renumbered(spec), problem, target=optimum, max_evals=50_000_000)
    assert result.value == optimum


@pytest.mark.parametrize(
    ("problem", "specs", "isolated", "value"),
    [
        ("ab", ["path:20", "path:20"], 30, 50),
        ("cab", ["path:2"] * 10, 20, 20),
        ("cab", ["cycle:3"] * 30, 0, 30),
        ("cb", ["mesh:6x20", "cycle:50", "path:70"], 25, 6),
        ("cbs", ["path:40", "path:30", "cycle:3"], 25, 72),
    ],
)
def test_components_and_isolated_vertices_are_placed_well(problem, specs, isolated, value):
    graph = renumbered(*specs, isolated=isolated)
    assert bandwise.solve(graph, problem, target=value, max_evals=5_000_000).value == value


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("max_evals", [0, 1, 100])
def test_it_is_never_worse_than_the_inputs_own_order(problem, max_evals):
    graph = random_graph(40, 90)
    labels = bandwise.solve(graph, problem, max_evals=200_000).labels
    ordered = graph_of(graph.n, (labels[graph.edges] - 1).tolist())
    result = bandwise.solve(ordered, problem, max_evals=max_evals)
    assert not PROBLEMS[problem].better(result.value_before, result.value)


@pytest.mark.parametrize(
    ("problem", "spec", "missing"),
    [("ab", "hamming:4x5x6x7", 1), ("cab", "torus:31x31", 40), ("bw", "mesh:40x50", 100)],
)
def test_missing_edges_do_no_harm(problem, spec, missing):
    optimum, graph = bandwise.known_optimum(spec, problem), without_edges(renumbered(spec), missing)
    value = bandwise.solve(graph, problem, target=optimum, max_evals=5_000_000).value
    assert not PROBLEMS[problem].better(optimum, value)


def test_a_binary_tree_gets_its_least_total():
    # The optimum of 1,023 vertices, from Petit's benchmark.
    result = bandwise.solve(renumbered("tree:2x9"), "minla", target=3696, max_evals=2_000_000_000)
    assert result.value == 3696


def test_sums_beyond_32_bits():
    star = bandwise.Graph.from_indices(150_000, [0] * 149_999, range(1, 150_000))
    assert bandwise.solve(star, "cbs", max_evals=2_000_000).value == 150_000**2 // 4

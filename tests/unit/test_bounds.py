from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from threadpoolctl import threadpool_info

from bandwise import load
from bandwise.bounds import find_bounds, quick_bound, spread
from bandwise.bounds.cliques import largest_cliques
from bandwise.bounds.work import Work
from bandwise.families import generate, is_family, known_optimum
from bandwise.problems import PROBLEMS
from benchmark_files import read_rnd, rows_of, small_optima
from brute_force import (
    TAKING_WEIGHTS,
    solved_graphs,
    some_solved_graphs,
    weighted_optimum,
    whole_weights,
    with_weights,
)
from support import graph_of, random_graph

MEETING = ["ab", "cab", "cb", "cbs", "bw"]


def assert_sound(graph, problem, value, seconds=10):
    """No bound excludes a value that some labeling has. Returns the sharpest."""
    bounds = find_bounds(graph, problem, seconds)
    for bound in bounds:
        assert not PROBLEMS[problem].better(value, bound.value), (bound, graph.edges.tolist())
    return bounds[0].value


def by_argument(source, problem, argument):
    return next(bound for bound in find_bounds(source, problem) if bound.argument == argument)


@pytest.fixture(params=["tables", "sweeps"])
def both_ways_to_spread(request, monkeypatch):
    """Small graphs get tables, so the sweeps that large ones get must be forced on them."""
    if request.param == "sweeps":
        monkeypatch.setattr(spread, "FEWEST_STEPS", 10**9)
        monkeypatch.setattr(spread, "MOST_SWEEPS", 4)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_bound_contradicts_brute_force(problem):
    tight = sum(
        assert_sound(graph, problem, optima[problem]) == optima[problem]
        for graph, optima in solved_graphs()
    )
    assert tight > (1000 if PROBLEMS[problem].bottleneck else 100)


@pytest.mark.parametrize("problem", TAKING_WEIGHTS)
def test_no_bound_contradicts_brute_force_under_weights(problem):
    tight = 0
    for seed, (graph, _) in enumerate(some_solved_graphs()):
        weights, unit = whole_weights(graph, seed), 2.0 ** (0, -900, 900, -3)[seed % 4]
        optimum = weighted_optimum(graph, problem, weights) * unit
        tight += assert_sound(with_weights(graph, weights * unit), problem, optimum) == optimum
    assert tight > 5


@pytest.mark.parametrize("problem", TAKING_WEIGHTS)
@pytest.mark.parametrize("weight", [0.1, 1 / 3, 5e-324, 1e308])
def test_a_weighted_bound_is_rounded_down(problem, weight):
    graph = generate("star:7")
    exact = Fraction(weight) * known_optimum("star:7", problem)
    for seconds in (0, 10):
        bound = quick_bound(with_weights(graph, [weight] * 6), PROBLEMS[problem], seconds)
        assert weight <= bound <= exact


@pytest.mark.parametrize("problem", ["cab", "cb"])
def test_no_sweep_contradicts_brute_force(problem, monkeypatch):
    monkeypatch.setattr(spread, "FEWEST_STEPS", 10**9)
    monkeypatch.setattr(spread, "MOST_SWEEPS", 2)
    for graph, optima in some_solved_graphs():
        assert_sound(graph, problem, optima[problem])


def test_no_bound_contradicts_the_small_optima(shared_data):
    for spec, problem, optimum in small_optima(shared_data):
        assert_sound(spec, problem, optimum, seconds=0.3)


def test_no_bound_contradicts_a_record(shared_data):
    met = 0
    for row in rows_of(shared_data / "records.csv"):
        source, is_real = row["graph"], row["set"] == "harwell-boeing"
        graph = generate(source) if is_family(source) else read_rnd(shared_data / source)
        record = int(row["reached"] or row["published"])
        bound = assert_sound(graph, row["problem"], record, seconds=3 if is_real else 0)
        met += is_real and bound == record
        if is_real and row["problem"] == "cb" and int(row["bound"]) < record:
            double = graph.n > 400 and row["instance"] != "can_715"
            assert bound >= int(row["bound"]) * (1 + double), row["instance"]
    assert met >= 28


def test_no_bound_contradicts_a_record_on_the_line(shared_data):
    rows = rows_of(shared_data / "more-records.csv")
    rows = [row for row in rows if row["set"] in ("bandwidth", "minla")]
    for row in rows:
        graph = read_rnd(shared_data / row["graph"])
        assert_sound(graph, row["problem"], int(row["reached"] or row["published"]), seconds=0.5)
    assert len(rows) == 100


def test_cliques_through_one_vertex_share_few_labels():
    """Seven triangles meet in a vertex. With 3k = n - 1 it would have room for four neighbours."""
    edges = [edge for v in range(1, 15, 2) for edge in ((0, v), (0, v + 1), (v, v + 1))]
    assert by_argument(graph_of(61, edges), "cab", "clique").value == (61 - 6) // 3


@pytest.mark.parametrize(
    ("spec", "problem"),
    [
        *((spec, problem) for spec in ("path:41", "cycle:40", "wheel:20") for problem in MEETING),
        ("path:41", "minla"),
        ("mesh:12x2", "bw"),
        ("hamming:3x4x4", "ab"),
        ("hamming:3x4x4", "cab"),
        ("hamming:3x4x5", "ab"),
        ("torus:7x7", "cab"),
        ("cycle-power:50x3", "cbs"),
        ("graded-caterpillar:13", "cb"),
    ],
)
def test_bounds_meet_known_optima(spec, problem):
    assert find_bounds(spec, problem)[0].value == known_optimum(spec, problem)


@pytest.mark.usefixtures("both_ways_to_spread")
def test_bounds_meet_optima_by_tables_and_by_sweeps():
    assert find_bounds("tree:2x7", "cb")[0].value == known_optimum("tree:2x7", "cb")
    assert find_bounds("mesh:41x4", "cab")[0].value == known_optimum("mesh:41x4", "cab")


@pytest.mark.usefixtures("both_ways_to_spread")
@pytest.mark.parametrize("seed", range(5))
def test_the_witness_is_a_ball_of_the_stated_radius(seed):
    graph = random_graph(150, 200, seed)
    ball = by_argument(graph, "cb", "ball")
    centres = ball.witness[: 1 + ball.reason.endswith("edge")].tolist()
    radius = int(ball.reason.split()[-4])
    reach = nx.multi_source_dijkstra_path_length(nx.Graph(graph.edges.tolist()), centres, radius)
    assert sorted(ball.witness) == sorted(reach)
    diameter = 2 * radius + len(centres) - 1
    assert (ball.value - 1) * diameter < len(reach) - 1 <= ball.value * diameter


@pytest.mark.parametrize("seed", range(5))
def test_all_largest_cliques_are_found(seed):
    graph = random_graph(30, 250, seed)
    expected = [sorted(clique) for clique in nx.find_cliques(nx.Graph(graph.edges.tolist()))]
    size = max(map(len, expected))
    found = sorted(map(sorted, largest_cliques(graph, Work(1e9))))
    assert found == sorted(clique for clique in expected if len(clique) == size)


@pytest.mark.parametrize("units", [0, 100_000, 150_000, 400_000])
def test_what_is_found_when_work_runs_out_is_still_a_clique(units):
    graph = random_graph(40, 900)
    for clique in largest_cliques(graph, Work(units)):
        assert all(v in graph.adjacency[u] for u, v in combinations(clique, 2))


def test_colouring_sees_what_cliques_miss():
    triangle_free = graph_of(31, nx.mycielski_graph(4).edges)
    bound = by_argument(triangle_free, "ab", "colouring")
    assert (bound.value, bound.witness.tolist()) == (10, list(range(11)))


def test_independent_sets_bound_a_dense_graph():
    graph = load(nx.complement(nx.circulant_graph(20, [1, 2])))
    assert by_argument(graph, "ab", "independent set").value == 3


@pytest.mark.parametrize("problem", PROBLEMS)
def test_large_graphs_get_a_bound_without_adjacency_lists(problem):
    graph = generate("star:100001")
    assert quick_bound(graph, PROBLEMS[problem], 0) == known_optimum("star:100001", problem)
    assert "adjacency" not in vars(graph)


def test_the_eigenvalue_is_found_on_one_thread(monkeypatch):
    threads, eigvalsh = [], np.linalg.eigvalsh

    def watched(matrix):
        pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
        threads.extend(pool["num_threads"] for pool in pools)
        return eigvalsh(matrix)

    monkeypatch.setattr(np.linalg, "eigvalsh", watched)
    find_bounds("hypercube:5", "cbs")
    assert set(threads) == {1}

"""`auto` is not behind the order that anyone would write down."""

from itertools import product

import numpy as np
import pytest

import bandwise
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.reduce import find_pieces, merge_twins
from bandwise.algorithms.rcm import rcm_labels
from support import graph_of, random_graph, run_on, with_dense_rows, with_unknowns


def stencil(inside):
    """The cells of a mask, each joined to all that it touches, and numbered plane by plane."""
    numbers = np.pad(np.where(inside, inside.cumsum().reshape(inside.shape), 0), 1) - 1
    shifts = product((-1, 0, 1), repeat=inside.ndim)
    heads = np.stack([np.roll(numbers, shift, range(inside.ndim)) for shift in shifts])
    tails = np.broadcast_to(numbers, heads.shape)
    both = (tails >= 0) & (heads >= 0)
    return bandwise.Graph.from_indices(int(inside.sum()), tails[both], heads[both])


def shapes():
    x, y, z = np.indices((25, 25, 25)) - 12
    box = np.ones((24, 18, 14), dtype=bool)
    return {
        "cube": np.ones((18, 18, 18), dtype=bool),
        "box": box,
        "rod": np.ones((60, 10, 10), dtype=bool),
        "ball": x**2 + y**2 + z**2 <= 150,
        "pipe": (y**2 + z**2 <= 100) & (y**2 + z**2 >= 16),
        "sponge": box & (np.random.default_rng(0).random(box.shape) > 0.05),
    }


def ratio_to_own_order(graph, problem, max_evals):
    result = bandwise.solve(graph, problem, max_evals=max_evals, renumber=True, seed=1)
    return result.value / result.value_before


@pytest.mark.parametrize("shape", shapes())
def test_a_stencil_gets_its_planes(shape):
    assert ratio_to_own_order(stencil(shapes()[shape]), "bw", 20_000_000) <= 1.02


def test_so_does_one_with_several_unknowns_at_each_node():
    nodes = stencil(np.ones((14, 12, 12), dtype=bool))
    assert ratio_to_own_order(with_unknowns(nodes, [3] * nodes.n), "bw", 5_000_000) <= 1


@pytest.mark.parametrize(("problem", "value"), [("bw", 5002), ("minla", 75_055_002)])
def test_dense_rows_go_to_the_middle(problem, value):
    graph = with_dense_rows(bandwise.load("path:10000"), 3)
    assert bandwise.solve(graph, problem, max_evals=20_000_000, renumber=True).value <= value


@pytest.mark.parametrize("problem", ["bw", "minla", "profile"])
def test_isolated_vertices_cost_nothing(problem):
    graph = random_graph(60, 200)
    alone, among = (
        bandwise.solve(each, problem, max_evals=3_000_000).value
        for each in (graph, graph_of(100_000, graph.edges.tolist()))
    )
    assert among <= alone


def network_of(graph, problem):
    run = run_on(graph, problem)
    return Network.of(run, run.ring, numbers=rcm_labels(run))


@pytest.mark.parametrize(
    ("problem", "lengths", "pieces"),
    [
        ("bw", [300, 5, 1, 1], [5, 300]),
        ("minla", [640] + [2] * 12, [4, 10, 10, 640]),
        ("cbs", [300, 200, 100], [100, 200, 300]),
        ("cbs", [301, 200, 99], [600]),
        ("ab", [5, 5, 1], [11]),
    ],
)
def test_components_are_searched_apart_where_that_loses_nothing(problem, lengths, pieces):
    ends = set(np.cumsum(lengths).tolist())
    paths = graph_of(max(ends), [(v - 1, v) for v in range(1, max(ends)) if v not in ends])
    assert sorted(map(len, find_pieces(network_of(paths, problem)))) == pieces


def test_twins_become_one_vertex_with_a_size():
    counts = [1, 2, 3, 6] * 5
    twins = merge_twins(network_of(with_unknowns(bandwise.load("cycle:20"), counts), "bw"))
    assert (sorted(twins.coarse.sizes), len(twins.coarse.edges)) == (sorted(counts), 20)
    assert merge_twins(network_of(bandwise.load("cycle:20"), "bw")) is None

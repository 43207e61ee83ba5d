from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwise
from bandwise.algorithms.auto.colouring import Colouring, Palette
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.palettes import RUNGS, Ladder, palette_at
from support import graph_of, graphs, run_on


def colouring_of(graph, palette, seed=0):
    run = run_on(graph, "cab", seed)
    return Colouring(Network.of(run, run.n), palette)


def clashing(colouring):
    colours, clash = colouring.colours, colouring.palette.clash
    edges = enumerate(colouring.net.edges)
    return [index for index, edge in edges if clash(colours[edge.tail], colours[edge.head])]


@given(graph=graphs(), rung=st.integers(2 * RUNGS, 4 * RUNGS), seed=st.integers(0, 99))
def test_clashes_and_deltas_equal_recomputation(graph, rung, seed):
    colouring = colouring_of(graph, palette_at(rung), seed)
    colouring.search(10)
    assert len(colouring.clashes) == len(clashing(colouring))
    u, w, _, _ = colouring.net.edges[0]
    before = sum(colouring.strains[edge] for edge in clashing(colouring))
    for colour, delta in list(colouring._colours_clear_of(u, w)):
        colouring.colours[u] = colour
        assert 0 not in clashing(colouring)
        assert sum(colouring.strains[edge] for edge in clashing(colouring)) == before + delta


@pytest.mark.parametrize(("palette", "possible"), [(Palette(5, 2), True), (Palette(7, 3), False)])
def test_a_pentagon_needs_two_and_a_half_colours(palette, possible):
    colouring = colouring_of(bandwise.load("cycle:5"), palette)
    colouring.search(200)
    assert (not clashing(colouring)) == possible


def test_the_rungs_ascend_and_are_never_whole():
    ratios = [Fraction(*palette_at(rung)) for rung in range(2 * RUNGS, 5 * RUNGS)]
    assert all(low < high for low, high in pairwise(ratios))
    assert all(ratio.denominator > 1 for ratio in ratios)


def test_the_clique_in_the_way_is_found():
    graph = graph_of(60, [*pairwise(range(57)), *combinations(range(56, 60), 2)])
    colouring = colouring_of(graph, Palette(7, 2))
    colouring.search(300)
    assert colouring.strained_clique() == 4


def test_the_ladder_ends_at_the_circular_chromatic_number():
    run = run_on(bandwise.load("cycle:7"), "cab")
    labels, palette = Ladder(Network.of(run, run.n), 3).start(sweeps=200, best=1)
    assert palette == Palette(7, 3)
    assert run.objective(labels) == 3


def test_a_kings_graph_gets_past_five_colours():
    """Annealing alone stays at a fifth of the vertices."""
    board = bandwise.load(nx.strong_product(nx.cycle_graph(23), nx.path_graph(25)))
    assert bandwise.solve(board, "cab", target=130, max_evals=200_000_000).value >= 130


def test_growth_colours_a_triangular_mesh_without_a_clash():
    mesh = nx.grid_2d_graph(15, 15)
    mesh.add_edges_from(((i, j), (i + 1, j + 1)) for i in range(14) for j in range(14))
    assert not clashing(colouring_of(bandwise.load(mesh), Palette(3, 1)))


@pytest.mark.parametrize("problem", ["ab", "cab"])
def test_a_kings_graph_with_holes_keeps_four_colours(problem):
    board = nx.strong_product(nx.path_graph(60), nx.path_graph(60))
    board.remove_edges_from(list(board.edges)[::401])
    assert bandwise.solve(board, problem, max_evals=1_000_000).value >= 0.95 * 3600 / 4

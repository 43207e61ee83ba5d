"""`auto` on the profile, and the direction of its answer for bw."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.recipes import Phase
from bandwise.trace import Kind
from brute_force import searched_to_the_end
from support import HASTY, agreed_outcome, graph_of, graphs, job_for, random_graph

BRIEF = HASTY | {"least_passes": 2, "whole_passes": 1, "least_window": 1, "glide_reach": 2}


@pytest.mark.parametrize(
    ("graph", "constants"),
    [
        (random_graph(16, 22), {}),
        (random_graph(16, 22), {"tiny": 5, "small": 10, "glide_fronts": 0}),
        (bandwise.load("wheel:16"), {"dense_row": 1}),
    ],
)
def test_all_rounds_agree(graph, constants):
    outcome = agreed_outcome(
        job_for(ALGORITHM, graph, "profile", BRIEF | constants, max_evals=25_000)
    )
    phases = {event.a for event in outcome.trace if event.kind == Kind.PHASE}
    assert phases >= {Phase.POLISH, Phase.REHEAT, Phase.LINE}


@settings(max_examples=15)
@given(graphs(max_n=12), st.integers(0, 99))
def test_runs_agree_where_vertices_come_in_pairs(nodes, seed):
    pairs = [*nodes.edges.tolist(), *((v, v) for v in range(nodes.n))]
    edges = [(2 * u + i, 2 * v + j) for u, v in pairs for i in range(2) for j in range(2)]
    graph = graph_of(2 * nodes.n, edges)
    outcome = agreed_outcome(job_for(ALGORITHM, graph, "profile", BRIEF, seed=seed, max_evals=4000))
    assert outcome.value == bandwise.evaluate(graph, "profile", outcome.labels + 1)


@given(graphs(), st.integers(0, 400))
def test_no_budget_lets_sloan_win(graph, budget):
    auto, sloan = (bandwise.solve(graph, "profile", a, max_evals=budget) for a in ("auto", "sloan"))
    assert auto.value <= sloan.value


@pytest.mark.parametrize("seed", range(4))
def test_small_optima_are_reached(seed):
    graph = random_graph(20, 30 + 10 * seed, seed)
    optimum = searched_to_the_end(graph, "profile")
    assert bandwise.solve(graph, "profile", max_evals=3_000_000, target=optimum).value == optimum


@pytest.mark.parametrize("seed", range(6))
def test_a_band_comes_in_the_direction_with_the_smaller_profile(seed):
    graph = random_graph(30, 45, seed)
    twin, reference = (
        bandwise.solve(graph, "bw", seed=seed, max_evals=2000, engine=engine, renumber=seed % 2)
        for engine in ("c", "python")
    )
    assert twin.labels.tolist() == reference.labels.tolist()
    forwards, backwards = (
        bandwise.evaluate(graph, "profile", order=twin.order[::way]) for way in (1, -1)
    )
    assert forwards <= backwards

"""The branch and bound finds the optimum, by the same steps in both engines."""

import pytest

import bandwise
from bandwise.algorithms.bnb import ALGORITHM
from bandwise.budget import Ending
from bandwise.engines.differential import compare_engines
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from benchmark_files import small_optima
from brute_force import (
    TAKING_WEIGHTS,
    searched_to_the_end,
    solved_graphs,
    some_solved_graphs,
    weighted_optimum,
    whole_weights,
)
from support import graph_of, job_for, random_graph


@pytest.mark.parametrize("problem", PROBLEMS)
def test_agrees_with_brute_force(problem):
    for graph, optima in solved_graphs():
        assert searched_to_the_end(graph, problem) == optima[problem], graph.edges.tolist()


@pytest.mark.parametrize("problem", TAKING_WEIGHTS)
def test_agrees_with_brute_force_under_weights(problem):
    for seed, (graph, _) in enumerate(some_solved_graphs()):
        weights = whole_weights(graph, seed)
        expected = weighted_optimum(graph, problem, weights)
        assert searched_to_the_end(graph, problem, weights) == expected, seed


@pytest.mark.parametrize("problem", TAKING_WEIGHTS)
@pytest.mark.parametrize(("n", "m", "seed"), [(8, 9, 0), (8, 20, 1), (8, 20, 2), (66, 90, 1)])
def test_engines_agree_under_weights(problem, n, m, seed):
    graph = random_graph(n, m, seed)
    job = job_for(ALGORITHM, graph, problem, weights=whole_weights(graph, seed), max_evals=20_000)
    assert compare_engines(job).difference is None


def test_agrees_with_the_small_optima(shared_data):
    for spec, problem, optimum in small_optima(shared_data):
        if (graph := generate(spec)).n <= (10 if problem == "cbs" else 12):
            assert searched_to_the_end(graph, problem) == optimum, (spec, problem)


@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.parametrize("m", [7, 14, 24])
def test_engines_agree_to_the_end(problem, m):
    comparison = compare_engines(job_for(ALGORITHM, random_graph(9, m, seed=m), problem))
    assert comparison.difference is None
    assert comparison.reference.ending == Ending.FINISHED


@pytest.mark.parametrize("problem", PROBLEMS)
def test_engines_agree_on_sets_of_two_words(problem):
    job = job_for(ALGORITHM, random_graph(66, 70), problem, max_evals=30_000)
    assert compare_engines(job).difference is None


def test_finishing_proves_what_no_bound_does():
    result = bandwise.solve("mesh:3x3", "cbs", "bnb")
    assert bandwise.bounds.find_bounds("mesh:3x3", "cbs")[0].value < 19
    assert (result.value, result.optimal, result.stopped_by) == (19, True, "optimal")


def test_a_search_cut_short_proves_nothing():
    assert not bandwise.solve("mesh:3x3", "cbs", "bnb", max_evals=500).optimal


def test_large_graphs_are_refused():
    with pytest.raises(bandwise.InputError, match="at most 2,000 vertices"):
        bandwise.solve(graph_of(2001, [(0, 1)]), "cb", "bnb")

"""Bounds leave isolated vertices out and take components apart, and their witnesses hold."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse.csgraph import connected_components

import bandwise
from bandwise import Graph, find_bounds
from bandwise.bounds import components
from bandwise.problems import PROBLEMS
from bandwise.proof import witness
from bandwise.proof.checkers.forms import WitnessError
from bandwise.proof.recheck import recheck
from bandwise.proof.standing import Standing
from brute_force import TAKING_WEIGHTS, solved_graphs, weighted_optimum, whole_weights, with_weights
from support import random_graph

SHORT = [key for key, problem in PROBLEMS.items() if not problem.maximise]
CASES = [(key, False) for key in SHORT] + [(key, True) for key in TAKING_WEIGHTS]


def mixed(sources, isolated=0, weighted=False):
    """The graphs side by side. Their vertices are mingled, but each keeps its own order."""
    graphs = [bandwise.load(source) for source in sources]
    owners = np.repeat(np.arange(len(graphs) + 1), [*(each.n for each in graphs), isolated])
    np.random.default_rng(1).shuffle(owners)
    edges = np.vstack([np.flatnonzero(owners == i)[each.edges] for i, each in enumerate(graphs)])
    weights = np.concatenate([np.random.default_rng(2).random(each.m) + 1 for each in graphs])
    return Graph.from_indices(len(owners), *edges.T, weights=weights if weighted else None)


def saved(graph, bound):
    return witness.from_json(json.loads(json.dumps(witness.to_json(bound))), bound.value, graph)


def checked_bounds(graph, problem, seconds=1):
    bounds = find_bounds(graph, problem, seconds)
    for bound in bounds:
        assert recheck(graph, PROBLEMS[problem], saved(graph, bound)) is Standing.CHECKED, bound
    return bounds


@pytest.mark.parametrize(("problem", "weighted"), CASES)
@pytest.mark.parametrize("sources", [["mesh:6x6"], ["complete:5", "tree:2x4"]])
def test_isolated_vertices_cost_nothing(problem, weighted, sources):
    for seconds in (0, 1):
        alone = find_bounds(mixed(sources, 0, weighted), problem, seconds)[0]
        among = checked_bounds(mixed(sources, 5000, weighted), problem, seconds)[0]
        assert among.value >= alone.value


@pytest.mark.parametrize("problem", SHORT)
def test_components_are_bounded_as_if_alone(problem):
    sources = ["mesh:5x5", "complete:7", "hypercube:4"]
    alone = [find_bounds(source, problem)[0].value for source in sources]
    together = checked_bounds(mixed(sources, 9), problem, 10)[0].value
    assert together >= 0.98 * PROBLEMS[problem].combine(alone)


def test_a_clique_keeps_the_room_of_the_whole_ring():
    assert find_bounds(mixed(["complete:5"], 5), "cb")[0].value == 4


@pytest.mark.parametrize(("problem", "weighted"), CASES)
def test_no_bound_on_components_contradicts_brute_force(problem, weighted, monkeypatch):
    monkeypatch.setattr(components, "LEAST_SHARE", 1)
    apart = [each for each in solved_graphs() if connected_components(each[0].to_scipy())[0] > 1]
    assert len(apart) > 100
    for seed, (graph, optima) in enumerate(apart[:: 16 if weighted else 4]):
        optimum = optima[problem]
        if weighted:
            weights = whole_weights(graph, seed)
            graph, optimum = with_weights(graph, weights), weighted_optimum(graph, problem, weights)
        assert checked_bounds(graph, problem, 0.1)[0].value <= optimum


@pytest.mark.parametrize("seed", range(5))
def test_the_components_are_scipys(seed):
    graph = random_graph(300, 100 + 60 * seed, seed)
    labels = connected_components(graph.to_scipy())[1]
    assert (components._roots(graph) == np.unique(labels, return_index=True)[1][labels]).all()


def test_a_result_with_isolated_vertices_verifies(tmp_path):
    graph = mixed(["mesh:6x6", "cycle:5"], 1000)
    bandwise.solve(graph, "minla", max_evals=1000).save(tmp_path / "result.json")
    assert bandwise.verify(tmp_path / "result.json", graph).holds


def test_parts_prove_no_more_than_they_hold():
    graph, problem = mixed(["mesh:4x4", "mesh:4x4"], 3), PROBLEMS["minla"]
    bound = find_bounds(graph, "minla")[0]
    (first, second), half = bound.details["parts"], bound.witness[:16]
    assert recheck(graph, problem, replace(bound, value=bound.value + 1)) is Standing.FAILED

    def changed(**details):
        return replace(bound, details={**bound.details, **details})

    for forged, cause in [
        (replace(changed(parts=(first, first)), witness=np.tile(half, 2)), "not distinct"),
        (changed(parts=(first, first)), "outside"),
        (changed(parts=(first,)), "one witness for each part"),
        (changed(borders=np.array([0, 32, 16])), "borders"),
        (changed(parts=(first, replace(second, argument="components"))), "no such argument"),
    ]:
        with pytest.raises(WitnessError, match=cause):
            recheck(graph, problem, saved(graph, forged))
    with pytest.raises(WitnessError, match="no such argument"):
        recheck(graph, PROBLEMS["bw"], replace(bound, value=9))

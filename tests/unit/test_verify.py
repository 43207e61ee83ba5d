"""The checks accept every witness that the bounds give, and no claim that is false."""

import json
from dataclasses import replace

import numpy as np
import pytest

from bandwise import InputError, find_bounds, prove, solve, verify
from bandwise.bounds import spectrum, spread
from bandwise.bounds.packing import Packing
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from bandwise.proof import witness
from bandwise.proof.question import better_by
from bandwise.proof.recheck import Standing, recheck
from brute_force import (
    TAKING_WEIGHTS,
    some_solved_graphs,
    weighted_optimum,
    whole_weights,
    with_weights,
)
from support import random_graph

CONFIRMED = (Standing.CHECKED, Standing.REPEATED)


def assert_checks_discriminate(graph, key, optimum):
    problem = PROBLEMS[key]
    for bound in find_bounds(graph, key):
        saved = witness.from_json(json.loads(json.dumps(witness.to_json(bound))), bound.value)
        assert recheck(graph, problem, saved) in CONFIRMED, (bound, graph.edges.tolist())
        false = replace(saved, value=better_by(problem, optimum, -1))
        assert recheck(graph, problem, false) not in CONFIRMED, (false, graph.edges.tolist())


@pytest.mark.parametrize("key", PROBLEMS)
def test_checks_agree_with_brute_force(key):
    for graph, optima in some_solved_graphs(32):
        assert_checks_discriminate(graph, key, optima[key])


@pytest.mark.parametrize("key", TAKING_WEIGHTS)
def test_checks_agree_with_brute_force_under_weights(key):
    for seed, (graph, _) in enumerate(some_solved_graphs(64)):
        weights = whole_weights(graph, seed)
        optimum = weighted_optimum(graph, key, weights)
        assert_checks_discriminate(with_weights(graph, weights), key, optimum)


@pytest.mark.parametrize("key", PROBLEMS)
@pytest.mark.parametrize("sweeps", [False, True])
def test_the_witnesses_of_larger_graphs_pass(key, sweeps, monkeypatch):
    if sweeps:
        monkeypatch.setattr(spread, "FEWEST_STEPS", 10**9)
    graphs = [random_graph(60, 50), random_graph(70, 200), random_graph(30, 400)]
    for graph in [*graphs, *map(generate, ["torus:7x7", "hamming:3x4x4", "cycle-power:41x3"])]:
        for bound in find_bounds(graph, key, 1):
            assert recheck(graph, PROBLEMS[key], bound) in CONFIRMED, (graph, bound)


def test_a_number_above_the_second_eigenvalue_is_refused():
    graph, problem = generate("hypercube:5"), PROBLEMS["minla"]
    (bound,) = (each for each in find_bounds(graph, "minla") if each.argument == "bisection")
    assert bound.value >= 2 * (32**2 - 1) / 6
    with pytest.raises(InputError, match="eigenvalue"):
        spectrum.proven_by(graph, problem, bound.details["eigenvalue"] * 1001 // 1000)


@pytest.mark.parametrize(
    ("part", "change", "cause"),
    [
        ("flows", np.negative, "too little"),
        ("flows", lambda flows: flows + 2**60, "too large"),
        ("flows", lambda flows: flows[:, 1:], "do not fit"),
        ("amounts", lambda amounts: amounts * 1000, "too little"),
        ("amounts", np.negative, "out of range"),
    ],
)
def test_tampered_flows_are_refused(part, change, cause):
    graph, problem = generate("mesh:5x5"), PROBLEMS["minla"]
    packing = Packing(graph, problem, graph.n, clusters=8)
    for _ in range(20):
        packing.advance(10**6, with_clusters=True)
    bound = packing.bound()
    assert recheck(graph, problem, bound) == Standing.CHECKED
    tampered = replace(bound, details={**bound.details, part: change(bound.details[part])})
    with pytest.raises(InputError, match=cause):
        recheck(graph, problem, tampered)


@pytest.mark.parametrize(
    ("spec", "key", "standing"),
    [
        ("tree:2x4", "bw", "checked"),
        ("mesh:3x3", "cbs", "repeated"),
        ("mesh:6x6", "bw", "repeated"),
    ],
)
def test_a_saved_proof_holds_and_a_wrong_value_does_not(spec, key, standing, tmp_path):
    path = tmp_path / "proof.json"
    prove(spec, key).save_witness(path)
    verdict = verify(path, spec)
    assert (verdict.holds, verdict.standing) == (True, standing)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"value": 1}))
    assert not verify(path, spec).holds


@pytest.mark.parametrize(
    "change",
    [
        {"vertices": [0, 0]},
        {"vertices": [99]},
        {"vertices": [10**30]},
        {"vertices": []},
        {"vertices": "x"},
        {"argument": "hunch"},
        {"argument": "ends", "details": {}},
        {"details": {"x": {"type": "<i8", "shape": [2], "data": "AAAA"}}},
        {"details": {"x": {"type": "<i8", "shape": [10**12], "data": ""}}},
        {"details": 3},
    ],
)
def test_a_damaged_witness_fails_without_a_traceback(change, tmp_path):
    path = tmp_path / "proof.json"
    prove("tree:2x4", "bw").save_witness(path)
    saved = json.loads(path.read_text())
    saved["witness"] |= {"argument": "ball"} | change
    path.write_text(json.dumps(saved))
    assert verify(path, "tree:2x4").standing == "failed"


def test_a_bound_that_is_no_number_is_refused(tmp_path):
    path, graph = tmp_path / "result.json", with_weights(generate("path:3"), [0.5, 2])
    solve(graph, "bw", "bnb").save(path)
    assert verify(path, graph).holds
    path.write_text(json.dumps(json.loads(path.read_text()) | {"bound": float("nan")}))
    with pytest.raises(InputError, match="bound"):
        verify(path, graph)


def test_a_result_without_a_witness_is_checked_afresh(tmp_path):
    path = tmp_path / "result.json"
    result = solve("mesh:6x6", "cbs", max_evals=1_000)
    result.save(path)
    assert verify(path, "mesh:6x6").holds
    replace(result, bound=result.bound + 1).save(path)
    assert verify(path, "mesh:6x6").standing == "unfinished"

"""The checks accept every witness that the bounds give, and no claim that is false."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from bandwise import Graph, InputError, evaluate, find_bounds, load_result, prove, solve, verify
from bandwise.bounds import spread
from bandwise.bounds.packing import Packing
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from bandwise.proof import witness
from bandwise.proof.checkers.forms import WitnessError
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

OLD_WITNESSES = sorted((Path(__file__).parent / "samples/release-0.2.0/witnesses").iterdir())


def rewrite(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def assert_checks_discriminate(graph, key, optimum):
    problem = PROBLEMS[key]
    for bound in find_bounds(graph, key):
        entry = json.loads(json.dumps(witness.to_json(bound)))
        saved = witness.from_json(entry, bound.value, graph)
        assert recheck(graph, problem, saved) == "checked", (bound, graph.edges.tolist())
        false = replace(saved, value=better_by(problem, optimum, -1))
        with suppress(WitnessError):
            assert recheck(graph, problem, false) == "failed", (false, graph.edges.tolist())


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
            assert recheck(graph, PROBLEMS[key], bound) == "checked", (graph, bound)


def test_a_number_above_the_second_eigenvalue_is_refused():
    graph, problem = generate("hypercube:5"), PROBLEMS["minla"]
    (bound,) = (each for each in find_bounds(graph, "minla") if each.argument == "bisection")
    assert bound.value >= 2 * (32**2 - 1) / 6
    details = {"eigenvalue": bound.details["eigenvalue"] * 1001 // 1000}
    with pytest.raises(InputError, match="eigenvalue"):
        recheck(graph, problem, replace(bound, details=details))


@pytest.mark.parametrize(
    ("part", "change", "cause"),
    [
        ("flows", np.negative, "too little"),
        ("flows", lambda flows: flows + 2**60, "out of range"),
        ("flows", lambda flows: flows[:, 1:], "does not fit"),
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
        ("mesh:6x6", "bw", "checked"),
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
        {"argument": "refutation", "vertices": []},
        {"argument": "ends", "details": {"radii": 1.5}},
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
    assert verify(path, "mesh:6x6", time_limit=0).standing == "unfinished"
    assert verify(path, "mesh:6x6").standing == "checked"  # true, and a longer packing shows it
    replace(result, bound=result.value).save(path)
    assert not verify(path, "mesh:6x6", time_limit=0.3).holds


def test_a_false_bound_without_a_witness_is_disproved(tmp_path):
    path = tmp_path / "result.json"
    labels = np.arange(16) * 5 % 16 + 1
    claims = {"labels": labels, "value": evaluate("mesh:4x4", "bw", labels), "bound": 5}
    replace(solve("mesh:4x4", "bw", "rcm"), **claims).save(path)
    verdict = verify(path, "mesh:4x4")
    assert (verdict.standing, "labeling of value" in verdict.remark) == ("failed", True)


@pytest.mark.parametrize("key", ["minla", "cbs", "bw", "ab"])
def test_a_true_result_holds_whatever_its_time_limit(key, tmp_path):
    path = tmp_path / "result.json"
    for seed, seconds in enumerate([0.13, 0.37, 0.7]):
        graph = random_graph(40 + 8 * seed, 67, seed)
        solve(graph, key, time_limit=seconds, max_evals=500).save(path)
        assert verify(path, graph).holds


@pytest.mark.parametrize("path", OLD_WITNESSES, ids=lambda path: path.stem)
def test_a_file_from_release_0_2_0_is_checked(path):
    argument, _, spec = path.stem.replace("=", ":").split("_")
    if argument == "refutation":
        pytest.importorskip("dratify")
    verdict = verify(path, spec)
    assert verdict.holds
    assert verdict.standing == ("repeated" if argument == "exhaustion" else "checked")


@pytest.mark.parametrize(
    ("name", "graph", "holds"),
    [
        ("false_clique_3d", "path:8", False),
        ("false_optimal_flag", "path:8", False),
        ("false_refutation", "path:8", False),
        ("sat_result", "sat_other_graph.col", False),
        ("genuine_solve", "random:56x67", True),
    ],
)
def test_the_known_false_results_fail(name, graph, holds, shared_data, monkeypatch):
    monkeypatch.chdir(shared_data / "false-results")
    assert verify(f"{name}.json", graph).holds == holds


@pytest.mark.parametrize(
    "change",
    [
        {"optimal": True},
        {"stopped_by": "optimal"},
        {"value_before": -1},
        {"n": 9},
        {"first": ["4"]},
        {"last": ["4"]},
        {"groups": {"1": "a", "3": "a"}},
        {"m": 8},
        {"fingerprint": "0" * 64},
    ],
)
def test_every_claim_is_checked(change, tmp_path):
    path = tmp_path / "result.json"
    solve("path:8", "bw", "rcm").save(path)
    rewrite(path, bound=0, optimal=False, stopped_by="finished")
    assert verify(path, "path:8").holds
    rewrite(path, **change)
    assert not verify(path, "path:8").holds


def test_the_fingerprint_tells_edges_and_weights_apart_but_not_their_order(tmp_path):
    path, edges = tmp_path / "result.json", ["ab", "bc", "cd", "ac"]

    def graph(edges, weights):
        return Graph.from_edges(map(tuple, edges), weights=weights)

    solve(graph(edges, [9, 1, 1, 1]), "bw", "bnb").save(path)
    assert verify(path, graph(edges[::-1], [1, 1, 1, 9])).holds
    assert load_result(path, graph(edges[::-1], [1, 1, 1, 9])).value == 9
    for other in (graph(edges, [9, 1, 1, 2]), graph(["ab", "bc", "cd", "ad"], [9, 1, 1, 1])):
        assert "fingerprint" in verify(path, other).remark
        with pytest.raises(InputError, match="fingerprint"):
            load_result(path, other)

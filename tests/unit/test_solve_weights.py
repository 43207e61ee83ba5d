"""Weights between the user and the engines: scaling, true values, and saved files."""

import json
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwise
from answer_support import command
from bandwise import Algorithm, Graph, InputError
from bandwise.engines.scaling import Scale
from bandwise.problems import PROBLEMS
from bandwise.trace import Kind

WEIGHTED_PROBLEMS = ["bw", "minla", "cb", "cbs"]
WEIGHTS = st.floats(1e-12, 1e12) | st.integers(1, 9).map(float) | st.sampled_from([0.1, 0.2, 0.3])


def try_all(run, settings):
    for labels in permutations(range(run.n)):
        run.evaluate(labels)


pytestmark = pytest.mark.filterwarnings("ignore:.*cannot tell them apart")

EXHAUSTIVE = Algorithm(
    name="all", problems=WEIGHTED_PROBLEMS, reference=try_all, exact=True, takes_weights=True
)


def solve_all(graph, problem, **options):
    return bandwise.solve(graph, problem, EXHAUSTIVE, engine="python", **options)


def path_with(weights, n=None):
    m = len(weights)
    return Graph.from_indices(n or m + 1, np.arange(m), np.arange(m) + 1, weights=weights)


def complete_with(weights, n=5):
    return Graph.from_edges(combinations(range(n), 2), weights=weights)


def exact_value(graph, problem, labels):
    lengths = PROBLEMS[problem].lengths(graph, np.array(labels)).tolist()
    costs = [Fraction(w) * k for w, k in zip(graph.weights.tolist(), lengths, strict=True)]
    return float(PROBLEMS[problem].combine(costs))


@pytest.mark.parametrize(
    ("weights", "multiples", "unit"),
    [
        ([6, 10, 4], [3, 5, 2], 2),
        ([0.75, 0.5, 3], [3, 2, 12], 0.25),
        ([0.1, 0.1, 0.4], [1, 1, 4], 0.1),
        ([1, 2**30], [1, 2**30], 1),
        ([5e-324, 1e-323], [1, 2], 5e-324),
    ],
)
def test_multiples_of_one_unit_are_exact(weights, multiples, unit):
    scale = Scale.of(path_with(weights))
    assert (scale.weights.tolist(), scale.unit, scale.exact) == (multiples, unit, True)


@pytest.mark.parametrize("weights", [[0.1, 0.3], [1, 2**30 + 1], [1e-300, 1, 1e300]])
def test_other_weights_are_rounded_up_finely(weights):
    scale = Scale.of(path_with(weights))
    assert not scale.exact
    assert 2**29 <= scale.weights.max() <= 2**30
    assert (scale.weights * scale.unit >= weights).all()
    assert ((scale.weights - 1) * scale.unit < weights).all()


def test_a_large_graph_gets_the_finest_unit_that_cannot_overflow():
    graph = path_with([1] + [2**30] * 50_000)
    scale = Scale.of(graph)
    assert not scale.exact
    assert 2**59 <= graph.n * int(scale.weights.sum(dtype=np.int64)) < 2**60


@given(st.lists(WEIGHTS, min_size=10, max_size=10), st.sampled_from(WEIGHTED_PROBLEMS))
def test_values_and_bounds_hold_in_true_weights(weights, problem):
    graph = complete_with(weights)
    true_values = {exact_value(graph, problem, each) for each in permutations(range(5))}
    optimum = min(true_values)
    result = solve_all(graph, problem, max_evals=1000)
    assert result.value == exact_value(graph, problem, result.labels)
    assert result.value_before == exact_value(graph, problem, range(5))
    assert result.bound <= optimum <= result.value <= optimum * (1 + 1e-6)
    assert result.bound >= optimum * (1 - 1e-6)
    assert result.optimal or not Scale.of(graph).exact
    assert {each.value for each in result.history} <= true_values
    assert result.history[-1].value == result.value


def test_a_long_sum_is_rounded_only_once(monkeypatch):
    monkeypatch.setattr("bandwise.problems.EDGES_PER_CHUNK", 999)
    rng = np.random.default_rng(0)
    graph = path_with(rng.random(4000) ** 6)
    labels = rng.permutation(graph.n) + 1
    assert bandwise.evaluate(graph, "minla", labels) == exact_value(graph, "minla", labels)


# The heavy edge has the engines round the triangle's weights to one number.
BLURRED = Graph.from_edges([(0, 1), (0, 2), (1, 2), (3, 4)], weights=[1, 3, 2, 2**40])


def test_an_optimum_of_rounded_weights_is_not_called_optimal():
    result = solve_all(BLURRED, "minla", max_evals=1000)
    assert result.value > 2**40 + 7 == bandwise.evaluate(BLURRED, "minla", [1, 3, 2, 4, 5])
    assert (result.optimal, result.stopped_by) == (False, "finished")


def test_rounding_never_makes_a_warm_start_worse():
    # All four small weights are rounded to one number, which favours another order of the triangle.
    edges = [(0, 3), (1, 2), (1, 3), (2, 3), (4, 5)]
    graph = Graph.from_edges(edges, weights=[1, 1, 2048, 2048, 2**40])
    cold = solve_all(graph, "minla", max_evals=1000)
    warm = solve_all(graph, "minla", initial=[1, 2, 4, 3, 5, 6], max_evals=1000)
    assert cold.value > warm.value == warm.value_before == warm.history[-1].value == 2**40 + 4100


@pytest.mark.parametrize("weights", [[0.1] * 9 + [0.4], np.linspace(0.1, 1, 10) ** 6])
def test_a_target_is_in_the_users_units(weights):
    def reach_and_idle(run, settings):
        run.evaluate([2, 0, 4, 1, 3])
        while True:
            run.spend()

    graph, method = complete_with(weights), replace(EXHAUSTIVE, reference=reach_and_idle)
    value = bandwise.evaluate(graph, "minla", [3, 1, 5, 2, 4])
    call = {"engine": "python", "time_limit": 30}
    assert bandwise.solve(graph, "minla", method, target=value, **call).stopped_by == "target"
    missed = bandwise.solve(graph, "minla", method, target=value * (1 - 1e-15), max_evals=9, **call)
    assert missed.stopped_by == "evaluations"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve ab", "ab does not take weights"),
        ("solve cb -a itps", "itps does not take weights"),
        ("diff cbs -a ma", "ma does not take weights"),
        ("evaluate cab", "cab does not take weights"),
    ],
)
def test_what_would_ignore_weights_refuses_them(capsys, tmp_path, line, cause):
    (tmp_path / "g.csv").write_text("from,to,weight\na,b,0.5\nb,c,2\n")
    (tmp_path / "labels.txt").write_text("1\n2\n3\n")
    files = ["g.csv", "labels.txt"] if "evaluate" in line else ["g.csv"]
    ran = command(capsys, line, *(tmp_path / name for name in files), "--weighted")
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.splitlines()[-1].startswith(f"error: {cause}; ")


def test_weights_whose_sum_overflows_are_refused():
    with pytest.raises(InputError, match="too large"):
        bandwise.evaluate(path_with([1e308, 1e308]), "minla", [1, 3, 2])


def test_a_saved_result_says_that_it_is_weighted(tmp_path):
    matrix = np.array([[0, 0.5, 0, 0], [0.5, 0, 0.25, 3], [0, 0.25, 0, 0], [0, 3, 0, 0]])
    result = solve_all(matrix, "minla", weighted=True, max_evals=99, trace=True)
    result.save(tmp_path / "r.json")
    result.save_trace(tmp_path / "t.jsonl")
    saved = json.loads((tmp_path / "r.json").read_text())
    # 0.1.0 refuses any format but 1.
    assert (saved["format"], saved["weighted"], saved["value"]) == (2, True, 4.0)
    assert bandwise.load_result(tmp_path / "r.json", matrix).to_dict() == saved
    assert "weighted" in dict(result.summary())["problem"]
    with pytest.raises(InputError, match="with weights, but the graph was read without"):
        bandwise.load_result(tmp_path / "r.json", bandwise.load(matrix))
    run, trace = bandwise.load_trace(tmp_path / "t.jsonl")
    *_, best = (event for event in trace if event.kind == Kind.BEST)
    assert (run["format"], run["weighted"], best.value * trace.unit) == (2, True, 4.0)


def test_an_unweighted_result_does_not_open_on_a_weighted_graph(tmp_path):
    bandwise.solve(Graph.from_edges([(0, 1), (1, 2)]), "bw").save(tmp_path / "r.json")
    with pytest.raises(InputError, match="without weights, but the graph was read with"):
        bandwise.load_result(tmp_path / "r.json", path_with([1, 1]))


@pytest.mark.parametrize("weights", ["0.5 2 3 1.25 7", "0.1 0.7 3e-9 1.3 0.3"])
def test_the_commands_agree_on_a_weighted_file(capsys, tmp_path, monkeypatch, weights):
    monkeypatch.chdir(tmp_path)
    rows = zip("aabcd", "bceee", weights.split(), strict=True)
    (tmp_path / "g.csv").write_text("from,to,weight\n" + "\n".join(map(",".join, rows)))
    common = "minla g.csv --weighted"
    solved = command(capsys, f"solve {common} -a bnb --json -o r.json --reordered m.mtx").json
    assert float(command(capsys, f"evaluate {common} r.json").out) == solved["value"]
    compared = command(capsys, f"diff {common} -a bnb --max-evals 1e5 --json").json
    assert (compared["identical"], compared["value"]) == (True, solved["value"])
    assert bandwise.evaluate("m.mtx", "minla", range(1, 6), weighted=True) == solved["value"]
    early = command(capsys, f"solve {common} -a bnb --target 99.5 --json").json
    assert early["evaluations"] < solved["evaluations"]


@pytest.mark.parametrize("problem", WEIGHTED_PROBLEMS)
def test_auto_on_rounded_weights_replays_and_reports_true_values(problem):
    points = np.random.default_rng(1).random((25, 2))
    couplings = [np.linalg.norm(p - q) ** -6 for p, q in combinations(points, 2)]
    graph, heard = complete_with(couplings, n=25), []
    call = {"graph": graph, "problem": problem, "renumber": True}
    result = bandwise.solve(**call, time_limit=0.03, workers=2, on_improve=heard.append)
    again = bandwise.solve(**call, seed=result.seed, max_evals=result.evaluations)
    assert (again.trace_hash, again.value) == (result.trace_hash, result.value)
    assert result.value == exact_value(graph, problem, result.labels) == result.history[-1].value
    assert result.history[-1].value in {each.value for each in heard}

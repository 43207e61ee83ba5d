import math
import sys

import numpy as np
import pytest

from bandwise import InputError, evaluate
from bandwise.bounds import quick_bound
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from bandwise.proof import driver, process, prove, squeeze
from bandwise.proof.attempt import Attempt
from bandwise.proof.progress import Progress
from bandwise.proof.question import Question, better_by
from bandwise.proof.squeeze import Found, Gap, Refuted, Squeeze
from benchmark_files import small_optima
from brute_force import (
    searched_to_the_end,
    solved_graphs,
    some_solved_graphs,
    weighted_optimum,
    whole_weights,
    with_weights,
)
from support import graph_of, random_graph

pytest.importorskip("pysat")

BOTTLENECKS = ["ab", "cab", "cb", "bw"]
# Counting gives cb >= 3, and the optimum is 4.
OPEN_GAP = "mesh:4x4"


@pytest.fixture
def sat_alone(monkeypatch):
    monkeypatch.setattr(driver, "by_narrowing", lambda *_: "size")


def value_found(graph, problem, value):
    """The value of the solver's labeling of the whole graph; None if it finds there is none."""
    attempt = Attempt(Question.whole(graph, problem, value))
    while (answer := attempt.advance()) is None:
        pass
    return evaluate(graph, problem.key, attempt.labels() + 1) if answer else None


@pytest.mark.parametrize("key", BOTTLENECKS)
def test_the_formula_agrees_with_brute_force(key):
    problem = PROBLEMS[key]
    for index, (graph, optima) in enumerate(some_solved_graphs()):
        optimum, edges = optima[key], graph.edges.tolist()
        assert value_found(graph, problem, optimum) == optimum, edges
        # A wrong yes could not become a false proof, so a sample will do.
        if index % 3 == 0:
            assert value_found(graph, problem, better_by(problem, optimum, 1)) is None, edges


@pytest.mark.parametrize("key", ["ab", "cab"])
def test_zones_never_refute_the_optimum_and_often_one_better(key):
    problem, refuted = PROBLEMS[key], 0
    cases = [(graph, optima[key]) for graph, optima in some_solved_graphs(24)]
    for seed in range(12):
        graph = random_graph(11 + seed % 4, 8 + seed, seed)
        cases.append((graph, searched_to_the_end(graph, key)))
    for index, (graph, optimum) in enumerate(cases):
        listed = np.random.default_rng(index).permutation(graph.n), 1 + index % 2
        assert Attempt(Question(graph, problem, optimum, *listed)).advance(), index
        refuted += Attempt(Question(graph, problem, optimum + 1, *listed)).advance() is False
    assert 2 * refuted > len(cases)


@pytest.mark.parametrize("key", BOTTLENECKS)
def test_no_subgraph_refutes_the_optimum(key):
    for graph, optima in solved_graphs()[-100::5]:
        question = Question(graph, PROBLEMS[key], optima[key], np.arange(graph.n)[2:])
        assert Attempt(question).advance()


@pytest.mark.parametrize("key", BOTTLENECKS)
def test_the_formula_and_the_bounds_agree_with_bnb_on_sparse_graphs(key):
    """Rings of 7 are too short for the arguments about distance to show."""
    problem = PROBLEMS[key]
    for seed in range(15):
        graph = random_graph(11 + seed % 4, 10 + seed, seed)
        optimum = searched_to_the_end(graph, key)
        assert not problem.better(optimum, quick_bound(graph, problem, 10))
        assert value_found(graph, problem, optimum) == optimum
        assert value_found(graph, problem, better_by(problem, optimum, 1)) is None


def test_the_formula_agrees_with_the_small_optima(shared_data):
    for spec, key, optimum in small_optima(shared_data):
        if key in BOTTLENECKS and (graph := generate(spec)).n <= 12:
            problem = PROBLEMS[key]
            assert value_found(graph, problem, optimum) == optimum, (spec, key)
            if quick_bound(graph, problem, 0) != optimum:
                assert value_found(graph, problem, better_by(problem, optimum, 1)) is None


@pytest.mark.parametrize(("key", "value", "bound"), [("ab", 1, 9), ("cab", 1, 8), ("cb", 8, 1)])
def test_a_wide_gap_closes_from_both_sides(key, value, bound):
    graph, problem = generate(OPEN_GAP), PROBLEMS[key]
    steps = list(Squeeze(Gap(graph, problem, value, bound, 10**6)).steps())
    found = [step for step in steps if isinstance(step, Found)]
    refuted = [step for step in steps if isinstance(step, Refuted)]
    optimum = {"ab": 6, "cab": 6, "cb": 4}[key]
    assert evaluate(graph, key, found[-1].labels + 1) == optimum
    assert refuted[-1].value == better_by(problem, optimum, 1)


def test_a_subgraph_moves_the_bound_where_the_whole_is_too_large(monkeypatch):
    monkeypatch.setattr(squeeze, "FINEST_DETAIL", 0)
    graph = graph_of(60, generate("complete:4").edges.tolist() + [(v, v + 1) for v in range(59)])
    steps = Squeeze(Gap(graph, PROBLEMS["cab"], 1, 17, max_clauses=15_000)).steps()
    assert [(step.value, len(step.vertices)) for step in steps if step] == [(17, 12), (16, 12)]


@pytest.mark.usefixtures("sat_alone")
def test_prove_closes_the_gap_and_its_formula_has_no_solution(tmp_path):
    from pysat.formula import CNF
    from pysat.solvers import Glucose4

    proof = prove(OPEN_GAP, "cb", time_limit=math.inf)
    assert (proof.value, proof.bound, proof.stopped_by) == (4, 4, "optimal")
    assert proof.evidence.argument == "refutation"
    assert evaluate(OPEN_GAP, "cb", proof.labels) == 4
    proof.save_dimacs(tmp_path / "claim.cnf")
    formula = CNF(from_file=str(tmp_path / "claim.cnf"))
    assert f"p cnf {formula.nv} {len(formula.clauses)}\n" in (tmp_path / "claim.cnf").read_text()
    assert not Glucose4(bootstrap_with=formula).solve()


def test_the_solver_finds_what_the_search_missed(monkeypatch):
    search = driver.solve
    monkeypatch.setattr(driver, "solve", lambda *given, **_: search(*given, max_evals=0))
    seen = []
    proof = prove(OPEN_GAP, "ab", on_improve=seen.append)
    assert (proof.value, proof.optimal, seen[-1].value) == (6, True, 6)
    assert evaluate(OPEN_GAP, "ab", proof.labels) == 6


def test_out_of_time_it_returns_the_interval():
    proof = prove(random_graph(80, 400), "cb", time_limit=0.2)
    assert proof.stopped_by == "time"
    assert proof.bound < proof.value == evaluate(proof.graph, "cb", proof.labels)


@pytest.mark.usefixtures("sat_alone")
def test_a_formula_too_large_is_not_built(tmp_path):
    proof = prove(OPEN_GAP, "cb", max_clauses=100)
    assert (proof.value, proof.bound, proof.stopped_by) == (4, 3, "size")
    with pytest.raises(InputError, match="too large"):
        proof.save_dimacs(tmp_path / "claim.cnf")


@pytest.mark.usefixtures("sat_alone")
def test_a_solver_that_dies_proves_nothing(monkeypatch):
    monkeypatch.setattr(process, "COMMAND", [sys.executable, "-c", "raise MemoryError"])
    with pytest.warns(RuntimeWarning, match="MemoryError"):
        proof = prove(OPEN_GAP, "cb")
    assert (proof.value, proof.bound, proof.stopped_by) == (4, 3, "failure")


def test_ctrl_c_keeps_the_interval(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Progress, "take_bound", interrupt)
    proof = prove(OPEN_GAP, "cb")
    assert (proof.value, proof.bound, proof.stopped_by) == (4, 3, "interrupt")


@pytest.mark.parametrize(
    ("spec", "key", "optimum", "argument"),
    [
        ("mesh:7x7", "bw", 7, "narrowing"),
        ("mesh:7x7", "cb", 7, "unrolling"),
        ("mesh:9x9", "cab", 36, "doubling"),
        ("mesh:3x3", "cbs", 19, "exhaustion"),
        ("complete-bipartite:3x4", "minla", 28, "bisection"),
        ("mesh:3x3", "minla", 24, "exhaustion"),
    ],
)
def test_each_method_closes_a_gap(spec, key, optimum, argument, monkeypatch):
    monkeypatch.setattr(driver, "by_sat", None)
    proof = prove(spec, key)
    assert (proof.value, proof.stopped_by, proof.evidence.argument) == (
        optimum,
        "optimal",
        argument,
    )


@pytest.mark.parametrize("key", ["cbs", "minla"])
def test_weighted_sums_are_proved(key):
    graph = random_graph(7, 14, 1)
    weights = whole_weights(graph, 1)
    proof = prove(with_weights(graph, weights / 4), key)
    assert proof.value == proof.bound == weighted_optimum(graph, key, weights) / 4


@pytest.mark.parametrize("key", BOTTLENECKS)
def test_the_other_problems_refuse_weights(key):
    with pytest.raises(InputError, match="weights"):
        prove(with_weights(generate("path:3"), [1, 2]), key)


def test_running_out_of_memory_keeps_the_interval(monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(driver, "by_packing", fail)
    with pytest.warns(RuntimeWarning, match="out of memory"):
        proof = prove("mesh:3x3", "cbs")
    assert (proof.value, proof.stopped_by) == (19, "failure")


def test_a_graph_without_edges_needs_no_solver():
    assert prove(graph_of(3, []), "ab").stopped_by == "optimal"


def test_without_the_extra_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(driver, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install"):
        prove(OPEN_GAP, "cb")

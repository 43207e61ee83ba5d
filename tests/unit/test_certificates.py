"""The records of the exhaustive searches: their limits, and what their checkers refuse."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from bandwise import find_bounds
from bandwise.bounds import narrowing
from bandwise.bounds.colouring import too_few_colours
from bandwise.bounds.work import Work
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from bandwise.proof import attempt, refutation
from bandwise.proof.checkers import colours, drat, ranges
from bandwise.proof.checkers.forms import WitnessError
from bandwise.proof.checkers.premises import check_premises
from bandwise.proof.formula import choose_premises, formula_for
from bandwise.proof.ladder import narrow_again
from bandwise.proof.question import Question
from bandwise.proof.recheck import recheck
from bandwise.proof.standing import OutOfReachError
from brute_force import some_solved_graphs
from forgery import refuted_by_sat, run_here
from support import random_graph

pytest.importorskip("pysat")
pytest.importorskip("dratify")

AB, BW = PROBLEMS["ab"], PROBLEMS["bw"]
MESH = generate("mesh:4x4")  # its ab is 6


def is_satisfiable(formula):
    from pysat.solvers import Glucose4

    with Glucose4() as solver:
        for batch in formula.batches():
            solver.append_formula(batch)
        return solver.solve()


def test_a_narrowing_needs_all_its_cases():
    graph = random_graph(24, 60, 3)
    k = next(k for k in range(24) if narrow_again(graph, k + 1, np.inf).fits)
    mirrored, cuts = narrow_again(graph, k, np.inf).record.values()
    assert len(cuts) > 20
    assert ranges.rules_out(graph, k, mirrored, cuts, np.inf)
    assert ranges.rules_out(graph, k, mirrored, cuts, 0) is None
    for fewer in (cuts[:0], cuts[:-1], cuts[1:], cuts[cuts[:, 0] >= 0]):
        assert ranges.rules_out(graph, k, mirrored, fewer, np.inf) is False


def test_no_cuts_rule_out_the_optimum():
    """Each vertex is cut at each label, so every labeling is some dead end's case."""
    for graph, optima in some_solved_graphs(32):
        for mirrored in range(graph.n):
            v = (mirrored + 1) % graph.n
            cuts = [row for label in range(graph.n) for row in ([v, 0, label + 1], [-1, 0, 0])]
            with suppress(WitnessError):
                assert not ranges.rules_out(graph, optima["bw"], mirrored, np.array(cuts), np.inf)


def test_a_colouring_needs_all_its_turns():
    graph = generate("wheel:8")
    turns = too_few_colours(graph, np.arange(8), 3, Work(10**7)).details["turns"]
    assert colours.rules_out(graph, 3, turns, np.inf)
    assert not colours.rules_out(graph, 3, turns[:-1], np.inf)
    assert not colours.rules_out(graph, 4, turns, np.inf)
    assert not colours.rules_out(graph, 3, np.zeros(99, int), np.inf)


def test_too_many_cuts_are_not_kept(monkeypatch):
    monkeypatch.setattr(narrowing, "MOST_STEPS", 1)
    graph = random_graph(24, 60, 3)
    bound = find_bounds(graph, "bw")[0]
    assert "too many to keep" in bound.reason
    assert recheck(graph, BW, bound) == "repeated"


def test_too_large_a_proof_is_not_kept(monkeypatch):
    monkeypatch.setattr(attempt, "MOST_PROOF_BYTES", 10)
    monkeypatch.setattr(refutation, "run_until", run_here)
    bound = refuted_by_sat(MESH, AB, 7)
    assert "proof" not in bound.details
    assert recheck(MESH, AB, bound) == "repeated"
    with pytest.raises(WitnessError, match="has a solution"):
        recheck(MESH, AB, replace(bound, value=5))


@pytest.mark.parametrize("detail", [0, 2])
def test_a_damaged_proof_is_refused(detail):
    bound = refuted_by_sat(MESH, AB, 7, detail)
    assert recheck(MESH, AB, bound) == "checked"
    for data in (b"", b"a\x00", b"a\x04", b"x\x04\x00", b"a\xff\xff\xff\x7f\x00", b"a\x01\x00"):
        details = {**bound.details, "proof": np.frombuffer(data, np.uint8)}
        with pytest.raises(WitnessError, match="proof"):
            recheck(MESH, AB, replace(bound, details=details))


def test_deleting_a_reason_does_not_let_its_opposite_in():
    """With 2 set and the clause that set it gone, "not 2" would pass as a RAT step."""
    proof = np.frombuffer(b"d\x03\x04\x00a\x05\x00a\x00", np.uint8)
    assert not drat.refutes(2, [[1], [-1, 2]], proof)


def test_the_check_of_a_proof_keeps_the_time_limit(monkeypatch):
    monkeypatch.setattr(refutation, "SMALL", 0)
    assert recheck(MESH, AB, refuted_by_sat(MESH, AB, 7), deadline=0) == "unfinished"


def test_without_the_checker_nothing_is_confirmed(monkeypatch):
    monkeypatch.setattr(refutation, "find_spec", lambda name: None)
    with pytest.raises(OutOfReachError, match="pip install"):
        recheck(MESH, AB, refuted_by_sat(MESH, AB, 7))


@pytest.mark.parametrize("key", ["ab", "cab", "cb", "bw"])
def test_premises_that_pass_never_exclude_the_optimum(key):
    problem, rng, passed, refused = PROBLEMS[key], np.random.default_rng(0), 0, 0
    for index, (graph, optima) in enumerate(some_solved_graphs(16)):
        question = Question.whole(graph, problem, optima[key], problem.maximise * (index % 2))
        true = choose_premises(question)
        check_premises(graph, graph.n, problem, optima[key], true)
        for name, given in true._asdict().items():
            forged = rng.integers(graph.n, size=(max(len(given), 1), *given.shape[1:]))
            if name == "runs":
                forged = given + (rng.random(len(given)) < 0.3)
            premises = true._replace(**{name: forged})
            try:
                check_premises(graph, graph.n, problem, optima[key], premises)
            except WitnessError:
                refused += 1
            else:
                passed += 1
                assert is_satisfiable(formula_for(question, premises)), (graph.edges, premises)
    assert min(passed, refused) > 50


def test_a_true_record_proves_no_more_than_its_argument_allows():
    cycle, ring = generate("cycle:9"), PROBLEMS["cb"]  # its ab is 4, its bw 2 and its cb 1
    odd = too_few_colours(cycle, np.arange(9), 2, Work(10**7))
    assert (odd.value, recheck(cycle, AB, odd)) == (4, "checked")
    with pytest.raises(WitnessError, match="too few colours"):
        recheck(cycle, AB, replace(odd, value=3))
    flat = narrowing.refuted(1, np.arange(9), narrow_again(cycle, 1, np.inf))
    assert recheck(cycle, BW, flat) == "checked"
    wound = replace(flat, argument="unrolling", details={**flat.details, "edges": cycle.edges})
    with pytest.raises(WitnessError, match="lie on a line"):
        recheck(cycle, ring, wound)
    with pytest.raises(WitnessError, match="no such argument"):
        recheck(cycle, ring, flat)
    path = replace(odd, value=3, argument="clique", details={"cliques": np.array([[0, 1, 2]])})
    assert recheck(cycle, PROBLEMS["cab"], path) == "failed"

"""A SAT solver's "no": its formula and proof, checked or written out for an outside checker."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.budget import UNLIMITED
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.attempt import Attempt
from bandwise.proof.checkers import drat
from bandwise.proof.checkers.facts import part_on
from bandwise.proof.checkers.forms import Details, WitnessError, need
from bandwise.proof.checkers.premises import Premises, check_premises
from bandwise.proof.formula import choose_premises, formula_for
from bandwise.proof.process import SolverError, run_until, without_names
from bandwise.proof.question import Question, better_by, check_size, clause_limit
from bandwise.proof.standing import OutOfReachError, Standing
from bandwise.storage.atomic import FilePath, atomic_file

REFUTATION = "refutation"
# Up to this many clauses, the check is over before a process has started.
SMALL = 20_000
PROOF_BYTES_PER_CLAUSE = 16


def _in_clauses(proof: np.ndarray) -> int:
    """How many clauses of a formula take as much memory as the proof, whose steps end in 0."""
    return len(proof) - int(np.count_nonzero(proof)) + len(proof) // PROOF_BYTES_PER_CLAUSE


@dataclass(frozen=True)
class Refutation:
    """A question whose answer is said to be no, and as much of a certificate as there is."""

    question: Question
    certificate: Mapping[str, Any]

    @classmethod
    def behind(cls, graph: Graph, problem: Problem, bound: Bound) -> Refutation:
        """If the bound rests on another argument, the question is put about the whole graph."""
        graph, value = without_names(graph), better_by(problem, int(bound.value), 1)
        if bound.argument != REFUTATION:
            return cls(Question.whole(graph, problem, value), {})
        detail = bound.details["detail"]
        need(0 <= value <= graph.n, "no edge has the length that it bounds")
        need(len(bound.witness) > 1, "it has too few vertices")
        need(problem.maximise or not detail, "zones say nothing about the longest edge")
        return cls(Question(graph, problem, value, bound.witness, detail), dict(bound.details))

    def check(self, deadline: float) -> Standing:
        if find_spec("pysat") is None or find_spec("dratify") is None:
            raise OutOfReachError("its check needs the extra `sat`: pip install 'bandwise[sat]'")
        proof = self.certificate.get("proof")
        size = self.question.clauses + (0 if proof is None else _in_clauses(proof))
        if size > clause_limit(UNLIMITED):
            raise OutOfReachError("its formula and proof are too large for this machine's memory")
        self._premises()
        if size < SMALL and (standing := self._check_proof()):
            return standing
        outcomes: list[Standing | WitnessError | None] = [None]
        try:
            run_until(self, deadline, outcomes.append)
        except SolverError as error:
            raise OutOfReachError(f"its check stopped early: {error}") from None
        if isinstance(outcomes[-1], WitnessError):
            raise outcomes[-1]
        return outcomes[-1] or Standing.UNFINISHED

    def steps(self) -> Iterator[Standing | WitnessError | None]:
        """The child process's task. Without a proof of this very formula, it solves it again."""
        try:
            if standing := self._check_proof():
                yield standing
                return
            attempt = Attempt(self.question)
            while (answer := attempt.advance()) is None:
                yield None
            need(not answer, "its formula has a solution")
            again = Refutation(self.question, attempt.certificate())
            del attempt
            again._premises()
            yield Standing.REPEATED  # which stands if the proof is too large, or time runs out
            yield again._check_proof() or Standing.REPEATED
        except WitnessError as error:
            yield error

    def save_dimacs(self, path: FilePath, max_clauses: int) -> None:
        check_size(self.question, max_clauses)
        with atomic_file(path) as file:
            file.writelines(text.encode() for text in self._dimacs())

    def save_drat(self, path: FilePath) -> None:
        if "proof" not in self.certificate:
            raise InputError("there is no proof from the SAT solver to write")
        variables = formula_for(self.question, self._premises()).variables
        words = [f"{'-' * (number % 2)}{number // 2} " for number in range(2 * variables + 2)]
        steps = drat.read_steps(self.certificate["proof"], np.array(words, object))
        with atomic_file(path) as file:
            for deletes, clause in steps:
                file.write(f"{'d ' * deletes}{''.join(clause)}0\n".encode())
            file.write(b"0\n")

    def _premises(self) -> Premises:
        """Those of the certificate, if it has any. Either way they are checked."""
        question, given = self.question, Details(self.certificate)
        part = part_on(question.graph, question.vertices)
        need(part.m, "no edge joins its vertices")
        if "anchors" in given:
            premises = Premises(*(given[name] for name in Premises._fields))
        else:
            premises = choose_premises(question)
        zones = len(question.borders) if question.detail else 0
        need(len(premises.borders) == zones, "its zones do not fit its detail")
        check_premises(part, question.graph.n, question.problem, question.value, premises)
        return premises

    def _check_proof(self) -> Standing | None:
        """None if there is no proof, or it is for another formula, as another library's may be."""
        if "proof" not in self.certificate:
            return None
        formula = formula_for(self.question, self._premises())
        if formula.digest() != self.certificate.get("formula"):
            return None
        clauses = (clause for batch in formula.batches() for clause in batch)
        holds = drat.refutes(formula.variables, clauses, self.certificate["proof"])
        need(holds, "the SAT solver's proof does not refute the formula")
        return Standing.CHECKED

    def _dimacs(self) -> Iterator[str]:
        question, premises = self.question, self._premises()
        cnf, n, problem = formula_for(question, premises), question.graph.n, question.problem
        side = "at least" if problem.maximise else "at most"
        yield f"c If this is unsatisfiable, no labeling has {problem.name} {side} "
        yield f"{question.value}.\n"
        what = "zone" if question.detail else "label"
        if question.detail:
            firsts = " ".join(map(str, premises.borders[:-1] + 1))
            yield f"c The zones begin at the labels {firsts}.\n"
            n = len(premises.borders) - 1
        yield f"c Variable 1 is true. Variable 1 + {n} * i + p gives {what} p, from 1, to the "
        yield "i-th,\nc from 0, of these vertex indices:\n"
        yield f"c {' '.join(map(str, question.vertices.tolist()))}\n"
        yield f"p cnf {cnf.variables} {len(cnf)}\n"
        for batch in cnf.batches():
            yield "".join(f"{' '.join(map(str, clause))} 0\n" for clause in batch)

"""What `prove` returns, and the witness or formula by which anyone can check it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from bandwise.bounds import Bound
from bandwise.errors import InputError
from bandwise.problems import PROBLEMS, Problem
from bandwise.proof import witness
from bandwise.proof.attempt import formula_for
from bandwise.proof.question import Question, better_by
from bandwise.proof.recheck import REFUTATION
from bandwise.result import Result
from bandwise.storage.atomic import FilePath, atomic_file


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Proof(Result):
    """A `Result` that also says why its bound holds.

    `stopped_by` is "optimal", "time", "interrupt", "size" if the graph is too large for
    anything that could help, "finished" if only the rounding of weights leaves a gap, or "failure"
    if memory ran out or the SAT solver's process died. The counts of evaluations and the hash are
    those of the search that came first.

    Attributes:
        evidence: The bound with its witness. If the solver proved it, its `argument` is
            "refutation" and its witness is the subgraph that cannot be labelled any better.
    """

    evidence: Bound

    def save_witness(self, path: FilePath) -> None:
        """Write the result as JSON with the witness of its bound, for `verify` to recheck."""
        with atomic_file(path) as file:
            chunks = self.json_chunks(witness=witness.to_json(self.evidence))
            file.writelines(chunk.encode() for chunk in chunks)

    def save_dimacs(self, path: FilePath) -> None:
        """Write the formula that asks for one better than the bound, and so has no solution.

        Raises:
            InputError: For a sum, if the formula is too large, or if the file cannot be written.
        """
        if self.graph.m == 0:
            raise InputError("a graph without edges needs no formula")
        problem = PROBLEMS[self.problem]
        check_has_formula(problem)
        value = better_by(problem, int(self.evidence.value), 1)
        question = Question.whole(self.graph, problem, value)
        if self.evidence.argument == REFUTATION:
            detail = self.evidence.details["detail"]
            question = Question(self.graph, problem, value, self.evidence.witness, detail)
        check_size(question, self.params["max_clauses"])
        with atomic_file(path) as file:
            file.writelines(text.encode() for text in _dimacs(question))


def check_has_formula(problem: Problem) -> None:
    if problem.total:
        raise InputError(f"{problem.key} has no formula; --witness saves the reason for its bound")


def check_size(question: Question, max_clauses: int) -> None:
    if question.clauses > max_clauses:
        raise InputError(
            f"the formula is too large: about {question.clauses:,} clauses,"
            f" and the limit is {max_clauses:,}"
        )


def _dimacs(question: Question) -> Iterator[str]:
    cnf, n, problem = formula_for(question), question.graph.n, question.problem
    side = "at least" if problem.maximise else "at most"
    yield f"c If this is unsatisfiable, no labeling has {problem.name} {side} {question.value}.\n"
    what = "zone" if question.detail else "label"
    if question.detail:
        yield f"c The zones begin at the labels {' '.join(map(str, question.borders[:-1] + 1))}.\n"
        n = len(question.borders) - 1
    yield f"c Variable 1 is true. Variable 1 + {n} * i + p gives {what} p, from 1, to the i-th,\n"
    yield "c from 0, of these vertex indices:\n"
    yield f"c {' '.join(map(str, question.vertices.tolist()))}\n"
    yield f"p cnf {cnf.variables} {len(cnf)}\n"
    for batch in cnf.batches():
        yield "".join(f"{' '.join(map(str, clause))} 0\n" for clause in batch)

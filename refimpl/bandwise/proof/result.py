"""What `prove` returns, and the witness or formula by which anyone can check it."""

from __future__ import annotations

from dataclasses import dataclass

from bandwise.bounds import Bound
from bandwise.errors import InputError
from bandwise.problems import PROBLEMS, Problem
from bandwise.proof import witness
from bandwise.proof.refutation import Refutation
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
        self._refutation().save_dimacs(path, self.params["max_clauses"])

    def save_drat(self, path: FilePath) -> None:
        """Write the SAT solver's proof that this formula has no solution, in DRAT as text.

        Raises:
            InputError: If the bound rests on another argument, or the proof was too large to keep.
        """
        self._refutation().save_drat(path)

    def _refutation(self) -> Refutation:
        if self.graph.m == 0:
            raise InputError("a graph without edges needs no formula")
        problem = PROBLEMS[self.problem]
        check_has_formula(problem)
        return Refutation.behind(self.graph, problem, self.evidence)


def check_has_formula(problem: Problem) -> None:
    if problem.total:
        raise InputError(f"{problem.key} has no formula; --witness saves the reason for its bound")

"""One question in CaDiCaL, worked on a slice at a time."""

from __future__ import annotations

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.proof.cnf import Cnf
from bandwise.proof.encoding import Encoding
from bandwise.proof.question import Question
from bandwise.proof.zones import zone_formula

SOLVER = "cadical195"
FIRST_SLICE, LONGEST_SLICE = 1_000, 30_000  # conflicts
# Effort is counted in propagations. Building and loading a clause takes as long as this many.
EFFORT_PER_CLAUSE = 10


def formula_for(question: Question) -> Cnf:
    return zone_formula(question) if question.detail else Encoding(question).cnf


class Attempt:
    """The formula is built at the first slice. Learnt clauses carry over to the next."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.effort = EFFORT_PER_CLAUSE * question.clauses
        self._conflicts = FIRST_SLICE
        self._loaded = False

    def advance(self) -> bool | None:
        """The answer, or None if this slice did not reach it."""
        if not self._loaded:
            self._load()
        self._solver.conf_budget(self._conflicts)
        self._conflicts = min(2 * self._conflicts, LONGEST_SLICE)
        answer: bool | None = self._solver.solve_limited()
        propagations = self._solver.accum_stats()["propagations"]
        self.effort = EFFORT_PER_CLAUSE * self.question.clauses + propagations
        return answer

    def labels(self) -> Vertices:
        """After a yes, the labels from 0 of the question's vertices."""
        assert not self.question.detail
        size, n = len(self.question.vertices), self.question.graph.n
        at = np.array(self._solver.get_model()[1 : 1 + size * n]).reshape(size, n)
        return np.asarray((at > 0).argmax(axis=1))

    def _load(self) -> None:
        from pysat.solvers import Solver

        self._solver, self._loaded = Solver(name=SOLVER), True
        for batch in formula_for(self.question).batches():
            self._solver.append_formula(batch)

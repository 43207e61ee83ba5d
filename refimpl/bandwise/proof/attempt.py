"""One question in CaDiCaL, worked on a slice at a time."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from bandwise.bounds.bound import MOST_PROOF_BYTES, Vertices
from bandwise.proof.formula import choose_premises, formula_for
from bandwise.proof.question import Question

SOLVER = "cadical195"
FIRST_SLICE, LONGEST_SLICE = 1_000, 30_000  # conflicts
# Effort is counted in propagations. Building and loading a clause takes as long as this many.
EFFORT_PER_CLAUSE = 10


class Attempt:
    """The formula is built at the first slice. Learnt clauses carry over to the next."""

    def __init__(self, question: Question) -> None:
        self.question = question
        self.effort = EFFORT_PER_CLAUSE * question.clauses
        self._conflicts = FIRST_SLICE
        self._loaded, self._keeps_proof = False, True

    def advance(self) -> bool | None:
        """The answer, or None if this slice did not reach it."""
        if not self._loaded:
            self._load()
        self._solver.conf_budget(self._conflicts)
        self._conflicts = min(2 * self._conflicts, LONGEST_SLICE)
        answer: bool | None = self._solver.solve_limited()
        propagations = self._solver.accum_stats()["propagations"]
        self.effort = EFFORT_PER_CLAUSE * self.question.clauses + propagations
        if self._proof_file().seek(0, os.SEEK_END) > MOST_PROOF_BYTES or not self._keeps_proof:
            # The solver cannot be told to stop writing, but its file need not fill the disk.
            self._keeps_proof = False
            self._proof_file().truncate(0)
            self._proof_file().seek(0)
        return answer

    def certificate(self) -> dict[str, Any]:
        """After a no, the details of its witness. They lack the proof if that is too large."""
        details = {"detail": self.question.detail, **self._premises._asdict()}
        if not self._keeps_proof:
            return details
        file = self._proof_file()
        file.seek(0)
        return details | {"formula": self._digest, "proof": np.frombuffer(file.read(), np.uint8)}

    def labels(self) -> Vertices:
        """After a yes, the labels from 0 of the question's vertices."""
        assert not self.question.detail
        size, n = len(self.question.vertices), self.question.graph.n
        at = np.array(self._solver.get_model()[1 : 1 + size * n]).reshape(size, n)
        return np.asarray((at > 0).argmax(axis=1))

    def _load(self) -> None:
        from pysat.solvers import Solver

        self._premises = choose_premises(self.question)
        formula = formula_for(self.question, self._premises)
        self._solver, self._loaded = Solver(name=SOLVER, with_proof=True), True
        self._digest = formula.digest()
        for batch in formula.batches():
            self._solver.append_formula(batch)

    def _proof_file(self) -> Any:
        """In binary DRAT. `get_proof` would turn all of it into text, a byte at a time."""
        import pysolvers

        pysolvers.flushpr(self._solver.solver.prfp)
        return self._solver.solver.prfile

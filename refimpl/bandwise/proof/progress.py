"""The best labeling and the best bound while `prove` runs."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import fields

from bandwise.bounds.bound import Bound, Vertices
from bandwise.job import Improvement
from bandwise.labeling import check_labels
from bandwise.problems import PROBLEMS
from bandwise.proof.result import Proof
from bandwise.result import Result

OnImprove = Callable[[Improvement], object] | None


class Progress:
    """It starts from the search that comes first. Ctrl-C may come between any two steps."""

    def __init__(
        self, search: Result, evidence: Bound, started: float, on_improve: OnImprove
    ) -> None:
        self._search, self._started, self._on_improve = search, started, on_improve
        self.graph, self.problem = search.graph, PROBLEMS[search.problem]
        self._best, self.evidence = (search.labels, search.value), evidence
        lead_in = time.perf_counter() - started - search.seconds
        self._history = [each._replace(seconds=each.seconds + lead_in) for each in search.history]

    @property
    def labels(self) -> Vertices:
        return self._best[0]

    @property
    def value(self) -> float:
        return self._best[1]

    @property
    def closed(self) -> bool:
        return not self.problem.better(self.evidence.value, self.value)

    def take_bound(self, bound: Bound) -> bool:
        """Keep it if it is sharper, and say whether the gap is now closed."""
        if self.problem.better(self.evidence.value, bound.value):
            self.evidence = bound
        return self.closed

    def take_labels(self, labels: Vertices) -> None:
        checked = check_labels(self.graph, labels)
        value = self.problem.value(self.graph, checked)
        if self.problem.better(value, self.value):
            self._best = checked, value
            self._history.append(Improvement(value, self._search.evaluations, self._seconds()))
            if self._on_improve is not None:
                self._on_improve(self._history[-1])

    def proof(self, stopped_by: str, max_clauses: int) -> Proof:
        value, bound = self.value, self.evidence.value
        if self.problem.better(value, bound):
            raise RuntimeError(f"bug in prove: the value {value} is beyond the bound {bound}")
        found = {each.name: getattr(self._search, each.name) for each in fields(Result)}
        found.update(
            algorithm="prove",
            params={"max_clauses": max_clauses},
            labels=self.labels,
            value=value,
            bound=bound,
            seconds=self._seconds(),
            seconds_to_best=self._history[-1].seconds if self._history else 0.0,
            stopped_by=stopped_by,
            history=tuple(self._history),
        )
        return Proof(**found, evidence=self.evidence)

    def _seconds(self) -> float:
        return time.perf_counter() - self._started

"""The best labeling of one round, or of all rounds."""

from __future__ import annotations

from collections.abc import Sequence

from bandwise.run import Run


class Champion:
    """Keeps the best of the labelings that challenge it, and offers each new best to the run.

    Attributes:
        outer: By vertex, its number in the job's graph, in which the run is told of everything.
    """

    def __init__(self, run: Run, outer: Sequence[int] | None = None) -> None:
        self.labels: list[int] = []
        self.value = -1
        self.outer = outer or range(run.n)
        self._run = run

    @classmethod
    def of_given_orders(cls, run: Run) -> Champion:
        """The warm start or the input's own order. Both are free, so no budget does worse."""
        champion = cls(run)
        if run.initial is not None:
            champion.challenge(run.initial, run.best_value)
        own_order = list(range(run.n))
        value = run.objective(own_order)
        run.load(own_order, value)
        champion.challenge(own_order, value)
        return champion

    def challenge(self, labels: Sequence[int], value: int) -> None:
        if not self.labels or self._run.problem.better(value, self.value):
            self.labels, self.value = list(labels), value
            self._run.offer(self._outer_labels(labels), value)

    def try_labels(self, labels: Sequence[int]) -> None:
        """Spend one evaluation on a whole labeling, make it the working one and challenge."""
        self._run.spend()
        value = self._run.objective(labels)
        self._run.load(self._outer_labels(labels), value)
        self.challenge(labels, value)

    def swapped(self, u: int, v: int, value: int) -> None:
        self._run.swapped(self.outer[u], self.outer[v], value)

    def _outer_labels(self, labels: Sequence[int]) -> list[int]:
        translated = [0] * len(labels)
        for v, label in zip(self.outer, labels, strict=True):
            translated[v] = label
        return translated

"""The best labeling of a round or of all rounds, and how the run is told of it."""

from __future__ import annotations

from collections.abc import Sequence

from bandwise.algorithms.auto.network import Network
from bandwise.run import Run


class View:
    """Translates a renumbered network's labelings into the run's own vertices.

    Attributes:
        outer: By vertex, its number in the run's graph.
        best: The best value that has been offered through this view.
    """

    def __init__(self, run: Run, outer: Sequence[int]) -> None:
        self.run, self.outer, self.best = run, outer, run.best_value

    def load(self, labels: Sequence[int], value: int) -> None:
        self.run.load(self._translated(labels), value)

    def offer(self, labels: Sequence[int], value: int) -> None:
        if self.run.problem.better(value, self.best):
            self.best = value
            self.run.offer(self._translated(labels), value)

    def _translated(self, labels: Sequence[int]) -> list[int]:
        whole = [0] * self.run.n
        for v, label in zip(self.outer, labels, strict=True):
            whole[v] = label
        return whole


class Champion:
    """Keeps the best of the labelings that challenge it, and shows the run what goes on."""

    def __init__(self, run: Run, view: View | None = None, *, unseen: bool = False) -> None:
        """An `unseen` one serves a network that only stands in for the run's graph."""
        self.labels: list[int] = []
        self.value = -1
        self.view = view or View(run, range(run.n))
        self._run, self._seen = run, not unseen

    def challenge(self, labels: Sequence[int], value: int) -> None:
        if not self.labels or self._run.problem.better(value, self.value):
            self.labels, self.value = list(labels), value
            if self._seen:
                self.view.offer(labels, value)

    def consider(self, net: Network, value: int | None = None) -> None:
        """Report the network's labeling as the working one, and let it challenge."""
        value = net.value() if value is None else value
        if self._seen:
            self.view.load(net.at.labels, value)
        self.challenge(net.at.labels, value)

    def swapped(self, u: int, v: int, value: int) -> None:
        if self._seen:
            self._run.swapped(self.view.outer[u], self.view.outer[v], value)
        else:
            self._run.note(u, v, value)

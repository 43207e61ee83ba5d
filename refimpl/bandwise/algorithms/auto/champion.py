"""The best labeling of a round or of all rounds, and how the run is told of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from bandwise.algorithms.auto.network import Network
from bandwise.run import Run


@dataclass(eq=False)
class View:
    """Lifts the labelings of one piece of the graph to labelings of the whole, for the run.

    Attributes:
        outer: By vertex of the piece, its number in the run's graph.
        first: The first of the piece's labels.
        kept: The whole labeling in which each piece has its best. All `views` share it.
        best: The piece's best value.
    """

    run: Run
    outer: Sequence[int]
    first: int
    kept: list[int]
    views: Sequence[View] = ()
    best: int = -1

    def load(self, labels: Sequence[int], value: int) -> None:
        self.run.load(*self._lift(labels, value, list(self.kept)))

    def offer(self, labels: Sequence[int], value: int) -> None:
        if self.best < 0 or self.run.problem.better(value, self.best):
            self.best = value
            self.run.offer(*self._lift(labels, value, self.kept))

    def _lift(self, labels: Sequence[int], value: int, whole: list[int]) -> tuple[list[int], int]:
        for v, label in zip(self.outer, labels, strict=True):
            whole[v] = self.first + label
        others = (view.best for view in self.views if view is not self)
        return whole, self.run.problem.combine([value, *others])


class Champion:
    """Keeps the best of the labelings that challenge it, and shows the run what goes on."""

    def __init__(self, run: Run, view: View | None = None, *, unseen: bool = False) -> None:
        """An `unseen` one serves a network that only stands in for the run's graph."""
        self.labels: list[int] = []
        self.value = -1
        self.view = view or View(run, range(run.n), 0, [] if unseen else [0] * run.n)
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

"""The tabu list with its periodic tenure (ITPS, section II-C.2), which TScb shares."""

from __future__ import annotations

from bandwise.rng import Rng

TENURE_STEPS = (1, 2, 1, 4, 1, 2, 1, 8, 1, 2, 1, 4, 1, 2, 1)
STEP_ITERATIONS = 100
PERIOD = len(TENURE_STEPS) * STEP_ITERATIONS


class TabuList:
    """The pairs of vertices that may not be swapped back yet, and the iteration counter."""

    def __init__(self, unit: int, jitter: Rng | None = None) -> None:
        """Tenure is a_j units. With `jitter`, a random part of a unit replaces the last one."""
        self.iteration = 0
        self._unit, self._jitter = unit, jitter
        self._last_forbidden: dict[tuple[int, int], int] = {}

    def forbids(self, u: int, v: int) -> bool:
        return self._last_forbidden.get((min(u, v), max(u, v)), -1) >= self.iteration

    def add(self, u: int, v: int) -> None:
        """Forbid the swap for the coming iterations. An earlier ban is never shortened."""
        tenure = TENURE_STEPS[self.iteration % PERIOD // STEP_ITERATIONS] * self._unit
        if self._jitter is not None:
            tenure += self._jitter.below(self._unit) - self._unit
        pair = min(u, v), max(u, v)
        self._last_forbidden[pair] = max(self.iteration + tenure, self._last_forbidden.get(pair, 0))

    def advance(self) -> None:
        """End an iteration, whether or not it made a move."""
        self.iteration += 1
        if self.iteration % PERIOD == 0:
            bans = self._last_forbidden.items()
            self._last_forbidden = {pair: last for pair, last in bans if last >= self.iteration}

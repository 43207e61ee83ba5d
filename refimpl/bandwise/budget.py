"""Work counted in evaluations, and the only place where a search is stopped."""

from __future__ import annotations

from enum import IntEnum

UNLIMITED = 1 << 62
AT_ONCE = -1
"""A count of evaluations that every search has passed."""


class Ending(IntEnum):
    """Why a search ended, as `bw_ending` in the C engine."""

    FINISHED = 0
    EVALUATIONS = 1
    TARGET = 2
    STAGNATION = 3
    ASKED = 4
    NO_MEMORY = 5


class Stop(BaseException):
    """Unwinds a search whose budget is spent, past any `except Exception` in a user's own."""

    def __init__(self, ending: Ending) -> None:
        self.ending = ending


class Budget:
    """Counts evaluations up to a limit.

    Every stop takes effect in `spend`, just before an evaluation. That is why a run stopped for
    any reason replays exactly when its count is passed as `max_evals`. Another thread stops
    it by lowering `cutoff`, the count beyond which it may not go.
    """

    def __init__(self, max_evals: int, patience: int) -> None:
        self.evaluations = 0
        self.cutoff = UNLIMITED
        self._max_evals = max_evals
        self._patience = patience
        self._limit = max_evals
        self._ending = Ending.EVALUATIONS

    def spend(self, count: int = 1) -> None:
        """Call before costing `count` candidates. It equals `count` calls for one each."""
        total = self.evaluations + count
        if total > self._limit:
            self.evaluations = self._limit
            raise Stop(self._ending)
        if total > self.cutoff and count:
            self.evaluations = max(self.evaluations, self.cutoff)
            raise Stop(Ending.ASKED)
        self.evaluations = total

    def improved(self, reached_target: bool) -> None:
        """Move the limit after a new best: to here, or as far as patience lasts."""
        stagnation = 2 * self.evaluations + self._patience
        if reached_target:
            self._limit, self._ending = self.evaluations, Ending.TARGET
        elif stagnation < self._max_evals:
            self._limit, self._ending = stagnation, Ending.STAGNATION
        else:
            self._limit, self._ending = self._max_evals, Ending.EVALUATIONS

"""Runs searches on threads while the calling thread watches the clock and Ctrl-C."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass

from bandwise.engines.budget import Ending
from bandwise.job import Improvement, Outcome, Search
from bandwise.problems import Problem

POLL_SECONDS = 0.05


@dataclass
class Watch:
    """The searches' joint progress, timed from `started`."""

    problem: Problem
    started: float
    deadline: float
    on_improve: Callable[[Improvement], object] | None
    stopped_by: str | None = None

    def __post_init__(self) -> None:
        self.history: list[Improvement] = []
        self._lead_in = time.perf_counter() - self.started
        self._seen: dict[int, int] = {}

    def collect(self, searches: Sequence[Search]) -> None:
        """Add what the searches found since the last call, and tell the caller."""
        news = []
        for index, search in enumerate(searches):
            found = search.improvements(self._seen.setdefault(index, 0))
            self._seen[index] += len(found)
            news += found
        fresh = len(self.history)
        for value, evaluations, seconds in sorted(news, key=lambda new: new.seconds):
            if not self.history or self.problem.better(value, self.history[-1].value):
                self.history.append(Improvement(value, evaluations, seconds + self._lead_in))
        if self.on_improve is not None:
            for improvement in self.history[fresh:]:
                self.on_improve(improvement)


def supervise(searches: Sequence[Search], watch: Watch, exact: bool) -> list[Outcome]:
    """Run the searches until all end, one settles the matter, time is up or Ctrl-C comes."""
    with ThreadPoolExecutor(len(searches), thread_name_prefix="bandwise") as pool:
        futures: list[Future[Outcome]] = []
        try:
            futures += [pool.submit(search.run) for search in searches]
            # The clock has its own thread, so that a slow `on_improve` cannot hold it up.
            with _alarm(searches, watch.deadline):
                pending = set(futures)
                while pending:
                    done, pending = wait(pending, POLL_SECONDS, "FIRST_COMPLETED")
                    if any(_settles(future.result(), exact) for future in done):
                        break
                    watch.collect(searches)
        except KeyboardInterrupt:
            watch.stopped_by = "interrupt"
            if not futures:
                raise
        finally:
            _stop_all(searches)
    watch.collect(searches)
    return [future.result() for future in futures]


def _settles(outcome: Outcome, exact: bool) -> bool:
    return outcome.ending == Ending.TARGET or (exact and outcome.ending == Ending.FINISHED)


def _stop_all(searches: Sequence[Search]) -> None:
    for search in searches:
        search.stop()


@contextmanager
def _alarm(searches: Sequence[Search], deadline: float) -> Iterator[None]:
    seconds = min(deadline - time.perf_counter(), threading.TIMEOUT_MAX)
    timer = threading.Timer(seconds, _stop_all, [searches])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()

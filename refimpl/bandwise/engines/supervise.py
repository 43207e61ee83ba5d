"""Runs searches on threads while the calling thread watches the clock and Ctrl-C."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bandwise.budget import Ending
from bandwise.job import Improvement, Outcome, Search
from bandwise.problems import Problem

POLL_SECONDS = 0.05
SHORTEST_POLL = 0.001
# Processor time, so that a busy machine does not use it up; but a search may also sleep.
GRACE_SECONDS = 0.05
LONGEST_GRACE = 1.0


@dataclass
class Watch:
    """The searches' joint progress, timed from `started`.

    Attributes:
        on_poll: Called on the calling thread after each look at searches that are still running.
        ready: If given, the deadline waits a moment for it to hold.
        eager: Whether to look often while the run is young.
        abandon_after: Seconds after Ctrl-C at which a search that has not ended is left behind.
    """

    problem: Problem
    started: float
    deadline: float
    on_improve: Callable[[Improvement], object] | None
    stopped_by: str | None = None
    on_poll: Callable[[], object] | None = None
    ready: Callable[[], bool] | None = None
    eager: bool = False
    abandon_after: float | None = None

    def __post_init__(self) -> None:
        self.history: list[Improvement] = []
        self.lead_in = time.perf_counter() - self.started
        self._seen: dict[int, int] = {}

    def pause(self) -> float:
        """Seconds until the next look."""
        if not self.eager:
            return POLL_SECONDS
        age = time.perf_counter() - self.started - self.lead_in
        return min(SHORTEST_POLL + age / 4, POLL_SECONDS)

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
                self.history.append(Improvement(value, evaluations, seconds + self.lead_in))
        if self.on_improve is not None:
            for improvement in self.history[fresh:]:
                self.on_improve(improvement)


def supervise(searches: Sequence[Search], watch: Watch, exact: bool) -> list[Outcome]:
    """Run the searches until all end, one settles the matter, time is up or Ctrl-C comes."""
    over = threading.Event()
    threads: list[_SearchThread] = []
    try:
        # The clock has its own thread, so that a slow `on_improve` cannot hold it up.
        _start(threading.Thread(target=_alarm, args=(searches, watch, over), daemon=True))
        for search in searches:
            thread = _SearchThread(search, searches, exact)
            _start(thread)
            threads.append(thread)
        for thread in threads:
            while not thread.ended.wait(watch.pause()):
                watch.collect(searches)
                if watch.on_poll is not None:
                    watch.on_poll()
    except KeyboardInterrupt:
        watch.stopped_by = "interrupt"
        if not threads:
            raise
    finally:
        over.set()
        _stop_all(searches)
        for thread in threads:
            thread.ended.wait(watch.abandon_after)
    if not all(thread.ended.is_set() for thread in threads):
        raise KeyboardInterrupt
    outcomes = [thread.outcome() for thread in threads]
    watch.collect(searches)
    return outcomes


class _SearchThread(threading.Thread):
    """Runs one search, and stops its rivals if it fails or settles the matter.

    As a daemon it cannot keep a program alive whose own search never calls `spend`.
    """

    def __init__(self, search: Search, rivals: Sequence[Search], exact: bool) -> None:
        super().__init__(name="bandwise", daemon=True)
        self.ended = threading.Event()
        self._search, self._rivals, self._exact = search, rivals, exact
        self._end: Outcome | BaseException

    def run(self) -> None:
        try:
            self._end = self._search.run()
        except BaseException as error:
            self._end = error
        if isinstance(self._end, BaseException) or _settles(self._end, self._exact):
            _stop_all(self._rivals)
        self.ended.set()

    def outcome(self) -> Outcome:
        if isinstance(self._end, BaseException):
            raise self._end
        return self._end


def _start(thread: threading.Thread) -> None:
    try:
        thread.start()
    except RuntimeError:
        raise MemoryError("the system refused another thread; use fewer workers") from None


def _settles(outcome: Outcome, exact: bool) -> bool:
    return outcome.ending == Ending.TARGET or (exact and outcome.ending == Ending.FINISHED)


def _stop_all(searches: Sequence[Search]) -> None:
    for search in searches:
        search.stop()


def _alarm(searches: Sequence[Search], watch: Watch, over: threading.Event) -> None:
    over.wait(min(watch.deadline - time.perf_counter(), threading.TIMEOUT_MAX))
    used, waited = time.process_time() + GRACE_SECONDS, time.perf_counter() + LONGEST_GRACE
    while watch.ready is not None and not watch.ready() and not over.wait(SHORTEST_POLL):
        if time.process_time() > used or time.perf_counter() > waited:
            break
    _stop_all(searches)

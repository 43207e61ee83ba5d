"""Runs searches on threads while the calling thread watches the clock and Ctrl-C."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bandwise.budget import AT_ONCE, UNLIMITED, Ending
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
        counted: Whether searches are compared by evaluations, then by index, and not by the clock.
            The history and the winner then do not depend on how the threads take turns.
        finish: If they are, the evaluations and index of the first to settle the matter.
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
    counted: bool = False
    finish: tuple[int, int] | None = None

    def __post_init__(self) -> None:
        self.history: list[Improvement] = []
        self.lead_in = time.perf_counter() - self.started
        self._seen: dict[int, int] = {}
        self._waiting: list[tuple[int, int, Improvement]] = []
        self._ended: set[int] = set()
        self._finishing = threading.Lock()

    def pause(self) -> float:
        """Seconds until the next look."""
        if not self.eager:
            return POLL_SECONDS
        age = time.perf_counter() - self.started - self.lead_in
        return min(SHORTEST_POLL + age / 4, POLL_SECONDS)

    def note_end(
        self, searches: Sequence[Search], index: int, outcome: Outcome, exact: bool
    ) -> None:
        """If that search has settled the matter, its rivals may go only as far as it went."""
        if outcome.ending == Ending.TARGET or (exact and outcome.ending == Ending.FINISHED):
            if self.counted:
                with self._finishing:
                    place = outcome.evaluations, index
                    self.finish = min(self.finish or place, place)
            _stop_all(searches, outcome.evaluations if self.counted else AT_ONCE)
        self._ended.add(index)

    def collect(self, searches: Sequence[Search]) -> None:
        """Add what the searches found since the last call, and tell the caller."""
        fresh = len(self.history)
        for value, evaluations, seconds in self._news(searches):
            if not self.history or self.problem.better(value, self.history[-1].value):
                seconds = max(
                    seconds + self.lead_in, self.history[-1].seconds if self.history else 0
                )
                self.history.append(Improvement(value, evaluations, seconds))
        if self.on_improve is not None:
            for improvement in self.history[fresh:]:
                self.on_improve(improvement)

    def _news(self, searches: Sequence[Search]) -> list[Improvement]:
        """In a count, an improvement waits until no search can still come before it."""
        running = [each for index, each in enumerate(searches) if index not in self._ended]
        rivalry = self.counted and len(searches) > 1
        passed = min(each.progress() for each in running) - 1 if rivalry and running else UNLIMITED
        news, self._waiting = self._waiting, []
        for index, search in enumerate(searches):
            found = search.improvements(self._seen.setdefault(index, 0))
            self._seen[index] += len(found)
            news += [(each.evaluations, index, each) for each in found]
        if not rivalry:
            return sorted((new[2] for new in news), key=lambda each: each.seconds)
        last = min((passed, len(searches)), self.finish or (UNLIMITED, 0))
        news.sort(key=lambda new: new[:2])
        self._waiting = [new for new in news if new[:2] > last]
        return [new[2] for new in news if new[:2] <= last]


def run_unwatched(search: Search, watch: Watch, exact: bool) -> list[Outcome]:
    """Run a search on the calling thread. It must be so short that Ctrl-C can wait for its end."""
    outcome = search.run()
    watch.note_end([search], 0, outcome, exact)
    watch.collect([search])
    return [outcome]


def supervise(searches: Sequence[Search], watch: Watch, exact: bool) -> list[Outcome]:
    """Run the searches until all end, one settles the matter, time is up or Ctrl-C comes."""
    over = threading.Event()
    threads: list[_SearchThread] = []
    try:
        if watch.deadline < math.inf:
            # The clock has its own thread, so that a slow `on_improve` cannot hold it up.
            _start(threading.Thread(target=_alarm, args=(searches, watch, over), daemon=True))
        for index in range(len(searches)):
            thread = _SearchThread(searches, index, watch, exact)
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
    watch.collect(searches[: len(threads)])
    return outcomes


class _SearchThread(threading.Thread):
    """Runs one search, and stops its rivals if it fails or settles the matter.

    As a daemon it cannot keep a program alive whose own search never calls `spend`.
    """

    def __init__(self, searches: Sequence[Search], index: int, watch: Watch, exact: bool) -> None:
        super().__init__(name="bandwise", daemon=True)
        self.ended = threading.Event()
        self._searches, self._index, self._watch, self._exact = searches, index, watch, exact
        self._end: Outcome | BaseException

    def run(self) -> None:
        try:
            self._end = self._searches[self._index].run()
            self._watch.note_end(self._searches, self._index, self._end, self._exact)
        except BaseException as error:
            self._end = error
            _stop_all(self._searches)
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


def _stop_all(searches: Sequence[Search], beyond: int = AT_ONCE) -> None:
    for search in searches:
        search.stop(beyond)


def _alarm(searches: Sequence[Search], watch: Watch, over: threading.Event) -> None:
    over.wait(min(watch.deadline - time.perf_counter(), threading.TIMEOUT_MAX))
    used, waited = time.process_time() + GRACE_SECONDS, time.perf_counter() + LONGEST_GRACE
    while watch.ready is not None and not watch.ready() and not over.wait(SHORTEST_POLL):
        if time.process_time() > used or time.perf_counter() > waited:
            break
    _stop_all(searches)

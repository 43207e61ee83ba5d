"""Times one run of one engine, with or without its set-up.

Times are the thread's CPU time. On a busy machine the wall clock would flatter the twin, whose
runs are short enough to escape the interruptions that the reference suffers.
"""

from __future__ import annotations

import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from bandwise import Graph
from bandwise.engines.searches import ReferenceSearch, TwinSearch, new_search
from bandwise.job import Job, Outcome, Search

PORTABLE = "BANDWISE_PORTABLE"


class Timed(NamedTuple):
    outcome: Outcome
    seconds: float


def prepare(job: Job, path: str) -> Search:
    """A search that is ready to run: "python", "c", or "portable" for C without vector kernels."""
    if path == "python":
        search = ReferenceSearch(job)
        search.state.adjacency, search.state.edges = job.graph.adjacency, _edge_list(job.graph)
        return search
    before = os.environ.get(PORTABLE, "0")
    os.environ[PORTABLE] = "1" if path == "portable" else before
    try:
        return TwinSearch(job)
    finally:
        os.environ[PORTABLE] = before


def timed(job: Job, path: str, limit: float | None = None) -> Timed:
    """Run a job on this thread, to its end or for about `limit` seconds."""
    return _run(prepare(job, path), limit)


def timed_with_set_up(job: Job, engine: str, limit: float | None = None) -> Timed:
    """As `timed`, but counting all that the engine does to get ready, such as building lists."""
    job = replace(job, graph=copy(job.graph))  # without the views that an earlier run cached
    started = time.thread_time()
    search = new_search(job, engine)
    set_up = time.thread_time() - started
    outcome, seconds = _run(search, limit)
    return Timed(outcome, set_up + seconds)


def _run(search: Search, limit: float | None) -> Timed:
    with _stopping(search, limit):
        started = time.thread_time()
        outcome = search.run()
        return Timed(outcome, time.thread_time() - started)


@contextmanager
def _stopping(search: Search, limit: float | None) -> Iterator[None]:
    if limit is None:
        yield
        return
    deadline, ended = time.process_time() + limit, threading.Event()

    def watch() -> None:
        while (left := deadline - time.process_time()) > 0 and not ended.wait(left):
            pass
        search.stop()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join()


@cache
def _edge_list(graph: Graph) -> list[tuple[int, int]]:
    return [(u, v) for u, v in graph.edges.tolist()]

"""What it costs to cross into C, and what a second worker adds."""

from __future__ import annotations

import math
import os
import time
import timeit
from dataclasses import dataclass, replace
from statistics import median

from bandwise.engines.searches import new_search
from bandwise.engines.supervise import Watch, supervise
from bandwise.job import Job
from bandwise_tools.speed.clock import timed

ROUNDS = 9


@dataclass(frozen=True)
class Overheads:
    """Seconds for a bare cffi call and for an empty run, and two workers' rate over one's."""

    call_seconds: float
    empty_run_seconds: float
    two_workers: float
    cores: int


def measure_overheads(job: Job, seconds: float) -> Overheads:
    """Measure with a job that does not end by itself, cut to about `seconds` of work."""
    from bandwise_c._native import lib

    empty = replace(job, max_evals=0)
    # A fixed amount of work, since on a busy machine a worker may get none done in a fixed time.
    work = replace(job, max_evals=timed(job, "c", seconds).outcome.evaluations)
    gains = [2 * _seconds(work, 1) / _seconds(work, 2) for _ in range(ROUNDS)]
    return Overheads(
        min(timeit.repeat(lib.bw_has_vector_unit, number=10_000)) / 10_000,
        min(timeit.repeat(lambda: new_search(empty, "c").run(), number=20)) / 20,
        median(gains),
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1,
    )


def _seconds(job: Job, workers: int) -> float:
    """The time until each of so many workers has done the same job."""
    searches = [new_search(job, "c") for _ in range(workers)]
    started = time.perf_counter()
    supervise(searches, Watch(job.problem, started, math.inf, None), False)
    return time.perf_counter() - started

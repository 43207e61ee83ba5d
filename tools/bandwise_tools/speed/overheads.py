"""What it costs to cross into C, and what a second worker adds."""

from __future__ import annotations

import os
import time
import timeit
from dataclasses import dataclass, replace
from statistics import median

from bandwise.engines.searches import new_search
from bandwise.engines.supervise import Watch, supervise
from bandwise.job import Job

ROUNDS = 9


@dataclass(frozen=True)
class Overheads:
    """Seconds for a bare cffi call and for an empty run, and two workers' rate over one's."""

    call_seconds: float
    empty_run_seconds: float
    two_workers: float
    cores: int


def measure_overheads(job: Job, seconds: float) -> Overheads:
    """Measure with a job that does not end by itself, giving the workers `seconds` at a time."""
    from bandwise_c._native import lib

    empty = replace(job, max_evals=0)
    gains = [_rate(job, 2, seconds) / _rate(job, 1, seconds) for _ in range(ROUNDS)]
    return Overheads(
        min(timeit.repeat(lib.bw_has_vector_unit, number=10_000)) / 10_000,
        min(timeit.repeat(lambda: new_search(empty, "c").run(), number=20)) / 20,
        median(gains),
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1,
    )


def _rate(job: Job, workers: int, seconds: float) -> float:
    """Evaluations per second of all workers together. They share a seed, so their work is alike."""
    searches = [new_search(job, "c") for _ in range(workers)]
    started = time.perf_counter()
    outcomes = supervise(searches, Watch(job.problem, started, started + seconds, None), False)
    return sum(outcome.evaluations for outcome in outcomes) / (time.perf_counter() - started)

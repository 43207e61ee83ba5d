"""Runs the kernel of a bound in the C engine, or in the reference where that is missing."""

from __future__ import annotations

import time
from math import inf

from bandwise.engines.searches import has_c_engine, new_search
from bandwise.engines.supervise import Watch, supervise
from bandwise.job import Job, Outcome

# In the units of `Work`.
COST_IN_C, COST_IN_PYTHON = 13, 600
# A longer run gets a thread, so that Ctrl-C and the deadline can reach it.
LONGEST_UNWATCHED = 50_000_000


def evaluation_cost() -> int:
    return COST_IN_C if has_c_engine() else COST_IN_PYTHON


def run_kernel(job: Job, deadline: float = inf) -> Outcome:
    """Run to the end, the job's budget or the deadline. Ctrl-C raises."""
    search = new_search(job, "c" if has_c_engine() else "python")
    if job.max_evals * evaluation_cost() <= LONGEST_UNWATCHED:
        return search.run()
    watch = Watch(job.problem, time.perf_counter(), deadline, None)
    (outcome,) = supervise([search], watch, exact=False)
    if watch.stopped_by:
        raise KeyboardInterrupt
    return outcome

"""Does one run, wherever the worker is, and writes down what came of it."""

from __future__ import annotations

import math
import platform
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from bandwise import Algorithm, Result, __version__, solve
from bandwise.job import Improvement
from bandwise_tools.experiments import outsiders
from bandwise_tools.experiments.methods import EXTERNAL
from bandwise_tools.experiments.own.code import Code
from bandwise_tools.experiments.own.process import RunFailure
from bandwise_tools.experiments.plan import Task

FORMAT = 1
LONG_HISTORY = 200
HISTORY_STEP = 1.05

Record = dict[str, Any]


def execute(task: Task) -> Record:
    """The record of a run, finished or failed."""
    if task.version != __version__:
        return failure(task, f"the worker has bandwise {__version__}, not {task.version}")
    try:
        if task.engine == EXTERNAL:
            return _finished(task, *outsiders.run(task))
        if isinstance(task.own, Code):
            record: Record = outsiders.ask_host(task, task.own)["record"]
            return record
        warm_up(task.problem, task.algorithm, task.engine)
        return search(task, task.algorithm)
    except RunFailure as error:
        return failure(task, str(error))
    except Exception as error:
        return failure(task, f"{type(error).__name__}: {error}")


def search(task: Task, algorithm: str | Algorithm) -> Record:
    """Run an algorithm in this process."""
    started = time.process_time()
    result = solve(
        task.instance.graph,
        task.problem,
        algorithm,
        seed=task.seed,
        engine=task.engine,
        time_limit=task.allowance.time_limit,
        max_evals=task.allowance.max_evals,
        target=task.target,
        params=task.params,
        renumber=task.renumber,
    )
    if result.stopped_by == "interrupt":
        return failure(task, "the worker was interrupted")
    if result.engine != task.engine:
        return failure(task, "the worker has no C engine")
    if result.graph.m and not result.history:
        # `solve` then returns the input's own order, which is not the method's work.
        if result.stopped_by == "finished":
            return failure(task, "it ended without offering a labeling")
        return failure(task, "the budget ran out before the first labeling")
    return _finished(task, result, time.process_time() - started)


def _finished(task: Task, result: Result, cpu_seconds: float) -> Record:
    return {
        **_heading(task, "finished"),
        "machine": _machine(),
        "cpu_seconds": round(cpu_seconds, 6),
        "history": [[v, work, round(seconds, 6)] for v, work, seconds in _thin(result.history)],
        **result.to_dict(),
    }


def failure(task: Task, reason: str) -> Record:
    """The record of a run that gave no result."""
    return {**_heading(task, "failed"), "error": reason}


@cache
def warm_up(problem: str, algorithm: str, engine: str) -> None:
    """Whatever a search imports on first use must not come out of one run's time."""
    solve("mesh:4x5", problem, algorithm, seed=0, engine=engine, max_evals=100)


def _heading(task: Task, status: str) -> Record:
    return {
        "log_format": FORMAT,
        "run": task.key,
        "status": status,
        "graph": task.instance.name,
        "method": task.method,
        "problem": task.problem,
        "algorithm": task.algorithm,
        "params": task.params,
        "seed": task.seed,
        "time_limit": task.allowance.time_limit,
        "max_evals": task.allowance.max_evals,
        "target": task.target,
        "version": task.version,
        "renumber": task.renumber,
        **({} if task.own is None else {"slot": task.slot}),
    }


def _thin(history: Sequence[Improvement]) -> Sequence[Improvement]:
    """A sum improves thousands of times: keep the first and the last in each 5% of the work."""
    if len(history) <= LONG_HISTORY:
        return history
    last = {int(math.log(each.evaluations + 1, HISTORY_STEP)): each for each in history[1:]}
    return [history[0], *last.values()]


@cache
def _machine() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError):
        if model := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            processor = model[1]
    return f"{processor}, {platform.system()}, Python {platform.python_version()}"

"""The fresh process in which a user's function or `Algorithm` does one run."""

from __future__ import annotations

import json
import os
import pickle
import sys
import time
import traceback
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise.algorithms import DEFAULT_ALGORITHM
from bandwise.labeling import check_labels
from bandwise.plugins import import_named
from bandwise_tools.experiments.own import keeper
from bandwise_tools.experiments.own.code import ANSWER, QUESTION, Code, Function
from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.records import search, warm_up


def main() -> None:
    scratch = Path(sys.argv[1])
    task, folder = pickle.loads((scratch / QUESTION).read_bytes())
    if folder != task.own.home:
        # Late imports too must find the copy, and not files that have been edited since.
        sys.path.insert(0, str(folder))
    try:
        run = _call if isinstance(task.own, Function) else _search
        answer = run(task, import_named(task.own.name, folder), scratch / keeper.STARTED)
    except InputError as error:
        answer = {"error": str(error)}
    except BaseException as error:
        answer = {"error": f"{type(error).__name__}: {error}{_place(error, folder, task.own)}"}
    (scratch / ANSWER).write_text(json.dumps(answer), "utf-8")
    # Threads that the method left running must not hold up its answer.
    os._exit(0)


def _call(task: Task, function: Any, started: Path) -> dict[str, Any]:
    graph = task.instance.graph
    started.touch()
    clock, cpu = time.perf_counter(), _cpu_seconds()
    labels = function(
        graph=graph,
        problem=task.problem,
        seed=task.seed,
        time_limit=task.allowance.time_limit,
        **task.params,
    )
    spent = {"seconds": time.perf_counter() - clock, "cpu_seconds": _cpu_seconds() - cpu}
    try:
        return {"labels": check_labels(graph, labels).tolist(), **spent}
    except InputError as error:
        reason = "it returned None" if labels is None else error
        return {"error": f"it gave no labeling: {reason}"}


def _search(task: Task, algorithm: Any, started: Path) -> dict[str, Any]:
    warm_up(task.problem, DEFAULT_ALGORITHM, task.engine)
    started.touch()
    return {"record": search(task, algorithm)}


def _cpu_seconds() -> float:
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def _place(error: BaseException, folder: Path, code: Code) -> str:
    """The last line of the user's own files that the error passed through."""
    names = {folder / name: name for name in code.sources}
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if name := names.get(Path(frame.filename)):
            return f" ({name}, line {frame.lineno})"
    return ""

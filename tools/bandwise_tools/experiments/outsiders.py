"""Runs a user's function or command. We check and cost the labeling, whatever the method claims."""

from __future__ import annotations

import json
import os
import pickle
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise import Graph, Result
from bandwise.engines.renumbering import Renumbering
from bandwise.graph import Origin
from bandwise.job import Improvement
from bandwise.labeling import check_labels
from bandwise.problems import find_problem
from bandwise_tools.experiments.instances import Instance
from bandwise_tools.experiments.methods import EXTERNAL, as_text
from bandwise_tools.experiments.own.code import ANSWER, QUESTION, Code
from bandwise_tools.experiments.own.commands import Command
from bandwise_tools.experiments.own.process import RunFailure, Spent, run_program, scratch_folder
from bandwise_tools.experiments.plan import Task

# The host finds its modules where the worker did.
START_HOST = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "from bandwise_tools.experiments.host import main; main()"
)


def run(task: Task) -> tuple[Result, float]:
    """The result, in the user's vertices, and the CPU seconds that the method took."""
    graph, problem = task.instance.graph, find_problem(task.problem)
    renumbering = Renumbering.of(graph, task.seed) if task.renumber else None
    labels, spent = _label(task, graph if renumbering is None else renumbering.graph)
    labels = check_labels(graph, labels if renumbering is None else renumbering.restore(labels))
    value = problem.value(graph, labels)
    result = Result(
        graph=graph,
        problem=task.problem,
        algorithm=task.algorithm,
        params=task.params,
        engine=EXTERNAL,
        seed=task.seed,
        labels=labels,
        value=value,
        value_before=task.instance.input_value(problem),
        bound=None,
        evaluations=0,
        total_evaluations=0,
        seconds=spent.seconds,
        seconds_to_best=spent.seconds,
        stopped_by="finished",
        trace_hash="",
        history=(Improvement(value, 0, spent.seconds),),
    )
    return result, spent.cpu_seconds


def ask_host(task: Task, code: Code) -> dict[str, Any]:
    """What `host.main` makes of the task, in a process of its own."""
    with scratch_folder() as scratch:
        folder = code.place(scratch)
        (scratch / QUESTION).write_bytes(pickle.dumps((task, folder)))
        run_program(
            [sys.executable, "-c", START_HOST, str(scratch), *map(os.path.abspath, sys.path)],
            scratch=scratch,
            cwd=code.folder if code.folder.is_dir() else folder,
            time_limit=task.allowance.time_limit,
            vertices=task.instance.graph.n,
            signals_start=True,
        )
        return _answer(scratch / ANSWER)


def _answer(path: Path) -> dict[str, Any]:
    if not path.exists():
        raise RunFailure("it ended its process without an answer")
    answer: dict[str, Any] = json.loads(path.read_bytes())
    if "error" in answer:
        raise RunFailure(answer["error"])
    return answer


def _label(task: Task, graph: Graph) -> tuple[NDArray[np.int64], Spent]:
    limit = task.allowance.time_limit
    if isinstance(task.own, Command):
        given = {"problem": task.problem, "seed": task.seed, **task.params}
        values = {name: as_text(value) for name, value in given.items()}
        # "10" and not "10.0", for a program that reads a whole number.
        values["time_limit"] = str(limit).removesuffix(".0")
        with scratch_folder() as scratch:
            return task.own.run(graph, values, limit, scratch)
    assert task.own is not None
    # The function's process learns neither the graph's name nor its reference value.
    bare = Graph(graph.offsets, graph.neighbours, graph.names, Origin(), graph.weights)
    blind = replace(task, instance=Instance("", "", bare, "", None), target=None)
    answer = ask_host(blind, task.own)
    return np.array(answer["labels"]), Spent(answer["seconds"], answer["cpu_seconds"])

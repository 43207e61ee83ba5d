"""Runs the SAT solver, or the check of its proof, in a child process.

Both hold the interpreter's lock and cannot be interrupted, so only a process that can be
killed keeps a time limit. It also leaves the caller alive if one of them runs out of memory.
"""

from __future__ import annotations

import os
import pickle
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, Protocol, TypeVar

from bandwise.engines.supervise import POLL_SECONDS
from bandwise.graph import Graph, Origin

Step = TypeVar("Step", covariant=True)

# The whole process group may be told to stop. The parent then ends the child and keeps its steps.
CHILD = f"""
import signal
for each in signal.Signals:
    if each.name in ("SIGINT", "SIGTERM", "SIGHUP"):
        signal.signal(each, signal.SIG_IGN)
from {__name__} import serve
serve()
"""
# -P keeps a stray module in the working directory from being imported.
COMMAND = [sys.executable, "-P", "-c", CHILD]


class SolverError(Exception):
    """The child process ended before its work did."""


class Task(Protocol[Step]):
    """Work that can be pickled."""

    def steps(self) -> Iterator[Step]: ...


def without_names(graph: Graph) -> Graph:
    """For a task, since the caller's vertex names need not survive pickling."""
    return Graph(graph.offsets, graph.neighbours, range(graph.n), Origin())


def run_until(task: Task[Step], deadline: float, on_step: Callable[[Step], None]) -> bool:
    """Pass on each step. True if they came to an end before the deadline."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    pipe = subprocess.PIPE
    with tempfile.TemporaryFile() as errors:
        child = subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, stderr=errors, env=environment)
        steps: queue.SimpleQueue[Step | EOFError] = queue.SimpleQueue()
        courier = threading.Thread(target=_converse, args=(child, task, steps), daemon=True)
        try:
            courier.start()
            while (left := deadline - time.perf_counter()) > 0:
                with suppress(queue.Empty):
                    step = steps.get(timeout=min(left, POLL_SECONDS))
                    if not isinstance(step, EOFError):
                        on_step(step)
                    elif child.wait() == 0:
                        return True
                    else:
                        errors.seek(0)
                        lines = errors.read().decode(errors="replace").strip().splitlines()
                        raise SolverError(lines[-1] if lines else f"status {child.returncode}")
            return False
        finally:
            child.kill()
            child.wait()


def _converse(
    child: subprocess.Popen[bytes], task: Task[Any], steps: queue.SimpleQueue[Any]
) -> None:
    assert child.stdin is not None
    assert child.stdout is not None
    with child.stdout, suppress(OSError, EOFError, pickle.UnpicklingError):
        with child.stdin:
            pickle.dump(task, child.stdin)
        while True:
            steps.put(pickle.load(child.stdout))
    steps.put(EOFError())


def serve() -> None:
    """The child's side. Even an empty step is sent, so that it ends if its parent has gone."""
    with os.fdopen(os.dup(1), "wb") as channel:
        os.dup2(2, 1)  # whatever the solver prints must not get among the steps
        for step in pickle.load(sys.stdin.buffer).steps():
            pickle.dump(step, channel)
            channel.flush()

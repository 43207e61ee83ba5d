"""Runs tasks on this machine, in processes, so that a crash costs one run and no more."""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from bandwise import InputError
from bandwise_tools import signals
from bandwise_tools.experiments.memory import memory_limit, worker_bytes
from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.records import Record, execute, failure

# Windows cannot wait for more pipes at once.
MOST_ON_WINDOWS = 61
KILLED = -9


def available_cores() -> int:
    """The cores that this process may use, which under SLURM are fewer than the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class LocalPool:
    """Workers that start when needed.

    The standard library's pools will not do: when a worker dies they hang, or fail every task.
    """

    def __init__(self, size: int | None) -> None:
        """Without a size, there is a worker for each core, as far as the memory holds them."""
        self._size = size
        self._idle: list[_Worker] = []
        self._busy: dict[Any, tuple[_Worker, Task]] = {}

    def run(self, tasks: Sequence[Task]) -> Iterator[Record]:
        """The tasks' records, as they finish."""
        waiting, size = deque(tasks), self._size_for(tasks)
        while waiting or self._busy:
            while waiting and len(self._busy) + len(self._idle) < size:
                self._add_worker(size)
            while waiting and self._idle:
                worker, task = self._idle.pop(), waiting.popleft()
                self._busy[worker.pipe] = worker, task
                with suppress(OSError):  # a dead worker shows when we read from it
                    worker.pipe.send(task)
            ready = wait(list(self._busy))
            yield from map(self._collect, ready)

    def close(self) -> None:
        for worker in [*self._idle, *(worker for worker, _ in self._busy.values())]:
            worker.end()

    def _size_for(self, tasks: Sequence[Task]) -> int:
        size = min(self._size or available_cores(), len(tasks))
        if sys.platform == "win32":
            size = min(size, MOST_ON_WINDOWS)
        if size <= 1 or (limit := memory_limit()) is None:
            return size
        each = worker_bytes(tasks)
        # This process takes the place of one.
        room = max(1, limit // each - 1)
        if size > room and self._size is not None:
            raise InputError(
                f"{size:,} workers need over {(size + 1) * each >> 20:,} MB, but the memory limit "
                f"is {limit >> 20:,} MB; use --workers {room} or fewer"
            )
        return min(size, room)

    def _add_worker(self, size: int) -> None:
        try:
            self._idle.append(_Worker())
        except OSError as error:
            raise InputError(
                f"cannot start {size:,} workers: {error.strerror}; use fewer --workers"
            ) from None

    def _collect(self, pipe: Any) -> Record:
        worker, task = self._busy.pop(pipe)
        try:
            record: Record = pipe.recv()
        except (EOFError, OSError):
            status = worker.end(patience=1)
            hint = ", as when memory runs out; try fewer --workers" if status == KILLED else ""
            return failure(task, f"the worker process died with status {status}{hint}")
        self._idle.append(worker)
        return record


class _Worker:
    def __init__(self) -> None:
        # A forked child would inherit the store's lock and the progress bar's thread.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        # The child inherits this: a signal to stop is for the parent, which then ends the workers.
        with signals.ignored():
            self._process.start()
        far_end.close()

    def end(self, patience: float = 0) -> int | None:
        """Its exit status. One that is dying needs a moment, or the status would be our kill's."""
        self._process.join(patience)
        self._process.kill()
        self._process.join()
        self.pipe.close()
        return self._process.exitcode


def _serve(pipe: Any) -> None:
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(execute(pipe.recv()))


def _exit_with_parent() -> None:
    """After `kill -9` nobody would read this run's result, so do not finish it."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)

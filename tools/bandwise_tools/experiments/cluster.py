"""Runs tasks on a Dask cluster. Graphs go out and records come back over its connections."""

from __future__ import annotations

import time
import warnings
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial
from pkgutil import resolve_name
from typing import Any

from bandwise import InputError
from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.records import Record, execute, failure
from bandwise_tools.experiments.roster import Roster, fault_of

RECOUNT_SECONDS = 1.0
IDLE_SECONDS = 0.1
FETCH_SECONDS = 5
# A run that has been on this many workers when they died is taken for the cause.
MOST_DEATHS = 3


class ClusterPool:
    """A client of a running scheduler. Each thread of a checked worker gets one run at a time."""

    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("--scheduler needs Dask: pip install 'bandwise[cluster]'") from None
        self._dask: Any = distributed
        self._address = address
        self._roster: Roster | None = None
        try:
            with warnings.catch_warnings():
                # The roster says which differences matter, in a line.
                warnings.filterwarnings("ignore", "Mismatched versions")
                self._client = self._dask.Client(address)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None

    def run(self, tasks: Sequence[Task]) -> Iterator[Record]:
        """The tasks' records, as they finish. Workers may join and leave meanwhile."""
        try:
            if self._roster is None:
                self._check_scheduler()
                needs_c = any(task.engine == "c" for task in tasks)
                self._roster = Roster(self._client, self._address, self._dask.__version__, needs_c)
            yield from self._run(deque(tasks), self._roster)
        except Exception as error:
            # What a closed client raises differs between releases of Dask.
            if self._client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError(
                f"lost the Dask scheduler at {self._address}; stored runs are safe, "
                "and the same command goes on from them"
            ) from None

    def close(self) -> None:
        with suppress(OSError):
            self._client.close()

    def _check_scheduler(self) -> None:
        """It unpacks each task on the way to a worker, so it needs bandwise too."""
        ask = partial(self._client.run_on_scheduler, resolve_name)
        if fault := fault_of(ask, self._dask.__version__, needs_c=False):
            raise InputError(f"the Dask scheduler at {self._address} {fault}")

    def _run(self, waiting: deque[Task], roster: Roster) -> Iterator[Record]:
        running: dict[Any, tuple[Task, str]] = {}
        deaths: Counter[str] = Counter()
        while waiting or running:
            fit = roster.fit_workers()
            for future in [f for f, (_, worker) in running.items() if worker not in fit]:
                task, _ = running.pop(future)
                future.cancel()
                deaths[task.key] += 1
                if deaths[task.key] < MOST_DEATHS:
                    waiting.append(task)
                else:
                    yield failure(task, f"{MOST_DEATHS} workers died or left during this run")
            free = Counter(fit) - Counter(worker for _, worker in running.values())
            for worker, _ in zip(free.elements(), range(len(waiting)), strict=False):
                task = waiting.popleft()
                future = self._client.submit(execute, task, pure=False, workers=[worker])
                running[future] = task, worker
            yield from self._collect(running)

    def _collect(self, running: dict[Any, tuple[Task, str]]) -> Iterator[Record]:
        if not running:
            time.sleep(IDLE_SECONDS)
            return
        with suppress(TimeoutError):
            self._dask.wait(list(running), RECOUNT_SECONDS, return_when="FIRST_COMPLETED")
        for future in [future for future in running if future.done()]:
            if future.status == "error":
                error = future.exception()
                yield failure(running.pop(future)[0], f"{type(error).__name__}: {error}")
                continue
            # If the result was lost with its worker, the next recount shows that.
            with suppress(TimeoutError):
                record = future.result(FETCH_SECONDS)
                del running[future]
                yield record

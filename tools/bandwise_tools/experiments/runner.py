"""Does whichever runs the store lacks, and stores each as it finishes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn, TimeRemainingColumn

from bandwise import InputError
from bandwise.engines.limits import check_whole
from bandwise.solve import MAX_WORKERS
from bandwise_tools.experiments.cluster import ClusterPool
from bandwise_tools.experiments.local import LocalPool
from bandwise_tools.experiments.memory import check_address_space
from bandwise_tools.experiments.plan import Task, distinct
from bandwise_tools.experiments.records import Record
from bandwise_tools.experiments.store import Store


class Pool(Protocol):
    def run(self, tasks: Sequence[Task]) -> Iterator[Record]: ...

    def close(self) -> None: ...


@dataclass(frozen=True)
class Workforce:
    """Where runs are done: in local processes, or by the workers of a Dask scheduler."""

    workers: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.workers is not None:
            check_whole("--workers", self.workers, 1, MAX_WORKERS)
            if self.scheduler is not None:
                raise InputError("give either --workers, for this machine, or --scheduler")
        if self.scheduler is not None and not self.scheduler.strip():
            raise InputError("--scheduler needs an address, such as tcp://HOST:8786")
        check_address_space()

    def open(self) -> Pool:
        if self.scheduler is not None:
            return ClusterPool(self.scheduler)
        return LocalPool(self.workers)


class Runner:
    """One pool and one progress bar for any number of batches."""

    def __init__(self, store: Store, workforce: Workforce, progress: Progress) -> None:
        self.store = store
        self.progress = progress
        self.bar = progress.add_task("", total=None)
        self._workforce = workforce
        self._pool: Pool | None = None
        self._tried: set[str] = set()

    def missing(self, tasks: Iterable[Task]) -> list[Task]:
        """The tasks still to do. A run that failed under an earlier command is tried again."""
        return [
            task
            for task in distinct(tasks)
            if not self.store.is_finished(task.key) and task.key not in self._tried
        ]

    def run(self, tasks: Sequence[Task]) -> None:
        """Do the missing runs, and show how far along they are."""
        weights = {task.key: task.allowance.seconds or 1.0 for task in self.missing(tasks)}
        total = len(distinct(tasks))
        done = total - len(weights)
        self.progress.reset(
            self.bar, total=sum(weights.values()), description=f"{done:,} of {total:,} runs"
        )
        for record in self.each(tasks):
            done += 1
            self.progress.update(
                self.bar, advance=weights[record["run"]], description=f"{done:,} of {total:,} runs"
            )

    def each(self, tasks: Sequence[Task]) -> Iterator[Record]:
        """Do the missing runs, yielding each record once it is stored."""
        if missing := self.missing(tasks):
            self._pool = self._pool or self._workforce.open()
            for record in self._pool.run(missing):
                self.store.add(record)
                self._tried.add(record["run"])
                yield record

    def close(self) -> None:
        if self._pool is not None:
            self._pool.close()


@contextmanager
def open_runner(store: Store, workforce: Workforce) -> Iterator[Runner]:
    """A runner whose progress bar shows on a terminal only."""
    console = Console(stderr=True)
    with Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TimeElapsedColumn(),
        TextColumn("elapsed,"),
        TimeRemainingColumn(),
        TextColumn("left"),
        console=console,
        disable=not console.is_terminal,
        transient=True,
        refresh_per_second=2,
        speed_estimate_period=math.inf,  # one run may take longer than Rich's usual window
    ) as progress:
        runner = Runner(store, workforce, progress)
        try:
            yield runner
        finally:
            runner.close()

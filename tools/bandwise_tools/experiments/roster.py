"""Which workers of a Dask cluster can do runs. Each is checked as it joins."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Mapping
from pkgutil import resolve_name
from typing import Any

from bandwise import InputError, __version__
from bandwise_tools.terminal import complain

# Under a batch system, a fit worker may join a little after an unfit one.
PATIENCE_SECONDS = 10.0
ANSWER_SECONDS = 120.0


def fault_of(ask: Callable[[str], object], dask_version: str, needs_c: bool) -> str | None:
    """Why a process cannot serve, given a way to look up "module:name" in it; None if it can."""
    questions: list[tuple[str, str, str | None]] = [
        ("Dask", "distributed:__version__", dask_version),
        ("bandwise", "bandwise:__version__", __version__),
        ("bandwise", "bandwise_tools.experiments.records:FORMAT", None),
    ]
    questions += [("the C engine", "bandwise_c:__name__", None)] if needs_c else []
    for what, name, wanted in questions:
        try:
            found = ask(name)
        except (ImportError, AttributeError) as error:
            return f"cannot import {what} ({error})"
        if wanted is not None and found != wanted:
            return f"has {what} {found}, not {wanted}"
    return None


class Roster:
    """The checks use the standard library alone: a task of ours would kill an unfit worker."""

    def __init__(self, client: Any, address: str, dask_version: str, needs_c: bool) -> None:
        self._client, self._address = client, address
        self._dask_version, self._needs_c = dask_version, needs_c
        self._asked: dict[str, float] = {}
        self._answers: dict[str, str | None] = {}
        self._refused: dict[str, str] = {}
        self._stuck_since: float | None = None
        self._had_workers = self._said_waiting = False

    def fit_workers(self) -> dict[str, int]:
        """The threads of each worker that has passed. Says when there is none, and why."""
        present: dict[str, int] = self._client.nthreads()
        for worker in self._asked.keys() - present.keys():
            # Another worker may come to have the same address.
            for table in (self._asked, self._answers, self._refused):
                table.pop(worker, None)
        for worker in present:
            self._follow(worker)
        fit = {w: threads for w, threads in present.items() if self._answers.get(w, "") is None}
        self._review(present, fit)
        return fit

    def _follow(self, worker: str) -> None:
        if worker not in self._asked:
            self._asked[worker] = time.monotonic()
            self._answers.pop(worker, None)
            threading.Thread(target=self._check, args=(worker,), daemon=True).start()
        elif time.monotonic() - self._asked[worker] > ANSWER_SECONDS:
            self._answers.setdefault(worker, f"gave no answer in {ANSWER_SECONDS:g} s")
        if (fault := self._answers.get(worker)) is None:
            self._refused.pop(worker, None)
        elif worker not in self._refused:
            if fault not in self._refused.values():
                complain("warning", f"the Dask worker {worker} {fault}; such workers get no runs")
            self._refused[worker] = fault

    def _check(self, worker: str) -> None:
        def ask(name: str) -> object:
            return self._client.run(resolve_name, name, workers=[worker])[worker]

        try:
            self._answers[worker] = fault_of(ask, self._dask_version, self._needs_c)
        except Exception as error:
            self._answers[worker] = f"failed its check ({type(error).__name__}: {error})"

    def _review(self, present: Mapping[str, int], fit: Mapping[str, int]) -> None:
        if fit:
            self._had_workers, self._said_waiting = True, False
        elif not present and not self._said_waiting:
            left = "no Dask worker is left; " if self._had_workers else ""
            complain("warning", f"{left}waiting for workers to join {self._address}")
            self._said_waiting = True
        if not present or len(self._refused) < len(present):
            self._stuck_since = None
            return
        self._had_workers, self._said_waiting = True, False
        self._stuck_since = self._stuck_since or time.monotonic()
        if time.monotonic() - self._stuck_since >= PATIENCE_SECONDS:
            worker, fault = next(iter(self._refused.items()))
            raise InputError(
                f"no Dask worker is left that can do the runs: {worker} {fault}; "
                "stored runs are safe, and the same command goes on from them"
            )

"""The thin binding to the C engine: arrays in, arrays out. It trusts its caller, `bandwise`."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise_c._native import ffi, lib

Indices = NDArray[np.int32]

HISTORY_CHUNK = 256


def vector_path() -> bool:
    """Whether runs use the vector kernels. `BANDWISE_PORTABLE=1` forces the portable ones."""
    return bool(lib.bw_has_vector_unit()) and os.environ.get("BANDWISE_PORTABLE", "") in ("", "0")


def has_search(name: str) -> bool:
    """Whether the engine was built with a search of that name."""
    return hasattr(lib, name)


def both_profiles(offsets: Indices, neighbours: Indices, labels: Indices) -> tuple[int, int]:
    """The profile of the labels, and that of their reverse."""
    starts, heads, places = map(_pointer, (offsets, neighbours, labels))
    graph = ffi.new("bw_graph *", {"n": len(labels), "offsets": starts, "neighbours": heads})
    profiles = ffi.new("int64_t[2]")
    lib.bw_both_profiles(graph, places, profiles)
    return profiles[0], profiles[1]


def _pointer(array: Indices) -> Any:
    return ffi.from_buffer("int32_t[]", np.ascontiguousarray(array, np.int32))


class Report(NamedTuple):
    """The end of a run; see `bw_report`."""

    ending: int
    labels: Indices | None
    value: int
    evaluations: int
    rng_state: tuple[int, ...]
    trace_hash: int
    trace_words: NDArray[np.int64]
    trace_complete: bool


class _Reviewer:
    """No exception can pass through C, so one ends the run and is kept for the caller."""

    def __init__(self, review: Callable[[int, int], int]) -> None:
        self.review = review
        self.error: BaseException | None = None


def _review(handle: Any, value: int, evaluations: int) -> int:
    reviewer: _Reviewer = ffi.from_handle(handle)
    try:
        return reviewer.review(value, evaluations)
    except BaseException as error:
        reviewer.error = error
        return -1


ffi.def_extern("bw_review")(_review)


class Run:
    """One run of the C function named `search`; see `bw_job` for the other arguments."""

    def __init__(
        self,
        search: str,
        *,
        offsets: Indices,
        neighbours: Indices,
        edges: Indices,
        weights: Indices | None,
        host: int,
        objective: int,
        settings: NDArray[np.int64],
        seed: int,
        max_evals: int,
        patience: int,
        target: int | None,
        initial: Indices | None,
        trace_capacity: int,
        memory: NDArray[np.int64] | None = None,
        review: Callable[[int, int], int] | None = None,
        groups: Indices | None = None,
        fixed: tuple[int, int] = (0, 0),
    ) -> None:
        self._borrowed: list[Any] = []
        self._search = ffi.addressof(lib, search)
        self._settings = ffi.from_buffer("int64_t[]", settings)
        self._memory = (
            ffi.NULL
            if memory is None
            else ffi.from_buffer("int64_t[]", memory, require_writable=True)
        )
        self._labels = np.empty(len(offsets) - 1, dtype=np.int32)
        graph = {
            "n": len(self._labels),
            "m": len(edges),
            "offsets": self._borrow(offsets),
            "neighbours": self._borrow(neighbours),
            "edges": self._borrow(edges),
            "weights": ffi.NULL if weights is None else self._borrow(weights),
        }
        job = {
            "graph": graph,
            "host": host,
            "objective": objective,
            "seed": seed,
            "max_evals": max_evals,
            "patience": patience,
            "trace_capacity": trace_capacity,
            "target": -1 if target is None else target,
            "initial": ffi.NULL if initial is None else self._borrow(initial),
            "constraints": (ffi.NULL if groups is None else self._borrow(groups), *fixed),
            "best_labels": self._borrow(self._labels),
            "memory": self._memory,
            "vector": vector_path(),
        }
        self._reviewer = None if review is None else _Reviewer(review)
        if self._reviewer is not None:
            self._borrowed.append(ffi.new_handle(self._reviewer))
            job |= {"review": lib.bw_review, "reviewer": self._borrowed[-1]}
        run = lib.bw_run_new(ffi.new("bw_job *", job))
        if run == ffi.NULL:
            raise MemoryError("the C engine ran out of memory")
        self._run = ffi.gc(run, lib.bw_run_free)

    def execute(self) -> Report:
        """Search to the end, without the GIL."""
        report = ffi.new("bw_report *")
        lib.bw_run_execute(self._run, self._search, self._settings, report)
        if self._reviewer is not None and self._reviewer.error is not None:
            raise self._reviewer.error
        words = np.empty(report.trace_size, dtype=np.int64)
        if len(words):
            ffi.memmove(words, report.trace_words, words.nbytes)
        return Report(
            report.ending,
            self._labels if report.found else None,
            report.value,
            report.evaluations,
            tuple(report.rng_state),
            report.trace_hash,
            words,
            bool(report.trace_complete),
        )

    def stop_after(self, seconds: float, once_built: bool) -> None:
        """Before `execute`: have the search read the clock itself."""
        lib.bw_run_stop_after(self._run, seconds, once_built)

    def stop(self, beyond: int = -1) -> None:
        """Ask the search to make no evaluation beyond that count; by default, none at all."""
        lib.bw_run_stop(self._run, beyond)

    def progress(self) -> int:
        """Every improvement with fewer evaluations than this is in the history."""
        return int(lib.bw_run_progress(self._run))

    def improvements(self, skip: int) -> list[tuple[int, int, float]]:
        """Value, evaluations and seconds of each new best after the first `skip`."""
        chunk = ffi.new("bw_improvement[]", HISTORY_CHUNK)
        rows: list[tuple[int, int, float]] = []
        count = HISTORY_CHUNK
        while count == HISTORY_CHUNK:
            count = lib.bw_run_improvements(self._run, skip + len(rows), chunk, HISTORY_CHUNK)
            rows += [(row.value, row.evaluations, row.seconds) for row in chunk[0:count]]
        return rows

    def best(self) -> tuple[Indices, tuple[int, int, float]] | None:
        """A copy of the best labeling so far, with its value, evaluations and seconds."""
        labels, found = np.empty_like(self._labels), ffi.new("bw_improvement *")
        if not lib.bw_run_best(self._run, ffi.from_buffer("int32_t[]", labels), found):
            return None
        return labels, (found.value, found.evaluations, found.seconds)

    def has_built(self) -> bool:
        """Whether the search has loaded a labeling for which it worked."""
        return bool(lib.bw_run_has_built(self._run))

    def _borrow(self, array: Indices) -> Any:
        """A pointer to the array, which stays alive as long as this run."""
        self._borrowed.append(_pointer(array))
        return self._borrowed[-1]

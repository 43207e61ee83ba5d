"""What an engine is given, and what it hands back."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from bandwise.budget import AT_ONCE, UNLIMITED, Ending
from bandwise.constraints import Constraints
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.trace import Trace


class Method(Protocol):
    """What an engine needs of an `Algorithm`."""

    @property
    def name(self) -> str: ...

    @property
    def reference(self) -> Callable[[Any, Any], None]: ...

    @property
    def twin(self) -> str: ...

    @property
    def phases(self) -> tuple[tuple[str, str], ...]: ...

    @property
    def exact(self) -> bool: ...


class Improvement(NamedTuple):
    """A new best value, and the work and time that it took to get there."""

    value: float
    evaluations: int
    seconds: float


@dataclass(frozen=True)
class Job:
    """One checked search on a graph with at least one edge. Labels count from 0.

    `weights` holds a whole number from 1 to 2**30 for each of `graph.edges`, such that n times
    their sum is below 2**60. An edge then counts as its weight times its length.

    `memory` holds words that a kernel reads and writes in place; the caller lays them out.

    `review(value, evaluations)`, if given, decides in place of `target`. The search calls it at a
    new best that meets `target` or comes when a review is due. It returns the count at which the
    next is due, or `AT_ONCE` to end the run as at its target.

    With `constraints` there is an `initial` that meets them, and so must every labeling offered.
    """

    graph: Graph
    problem: Problem
    algorithm: Method
    settings: tuple[Any, ...]
    seed: int = 0
    max_evals: int = UNLIMITED
    patience: int = UNLIMITED
    target: int | None = None
    initial: NDArray[np.int32] | None = None
    trace_capacity: int = 0
    weights: NDArray[np.int32] | None = None
    memory: NDArray[np.int64] | None = None
    constraints: Constraints | None = None
    review: Callable[[int, int], int] | None = None


@dataclass(frozen=True)
class Outcome:
    """The end of a search. `labels` and `value` are None if it stopped before any labeling."""

    labels: NDArray[np.int32] | None
    value: int | None
    ending: Ending
    evaluations: int
    rng_state: tuple[int, ...]
    trace_hash: int
    trace: Trace


class Search(Protocol):
    """A job in one engine. The other methods may be called while `run` is under way."""

    def run(self) -> Outcome: ...

    def stop(self, beyond: int = AT_ONCE) -> None:
        """Make no evaluation beyond that count. A later call cannot raise it."""

    def progress(self) -> int:
        """Every improvement with fewer evaluations than this has been reported."""

    def improvements(self, skip: int) -> list[Improvement]: ...


class EngineSearch(Search, Protocol):
    """What both engines also tell while they run."""

    def best(self) -> tuple[NDArray[np.integer], Improvement] | None:
        """The best labeling so far, if there is one, with its entry in the history."""

    def stop_after(self, seconds: float, once_built: bool = True) -> None:
        """Before `run`: stop on time even if no other thread gets to run, where that can happen.

        With `once_built`, wait for `has_built`.
        """

    def has_built(self) -> bool:
        """Whether the search has loaded a labeling for which it worked."""

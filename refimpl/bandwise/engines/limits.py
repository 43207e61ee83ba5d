"""When a run ends: the caller's limits, checked, and the defaults in their absence."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Integral, Real

from bandwise.budget import UNLIMITED
from bandwise.errors import InputError
from bandwise.graph import Graph

DEFAULT_SECONDS = 10.0


def check_whole(name: str, value: object, low: int, high: int) -> int:
    """Return the value as an int, having checked its type and range."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if not low <= int(value) <= high:
        side = f"at least {low}" if int(value) < low else f"at most {high}"
        raise InputError(f"{name} must be {side}, not {value}")
    return int(value)


def check_seconds(value: object) -> float:
    """Return a time limit as a float, having checked it."""
    if isinstance(value, bool) or not isinstance(value, Real) or not float(value) >= 0:
        raise InputError(f"the time limit must be 0 or more seconds, not {value!r}")
    return float(value)


@dataclass(frozen=True)
class Limits:
    """Limits with every gap filled in."""

    seconds: float
    max_evals: int
    patience: int
    target: float | None

    @property
    def counted(self) -> bool:
        """Whether the run is meant to end by its work, and so to have one answer."""
        return self.max_evals != UNLIMITED or self.seconds == math.inf

    @classmethod
    def of(
        cls,
        graph: Graph,
        time_limit: float | None,
        max_evals: int | None,
        target: float | None,
        *,
        exact: bool,
    ) -> Limits:
        """An `exact` search never stagnates: most of its work is the proof after its last gain."""
        if target is not None:
            target = _check_target(target, graph)
        if time_limit is None and max_evals is None:
            patience = _patience(graph) if target is None and not exact else UNLIMITED
            return cls(DEFAULT_SECONDS, UNLIMITED, patience, target)
        seconds = math.inf if time_limit is None else check_seconds(time_limit)
        if max_evals is None:
            return cls(seconds, UNLIMITED, UNLIMITED, target)
        return cls(seconds, check_whole("max_evals", max_evals, 0, UNLIMITED), UNLIMITED, target)


def _check_target(target: object, graph: Graph) -> float:
    if graph.weights is None:
        return check_whole("the target", target, 0, UNLIMITED - 1)
    if (
        isinstance(target, bool)
        or not isinstance(target, Real)
        or not 0 <= float(target) < math.inf
    ):
        raise InputError(f"the target must be a finite number, 0 or more, not {target!r}")
    return float(target)


def _patience(graph: Graph) -> int:
    """Evaluations without a new best, beyond those that it took, that count as stagnation."""
    return min(10_000 + 16 * graph.n**3, UNLIMITED)

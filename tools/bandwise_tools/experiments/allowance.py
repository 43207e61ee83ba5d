"""The budget of a run."""

from __future__ import annotations

import math
from dataclasses import dataclass

from bandwise import InputError
from bandwise.budget import UNLIMITED
from bandwise.engines.limits import check_whole
from bandwise_tools.experiments.fields import Fields

ALLOWANCE_KEYS = ("time_limit", "max_evals", "expected_seconds")


@dataclass(frozen=True)
class Allowance:
    """What one run may spend. `expected_seconds` serves estimates only."""

    time_limit: float | None = None
    max_evals: int | None = None
    expected_seconds: float | None = None

    @classmethod
    def read(cls, fields: Fields) -> Allowance:
        seconds, evaluations = fields.maybe("time_limit", float), fields.maybe("max_evals", int)
        expected = fields.maybe("expected_seconds", float)
        for key, value in (("time_limit", seconds), ("expected_seconds", expected)):
            if value is not None and not 0 < value < math.inf:
                raise InputError(f"{key} must be a positive number of seconds, not {value}")
        if evaluations is not None:
            check_whole("max_evals", evaluations, 1, UNLIMITED)
        return cls(seconds, evaluations, expected)

    @property
    def is_set(self) -> bool:
        return self.time_limit is not None or self.max_evals is not None

    @property
    def seconds(self) -> float | None:
        """How long a run should take, if anything says so."""
        return self.expected_seconds or self.time_limit

    def __str__(self) -> str:
        limits = [f"{self.time_limit:g} s"] if self.time_limit else []
        limits += [f"{self.max_evals:,} evaluations"] if self.max_evals else []
        return " or ".join(limits)

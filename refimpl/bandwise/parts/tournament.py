"""Tournament selection, shared by the population methods."""

from __future__ import annotations

from collections.abc import Sequence

from bandwise.run import Run


def binary_tournament(run: Run, values: Sequence[int]) -> int:
    """The index of the better of two members drawn with replacement; the first on a tie."""
    first, second = run.rng.below(len(values)), run.rng.below(len(values))
    return second if run.problem.better(values[second], values[first]) else first

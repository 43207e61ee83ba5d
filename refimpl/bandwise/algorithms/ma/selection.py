"""Section 2.2: four ways to fill the mating pool S with about 2 mu indices into the population."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate

from bandwise.parts.tournament import binary_tournament
from bandwise.run import Run


def weights(values: Sequence[int]) -> list[int]:
    """Min-max normalised fitness, without the common divisor. Equal values weigh alike."""
    worst = max(values)
    return [worst - value for value in values] if min(values) < worst else [1] * len(values)


def stochastic_selection(run: Run, values: Sequence[int]) -> list[int]:
    """S1: the whole part of each expected number of copies, and one more by its fraction."""
    shares = weights(values)
    total = sum(shares)
    pool = []
    for index, share in enumerate(shares):
        copies, remainder = divmod(2 * len(values) * share, total)
        pool += [index] * (copies + (run.rng.below(total) < remainder))
    return pool


def roulette_selection(run: Run, values: Sequence[int]) -> list[int]:
    """S2: spins of a wheel whose sections are as wide as the weights."""
    ends = list(accumulate(weights(values)))
    return [bisect_right(ends, run.rng.below(ends[-1])) for _ in range(2 * len(values))]


def random_selection(run: Run, values: Sequence[int]) -> list[int]:
    """S3: uniform draws with replacement."""
    return [run.rng.below(len(values)) for _ in range(2 * len(values))]


def tournament_selection(run: Run, values: Sequence[int]) -> list[int]:
    """S4: the winners of binary tournaments."""
    return [binary_tournament(run, values) for _ in range(2 * len(values))]


SELECTIONS = {
    "stochastic": stochastic_selection,
    "roulette": roulette_selection,
    "random": random_selection,
    "tournament": tournament_selection,
}

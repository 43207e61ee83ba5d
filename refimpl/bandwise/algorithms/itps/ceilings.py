"""The worst cost that each phase admits to its candidate list, under either reading."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import lru_cache

from bandwise.moves.longest_edge import Cost, Embedding
from bandwise.parts.tabu_list import TabuList
from bandwise.rng import Rng

# Section II-D. Fractions, because thresholds fall within rounding error of whole numbers.
A, B, C = Fraction("0.00891104"), Fraction("0.52663736"), Fraction("0.16331589")


@lru_cache(maxsize=1024)
def margin(cb: int) -> Fraction:
    """r * Cb, by which the responsive threshold T exceeds Cb."""
    return (1 / (A * cb + B) + C) * cb


def threshold_ceiling(embedding: Embedding) -> Cost:
    """The worst cost with f_e <= T (Algorithm 3, line 13), or with Cb <= T where f_e is off."""
    cb, m = embedding.cost.longest, embedding.run.m
    threshold = cb + margin(cb)
    if embedding.keys == 1:
        return Cost(math.floor(threshold), m, m)
    whole, critical = divmod(math.floor(threshold * m), m)
    return Cost(whole, critical, m) if critical else Cost(whole - 1, m, m)


def slack_ceiling(embedding: Embedding, slack: int) -> Cost:
    """The authors' rule: Cb may grow by `slack`, but if that would reach n/2 nothing may worsen."""
    run, longest = embedding.run, embedding.cost.longest + slack
    return Cost(longest, run.m, run.m) if longest < run.n // 2 else embedding.cost


class PaperReading:
    """What the paper's text says."""

    def descent_ceiling(self, embedding: Embedding) -> Cost:
        """Algorithm 2, line 13: nothing worse than the current labeling."""
        return embedding.cost

    def threshold(self, embedding: Embedding, best: Cost) -> Cost:
        """Algorithm 3, line 5: T = (1 + r) * Cb."""
        return threshold_ceiling(embedding)

    def tabu_list(self, unit: int, rng: Rng) -> TabuList:
        """Section II-C.2: the tenure is a periodic step function."""
        return TabuList(unit, None)


class AuthorsReading(PaperReading):
    """What the authors' program does instead."""

    def descent_ceiling(self, embedding: Embedding) -> Cost:
        """Any swap up to Cb + 1."""
        return slack_ceiling(embedding, 1)

    def threshold(self, embedding: Embedding, best: Cost) -> Cost:
        """The margin is that of the best Cb so far, rounded up."""
        return slack_ceiling(embedding, math.ceil(margin(best.longest)))

    def tabu_list(self, unit: int, rng: Rng) -> TabuList:
        """The last unit of each tenure is random."""
        return TabuList(unit, rng)

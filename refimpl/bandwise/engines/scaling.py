"""Real weights as the whole numbers with which both engines decide."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from bandwise.budget import UNLIMITED
from bandwise.graph import Graph
from bandwise.problems import Problem, chunks

# The limits that `Job` promises.
MAX_WEIGHT = 1 << 30
MAX_VALUE = 1 << 60
SHORT_DIVISOR_BITS = 22
"""With those of a multiple, they fit in a float."""


@dataclass(frozen=True, eq=False)
class Scale:
    """Each weight as a multiple of one unit: exactly if such a unit fits, else rounded up.

    Attributes:
        weights: The multiples, for `Job.weights`; None for a graph without weights.
        unit: What a multiple of 1 stands for, in the user's units.
        exact: Whether no weight was rounded.
    """

    weights: NDArray[np.int32] | None = None
    unit: float = 1
    exact: bool = True

    @classmethod
    def of(cls, graph: Graph) -> Scale:
        weights = graph.weights
        if weights is None or graph.m == 0:
            return cls()
        largest = float(weights.max())
        unit = _common_divisor(weights, largest)
        if unit is not None and (multiples := _multiples(graph, weights, unit)) is not None:
            return cls(multiples, unit)
        # A power of two divides without error, so the only rounding is the one upwards.
        unit = max(math.ldexp(1 / MAX_WEIGHT, math.frexp(largest)[1]), math.ulp(0))
        if graph.n * graph.m * MAX_WEIGHT >= MAX_VALUE and largest * graph.m < math.inf:
            too_fine = float(weights.sum()) / MAX_VALUE * graph.n * 0.999
            while unit < too_fine:
                unit *= 2
        while (multiples := _multiples(graph, weights, unit)) is None:
            unit *= 2
        return cls(multiples, unit, exact=False)

    def to_user(self, value: int) -> float:
        """An engine's value in the user's units. From rounded weights it is a little too high."""
        return value if self.weights is None else float(value * Fraction(self.unit))

    def to_engine(self, target: float, graph: Graph, problem: Problem) -> int:
        """The engine's worst value that may meet a target; with exact weights, it is sure to."""
        if self.weights is None:
            return int(target)
        value = min(Fraction(target) // Fraction(self.unit), UNLIMITED - 2)
        # The target may itself be a value that was rounded down to a float.
        if self.exact:
            return value + 1 if self.to_user(value + 1) <= target else value
        above = Fraction(math.ulp(target)) // Fraction(self.unit) + 1
        return min(value + above + _rounding(graph, problem), UNLIMITED - 1)

    def bound_from(self, optimum: int, graph: Graph, problem: Problem) -> float:
        """What the optimum under these multiples proves about the true weights."""
        if self.exact:
            return self.to_user(optimum)
        return self.to_user(max(optimum - _rounding(graph, problem), 0))


def _rounding(graph: Graph, problem: Problem) -> int:
    """Rounding added less than a unit to each weight, and no edge is as long as n."""
    return graph.n * (graph.m if problem.total else 1)


def _multiples(graph: Graph, weights: NDArray[np.float64], unit: float) -> NDArray[np.int32] | None:
    """Rounded up, and at least 1. None if a labeling's value could overflow."""
    multiples, total = np.empty(graph.m, np.int32), 0
    for part in chunks(graph.m):
        piece = weights[part] / unit
        np.ceil(piece, out=piece)
        if not piece.min():  # the quotient was too small for a float
            piece[piece == 0] = 1
        multiples[part] = piece
        total += int(piece.sum())
    return multiples if graph.n * total < MAX_VALUE else None


def _common_divisor(weights: NDArray[np.float64], largest: float) -> float | None:
    """Euclid's algorithm, in which floats are exact; None once the divisor is too small."""
    divisor = float(weights.min())
    for part in chunks(len(weights)):
        rest = weights[part]
        while largest <= divisor * MAX_WEIGHT and len(rest := _not_divisible(rest, divisor)):
            other = float(rest[0])
            while other:
                divisor, other = other, math.fmod(divisor, other)
    return divisor if largest <= divisor * MAX_WEIGHT else None


def _not_divisible(weights: NDArray[np.float64], divisor: float) -> NDArray[np.float64]:
    """`fmod` is slow, and not needed where every multiple of the divisor is an exact product."""
    if math.ldexp(math.frexp(divisor)[0], SHORT_DIVISOR_BITS).is_integer():
        return np.asarray(weights[np.rint(weights / divisor) * divisor != weights])
    weights = weights[weights != divisor]
    return np.asarray(weights[np.fmod(weights, divisor) != 0])

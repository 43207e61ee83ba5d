"""Weights as whole numbers, rounded down, so that bounds are worked out exactly."""

from __future__ import annotations

import math
import sys
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.graph import Graph
from bandwise.problems import chunks

Whole = NDArray[np.int64]

WEIGHT_BITS = 30
VALUE_BITS = 61


class Scaled(NamedTuple):
    """Edge i weighs at least `weights[i] * unit`, so a bound for these holds for the graph."""

    weights: Whole
    unit: Fraction


def scaled_down(graph: Graph) -> Scaled:
    """Whole weights below 2**30, under which no labeling's value overflows. Some may be 0."""
    if graph.weights is None:
        return Scaled(np.ones(graph.m, np.int64), Fraction(1))
    shift = _shift(graph, graph.weights)
    weights = _shifted(graph.weights, shift)
    # Whole weights get their own unit back, and so their bounds may be rounded up to it.
    used = int(np.bitwise_or.reduce(weights))
    spare = (used & -used).bit_length() - 1
    return Scaled(weights >> spare, Fraction(2) ** (spare - shift))


def scaled_total(graph: Graph) -> Fraction:
    """What the weights of `scaled_down` add up to, in the user's units, without keeping them."""
    assert graph.weights is not None
    shift = _shift(graph, graph.weights)
    total = sum(int(_shifted(graph.weights[part], shift).sum()) for part in chunks(graph.m))
    return total * Fraction(2) ** -shift


def _shift(graph: Graph, weights: NDArray[np.float64]) -> int:
    bits = min(WEIGHT_BITS, VALUE_BITS - (graph.n * graph.m).bit_length())
    return bits - math.frexp(weights.max())[1]


def _shifted(weights: NDArray[np.float64], shift: int) -> Whole:
    # A product is many times quicker than `ldexp`, where the factor is not too large for a float.
    scaled = weights * 2.0**shift if shift < sys.float_info.max_exp else np.ldexp(weights, shift)
    return scaled.astype(np.int64)


def round_down(value: Fraction) -> float:
    """The largest float that does not exceed the value."""
    nearest = float(min(value, Fraction(sys.float_info.max)))
    return nearest if nearest <= value else math.nextafter(nearest, -math.inf)


def in_users_units(graph: Graph, value: int, unit: Fraction) -> float:
    """A bound for the scaled weights as one for the graph. Without weights it stays an int."""
    return value if graph.weights is None else round_down(value * unit)


def heaviest_first(graph: Graph, weights: Whole) -> tuple[Whole, Whole]:
    """Each vertex's weights in falling order, laid out like `graph.neighbours`, and the least
    length of the edge in each place: 1, 1, 2, 2, ..."""
    top = (1 << WEIGHT_BITS) - 1
    keys = (graph.edges.T.astype(np.int64) << WEIGHT_BITS).ravel()
    keys |= np.tile(top - weights, 2)
    keys.sort()
    keys &= top
    places = np.arange(2, len(keys) + 2) - graph.offsets[:-1].repeat(graph.degrees)
    return top - keys, places >> 1

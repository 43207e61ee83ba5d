"""For the sums: the Laplacian's second eigenvalue says how much weight must leave any set."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.blas import one_thread
from bandwise.bounds.bound import Bound
from bandwise.bounds.spread import distances_from
from bandwise.bounds.weights import in_users_units, scaled_down
from bandwise.bounds.work import Work
from bandwise.graph import Graph
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Problem

BISECTION = "bisection"
# The Laplacian is scaled to whole numbers below this many bits, which floats multiply exactly.
BITS = 48
# Where the eigenvalue is a smaller share of the mean degree, the packing does better.
LEAST_SHARE = 0.15


def bisection_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    n = graph.n
    cost = 300_000 + 20 * n**2 + n**3 // 7
    if cost > work.left or not _may_be_well_knit(graph, work) or not work.pay(cost):
        return
    laplacian, factor = _laplacian(graph)
    with one_thread():
        eigenvalue = int(np.linalg.eigvalsh(laplacian)[1]) - 2 * _margin(n)
    if eigenvalue > 0 and _is_below_second_eigenvalue(laplacian, eigenvalue):
        reason = "the Laplacian's second eigenvalue shows that every cut is heavy"
        value = _from_eigenvalue(graph, problem, Fraction(eigenvalue, factor))
        yield Bound(value, BISECTION, reason, details={"eigenvalue": eigenvalue})


def _may_be_well_knit(graph: Graph, work: Work) -> bool:
    """Any vector limits the eigenvalue from above, and distances do so well on a long graph."""
    distances = distances_from(graph, int(graph.degrees.argmin()), work)
    if distances.min() < 0:
        return False
    crossing = np.count_nonzero(distances[graph.edges[:, 0]] != distances[graph.edges[:, 1]])
    dense = 8 * graph.m > graph.n**2
    return bool(dense or crossing >= LEAST_SHARE * 2 * graph.m * distances.var())


def _laplacian(graph: Graph) -> tuple[NDArray[np.float64], int]:
    """Of the scaled weights, multiplied further by the second result."""
    weights = scaled_down(graph).weights
    matrix = np.zeros((graph.n, graph.n))
    matrix[graph.edges[:, 0], graph.edges[:, 1]] = -weights
    matrix += matrix.T
    np.fill_diagonal(matrix, -matrix.sum(axis=1))
    factor = 1 << BITS - int(matrix.max()).bit_length()
    return matrix * factor, factor


def _margin(n: int) -> int:
    """More than the error that rounding a Cholesky factor leaves in a row."""
    return (n + 8) << BITS // 2 + 1


def _is_below_second_eigenvalue(laplacian: NDArray[np.float64], value: int) -> bool:
    """It is if L - value I + c J is R R' plus a diagonally dominant matrix, for then x'Lx is at
    least value x'x whenever x adds up to 0. Floats propose R; rounded, it is tested exactly."""
    n = len(laplacian)
    matrix = laplacian + (2 * value // n + 1) - value * np.eye(n)
    with one_thread():
        try:
            factor = np.rint(np.linalg.cholesky(matrix - _margin(n) * np.eye(n)))
        except np.linalg.LinAlgError:
            return False
        # No partial sum of a product of two rows exceeds the larger of their squares.
        if not (factor**2).sum(axis=1).max() < 2.0**52:
            return False
        rest = (matrix - factor @ factor.T).astype(np.int64)
    if int(np.abs(rest).max()) * n >= 2**62:
        return False
    return bool((2 * rest.diagonal() >= np.abs(rest).sum(axis=1)).all())


def _from_eigenvalue(graph: Graph, problem: Problem, eigenvalue: Fraction) -> float:
    """An edge of length d leaves d of the line's first parts, or 2d of the n half rings."""
    n, unit = graph.n, scaled_down(graph).unit
    above, below = eigenvalue.as_integer_ratio()
    cuts = [ceil_div(above * size * (n - size), below * n) for size in range(n)]
    return in_users_units(graph, (n * cuts[n // 2] + 1) // 2 if problem.cyclic else sum(cuts), unit)

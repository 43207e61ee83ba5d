"""Confirms a number below the Laplacian's second eigenvalue, and works out what it proves."""

from __future__ import annotations

from fractions import Fraction
from math import ceil

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.facts import whole_weights
from bandwise.proof.checkers.forms import EXACT, need

MOST_VERTICES = 4096  # the matrices are dense
# The witness's number is for the Laplacian doubled until its largest entry has this many bits.
BITS = 48


def cut_total(graph: Graph, problem: Problem, bound: Bound) -> Fraction:
    n, claimed = graph.n, bound.details["eigenvalue"]
    need(n <= MOST_VERTICES, "the graph is too large for an eigenvalue")
    weights, unit = whole_weights(graph)
    joins = np.zeros((n, n), np.int64)
    joins[tuple(graph.edges.T)] = joins[tuple(graph.edges.T[::-1])] = weights
    laplacian = np.diag(joins.sum(axis=1)) - joins
    doublings = BITS - int(laplacian.max()).bit_length()
    # A constant in every entry changes nothing for a vector whose entries add up to 0.
    shifted = (laplacian << doublings) - claimed * np.eye(n, dtype=np.int64) + 2 * claimed // n + 1
    need(_is_semidefinite(shifted), "the Laplacian's second eigenvalue is not as large as it says")
    eigenvalue = Fraction(claimed, 1 << doublings)
    leaving = [ceil(eigenvalue * size * (n - size) / n) for size in range(n)]
    return (ceil(Fraction(n * leaving[n // 2], 2)) if problem.cyclic else sum(leaving)) * unit


def _is_semidefinite(matrix: NDArray[np.int64]) -> bool:
    """It is if it is R R' plus a matrix whose diagonal outweighs the rest of each row.

    Floats only guess R, from the matrix less some room for rounding. Any R would do.
    """
    n = len(matrix)
    try:
        guess = np.linalg.cholesky(matrix - (n + 8) * 2.0 ** (BITS // 2 + 1) * np.eye(n))
    except np.linalg.LinAlgError:
        return False
    root = guess.round()
    # By Cauchy and Schwarz, no sum on the way to a product of two rows is then any larger.
    if not np.square(root).sum(axis=1).max() < EXACT:
        return False
    rest = matrix - (root @ root.T).astype(np.int64)
    return all(
        2 * row[i] >= sum(map(abs, row)) for i, row in enumerate(map(np.ndarray.tolist, rest))
    )

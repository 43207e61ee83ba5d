"""Tells distances, where large means far, from weights and similarities, where it means close."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

SAMPLED_ROWS = 48
# Published distances are rounded, so a detour may look shorter by this share of the largest.
ROUNDING = 0.01
STRAY_TRIANGLES = 0.02
# Fewer rows agree by chance.
LEAST_COMPARED_ROWS = 6
CLEAR_AGREEMENT = 0.5
_HEADING = re.compile(
    r"(?<![a-z])(?:dist(?:an[cz]\w*)?|dissimilarit\w+|km|miles)(?![a-z])", re.IGNORECASE
)
_INVERTED = re.compile(r"inv|recip|1\s*/|exp\b|decay|weight|kernel", re.IGNORECASE)


def names_distances(heading: str) -> bool:
    """Whether a column with this heading holds distances."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return bool(_HEADING.search(words)) and not _INVERTED.search(words)


def sampled_rows(n: int) -> NDArray[np.int64]:
    """Evenly spaced rows, enough to judge a matrix by."""
    count = min(n, SAMPLED_ROWS)
    return np.arange(count, dtype=np.int64) * n // count


def looks_like_distances(matrix: NDArray[np.float64]) -> bool:
    """Judge a small symmetric matrix that has a zero diagonal and no negative cell.

    The triangle inequality alone would miss squared distances and road maps, and would pass any
    similarities that lie within a factor of two. So the rows are compared too.
    """
    n = len(matrix)
    if n < 3 or not matrix.any():
        return False
    matrix = matrix / matrix.max()
    broken = matrix[:, :, None] > matrix[:, None, :] + matrix[None, :, :] + ROUNDING
    # Of a triangle's six orders, two can break the inequality.
    share = 3 * np.count_nonzero(broken) / (n * (n - 1) * (n - 2))
    agreement = _agreement(matrix) if n >= LEAST_COMPARED_ROWS else 0
    return agreement > (-CLEAR_AGREEMENT if share <= STRAY_TRIANGLES else CLEAR_AGREEMENT)


def _agreement(matrix: NDArray[np.float64]) -> float:
    """From -1 to 1: how far a large cell goes with its two rows differing in their other cells."""
    pairs = np.triu_indices(len(matrix), 1)
    cells = matrix[pairs]
    differences = np.abs(matrix[pairs[0]] - matrix[pairs[1]]).sum(axis=1) - 2 * cells
    if min(np.ptp(cells), np.ptp(differences)) < ROUNDING**2:
        return 0
    return float(np.corrcoef(cells, differences)[0, 1])

"""Tells a mesh's elements from other rows of whole numbers, by the sides that they share."""

from __future__ import annotations

from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

# By the number of nodes: how many are corners, which come first, and how many corners make a side.
_KINDS = {3: [(3, 2)], 4: [(4, 2), (4, 3)], 6: [(3, 2)], 8: [(4, 2), (8, 4)], 9: [(4, 2)]}
_KINDS |= {10: [(4, 3)], 20: [(8, 4)], 27: [(8, 4)]}


def may_be_elements(rows: NDArray[Any]) -> bool:
    """A quick test on some rows: none has a vertex twice, and no column is far below the rest."""
    if rows.shape[1] not in _KINDS or len(rows) < 4 or (rows % 1).any():
        return False
    return bool(np.diff(np.sort(rows)).all() and 10 * rows.max(axis=0).min() >= rows.max())


def share_sides(rows: NDArray[Any]) -> bool:
    """Whether the rows hang together by their sides, and hardly any side is in more than two."""
    if not np.isin(rows[:, 2], rows[:, :2]).any():
        return False
    vertices = np.unique(rows, return_inverse=True)[1].reshape(rows.shape).astype(np.uint64)
    for corners, size in _KINDS[rows.shape[1]]:
        ordered = np.sort(vertices[:, :corners])
        digits = np.uint64(2_654_435_761) ** np.arange(size, dtype=np.uint64)
        sides = [ordered[:, list(side)] @ digits for side in combinations(range(corners), size)]
        _, places, counts = np.unique(sides, return_inverse=True, return_counts=True)
        owners = counts[places.reshape(len(sides), -1)]
        joined = (owners > 1).any(axis=0).mean() > 0.95 and (counts == 2).sum() >= len(rows) - 1
        # Parallel edges with their properties agree in much more than a side.
        distinct = len(np.unique(ordered, axis=0)) == len(rows)
        if joined and distinct and (owners > 2).mean() < 0.02:
            return True
    return False

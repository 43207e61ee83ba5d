"""The aim `trend`: the farther apart two items are, the farther apart they stand.

It maximises the sum of distance times length over all pairs. The lengths of all pairs have the
same sum in any order, so that is `minla` with the weights max(distance) - distance.
"""

from __future__ import annotations

import numpy as np

from bandwise.constraints import Constraints
from bandwise.seriation.cells import Order
from bandwise.seriation.distances import Distances
from bandwise.seriation.search import Search

MOST_SEARCHED = 2_000
"""Every pair is an edge. Of more items, this many are searched and the others fitted in."""
HEAVIEST = 1 << 24
ITEMS_AT_ONCE = 256
LEAST_WIDTH, MOST_WORK = 400, 800_000_000
SLIDING = {"slack": 999, "reach": 9999, "stir_low": 5, "stir_high": 150, "frozen_part": 4}
"""An item may belong at either end and nowhere between, so a slide must look past a bad stretch.
Neighbours differ by a tiny part of the sum, so it takes little heat to settle them."""


def order_by_trend(distances: Distances, constraints: Constraints | None, search: Search) -> Order:
    """Order the items, or an even sample of them and then the rest."""
    n, count = len(distances), min(len(distances), MOST_SEARCHED)
    if n == 1:
        return np.arange(n)
    sample = np.arange(count) * n // count
    if constraints is not None:
        sample = np.union1d(sample, constraints.fixed)
    tails, heads = np.triu_indices(count := len(sample), 1)
    apart = distances.between(sample, sample)[tails, heads]
    # The search cools down to its lightest weight, so the farthest pair must keep one of 1.
    weights = np.rint(HEAVIEST * (1 - apart / (apart.max() or 1))).clip(min=1)
    work = min(count * max(count, LEAST_WIDTH) ** 2, MOST_WORK)
    demands = constraints and constraints.among(sample)
    order = search.order(count, (tails, heads), weights, demands, work, SLIDING)
    if count == n:
        return order
    order = _fitted_in(distances, sample[order])
    return order if constraints is None else constraints.conform(order)


def _fitted_in(distances: Distances, line: Order) -> Order:
    """Put each item into that gap of the ordered sample where it adds most to the sum."""
    n, own = len(distances), distances.between(line, line)
    # An item in a gap lengthens all the pairs that cross it.
    crossing = np.append(0, np.cumsum(np.triu(own).sum(axis=1) - np.tril(own).sum(axis=1)))
    gaps, leanings = np.empty(n, dtype=np.int64), np.empty(n)
    for first in range(0, n, ITEMS_AT_ONCE):
        items = np.arange(first, min(first + ITEMS_AT_ONCE, n))
        block = distances.between(items, line)
        behind = np.cumsum(block, axis=1)
        # A step to the right takes it away from those behind, and towards those ahead.
        leaning = np.hstack([-behind[:, -1:], 2 * behind - behind[:, -1:]])
        sums = np.cumsum(leaning, axis=1) - leaning / 2 + crossing
        gaps[items] = sums.argmax(axis=1)
        leanings[items] = leaning[np.arange(len(items)), gaps[items]]
    return np.lexsort((leanings, gaps))

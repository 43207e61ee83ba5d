"""The aim `blocks`: near neighbours stay together, and so do the clusters that they form."""

from __future__ import annotations

import numpy as np

from bandwise.constraints import Constraints
from bandwise.seriation.cells import Order, Values
from bandwise.seriation.distances import Distances
from bandwise.seriation.path import shorten_path
from bandwise.seriation.search import Search

FALL = 1.5
"""An item draws its r-th nearest with the weight r ** -FALL. Ranks have no units."""
BAND_SHARE = 8
"""The ranks are cut into bands, each an eighth as wide as all before it. One item stands for its
band, so that the graph has O(n log n) edges and still knows which clusters are near each other."""
NEAREST_WEIGHT = 4096
CELLS_AT_ONCE = 1 << 20
# Irrational steps spread the choices evenly over a band, without a random generator.
ITEM_STEP, BAND_STEP = (5**0.5 - 1) / 2, 2**0.5 - 1
LEAST_WORK, WORK_PER_ITEM, MOST_WORK = 100_000, 20_000, 300_000_000


def order_in_blocks(distances: Distances, constraints: Constraints | None, search: Search) -> Order:
    """Equal items are ordered as one, since they would fill each other's nearest ranks."""
    distinct, stand_in = np.unique(_first_equals(distances, constraints), return_inverse=True)
    distances, n = distances.among(distinct), len(distinct)
    if n == 1:
        return np.arange(len(stand_in))
    constraints = constraints and constraints.among(distinct)
    work = min(LEAST_WORK + WORK_PER_ITEM * n, MOST_WORK)
    order = search.order(n, *_rank_edges(distances), constraints, work)
    places = np.argsort(shorten_path(distances, order, constraints))
    return np.argsort(places[stand_in], kind="stable")


def _first_equals(distances: Distances, constraints: Constraints | None) -> list[int]:
    """For each item, the first that has its numbers and its group. A fixed one is its own."""
    roles = np.zeros(len(distances), dtype=np.int64)
    if constraints is not None:
        roles, fixed = constraints.groups.copy(), constraints.fixed
        roles[fixed] = len(roles) + fixed
    firsts: dict[tuple[int, bytes], int] = {}
    # Adding zero turns -0.0 into 0.0.
    keys = zip(roles.tolist(), ((row + 0).tobytes() for row in distances.points), strict=True)
    return [firsts.setdefault(key, v) for v, key in enumerate(keys)]


def _rank_edges(distances: Distances) -> tuple[tuple[Order, Order], Values]:
    """From each item, an edge into each band of its ranks, with the weight of the whole band."""
    n, bounds = len(distances), [1]
    while bounds[-1] < n:
        bounds.append(min(bounds[-1] + 1 + (bounds[-1] - 1) // BAND_SHARE, n))
    starts, widths = np.array(bounds[:-1]), np.diff(bounds)
    weights = np.ceil(NEAREST_WEIGHT * np.add.reduceat(np.arange(1, n) ** -FALL, starts - 1))
    heads, step = [], max(CELLS_AT_ONCE // n, 1)
    for first in range(0, n, step):
        items = np.arange(first, min(first + step, n))
        within = (items[:, None] * ITEM_STEP + np.arange(len(starts)) * BAND_STEP) % 1
        heads.append(_at_ranks(distances, items, starts + (within * widths).astype(np.int64)))
    return (np.repeat(np.arange(n), len(starts)), np.concatenate(heads).ravel()), np.tile(
        weights, n
    )


def _at_ranks(distances: Distances, items: Order, ranks: Order) -> Order:
    """The items that have these ranks, counting each of `items` as its own rank 0."""
    block = distances.ranking(items)
    block /= block.max(axis=1, keepdims=True).clip(min=np.finfo(float).tiny)
    # The bits of a positive float sort as it does. Single precision drops the noise that would
    # break ties differently in other units, and leaves room for the index, which breaks them.
    keys = np.empty(block.shape, dtype="<i8")
    keys.view("<f4")[:, 1::2] = block
    keys.view("<i4")[:, ::2] = np.arange(len(distances))
    keys[np.arange(len(items)), items] = -1
    keys.sort(axis=1)
    return np.asarray(np.take_along_axis(keys, ranks, axis=1) & 0xFFFFFFFF)

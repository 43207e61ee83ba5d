"""Shortens the path from each item to the next, by moves too local to break up a block."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.constraints import Constraints
from bandwise.seriation.cells import Order
from bandwise.seriation.distances import Distances

LEAST_REACH, REACH = 6, 16
ITEMS_PER_REACH = 8
LONGEST_CARRIED = 3
WINDOW = 256
# Whole numbers make every gain exact, so the descent ends, and ends alike in any units.
LONGEST_STEP = 1 << 24
LEAVING_A_GROUP = 16 * LONGEST_STEP

Move = tuple[int, int, bool, bool]


def reach_for(n: int) -> int:
    """How many places a move may span. Among few items, a long one would undo the whole order."""
    return min(max(n // ITEMS_PER_REACH, LEAST_REACH), REACH)


def _moves(reach: int) -> Iterator[Move]:
    """The lengths of two neighbouring runs that change places, and whether each is turned round."""
    for left in range(1, reach + 1):
        if left > 1:
            yield left - 1, 1, True, False  # which reverses the two as a whole
        for right in range(1, reach + 2 - left):
            if min(left, right) <= LONGEST_CARRIED:
                yield left, right, False, False
            if 1 < left <= LONGEST_CARRIED:
                yield left, right, True, False
            if 1 < right <= LONGEST_CARRIED:
                yield left, right, False, True


def shorten_path(
    distances: Distances, order: Order, constraints: Constraints | None = None
) -> Order:
    """Descend in overlapping windows, so that few distances are needed at a time."""
    order, n = order.copy(), len(order)
    moves = list(dict.fromkeys(_moves(reach_for(n))))
    low, high = (len(constraints.first), n - len(constraints.last)) if constraints else (0, n)
    for first in range(low, max(high - 2 * REACH, low + 1), WINDOW - 2 * REACH):
        end = min(first + WINDOW, high)
        # The items on either side stay. Beyond an end of the order stands one that is near to all.
        items = order[np.arange(first - 1, end + 1).clip(0, n - 1)]
        block = distances.between(items, items)
        block = (block + block.T) / 2
        open_ends = [0] * (first == 0) + [-1] * (end == n)
        block[open_ends] = block[:, open_ends] = 0
        if longest := block.diagonal(1).max():
            # No gain can come from a step that is longer than the three which a move takes out.
            steps = np.rint(block.clip(max=4 * longest) / longest * LONGEST_STEP).astype(np.int64)
            if constraints is not None:
                # An order with whole groups leaves a group as seldom as any can.
                units = constraints.units[items]
                units[open_ends] = -1
                steps += LEAVING_A_GROUP * (units[:, None] != units)
            order[first:end] = items[_descend(steps, moves)[1:-1]]
    return order


def _descend(steps: Order, moves: list[Move]) -> Order:
    """Make the best moves that do not overlap, until none gains. Both ends stay."""
    size = len(steps)
    order, flat = np.arange(size), steps.ravel()
    left, right, turn_left, turn_right = np.array(moves).T[:, :, None]
    # The places, from a move's first, at which each step that it takes out or puts in ends.
    before, after = np.full_like(left, -1), left + right
    left_ends = np.where(turn_left, left - 1, 0), np.where(turn_left, 0, left - 1)
    right_ends = np.where(turn_right, after - 1, left), np.where(turn_right, left, after - 1)
    put_in = (before, right_ends[0]), (right_ends[1], left_ends[0]), (left_ends[1], after)
    starts = np.arange(1, size - 1)
    while len(starts):
        padded = np.append(order, np.full(REACH + 1, order[-1]))
        old = flat[padded[:-1] * size + padded[1:]]
        gains = old[starts - 1] + old[starts + left - 1] + old[starts + after - 1]
        for a, b in put_in:
            gains -= flat[padded[starts + a] * size + padded[starts + b]]
        gains[starts + after >= size] = 0
        best, chosen = gains.max(axis=0), gains.argmax(axis=0)
        touched = np.zeros(size, dtype=np.bool_)
        for k in np.argsort(-best, kind="stable")[: np.count_nonzero(best > 0)].tolist():
            a, b, turn_a, turn_b = moves[chosen[k]]
            at = int(starts[k])
            if not touched[at - 1 : at + a + b].any():
                touched[at - 1 : at + a + b] = True
                runs = order[at + a : at + a + b], order[at : at + a]
                order[at : at + a + b] = np.append(
                    runs[0][:: -1 if turn_b else 1], runs[1][:: -1 if turn_a else 1]
                )
        # Only a move that reaches a changed step can have begun to gain.
        reaching = np.convolve(touched, np.ones(REACH + 2))[REACH + 1 :]
        starts = 1 + np.flatnonzero(reaching[: size - 2])
    return order


def path_length(distances: Distances, order: Order) -> float:
    """The sum of the distances from each item to the next."""
    pieces = (order[first : first + REACH + 1] for first in range(0, len(order) - 1, REACH))
    return float(sum(distances.between(piece[:-1], piece[1:]).trace() for piece in pieces))

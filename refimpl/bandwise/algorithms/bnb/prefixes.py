"""The search for the profile, which hands out the labels from the first to the last.

The *front* of the labelled vertices is their unlabelled neighbours. The profile is the sum of its
sizes after each label, so what is still to pay depends on the labelled set and not on its order.
"""

from __future__ import annotations

from collections.abc import Iterator

from bandwise.labeling import inverse
from bandwise.rng import MASK
from bandwise.run import Run

MOST_REMEMBERED = 64
"""Sets are remembered on graphs of up to so many vertices, in a table of 2**TABLE_BITS places."""
TABLE_BITS = 22
SCATTER = 0x9E3779B97F4A7C15


def search_prefixes(run: Run) -> None:
    """Returns only when no labeling is better than the best. Sets of vertices are bits."""
    rows = [sum(1 << w for w in (v, *row)) for v, row in enumerate(run.adjacency)]
    table: dict[int, tuple[int, int]] = {}
    order: list[int] = []
    # The labelled set, that with its front, the cost so far, and the vertices still to try next.
    stack = [(0, 0, 0, _choices(run, rows, 0, 0))]
    while stack:
        labelled, opened, cost, choices = stack[-1]
        del order[len(stack) - 1 :]
        if (v := next(choices, None)) is None:
            stack.pop()
            continue
        run.spend()
        labelled, opened = labelled | 1 << v, opened | rows[v]
        cost += (opened ^ labelled).bit_count()
        run.note(v, len(order), cost)
        order.append(v)
        if cost + _still_to_pay(rows, labelled, opened) >= run.best_value:
            continue
        if len(order) == run.n:
            run.load(inverse(order), cost)
            run.offer(inverse(order), cost)
        elif run.n > MOST_REMEMBERED or _is_cheapest_yet(run, table, labelled, cost):
            stack.append((labelled, opened, cost, _choices(run, rows, labelled, opened)))


def _choices(run: Run, rows: list[int], labelled: int, opened: int) -> Iterator[int]:
    """Those that add least to the front come first. One that adds nothing is best taken now."""
    left = [v for v in range(run.n) if not labelled >> v & 1]
    run.spend(len(left))
    left.sort(key=lambda v: (rows[v] & ~opened).bit_count())
    return iter(left if rows[left[0]] & ~opened else left[:1])


def _still_to_pay(rows: list[int], labelled: int, opened: int) -> int:
    """Of two unlabelled vertices that are joined, or both in the front, one waits for the other."""
    front = opened ^ labelled
    waits = (
        (row & ~labelled | (front if front >> v & 1 else 0)).bit_count() - 1
        for v, row in enumerate(rows)
        if not labelled >> v & 1
    )
    return sum(waits) // 2


def _is_cheapest_yet(run: Run, table: dict[int, tuple[int, int]], labelled: int, cost: int) -> bool:
    """A set that takes another's place in the table makes the search forget that one."""
    place = labelled if run.n <= TABLE_BITS else (labelled * SCATTER & MASK) >> 64 - TABLE_BITS
    known, least = table.get(place, (0, 0))
    if known == labelled and least <= cost:
        return False
    table[place] = labelled, cost
    return True

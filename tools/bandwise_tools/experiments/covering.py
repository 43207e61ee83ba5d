"""Covering arrays: few rows, in which any `strength` columns show every combination of levels."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations, product

from bandwise import InputError
from bandwise.engines.limits import check_whole

Row = tuple[int, ...]
Partial = list[int | None]
MAX_COMBINATIONS = 200_000

# CA(40; 3, 7, 3) from Table 2 of Rodriguez-Tello and Betancourt, one string for each column.
IMA_COLUMNS = (
    "0221011220012000111020222020011120121120",
    "1021211112020201020110021020101012202220",
    "1002020202122012110012120120201211002110",
    "0201200210220101002201211100212212110120",
    "0200121011011011020020122212211202200101",
    "0102201000111112210220010220112210221022",
    "2002101102102201022010112201222100011122",
)
IMA_TABLE_2 = [tuple(map(int, row)) for row in zip(*IMA_COLUMNS, strict=True)]


def covering_array(levels: Sequence[int], strength: int = 3) -> list[Row]:
    """Rows of level numbers, for columns with that many levels each.

    IMA's table serves where it fits and is the shorter; other shapes are built greedily.
    """
    if check_whole("the strength", strength, 1, 6) >= len(levels):
        strength = len(levels)
    widest = math.prod(sorted(levels, reverse=True)[:strength])
    if widest * math.comb(len(levels), strength) > MAX_COMBINATIONS:
        raise InputError(f"too many levels to cover at strength {strength}; lower it, or use fewer")
    rows = _in_parameter_order(levels, strength)
    if strength == 3 and len(levels) <= len(IMA_COLUMNS) and set(levels) == {3}:
        published = list(dict.fromkeys(row[: len(levels)] for row in IMA_TABLE_2))
        return min(published, rows, key=len)
    return rows


def _in_parameter_order(levels: Sequence[int], strength: int) -> list[Row]:
    """The IPOG strategy: cover the widest columns in full, then add the others one at a time."""
    order = sorted(range(len(levels)), key=lambda column: -levels[column])
    counts = [levels[column] for column in order]
    rows: list[Partial] = [list(row) for row in product(*map(range, counts[:strength]))]
    for new in range(strength, len(counts)):
        uncovered = {
            (columns, values): set(range(counts[new]))
            for columns in combinations(range(new), strength - 1)
            for values in product(*(range(counts[column]) for column in columns))
        }
        _widen(rows, uncovered, list(combinations(range(new), strength - 1)))
        for (columns, values), missing in uncovered.items():
            for level in sorted(missing):
                _place(rows, dict(zip((*columns, new), (*values, level), strict=True)))
    place = [order.index(column) for column in range(len(levels))]
    return list(dict.fromkeys(tuple(row[i] or 0 for i in place) for row in rows))


def _widen(
    rows: list[Partial], uncovered: dict[tuple[Row, Row], set[int]], subsets: list[Row]
) -> None:
    """Give each row the level that covers the most; among equals, the least used so far."""
    used: Counter[int] = Counter()
    for row in rows:
        gaps = []
        for columns in subsets:
            values = tuple(value for column in columns if (value := row[column]) is not None)
            if len(values) == len(columns):
                gaps.append(uncovered[columns, values])
        gains = Counter(level for gap in gaps for level in gap)
        best = min(gains, key=lambda level: (-gains[level], used[level], level), default=None)
        row.append(best)
        if best is not None:
            used[best] += 1
            for gap in gaps:
                gap.discard(best)


def _place(rows: list[Partial], wanted: dict[int, int]) -> None:
    """Put a combination into the open cells of the row that needs fewest, or into a new row."""
    fitting = [row for row in rows if all(row[c] in (None, value) for c, value in wanted.items())]
    if not fitting:
        rows.append([None] * len(rows[0]))
        fitting = rows[-1:]
    chosen = min(fitting, key=lambda row: sum(row[column] is None for column in wanted))
    for column, value in wanted.items():
        chosen[column] = value

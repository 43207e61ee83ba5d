"""Half of a symmetric matrix, as PHYLIP writes it: with or without a diagonal, names or a count."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid
from bandwise.formats.tables.headings import is_number
from bandwise.formats.tables.layouts import TITLE_ROWS, Table, distinct_names, read_grid, slope_of
from bandwise.formats.text.cells import are_values, cell_value
from bandwise.formats.text.rows import Rows

_ID = re.compile(r"[1-9]\d*(?:\.\d)?|0")


def if_triangle(table: Table) -> Entries | None:
    """Return the matrix if, below any title, each row is one value longer, or each one shorter."""
    for start in range(0 if table.options.two_mode else min(TITLE_ROWS, len(table.rows) - 2)):
        rows = table.rows[start:]
        count, body = table.below_count(rows)
        halved = count and _is_half(body)
        if halved and not are_values(body.column(0).words()):
            body.expect(count, "row")
        if halved and count - len(body) in (0, 1):
            return _read(body, count, [])
        if len(rows) > 2 + is_number(rows.row(0).words()[0]) and _is_half(rows):
            return _read(rows, 0, table.rows.row(start - 1).words() if start else [])
        if rows.widths[0] > 1 and are_values(rows.row(0).words()):
            break
    return None


def _is_half(rows: Rows) -> bool:
    """The lists of neighbours in a complete graph have that shape too."""
    if not slope_of(rows) or rows.widths.min() > 2:
        return False
    top = rows[:100].words(100)
    cells = {cell for row in top for cell in row[1:]}
    lists = all(len(set(x)) == len(x) for x in top) and cells <= set(rows.column(0).words())
    return not lists and all(map(all, top)) and are_values(cells)


def _read(body: Rows, count: int, above: list[str]) -> Entries | None:
    slope, names, short = slope_of(body), body.column(0).words(), body.widths.min() == 1
    values = {cell_value(cell) or 0 for row in body[:100].words(100) for cell in row[1:]}
    # Only one extreme value throughout shows that the cells along the slope are the diagonal.
    last = body.fields[body.first + body.widths - 1][cell_value(names[0]) is None :].words()
    along = set(map(cell_value, last if slope > 0 else names))
    diagonal = along == {0} or (along == {max(values)} and not values <= {0, 1})
    distinct = len(set(names)) == len(names)
    ids = count == len(body) and distinct and not diagonal and all(map(_ID.fullmatch, names))
    named = not are_values(names) or not short or ids
    if named and (not distinct or count > len(body) or not set(above).isdisjoint(names)):
        return None
    if headed := not named and len(above) - len(body) in (0, 1) and not any(map(is_number, above)):
        count, names = len(above), above
    # A title above named rows looks like a first row that is empty.
    titled = diagonal and slope > 0 and (along != {0} or len(values) > 2 * len(body))
    if not count and short and (titled if named else not diagonal):
        problem = "the cells along the triangle's slope may be its diagonal or not"
        raise body.error(0, f"{problem}: put the number of vertices on a line above it")
    n = count or len(body)
    grid = read_grid(body, n, named, slope=slope)
    # Without names and a diagonal, the one empty row has no line.
    grid = Grid(np.pad(grid.values, ((n - len(body), 0)[::slope], (0, 0))), grid.error)
    vertices = distinct_names(names, body) if named or headed else range(1, n + 1)
    return replace(grid.entries("dense", vertices, body.document.options), symmetry="symmetric")

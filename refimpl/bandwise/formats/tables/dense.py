"""A square table of numbers, with or without the vertices' names along its top and side."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.tables.headings import end_columns, is_number, sample
from bandwise.formats.text.document import Document
from bandwise.formats.text.names import as_written
from bandwise.formats.text.rows import Rows


class _Square(NamedTuple):
    body: Rows
    headings: list[str] | None
    named_rows: bool


def read(document: Document) -> Entries:
    """Read an adjacency matrix, in which a zero means no edge."""
    rows = split_table(document, document.options.separator)[0].without()
    if not (square := _square(rows)):
        raise _not_square(rows)
    return _entries(square)


def if_matrix(rows: Rows) -> Entries | None:
    """Return the matrix if the table clearly is one, and None if it clearly is not."""
    square = _square(rows)
    if square and square.named_rows:
        return _entries(square)
    if not square or len(square.body) < 3 or end_columns(square.headings or []):
        top = sample(rows)
        binary = all(len(cells) > 2 and set(cells) <= {"0", "1"} for cells in top)
        if binary and len(top) > 1 and len(top) * len(top[0]) > 9:
            raise _not_square(rows)
        return None
    n = len(square.body)
    try:
        table = square.body.flattened()[1].reals().reshape(n, n)
    except InputError:
        return None
    if np.isin(table, (0, 1)).all() or (n > 3 and np.array_equal(table, table.T)):
        return _entries(square)
    ends = table[:, :2]
    simple = len({frozenset(pair) for pair in ends.tolist() if pair[0] != pair[1]}) == n
    if n <= 4 and simple and (ends == ends.round()).all() and table.diagonal().any():
        return None
    problem = "the table is square, so it may be a matrix or an edge list"
    raise rows.error(0, f"{problem}: say which with --format dense or --format edge-list")


def _not_square(rows: Rows) -> InputError:
    shape = f"{len(rows):,} rows of up to {rows.widths.max(initial=0):,} cells"
    return rows.document.error(f"the matrix is not square: it has {shape}", len(rows.document.data))


def _square(rows: Rows) -> _Square | None:
    """Try the table below its headings or its size, under a title perhaps, and then without."""
    width = int(rows.widths.max(initial=0))
    if not len(rows) or len(rows) > width + 3:
        return None
    for start in range(min(3, len(rows) - 1)):
        cells, body = rows.row(start).words(), rows[start + 1 :]
        n = len(body)
        if _has_named_rows(cells, body):
            return _Square(body, cells[-n:], named_rows=True)
        if (body.widths == n).all():
            numbered = start == 0 and _count_up(cells)
            if len(cells) == n and (numbered or not any(map(is_number, cells))):
                return _Square(body, cells, named_rows=False)
            if cells == [str(n)] and n > 1:
                return _Square(body, None, named_rows=False)
        if is_number(cells[0]):
            break
    while len(rows) > 1 and not is_number(rows.row(0).words()[0]):
        rows = rows[1:]
    return _Square(rows, None, named_rows=False) if (rows.widths == len(rows)).all() else None


def _count_up(cells: list[str]) -> bool:
    """Whether the cells number the columns, as pandas does where they have no names."""
    numberings = ([str(base + column) for column in range(len(cells))] for base in (0, 1))
    return len(cells) > 2 and cells in numberings


def _has_named_rows(cells: list[str], body: Rows) -> bool:
    """Whether the first column repeats the headings, with numbers or gaps beside it."""
    n = len(body)
    if n < 2 or len(cells) not in (n, n + 1) or body.column(0).words() != cells[-n:]:
        return False
    corner = cells[:-n]
    # A spreadsheet may leave the zeros out, but only its empty corner tells it from edges.
    if corner == [""]:
        return bool((body.widths <= n + 1).all())
    numeric = all(is_number(cell) or not cell for cell in body.row(0)[1:].words())
    return bool((body.widths == n + 1).all()) and numeric and not any(map(is_number, corner))


def _entries(square: _Square) -> Entries:
    body, skip = square.body, int(square.named_rows)
    names: Sequence[Hashable] = range(1, len(body) + 1)
    if square.headings:
        if len(set(square.headings)) < len(body):
            raise body.error(0, "two rows of the matrix have the same name")
        names = as_written(square.headings)
    rows, fields = body.flattened(skip)
    columns = np.arange(len(rows)) - np.searchsorted(rows, rows)
    kept = np.flatnonzero(fields.ends > fields.starts)
    kept = kept[~fields[kept].zeros()]
    cells = fields[kept]
    values = cells.reals()
    cells.require(~np.isnan(values), "{} is not a number: put 0 where there is no edge")
    weights = None if (values == 1).all() else lambda: values
    return Entries("dense", names, rows[kept], columns[kept], weights, ones=not weights)

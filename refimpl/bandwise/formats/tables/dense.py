"""A matrix written as a table, with names along its top, its side, both or neither."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid, pairs_are_simple
from bandwise.formats.matrices.matching import counts_up
from bandwise.formats.tables import headed_matrix
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.headings import comment_rows, end_columns, is_number
from bandwise.formats.tables.matrix_body import distinct, read_grid, row_names, vertex_names
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TWO_MODE_ADVICE, TwoSides

_TITLE_ROWS = 10


class _Bare(NamedTuple):
    """Rows of values with names on one side at most."""

    body: Rows
    headings: list[str] | None = None
    named_rows: bool = False

    def grid(self) -> Grid:
        width = len(self.headings or ()) or int(self.body.widths.max()) - self.named_rows
        width = width if self.body.document.options.two_mode else len(self.body)
        return read_grid(self.body, width, int(self.named_rows))

    def entries(self, grid: Grid) -> Entries:
        options, (height, width) = self.body.document.options, grid.values.shape
        rows = distinct(row_names(self.body), self.body) if self.named_rows else None
        columns = distinct(vertex_names(self.headings), self.body) if self.headings else None
        names: Sequence[Hashable] = rows or columns or range(1, height + 1)
        if options.two_mode:
            names = TwoSides(rows or range(1, height + 1), columns or range(1, width + 1))
        return grid.entries("dense", names, options)


def read(document: Document) -> Entries:
    """Read a table as a matrix, in which a zero means no edge."""
    return from_rows(*split_table(document, document.options.separator))


def from_rows(all_rows: Rows, delimiter: str) -> Entries:
    """Read a table's rows, comments included, as a matrix."""
    if entries := if_matrix(all_rows, delimiter):
        return entries
    rows = all_rows.without()
    shape = f"{len(rows):,} rows of up to {rows.widths.max(initial=0):,} cells"
    problem = f"the matrix is not square: it has {shape}; {TWO_MODE_ADVICE}"
    if rows.document.options.two_mode:
        problem = f"the table is no matrix of numbers: it has {shape}"
    raise rows.document.error(problem, len(rows.document.data))


def as_square(rows: Rows) -> Entries:
    """Read rows that are known to be a square matrix without names."""
    return _Bare(rows).entries(_Bare(rows).grid())


def if_matrix(all_rows: Rows, delimiter: str) -> Entries | None:
    """Return the matrix if the table clearly is one, and None if it is to be tried as edges."""
    options, aligned = all_rows.document.options, delimiter != SPACE
    marked = comment_rows(all_rows)
    rows = all_rows.excluding(marked)
    if not len(rows):
        return None
    if options.header is not False:
        if entries := _under_commented_header(all_rows, marked, aligned):
            return entries
        if entries := headed_matrix.find(rows, aligned):
            return entries
    if options.two_mode:
        return _two_mode(rows, aligned)
    if options.format in ("csv", "tsv") and len(rows) < 5:
        return None
    if not (bare := _square(rows, aligned)):
        return None
    if options.format in ("dense", "crosstab"):
        return bare.entries(bare.grid())
    return _if_evident(bare, rows)


def _under_commented_header(all_rows: Rows, marked: np.ndarray, aligned: bool) -> Entries | None:
    """The header may begin with `#`, as `numpy.savetxt` and tables of "#OTU ID" write it."""
    last = int(marked.argmin()) - 1
    if last < 0 or not 2 < all_rows.widths[last] == all_rows.widths[last + 1 : last + 99].max():
        return None
    names = all_rows[last + 1 : last + 99].column(0).words()
    if not aligned and not set(names) <= set(all_rows.row(last).words()):
        return None
    unwanted = marked.copy()
    unwanted[last] = False
    if all(map(is_number, names)) and not set(names) <= set(all_rows.row(last).words()):
        return None
    return headed_matrix.find(all_rows.excluding(unwanted), aligned)


def _square(rows: Rows, aligned: bool) -> _Bare | None:
    """Try the table below its headings or its size, under a title perhaps, and then without."""
    if len(rows) > int(rows.widths.max()) + _TITLE_ROWS:
        return None
    for start in range(min(_TITLE_ROWS, len(rows))):
        cells, body = rows.row(start).words(), rows[start + 1 :]
        if n := len(body):
            numbered = n > 2 and (counts_up(cells) or _are_ids(cells, body, 0))
            headed = len(cells) == n and all(cells) and (numbered or _are_names(cells))
            if headed and _fills(body, n, aligned):
                return _Bare(body, cells)
            if cells == [str(n)] and n > 1 and _fills(body, n, aligned):
                return _Bare(body)
            if aligned and len(cells) == n + 1 > 4 and all(cells) and _are_names(cells):
                return None  # These are headings, and a row below them is missing or blank.
        if _has_named_rows(rows[start:], aligned):
            return _Bare(rows[start:], named_rows=True)
        if (len(cells) > 1 or n == 0) and all(cell_value(cell) is not None for cell in cells[1:]):
            named = cell_value(cells[0]) is None
            cornered = not cells[0] and all(cells[1:]) and _are_names(cells[1:])
            if not named and not cornered and _fills(rows[start:], n + 1, aligned):
                return _Bare(rows[start:])
            if not named or len(cells) > 2:
                return None  # These are data, and no title.
    return None


def _are_names(cells: list[str]) -> bool:
    marks = len(set(cells)) < len(cells) and all(cell_value(cell) is not None for cell in cells)
    return not marks and not any(map(is_number, cells))


def _are_ids(cells: list[str], body: Rows, skip: int) -> bool:
    """Numbers that do not count are names only if the rest is a symmetric matrix without them."""
    n = len(cells)
    if not 3 < n == len(set(cells)) == len(body) or not all(map(str.isdecimal, cells)):
        return False
    with suppress(InputError):
        return read_grid(body, n, skip).symmetric
    return False


def _fills(body: Rows, n: int, aligned: bool) -> bool:
    """Whether the rows are n wide. Only between delimiters can empty cells be told."""
    return bool((body.widths == n).all() or (aligned and n > 2 and body.widths.max() == n))


def _has_named_rows(rows: Rows, aligned: bool) -> bool:
    """Whether n rows each have a name and n values, or those of the lower triangle."""
    n, steps = len(rows), np.diff(rows.widths)
    triangle = n > 3 and rows.widths[0] <= 2 and (steps == 1).all()
    if n < 2 or not (triangle or _fills(rows, n + 1, aligned)):
        return False
    names, first = rows.column(0).words(), rows.row(0)[1:].words()
    if len(set(names)) < n or not all(names) or any(cell_value(cell) is None for cell in first):
        return False
    if n == 2:
        return first[:1] == rows.row(1).words()[2:] == ["0"] and not any(map(is_number, names))
    return not all(map(is_number, names)) or (
        not triangle and (counts_up(names) or _are_ids(names, rows, 1))
    )


def _if_evident(bare: _Bare, rows: Rows) -> Entries | None:
    n = len(bare.body)
    if (n < 3 and not bare.named_rows) or end_columns(bare.headings or []):
        return None
    if not (grid := _if_numbers(bare)):
        return None
    table, ragged = grid.values, bare.body.widths.min() < bare.body.widths.max()
    if bare.named_rows:
        numbered = is_number(bare.body.row(0).words()[0])
        if grid.symmetric or grid.binary or (grid.like_adjacency and (n > 3 or not numbered)):
            return bare.entries(grid)
        return None
    if ragged and not bare.headings:
        return bare.entries(grid) if grid.symmetric and not _ends_in_gaps(bare.body) else None
    words = not all(map(is_number, bare.body.row(0).words()))
    if grid.binary or ((n > 3 or words or bare.headings) and grid.symmetric):
        return bare.entries(grid)
    if n > 4 and grid.like_adjacency:
        return bare.entries(grid)
    if n <= 4 and pairs_are_simple(table) and table.diagonal().any():
        return None
    problem = "the table is square, so it may be a matrix or an edge list"
    raise rows.error(0, f"{problem}: say which with --format dense or --format edge-list")


def _ends_in_gaps(body: Rows) -> bool:
    """Whether the lines have more cells than there are rows, as when a blank row is a vertex."""
    data, start = body.document.data, body.offset(0)
    line = data[start : body.document.line_end(start)]
    return any(line.count(delimiter) >= len(body) for delimiter in b",;\t|\0")


def _if_numbers(bare: _Bare) -> Grid | None:
    """Return the grid, or None if there is text in it. Amid a large matrix, text is a fault."""
    top = [cell for row in range(min(len(bare.body), 3)) for cell in bare.body.row(row)[1:].words()]
    if len(bare.body) > 5 and sum(cell_value(cell) is None for cell in top) < 2:
        return bare.grid()
    with suppress(InputError):
        return bare.grid()
    return None


def _two_mode(rows: Rows, aligned: bool) -> Entries | None:
    """Return the rectangular matrix, or None if the table lists pairs of a row and a column."""
    while len(rows) > 1 and rows.widths[0] == 1 < rows.widths[1]:
        rows = rows[1:]
    cells, headings = rows.row(0).words(), None
    if end_columns(cells):
        return None
    if len(rows) > 1 and (_are_names(cells) or (len(cells) > 2 and counts_up(cells))):
        rows, headings = rows[1:], cells
    named_rows = not headings and cell_value(rows.row(0).words()[0]) is None
    if not aligned:
        rows.require(rows.widths == rows.widths[0], "the row has more or fewer values")
    bare, asked = _Bare(rows, headings, named_rows), rows.document.options.format == "dense"
    if asked or rows.widths.max() > 3:
        return bare.entries(bare.grid())
    if not (grid := _if_numbers(bare)):
        return None
    ends = grid.values[:, : 2 - named_rows]
    if grid.binary or (ends != ends.round()).any() or (~grid.filled[:, 2 - named_rows :]).any():
        return bare.entries(grid)
    problem = "the table may be a matrix, or list pairs of a row and a column"
    raise rows.error(0, f"{problem}: say which with --format dense or --format edge-list")

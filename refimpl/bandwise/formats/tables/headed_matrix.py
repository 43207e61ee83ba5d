"""Finds a matrix with names along its top and its side, and tells it from an edge list."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid, pairs_are_simple
from bandwise.formats.matrices.labelled import Labelled
from bandwise.formats.matrices.matching import counts_up, match_names
from bandwise.formats.tables.headings import are_pair, end_columns, is_number
from bandwise.formats.tables.matrix_body import read_grid, row_names, vertex_names
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.document import shown
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TWO_MODE_ADVICE

_TITLE_ROWS = 10
_SAMPLE_ROWS, _SAMPLE_COLUMNS = 100, 100
_UNNAMED = re.compile(r"unnamed: 0|\.\.\.1|", re.I)
_TAIL = re.compile(r"source|src|from|origin|sender|parent|row_0|u|i|a|node_?1", re.I)
_ID = re.compile(r"(?:.*[ _.])?(?:id|name|index|row|no\.?|nr\.?)", re.I)


def find(rows: Rows, aligned: bool) -> Entries | None:
    """Return the matrix below any title. In an `aligned` table, empty cells keep their place."""
    top = rows[:_SAMPLE_ROWS].words(_SAMPLE_COLUMNS)
    widest = int(rows.widths[:_SAMPLE_ROWS].max(initial=0))
    for start in range(min(_TITLE_ROWS, len(rows) - 1)):
        table = _candidate(rows[start:], top[start:], aligned)
        if table and table.may_follow(top[:start]) and table.is_matrix():
            if start:
                rows.document.note(f"title {shown(' '.join(top[start - 1]).strip())} skipped")
            return table.entries()
        if rows.widths[start] >= widest and top[start][0] and _are_values(top[start][1:]):
            break  # The data have begun.
    return None


def _candidate(rows: Rows, top: list[list[str]], aligned: bool) -> _Table | None:
    """Return the table that has the first row for its header, if the shape allows that."""
    left = min(next(i for i, cell in enumerate([*cells, "-"]) if cell) for cells in top)
    if rows.widths[0] < left + 2 or (left and rows.widths.min() <= left):
        return None
    if left:
        rows, top = (
            Rows(rows.fields, rows.first + left, rows.widths - left),
            [x[left:] for x in top],
        )
    headings, body, below = rows.row(0).words(), rows[1:], top[1:]
    if not aligned and len(body) > 1 and body.widths[0] == 1 and body.widths[1] >= len(headings):
        body, below = body[1:], below[1:]  # pandas prints the name of the index on its own line.
    names = [cells[0] for cells in below]
    widest = int(body.widths[:_SAMPLE_ROWS].max())
    lacks_corner = bool(headings[0]) and (
        widest == len(headings) + 1
        or (len(body) == len(set(headings)) > 2 and headings[: len(names)] == names)
    )
    corner, columns = (None, headings) if lacks_corner else (headings[0], headings[1:])
    if len(columns) < 2 or not all(columns) or not all(names) or widest > len(columns) + 1:
        return None
    body = _without_footnotes(body, columns)
    steps = np.diff(body.widths[:_SAMPLE_ROWS])
    if not aligned and not ((steps == 1).all() or (widest > len(columns) and not steps.any())):
        return None
    if corner is not None and _UNNAMED.fullmatch(corner):
        corner = ""
    return _Table(rows[:1], body, corner, columns, below[: len(body)], aligned)


def _without_footnotes(body: Rows, columns: list[str]) -> Rows:
    """A last line of one cell is a row without edges only if other rows have empty cells too."""
    end = len(body)
    while end > 2 and len(body) - end < _TITLE_ROWS and body.widths[end - 1] == 1:
        if match_names(columns, body.row(end - 1).words()) != [None]:
            break
        end -= 1
    if end == len(body):
        return body
    cells = body[: min(end, _SAMPLE_ROWS)].flattened()[1]
    full = (body.widths[:end] > len(columns)).all() and (cells.ends > cells.starts).all()
    square = end == len(columns) and None not in match_names(body[:end].column(0).words(), columns)
    return body[:end] if full or square else body


def _are_values(cells: list[str]) -> bool:
    return all(cell_value(cell) is not None for cell in cells)


@dataclass
class _Table:
    """A header and the rows below it. `corner` is the cell above the names, if it has one."""

    header: Rows
    body: Rows
    corner: str | None
    columns: list[str]
    top: list[list[str]]
    aligned: bool

    def entries(self) -> Entries:
        document, body = self.body.document, self.body
        if not self.aligned and body.widths[0] > len(self.columns):
            body.require(body.widths == body.widths[0], "the row has more or fewer values")
        grid = read_grid(body, len(self.columns), 1, self.header)
        crossed = self.numbered and bool(_TAIL.fullmatch(self.corner or ""))
        names = row_names(body), vertex_names(self.columns)
        return Labelled("dense", grid, *names, document.options, crossed, crossed).entries()

    def may_follow(self, above: list[list[str]]) -> bool:
        """Whether the rows above may be a title, and are not the table's real beginning."""
        titles = [[cell for cell in cells if cell] for cells in above]
        if _are_values(self.columns):
            return all(len(cells) <= len(self.columns) for cells in titles)
        plain = all(len(cells) == 1 or not _are_values(cells[1:]) for cells in titles)
        whole = self.shared == len(self.columns) == len(self.body)
        return whole or (plain and (not self.corner or len(titles) <= 3))

    def is_matrix(self) -> bool:
        """Whether there is evidence for a matrix. Without it, the table is tried as edges."""
        options, width = self.body.document.options, len(self.columns)
        filled = [cell for cells in self.top for cell in cells[1:] if cell]
        words = {cell for cell in filled if not is_number(cell)}
        # In an adjacency list, a name such as x may pass for a mark, and a lone name for a row.
        if self.corner != "" and (not filled or not words.isdisjoint(self.names)):
            return False
        text = sum(cell_value(cell) is None for cell in filled)
        # Some text is a fault in a matrix, to be reported as such. Much text is no matrix.
        if text > (len(filled) / 5 if not self.corner or self.shared > 1 else 0):
            return self.corner == "" and self.shared == width and not self.numbered
        if self.shared == width == len(self.body):
            return self._matches_throughout()
        if end_columns([self.corner or "", *self.columns]):
            return False
        if self.corner != "" and all(map(is_number, self.columns)):
            return self._numbers_are_headings()
        if _are_values(self.columns) and len(set(self.columns)) < width:
            return False
        if len(set(self.names)) < len(self.names):
            return not (self.corner or self.numbered or self.may_be_edges or width < 3)
        if options.two_mode or options.format in ("dense", "crosstab"):
            return not (self.numbered and self.corner) or self._numbers_name_rows(asked=True)
        if self.numbered:
            return self._numbers_name_rows()
        return bool(self.shared) or self._is_two_mode()

    def _matches_throughout(self) -> bool:
        if self.corner and is_number(self.corner):
            return self.corner == "0" and self.grid.binary and len(set(self.columns)) > 2
        if _are_values(self.columns) and len(set(self.columns)) < len(self.columns):
            return False
        # A symmetric matrix repeats its first row in its first column, with or without names.
        if self.corner and self.numbered and _are_values([self.corner]):
            return counts_up(self.columns) or self.grid.binary
        if self.corner is None and self.numbered and len(self.columns) < 3:
            return False
        # R's write.csv heads two edges "V1","V2" too.
        respelled = self.numbered and set(self.names) != set(self.columns)
        edges = self.may_be_edges and len(self.columns) < 4 and not self.grid.like_adjacency
        return not (respelled and edges)

    def _numbers_are_headings(self) -> bool:
        """A first row of numbers is mostly a row of data."""
        if not self.corner or is_number(self.corner) or len(set(self.columns)) < len(self.columns):
            return False
        if self.numbered:
            return len(set(self.names)) == len(self.names) and (self.gappy or self.shared > 1)
        numbers = np.array([cell_value(cell) for cell in self.columns])
        highest = self.grid.values[self.grid.filled].max(initial=0)
        above = numbers[0] > 10 * highest or (self.grid.binary and numbers[-1] > 2)
        return bool(len(numbers) > 2 and (np.diff(numbers) > 0).all() and above)

    def _numbers_name_rows(self, asked: bool = False) -> bool:
        """The first column may number edges, as pandas and R do, or hold their first ends."""
        width = len(self.columns)
        if self.corner:
            if are_pair(self.corner, self.columns[0]) or are_pair(*self.columns[:2]):
                return False
            marked = self.grid.binary and not set(self.names) <= {"0", "1"} and len(self.body) > 2
            if asked:
                return marked or bool(_ID.fullmatch(self.corner))
            return width > 2 and (marked or (self.gappy and self.one_family))
        square = len(self.body) == width
        if square and self.grid.symmetric and not pairs_are_simple(self.grid.values):
            return True
        if self.shared and not counts_up(self.columns):
            return True
        if self.may_be_edges:
            return square and width > 3
        if are_pair(*self.columns[:2]):
            return self.grid.binary and len(self.body) > 2
        return width > 2 or (self.grid.binary and len(self.body) > 2)

    def _is_two_mode(self) -> bool:
        width = len(self.columns)
        if self.corner:
            paired = are_pair(*self.columns[:2]) and not (self.one_family and width > 2)
            if are_pair(self.corner, self.columns[0]) or (paired and self.may_be_edges):
                return False
            fractions = (np.nan_to_num(self.grid.values[:, 0], posinf=0) % 1).any()
            return self.gappy or (width > 2 and (self.one_family or bool(fractions)))
        if self.corner is None and (len(self.body) < 2 or any(map(is_number, self.columns))):
            return False
        if not self.may_be_edges:
            return True
        if self.corner is None or are_pair(*self.columns[:2]):
            return self.gappy and width > 3
        tails, heads = self.grid.values[:, :2].T
        if width < 4 and not self.gappy and np.isin(tails, heads).any():
            advice = f"{TWO_MODE_ADVICE}; --columns 2,3 takes the numbers for the ends of edges"
            raise self.header.error(0, f"the table can be read in two ways: {advice}")
        return True

    @cached_property
    def names(self) -> list[str]:
        return [cells[0] for cells in self.top]

    @cached_property
    def numbered(self) -> bool:
        return all(map(is_number, self.names))

    @cached_property
    def shared(self) -> int:
        """How many of the headings name a row too."""
        names = self.body[: 4 * len(self.columns) + _SAMPLE_ROWS].column(0).words()
        columns = list(dict.fromkeys(self.columns))
        found = dict(zip(columns, match_names(list(dict.fromkeys(names)), columns), strict=True))
        return sum(found[column] is not None for column in self.columns)

    @cached_property
    def grid(self) -> Grid:
        """The values at the top left."""
        values = np.zeros((len(self.top), min(len(self.columns), _SAMPLE_COLUMNS)))
        for row, cells in zip(values, self.top, strict=True):
            row[: len(cells) - 1] = [cell_value(cell) or 0 for cell in cells[1:]]
        return Grid(values)

    @property
    def gappy(self) -> bool:
        """Whether the first columns lack values as often as those of a sparse table do."""
        empty = ~self.grid.filled
        spread = empty[:, 0].any() and empty[:, 1:].any()
        return bool((spread and empty.mean() >= 0.25) or (self.grid.binary and empty.size > 5))

    @property
    def one_family(self) -> bool:
        """Whether the headings are one word with different numbers, as in s1, s2, s3."""
        return len({re.sub(r"\d+", "0", column) for column in self.columns}) == 1

    @cached_property
    def may_be_edges(self) -> bool:
        """Whether the first two columns of values are whole numbers that seldom make a loop."""
        if not all(len(cells) > 2 and all(map(is_number, cells[1:3])) for cells in self.top):
            return False
        ends = self.grid.values[:, :2]
        loops = ends[ends[:, 0] == ends[:, 1], 0]
        repeated = len(loops) - len(set(loops.tolist()))
        binary = np.isin(ends, (0, 1)).all() and len(ends) > 1
        return bool((ends == ends.round()).all() and not binary and 5 * repeated < len(ends))

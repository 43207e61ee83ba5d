"""A table as a matrix: which of its layouts the file declares, or its values make evident."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.advice import AS_EDGES, AS_MATRIX, TWO_MODE, DoubtError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import pairs_are_simple
from bandwise.formats.matrices.labelled import Labelled
from bandwise.formats.matrices.matching import counts_up
from bandwise.formats.tables.headings import are_pair, describes_edges, end_columns, is_number
from bandwise.formats.tables.layouts import Layout, Table, distinct_names, slope_of
from bandwise.formats.tables.triangle import if_triangle
from bandwise.formats.text.cells import are_values, cell_value
from bandwise.formats.text.document import shown
from bandwise.formats.two_sides import TwoSides

_TAIL = re.compile(r"source|src|from|origin|sender|parent|row_0|u|i|a|node_?1", re.I)
_ID = re.compile(r"(?:.*[ _.])?(?:id|name|index|row|no\.?|nr\.?)", re.I)


def read(table: Table) -> Entries:
    """Read a table that the caller says is a matrix, in which a zero means no edge."""
    rows, document = table.rows, table.document
    if len(rows) and (entries := if_declared(table) or if_triangle(table) or if_evident(table)):
        return entries
    problem = "no matrix of numbers" if table.options.two_mode else "not square"
    shape = f"it has {len(rows):,} rows of up to {rows.widths.max(initial=0):,} cells"
    error = document.error(f"the table is {problem}: {shape}", len(document.data))
    raise DoubtError(error, TWO_MODE)


def if_declared(table: Table) -> Entries | None:
    """Return the matrix if the same names stand on two sides, or a line counts its rows."""
    for layout in filter(_explains, table.layouts):
        if (layout.whole and _has_same_names(layout)) if layout.headed else _is_counted(layout):
            return entries_of(layout)
    n, body = table.below_count(table.rows)
    if n > 3 and len(body) == 2 * n and (body.widths == n).all():
        problem = f"two matrices of {n:,} rows follow, as in a QAPLIB problem"
        raise table.rows.error(0, f"{problem}: keep only the one that holds the weights")
    return None


def if_evident(table: Table) -> Entries | None:
    """Return the matrix if the values speak for one, or the caller has asked for one."""
    for layout in filter(_explains, table.layouts):
        if _is_crosstab(layout) if layout.headed else _is_plain_matrix(layout):
            return entries_of(layout)
    return None


def entries_of(layout: Layout) -> Entries:
    """Read the matrix that has this layout."""
    body, options, grid = layout.body, layout.options, layout.grid
    if layout.title:
        body.document.note(f"title {shown(layout.title)} skipped")
    side = body.column(0)[: len(body) * layout.named]
    side.require(side.ends > side.starts, "the row has no name")
    checked = None if layout.headed else body
    rows, columns = distinct_names(side.words(), checked), distinct_names(layout.columns, checked)
    if layout.headed:
        crossed = layout.numbered and bool(_TAIL.fullmatch(layout.corner or ""))
        entries = Labelled("dense", grid, rows, columns, options, crossed, crossed).entries()
        halved = layout.slope and not isinstance(entries.names, TwoSides)
        return replace(entries, symmetry="symmetric") if halved else entries
    down, across = range(1, len(body) + 1), range(1, layout.width + 1)
    sides = TwoSides(rows or down, columns or across)
    return grid.entries("dense", sides if options.two_mode else rows or columns or down, options)


def _explains(layout: Layout) -> bool:
    """Whether the cells are values. A little text is a fault, to be reported as such."""
    corner, columns, first = layout.corner, layout.columns, layout.top[0][layout.named :]
    if not layout.headed:
        faults = len(layout.body) > 5 or layout.options.format == "dense"
        # Under an empty corner, headings such as x and y may pass for marks.
        headings = not layout.names[0] and len({x for x in first if not is_number(x)}) == len(first)
        return layout.text <= faults and are_values(first) and not headings
    # In a list of edges or neighbours, a name such as x or NO may pass for a value.
    words = {cell for cell in layout.filled if not is_number(cell)}
    mark = len(words) == 1 and corner and not are_values([corner, *columns[:1]]) and layout.whole
    apart = mark or words.isdisjoint(layout.names + columns[:1])
    if corner != "" and not (layout.filled and apart):
        return False
    if are_values(columns) and len(set(columns)) < layout.width:
        return False
    certain = corner == "" and layout.shared == layout.width and not layout.numbered
    return certain or layout.text <= len(layout.filled) / 5 * (not corner or layout.shared > 1)


def _is_counted(layout: Layout) -> bool:
    """A short list of edges, below their number, may be as long as it is wide."""
    n, grid = len(layout.body), layout.sample
    if layout.columns or not len(layout.header) or layout.width != n or slope_of(layout.body):
        return False
    if layout.named:
        return n > 4 or len(set(layout.names)) == n
    return n > 4 or grid.like_adjacency or not pairs_are_simple(grid.values)


def _has_same_names(layout: Layout) -> bool:
    columns, corner, grid = layout.columns, layout.corner, layout.sample
    # A symmetric matrix repeats its first row in its first column, with or without names.
    if corner and is_number(corner):
        return (
            corner == "0"
            and grid.binary
            and len(columns) > 2
            and layout.options.header is not False
        )
    if corner and layout.numbered and are_values([corner]):
        return counts_up(columns) or grid.binary
    if not layout.numbered or set(layout.names) == set(columns):
        return not (corner is None and layout.numbered and len(columns) < 3)
    # R's write.csv heads two edges "V1","V2" too.
    return len(columns) > 3 or grid.like_adjacency or not _may_be_edges(layout)


def _is_crosstab(layout: Layout) -> bool:
    """Whether names that differ along two sides head values, and the rows are not edges."""
    options, corner, columns = layout.options, layout.corner, layout.columns
    denied = options.header is False and not layout.cornered
    edges = end_columns([corner or "", *columns]) and (layout.numbered or layout.shared < 2)
    if layout.whole or denied or edges:
        return False
    if len(set(layout.names)) < len(layout.names):
        # Under an empty corner that is a fault, to be reported as such.
        return corner == "" and not (layout.numbered or _may_be_edges(layout) or layout.width < 3)
    if corner != "" and all(map(is_number, columns)):
        return bool(corner and not is_number(corner) and _numbers_are_headings(layout))
    asked = options.two_mode or options.format in ("dense", "crosstab")
    shared = layout.shared and not (layout.numbered and counts_up(columns))
    if (asked or shared) and not (layout.numbered and corner):
        return True
    if corner:
        return not are_pair(corner, columns[0]) and _is_more_than_pairs(layout, asked)
    return _is_more_than_numbered_edges(layout)


def _numbers_are_headings(layout: Layout) -> bool:
    """A first row of numbers is mostly a row of data, unless they are years or the like."""
    grid, numbers = layout.sample, _numbers(layout.columns)
    if layout.numbered:
        return layout.shared > 1 or grid.gappy
    above = numbers[0] > 10 * grid.values[grid.filled].max(initial=0)
    return _rise(numbers) and bool(above or (grid.binary and numbers[-1] > 2))


def _is_more_than_pairs(layout: Layout, asked: bool) -> bool:
    """Under a heading of its own, the first column may as well hold the first ends of edges."""
    grid, wide, paired = layout.sample, layout.width > 2, are_pair(*layout.columns[:2])
    family = wide and len({re.sub(r"\d+", "0", column) for column in layout.columns}) == 1
    if not layout.numbered:
        unlike_ends = grid.gappy or (wide and grid.has_fractions(1))
        return family or (unlike_ends and not (paired and _may_be_edges(layout)))
    marks = grid.binary and len(layout.body) > 2 and not set(layout.names) <= {"0", "1"}
    if not asked:
        return wide and not paired and (marks or (family and grid.gappy))
    rising = _rise(_numbers(layout.names)) and not describes_edges(layout.columns[-1])
    return bool(marks or rising or _ID.fullmatch(layout.corner or "")) and (family or not paired)


def _is_more_than_numbered_edges(layout: Layout) -> bool:
    """A first column without a heading holds names, or numbers the edges as pandas and R do."""
    grid, width, height = layout.sample, layout.width, len(layout.body)
    paired, cornered = are_pair(*layout.columns[:2]), layout.corner == ""
    if layout.numbered and height == width and grid.symmetric and not pairs_are_simple(grid.values):
        return True
    if not _may_be_edges(layout):
        if layout.numbered:
            return (grid.binary and height > 2) or (width > 2 and not paired)
        return cornered or (height > 1 and not any(map(is_number, layout.columns)))
    if layout.numbered:
        years = len(set(np.diff(numbers := _numbers(layout.names)))) == 1 and numbers[0] > 1000
        if height == width > 3 or paired or counts_up(layout.columns) or not (years and cornered):
            return height == width > 3
    elif paired or not cornered:
        return grid.gappy and width > 3
    elif width > 3 or grid.gappy or not np.isin(*grid.values[:, :2].T).any():
        return True
    error = layout.header.error(0, "the numbers may be values, or the ends of edges")
    raise DoubtError(error, TWO_MODE, {"columns": (2, 3)})


def _may_be_edges(layout: Layout) -> bool:
    """Whether the first two columns of values are whole numbers that seldom make a loop."""
    if not all(len(cells) > 2 and all(map(is_number, cells[1:3])) for cells in layout.top):
        return False
    ends = layout.sample.values[:, :2]
    loops = ends[ends[:, 0] == ends[:, 1], 0].tolist()
    binary, repeated = np.isin(ends, (0, 1)).all() and len(ends) > 1, len(loops) - len(set(loops))
    return not (binary or layout.sample.has_fractions(2)) and 5 * repeated < len(ends)


def _is_plain_matrix(layout: Layout) -> bool:
    """Whether values with names on one side at most are a matrix, and no short list of edges."""
    options, names = layout.options, layout.names if layout.named else layout.columns
    if len(set(names)) < len(names) or not all(names) or end_columns(layout.columns):
        return False
    # Numbers are names only if they count up, or the rest is symmetric without them.
    if (all if layout.named else any)(map(is_number, names)):
        ids = len(names) > 3 and not layout.text and layout.grid.symmetric
        if (layout.named and options.two_mode) or not (
            ids or (len(names) > 2 and counts_up(names))
        ):
            return False
    if options.format in ("dense", "crosstab"):
        return True
    return _has_two_modes(layout) if options.two_mode else _is_square(layout)


def _has_two_modes(layout: Layout) -> bool:
    grid, ends = layout.sample, 2 - layout.named
    timed = (grid.values[:, -1] > 1e8 + grid.values[:, 0]).all()
    described = layout.columns and all(map(describes_edges, layout.columns[2:]))
    wide = layout.body.widths.max() > 3 and not (timed or described)
    if wide or grid.binary or grid.has_fractions(ends) or not grid.filled[:, ends:].all():
        return True
    error = layout.body.error(0, "the table may be a matrix, or list pairs of a row and a column")
    raise DoubtError(error, AS_MATRIX, AS_EDGES)


def _is_square(layout: Layout) -> bool:
    body, grid, n = layout.body, layout.grid, len(layout.body)
    delimited, looped = layout.options.format in ("csv", "tsv"), grid.values.diagonal().any()
    if n < 3 or (delimited and n + len(layout.header) < 5):
        return layout.named and n == 2 and not (looped or delimited)
    sided = grid.like_adjacency or grid.triangular
    if layout.named:
        return grid.symmetric or grid.binary or (sided and (n > 3 or not layout.numbered))
    if body.widths.min() < n and not layout.columns:
        # More cells than there are rows show that a blank line was a vertex.
        line = body.document.data[body.offset(0) : body.document.line_end(body.offset(0))]
        return grid.symmetric and all(line.count(delimiter) < n for delimiter in b",;\t|\0")
    marked = layout.columns or not all(map(is_number, layout.top[0]))
    if grid.binary or ((n > 3 or marked) and grid.symmetric) or (n > 4 and sided):
        return True
    paired = layout.columns and are_pair(*layout.columns[:2])
    if delimited or (pairs_are_simple(grid.values) and (paired or (n <= 4 and looped))):
        return False
    error = body.error(0, "the table is square, so it may be a matrix or a list of edges")
    raise DoubtError(error, AS_MATRIX, AS_EDGES)


def _numbers(cells: list[str]) -> NDArray[np.float64]:
    return np.array(list(map(cell_value, cells)))


def _rise(numbers: NDArray[np.float64]) -> bool:
    return len(numbers) > 2 and bool((np.diff(numbers) > 0).all())

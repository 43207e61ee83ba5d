"""A table, and the places in it where a matrix may stand with its title, headings and names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.grid import Grid
from bandwise.formats.matrices.matching import match_names
from bandwise.formats.options import ReadOptions
from bandwise.formats.tables.delimited import SPACE
from bandwise.formats.tables.headings import comment_rows, is_number
from bandwise.formats.text.cells import are_values, cell_value, cell_values
from bandwise.formats.text.document import shown
from bandwise.formats.text.names import as_written
from bandwise.formats.text.rows import Rows
from bandwise.graph import counted

TITLE_ROWS = 10
_SAMPLE = 100
_CELLS_PER_STEP = 2**18
# Cells that a ragged table may leave out, beyond those that its bytes could spell.
_MAX_OMITTED = 50_000_000
_UNNAMED = re.compile(r"unnamed: 0|\.\.\.1|", re.I)


class Table:
    """A file's rows, with and without its comments. If `aligned`, empty cells keep their place."""

    def __init__(self, all_rows: Rows, delimiter: str) -> None:
        self.all_rows, self.delimiter, self.aligned = all_rows, delimiter, delimiter != SPACE
        self.document, self.options = all_rows.document, all_rows.document.options
        self.comments = comment_rows(all_rows)
        self.rows = all_rows.excluding(self.comments)

    @cached_property
    def layouts(self) -> list[Layout]:
        """The layouts whose shape accounts for every row, those with names on both sides first."""
        found = [*self._under_commented_header(), *self._below_titles()]
        return sorted(found, key=lambda layout: not layout.headed)

    @staticmethod
    def below_count(rows: Rows) -> tuple[int, Rows]:
        """Return the number that stands alone in the first row, or else 0, and the rows below."""
        first, body = rows.row(0)[:2].words(), rows[1:]
        if len(first) > 1 or not re.fullmatch(r"[1-9]\d{0,8}", first[0]) or not len(body):
            return 0, body
        # PHYLIP continues a long row on indented lines, which have no name.
        starts = np.flatnonzero(body.document.array[body.column(0).starts - 1] != ord(" "))
        unbroken = (np.diff(body.first) == body.widths[:-1]).all()
        if len(starts) == int(first[0]) and starts[0] == 0 and unbroken:
            body = Rows(body.fields, body.first[starts], np.add.reduceat(body.widths, starts))
        return int(first[0]), body

    def _below_titles(self) -> Iterator[Layout]:
        top, widest = self.rows[:TITLE_ROWS].words(_SAMPLE), self.rows.widths[:_SAMPLE].max()
        titled = True
        for start, cells in enumerate(top):
            rows = self.rows[start:]
            for layout in (*_headed(rows, self.aligned), *_one_sided(rows, self.aligned)):
                # A row as wide as the table is no title, unless a matrix is declared below it.
                if titled or (layout.headed and (layout.whole or layout.cornered)):
                    layout.title = " ".join(top[start - 1]).strip() if start else ""
                    yield layout
            full, data = rows.widths[0] == widest, cells[0] and are_values(cells[1:])
            if data and len(cells) > 1 and (full or len(cells) > 2 or are_values(cells)):
                return
            titled = titled and not (full and all(cells[1:]))

    def _under_commented_header(self) -> Iterator[Layout]:
        """The header may begin with `#`, as `numpy.savetxt` and tables of "#OTU ID" write it."""
        last, widths = int(self.comments.argmin()) - 1, self.all_rows.widths
        if last >= 0 and 2 < widths[last] == widths[last + 1 : last + _SAMPLE].max():
            names = set(self.rows[:_SAMPLE].column(0).words())
            worded = self.aligned and not all(map(is_number, names))
            if worded or names <= set(self.all_rows.row(last).words()):
                unwanted = self.comments & (np.arange(len(widths)) != last)
                yield from _headed(self.all_rows.excluding(unwanted), self.aligned)


@dataclass
class Layout:
    """Rows of values, each perhaps `named`, below a `header` of headings, a count, or nothing.

    Attributes:
        width: The number of columns of values.
        corner: The heading above the names, if it has one.
        slope: Whether blanks leave out a triangle, as `slope_of` says.
    """

    header: Rows
    body: Rows
    width: int
    columns: list[str]
    named: bool
    corner: str | None = None
    slope: int = 0
    title: str = ""

    @property
    def options(self) -> ReadOptions:
        return self.body.document.options

    @property
    def headed(self) -> bool:
        """Whether there are names along both the top and the side."""
        return self.named and bool(self.columns)

    @cached_property
    def top(self) -> list[list[str]]:
        return self.body[:_SAMPLE].words(_SAMPLE)

    @cached_property
    def names(self) -> list[str]:
        return [cells[0] for cells in self.top]

    @cached_property
    def numbered(self) -> bool:
        return all(map(is_number, self.names))

    @cached_property
    def filled(self) -> list[str]:
        """The cells at the top left that should be values, and are not empty."""
        return [cell for cells in self.top for cell in cells[self.named :] if cell]

    @cached_property
    def text(self) -> int:
        """How many of them this layout cannot explain."""
        return sum(cell_value(cell) is None for cell in self.filled)

    @cached_property
    def shared(self) -> int:
        """How many of the headings name a row too."""
        names = self.body[: 4 * self.width + _SAMPLE].column(0).words()
        columns = list(dict.fromkeys(self.columns))
        found = dict(zip(columns, match_names(list(dict.fromkeys(names)), columns), strict=True))
        return sum(found[column] is not None for column in self.columns)

    @property
    def cornered(self) -> bool:
        """Whether an empty corner stands before words. Before numbers, a name may be missing."""
        return self.corner == "" and not are_values(self.columns)

    @property
    def whole(self) -> bool:
        """Whether the rows and the columns have the same names."""
        return self.width == len(self.body) and self.shared == self.width

    @cached_property
    def sample(self) -> Grid:
        """The values at the top left."""
        values = np.zeros((len(self.top), min(self.width, _SAMPLE)))
        for row, cells in zip(values, self.top, strict=True):
            numbers = [cell_value(cell) or 0 for cell in cells[self.named :]][: len(row)]
            row[: len(numbers)] = numbers
        return Grid(values)

    @cached_property
    def grid(self) -> Grid:
        """All the values."""
        return read_grid(self.body, self.width, self.named, self.header, self.slope)


def _headed(rows: Rows, aligned: bool) -> Iterator[Layout]:
    """The first row as headings, and the first column as names."""
    if len(rows) < 2:
        return
    left = min(
        next(i for i, x in enumerate([*cells, "-"]) if x) for cells in rows[:_SAMPLE].words(20)
    )
    if rows.widths[0] < left + 2 or (left and rows.widths.min() <= left):
        return
    rows = Rows(rows.fields, rows.first + left, rows.widths - left) if left else rows
    headings, body = rows.row(0).words(), rows[1:]
    if not aligned and len(body) > 1 and body.widths[0] == 1 and body.widths[1] >= len(headings):
        body = body[1:]  # pandas prints the name of the index on its own line.
    names, widest = body[:_SAMPLE].column(0).words(), int(body.widths[:_SAMPLE].max())
    repeated = len(body) == len(set(headings)) > 2 and headings[: len(names)] == names
    lacks_corner = headings[0] and (widest == len(headings) + 1 or repeated)
    corner, columns = (None, headings) if lacks_corner else (headings[0], headings[1:])
    if len(columns) < 2 or not all(columns) or not all(names) or widest > len(columns) + 1:
        return
    body = _without_footnotes(body, columns)
    slope = 0 if aligned else slope_of(body)
    if aligned or slope or (body.widths[:_SAMPLE] > len(columns)).all():
        corner = "" if corner is not None and _UNNAMED.fullmatch(corner) else corner
        yield Layout(rows[:1], body, len(columns), columns, True, corner, slope)


def _without_footnotes(body: Rows, columns: list[str]) -> Rows:
    """A last line of one cell is a row without edges only if other rows have empty cells too."""
    end = len(body)
    while end > 2 and len(body) - end < TITLE_ROWS and body.widths[end - 1] == 1:
        if match_names(columns, body.row(end - 1).words()) != [None]:
            break
        end -= 1
    if end == len(body):
        return body
    cells = body[: min(end, _SAMPLE)].flattened()[1]
    full = (body.widths[:end] > len(columns)).all() and (cells.ends > cells.starts).all()
    square = end == len(columns) and None not in match_names(body[:end].column(0).words(), columns)
    return body[:end] if full or square else body


def _one_sided(rows: Rows, aligned: bool) -> Iterator[Layout]:
    """A square below its count or its headings, beside its names, or bare. Two modes need none."""
    first, (count, body) = rows.row(0).words(), Table.below_count(rows)
    columns = first if len(first) > 1 and all(first) else []
    tried: list[tuple[Rows, list[str], bool]]
    tried = [(body, [], True), (body, [], False)] * (count == len(body) > 1)
    tried += [(body, columns, False)] * bool(columns and len(body))
    for part, headings, named in (*tried, (rows, [], True), (rows, [], False)):
        width = int(part.widths.max()) - named
        # Only between delimiters can empty cells at the end of a row be told from a short row.
        filled = part.widths.min() == width + named or (aligned and width > 2)
        shaped = width == len(part) or (width and rows.document.options.two_mode)
        if filled and shaped and len(headings) in (0, width):
            yield Layout(rows[: part is body], part, width, headings, named)


def slope_of(rows: Rows) -> int:
    """Return 1 if each row is one cell longer than the last, -1 if one shorter, and else 0."""
    slope = int(np.sign(rows.widths[-1] - rows.widths[0]))
    return slope if slope and (np.diff(rows.widths) == slope).all() else 0


def distinct_names(cells: list[str], rows: Rows | None = None) -> Sequence[Hashable]:
    """Return cells as the names of vertices. Given their rows, refuse a name that occurs twice."""
    if rows and len(set(cells)) < len(cells):
        twice = shown(Counter(cells).most_common(1)[0][0])
        raise rows.error(0, f"two rows of the matrix have the same name, {twice}")
    return as_written([cell.replace("\r", "\n") for cell in cells])


def read_grid(
    body: Rows, width: int, skip: int = 0, header: Rows | None = None, slope: int = 0
) -> Grid:
    """Return the cells after the first `skip` of each row, flush right if the slope is negative."""
    body.require(body.widths <= width + skip, f"the row has more than {width:,} values")
    if len(body) * width > len(body.document.data) + _MAX_OMITTED:
        raise body.error(0, f"the table leaves out more than {_MAX_OMITTED:,} of its cells")
    values, step = np.zeros((len(body), width)), max(_CELLS_PER_STEP // max(width, 1), 1)
    indents, empty = (width + skip - body.widths) * (slope < 0), values.size
    for first in range(0, len(body), step):
        rows, cells = body[first : first + step].flattened(skip)
        places = np.arange(len(rows)) - np.searchsorted(rows, np.arange(step))[rows]
        values[first + rows, places + indents[first + rows]] = cell_values(cells)
        empty -= int(np.count_nonzero(cells.ends > cells.starts))
    if empty and not slope and body.document.options.needs_weights:
        body.document.note(f"{counted(empty, 'empty cell')} read as no edge")

    def error(row: int, message: str) -> InputError:
        return (
            header.error(0, message)
            if header and row < 0
            else body.error(min(max(row, 0), len(body) - 1), message)
        )

    return Grid(values, error)

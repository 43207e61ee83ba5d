"""Other readings that may explain a table better than edges between its first two columns.

Each objects only on positive evidence, and offers the options that select it.
"""

from __future__ import annotations

import re
import string
from collections import Counter
from itertools import zip_longest
from operator import eq
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.advice import AS_EDGES, AS_LISTS, ELEMENTS, TWO_MODE, Choice, DoubtError
from bandwise.formats.matrices.grid import Grid, pairs_are_simple
from bandwise.formats.matrices.matching import counts_up
from bandwise.formats.shared_sides import may_be_elements, share_sides
from bandwise.formats.tables.headings import are_pair, describes_edges, is_number, sample
from bandwise.formats.text.cells import are_values, cell_value
from bandwise.formats.text.document import shown
from bandwise.formats.text.rows import Rows

_MAX_COLUMNS = 100
_SERIAL = re.compile(r"[^\W\d]{0,10}[-_ ]?\d+")
_ATTRIBUTE = re.compile(
    r"time(stamp)?|date|year|weight|cost|distance|length|count|value|type|relation", re.I
)
_VERTEX_TABLE = re.compile(r"(id|vertex|node),(label|name)", re.I)
_ROW_NUMBER = re.compile(r"(edge|row)?[ _]?(id|index|no\.?|nr\.?|number)?|unnamed: 0", re.I)
# What speaks for another reading, and the choices that select it.
Objection = tuple[Any, ...] | None


class Rivals:
    """The rows and headings of a list of edges, from column `left` on, where its ends would be."""

    def __init__(self, body: Rows, headings: list[str], left: int, aligned: bool) -> None:
        self.body, self.headings, self.left, self.aligned = body, headings[left:], left, aligned
        self.options = body.document.options
        self.top = [x[left:] for x in body[:200].words(_MAX_COLUMNS) if len(x) > left + 1]
        self.wide = [cells for cells in self.top if len(cells) > 2]
        self.first, self.second, self.third = ({x[k] for x in self.wide} for k in range(3))
        self.named = not are_values(cells[0] for cells in self.top)
        self.table = _numbers(self.top)
        self.paired = len(self.headings) > 1 and are_pair(*self.headings[:2])
        self.described = any(map(describes_edges, self.headings[2:]))

    def check(self) -> None:
        """Raise the first objection. Headings and the caller's word count for more than shape."""
        shapes = len(self.table) and not self.options.lists_edges
        # Headings such as x, y, z only count the columns.
        series = "".join(self.headings).lower() in string.ascii_lowercase
        for applies, rival in [
            (shapes and not self.named and not self.described, self.elements),
            (self.top, self.other_headings),
            (shapes and not self.named, self.marks),
            (
                shapes and (series or not self.paired),
                self.named_values if self.named else self.values,
            ),
            (shapes and not (self.paired or self.named or self.described), self.row_numbers),
            (self.wide and not self.options.format, self.lists),
            (self.wide and not self.paired, self.third_column),
            (self.wide and not self.paired and not self.options.format, self.odd_ends),
        ]:
            if applies and (objection := rival()):
                problem, *choices = objection
                raise DoubtError(self.body.error(0, problem), *choices, self.ends(1, 2))

    def elements(self) -> Objection:
        """A mesh's rows share their sides, perhaps after a running number and constant columns."""
        table, end = self.table, self.left + self.table.shape[1]
        numbered = (np.diff(table[:, 0]) == 1).all()
        for skip in range(4 if numbered else 1):
            if (table[:, 1:skip] == table[0, 1:skip]).all() and may_be_elements(table[:, skip:]):
                body, start = self.body[self.body.widths == end], self.left + skip
                rows = [body.column(k).try_integers()[0] for k in range(start, end)]
                if share_sides(np.column_stack(rows)):
                    choice = {**ELEMENTS, **({"columns": (f"{start + 1}-{end}",)} if start else {})}
                    choice |= (
                        {"header": True} if 1 in (self.body.widths[0], len(self.headings)) else {}
                    )
                    return "the rows share their sides, as the elements of a mesh do", choice
        return None

    def other_headings(self) -> Objection:
        headings, firsts = self.headings, [cells[0] for cells in self.top]
        if len(headings) + 1 == len(self.top[0]) > 2 and counts_up(firsts):
            return "the first column has no heading, and may number the rows", self.ends(2, 3)
        if len(headings) > 2 and _ROW_NUMBER.fullmatch(headings[0]):
            return f"column {shown(headings[0])} may number the rows", *self.beside_numbers()
        if _VERTEX_TABLE.fullmatch(",".join(headings[:2])):
            return ("this seems to list vertices, and not edges",)
        for k, heading in enumerate(headings[:2]):
            if _ATTRIBUTE.fullmatch(heading):
                return f"column {shown(heading)} may not hold vertices", self.ends(2 - k, 3)
        # In `road,city1,city2` the first column names the edge.
        ids = len(set(firsts)) == len(firsts) and not self.first & self.second
        for k in range(1, min(len(headings), *map(len, self.top)) - 1):
            later = are_pair(*headings[k : k + 2]) and (k == 1 or (ids and self.linked(k, k + 1)))
            if later and not self.paired and not self.options.lists_edges:
                return f"the ends may be under {shown(headings[k])}", self.ends(k + 1, k + 2)
        return None

    def marks(self) -> Objection:
        """The ends would be nearly all 0 and 1. A long log of contacts may merely begin so."""
        table, spread = self.table, sample(self.body[:: max(len(self.body) // 200, 1)])
        ends = [cell_value(cell) for cells in spread for cell in cells[self.left : self.left + 2]]
        binary = sum(end in (0, 1) or end != end for end in ends) >= 0.9 * len(ends)
        binary &= len(table) > (3 if table.shape[1] == 2 else 1)
        if binary and (table.size > 6 or np.isin(table, (0, 1)).all()):
            return _not_square("the first two columns are nearly all 0 and 1")
        return None

    def values(self) -> Objection:
        """The columns hold one kind of number, and as ends the first two would make no sense."""
        (height, width), ends = self.table.shape, self.table[:, :2]
        loops = Counter(ends[ends[:, 0] == ends[:, 1], 0].tolist())
        uniform, fractions = self.uniform(ends), width > 3 and (self.table % 1).any(axis=0).all()
        clashing = fractions and not pairs_are_simple((1000 * ends).round())
        if clashing or (_are_measured(ends) and self.table.size > 4):
            return _not_square("the first two columns hold measurements")
        if 3 < height <= width and Grid(self.table[:, :height]).symmetric:
            return ("the numbers are a symmetric matrix, whose names belong in the first column",)
        collapsed = width > 2 and loops[0] - 1 >= max(height / 5, 1)
        sparse = uniform and loops[0] and (self.table[:, 2:] == 0).mean() >= 0.25
        loopy = width > 3 and loops.total() >= max(2, height / 12)
        if collapsed or sparse or (uniform and (loopy or width > 10)):
            return _not_square(f"{width:,} columns hold numbers of one kind")
        return None

    def named_values(self) -> Objection:
        """Distinct names beside columns of one kind of number are the rows of a table."""
        table, width = self.table, self.table.shape[1]
        odd = (table[:, 1] % 1).any() or ((table[:, 1] == 0).any() and (table[:, 2:] == 0).any())
        uniform = self.uniform(table[:, 1]) and (odd or width + bool(self.headings) > 4)
        if len(self.first) == len(table) > 1 and (uniform or _are_measured(table[:, 1])):
            return _not_square("each row is a new name beside numbers of one kind")
        return None

    def row_numbers(self) -> Objection:
        """A first column that counts the rows is an end only in a path, a tree or the like."""
        table, width = self.table, self.table.shape[1]
        if len(table) < 5 or not self.uniform(table[:, 1]) or (np.diff(table[:, 0]) != 1).any():
            return None
        counter, tails, heads = table[:, :3].T
        # As ends, the two columns would number the vertices from the first to the last.
        numbering = np.unique(table[:, :2])
        whole = np.ptp(numbering) <= len(numbering) + 1 and (tails != counter).all()
        tree = (tails < counter).all() or (tails > counter).all() or len(set(tails)) == len(table)
        if (whole and tree) or min(len(set(tails - counter)), len(set(tails))) <= 2:
            return None
        if width > 3 or (tails == counter).any() or (self.linked(1, 2) and (tails != heads).all()):
            return "the first column may number the rows", *self.beside_numbers()
        return None

    def lists(self) -> Objection:
        """Rows of several lengths are edges only if the surplus cannot be neighbours or names."""
        body, left = self.body, self.left
        widths = body.widths[body.widths > left + 1]
        longer = [cells[left:] for cells in sample(body[body.widths > left + 2])]
        weights = all(is_number(x[2]) and not is_number(x[1]) for x in longer)
        weights |= any(is_number(x[2]) and not x[2].isdecimal() for x in longer)
        if weights or widths.min() == widths.max() or (self.aligned and len(self.headings) > 1):
            return None
        odd = np.argmax((body.widths != widths[0]) & (body.widths > left + 1))
        problem = "the rows differ in length, as when a name with the delimiter is not in quotes"
        cliques = [ELEMENTS] * bool(widths.min() > 2 and all(map(str.isdecimal, self.third)))
        raise DoubtError(body.error(odd, problem), *cliques, AS_LISTS, AS_EDGES)

    def third_column(self) -> Objection:
        """A third column that repeats names from the first two may be the real end."""
        first, second, third = self.first, self.second, self.third
        # A word among weights is a fault of its own, which is reported where the weights are read.
        numbers = sum(is_number(cells[2]) for cells in self.wide)
        weights = numbers >= len(self.wide) / (2 if self.options.needs_weights else 1)
        # As in "1 eats 2", where the weights would be the vertices over again, but never their own.
        related = len(second) < len(first & third) > len(first) / 2 and not any(
            map(is_number, second)
        )
        related = related and len(first) < len(self.wide) and all(x[0] != x[2] for x in self.wide)
        if weights and (all(map(is_number, first)) or first & second) and not related:
            return None
        if (first | second) & third - {""}:
            choice = self.ends(1 if first & third else 2, 3)
            return "the third column holds names too", choice, *[AS_LISTS] * bool(first & second)
        # Blanks may as well part the words of one name, as in "Ann Lee Bob Ray".
        trusted = self.aligned or self.headings or self.options.format or first & second
        if trusted or any(map(is_number, first | third)):
            return None
        return "the words may belong to names with spaces, which must be in quotes", self.ends(1, 3)

    def odd_ends(self) -> Objection:
        cells, first, second, third = self.wide[0], self.first, self.second, self.third
        if len(self.body) == 1 and not self.headings and (cells[4:] or not is_number(cells[2])):
            return ("there is one row, but each edge needs a line of its own",)
        # As in "1 likes 2", but not in the weighted star "a hub 2".
        alike = all(map(is_number, first)) == all(map(is_number, third))
        if len(second) == 1 < len(third) and alike and not is_number(cells[1]):
            return f"column {self.left + 2} is {shown(cells[1])} throughout", self.ends(1, 3)
        if any(is_number(x) and "." in x for x in first) and all(
            map(str.isdecimal, second | third)
        ):
            return "the first column may hold weights", self.ends(2, 3)
        return None

    def ends(self, tail: int, head: int) -> Choice:
        return {"columns": (self.left + tail, self.left + head)}

    def beside_numbers(self) -> list[Choice]:
        """What a table may be whose first column only tells its rows apart."""
        ends = not len(self.table) or pairs_are_simple(self.table[:, 1:])
        values = (
            len(self.table) and self.headings and not are_pair(*["", "", *self.headings[1:3]][-2:])
        )
        return [*[TWO_MODE] * bool(values), *[self.ends(2, 3)] * (ends or not values)]

    def linked(self, one: int, other: int) -> bool:
        return not {x[one] for x in self.wide}.isdisjoint(x[other] for x in self.wide)

    def uniform(self, ends: NDArray[Any]) -> bool:
        """Whether most further columns may be of the kind of the ends, unlike times or weights."""
        others, scale = self.table[:, 2:], max(np.abs(ends).max(), 1e-9)
        like = np.abs(np.log((np.abs(others).max(axis=0) + 1e-12) / scale)) <= np.log(3)
        like &= (others % 1).any(axis=0) == (ends % 1).any()
        like &= (np.diff(others, axis=0) < 0).any(axis=0) | ~others.all(axis=0) | (len(others) < 4)
        like |= ~others.any(axis=0) & ((ends == 0).mean() > 0.25)
        return bool(2 * like.sum() > len(like) and not self.described)


def _numbers(top: list[list[str]]) -> NDArray[np.float64]:
    """The values without later columns of text, or no rows if the table has none or holds lists."""
    width = max(map(len, top), default=0)
    lists = any(len(cells) < width for cells in top) and all(map(all, top))
    if lists or not are_values(x[1] for x in top) or not any(is_number(x[1]) for x in top):
        return np.zeros((0, 2))
    columns = list(zip_longest(*top, fillvalue=""))
    kept = columns[:2] + list(filter(are_values, columns[2:]))
    values = np.array([[cell_value(cell) or 0 for cell in x] for x in kept], dtype=np.float64)
    return np.nan_to_num(values.T, posinf=0, neginf=0)


def _are_measured(ends: NDArray[Any]) -> bool:
    """A name such as 1.2 recurs, or at least is short and from 1 up."""
    scattered = (ends % 1 != 0).mean() >= 0.25 and len(np.unique(ends)) > 0.9 * ends.size
    return bool(scattered and ((ends < 1).any() or (ends.round(2) != ends).any()))


def _not_square(reason: str) -> Objection:
    return f"{reason}, as in a matrix that is not square", TWO_MODE


def check_not_transposed(rows: Rows) -> None:
    """PyTorch Geometric and others keep the tails in one row and the heads in the next."""
    if not 2 <= len(rows) <= 5 or rows.document.options.lists_edges:
        return
    rows = rows[rows.widths > rows.widths.max() // 2]
    if len(rows) != 2 or rows.widths[0] != rows.widths[1] or rows.widths[0] < 4:
        return
    tails, heads = rows.words(_MAX_COLUMNS)
    kinds = {(is_number(cell), cell.isdecimal()) for cell in tails + heads}
    recurring = 2 < len({*tails, *heads}) < 2 * len(tails) - 1 - (len(tails) == 4)
    if len(kinds) == 1 and recurring and not any(map(eq, tails, heads)):
        raise DoubtError(
            rows.error(0, "there are two long rows"), {"format": "edge-index"}, AS_EDGES
        )

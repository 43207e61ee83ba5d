"""Turns a table with names along its side and top into entries, by matching the two by name.

Text files, spreadsheets and data frames all come through here, so that they agree.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.advice import AS_MATRIX, TWO_MODE, Choice, DoubtError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid
from bandwise.formats.matrices.matching import counts_up, is_total, match_names, plain
from bandwise.formats.options import ReadOptions
from bandwise.formats.two_sides import TwoSides
from bandwise.graph import counted

_BY_NAME: Choice = {"format": "crosstab"}


@dataclass(frozen=True)
class Labelled:
    """A grid with a name for each row and each column.

    Attributes:
        crossed: Whether the source says that it is a crosstab, which counts pairs of names.
        ends_named: Whether it also says that both sides are the ends of edges.
        trust_places: Whether to pair rows and columns by position, where the names leave a doubt
            and the values allow it, rather than ask.
    """

    format: str
    grid: Grid
    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    options: ReadOptions
    crossed: bool = False
    ends_named: bool = False
    trust_places: bool = False
    notes: tuple[str, ...] = ()

    def entries(self) -> Entries:
        """Return the table's entries, as a square matrix or as a two-mode table."""
        for side, names in (("rows", self.rows), ("columns", self.columns)):
            for name, count in Counter(names).most_common(1):
                if count > 1:
                    row = len(names) - 1 - list(names)[::-1].index(name) if side == "rows" else -1
                    problem = f"two {side} of the matrix have the same name, {str(name)[:40]!r}"
                    raise self.grid.error(row, problem)
        return self._without_totals()._matched()

    def _matched(self) -> Entries:
        if self.options.two_mode:
            return self._two_mode()
        partners = match_names(self.rows, self.columns)
        if self.grid.square and None not in partners:
            return self._by_name(partners)
        if self.options.format == "crosstab":
            return self._by_name(partners)
        shared = any(partner is not None for partner in partners)
        numbered = counts_up(self.rows), counts_up(self.columns)
        if not self.crossed and (all(numbered) or (any(numbered) and not shared)):
            return self._numbered(*numbered)
        if self.grid.square and not self.crossed and self._may_be_respelled(partners):
            if self.options.format == "dense" or self._surely_respelled(partners):
                return self._by_position()
            j = partners.index(None)
            row, column = (repr(str(names[j])[:40]) for names in (self.rows, self.columns))
            problem = f"row {row} and column {column} may be one vertex or two"
            raise DoubtError(
                self.grid.error(j, problem), AS_MATRIX, _BY_NAME if shared else TWO_MODE
            )
        if not shared:
            self._check_no_square()
            return self._two_mode()
        loops = any(i is not None and self.grid.filled[i, j] for j, i in enumerate(partners))
        if loops and not self.ends_named and all(plain(name).isdecimal() for name in self.rows):
            raise self._doubt("some numbers head both a row and a column", _BY_NAME, TWO_MODE)
        if not self.crossed:
            self._check_extras(partners)
        return self._by_name(partners)

    def _check_extras(self, partners: list[int | None]) -> None:
        """Beside a whole symmetric matrix, a further column is hardly a vertex."""
        columns = [j for j, i in enumerate(partners) if i is not None]
        rows = [i for i in partners if i is not None]
        if len(rows) < 3 or len(rows) < min(self.grid.values.shape):
            return
        if Grid(self.grid.values[np.ix_(rows, columns)]).symmetric:
            if None in partners:
                extra = f"column {str(self.columns[partners.index(None)])[:40]!r} has no row"
            else:
                row = min(set(range(len(self.rows))).difference(rows))
                extra = f"row {str(self.rows[row])[:40]!r} has no column"
            raise self._doubt(
                f"the matrix is symmetric, but {extra}; remove it if it is no vertex", _BY_NAME
            )

    def _check_no_square(self) -> None:
        """A symmetric block of some size is no accident, whatever its headings are."""
        n, values = len(self.rows), self.grid.values
        for start in (0, len(self.columns) - n) if 3 < n < len(self.columns) else ():
            block = Grid(values[:, start : start + n])
            if block.symmetric and block.filled.sum() > (5 if block.binary else 2) * n:
                extra = f"column {str(self.columns[0 if start else n])[:40]!r}"
                problem = f"{n:,} columns are a symmetric matrix, but {extra} is no part of it"
                raise self.grid.error(-1, f"{problem}: remove the columns that are no vertices")

    def _numbered(self, rows: bool, columns: bool) -> Entries:
        """Numbers that only count the rows or the columns say nothing about who is who."""
        if not self.grid.square:
            if not (rows and columns):
                return self._two_mode()
            height, width = self.grid.values.shape
            raise self._doubt(
                f"the matrix is {height:,} by {width:,}, not square", TWO_MODE, _BY_NAME
            )
        shifted = rows and columns and all(plain(name).isdecimal() for name in self.columns)
        evident = self.grid.symmetric if shifted else self.grid.like_adjacency or rows == columns
        if evident or self.trust_places or self.options.format == "dense":
            return self._by_position()
        choices = AS_MATRIX, *[_BY_NAME] * shifted, TWO_MODE
        raise self._doubt("the rows and columns have different names", *choices)

    def _may_be_respelled(self, partners: list[int | None]) -> bool:
        """Whether the names that do not match may be abbreviations or slips of each other."""
        if any(i not in (None, j) for j, i in enumerate(partners)):
            return False
        odd = [j for j, i in enumerate(partners) if i is None]
        diagonal = self.grid.values.diagonal()[self.grid.filled.diagonal()]
        even = len(diagonal) in (0, len(partners)) and len(set(diagonal.tolist())) <= 1
        if self.grid.symmetric and (even or self.trust_places or len(partners) > 4):
            return True
        if self.options.format == "dense":
            return True
        if not len(diagonal) and len(odd) == len(partners) > 3:
            pairs = zip(map(plain, self.rows), map(plain, self.columns), strict=True)
            abbreviated = all(len(b) == 1 or (a[:1] == b[:1] and b.isalpha()) for a, b in pairs)
            filled = self.grid.filled
            if abbreviated or not (np.triu(filled).any() and np.tril(filled).any()):
                return True
        return all(_alike(self.rows[j], self.columns[j]) for j in odd)

    def _surely_respelled(self, partners: list[int | None]) -> bool:
        odd = [j for j, i in enumerate(partners) if i is None]
        alike = all(_alike(self.rows[j], self.columns[j]) for j in odd)
        if self.trust_places:
            return alike or self.grid.symmetric
        return alike and self.grid.symmetric

    def _by_position(self) -> Entries:
        unnamed = counts_up(self.rows) and not counts_up(self.columns)
        note = "rows and columns paired by position, since their names differ"
        names = self.columns if unnamed else self.rows
        entries = self.grid.entries(self.format, names, self.options, notes=(*self.notes, note))
        return replace(entries, reading=f"{entries.described}, paired by position")

    def _by_name(self, partners: list[int | None]) -> Entries:
        names, vertices = list(self.rows), []
        for column, partner in zip(self.columns, partners, strict=True):
            vertices.append(len(names) if partner is None else partner)
            if partner is None:
                names.append(column)
        notes = list(self.notes)
        if lone := 2 * len(names) - len(self.rows) - len(self.columns):
            one_sided = f"{counted(lone, 'name')} on one side only"
            notes.append(f"rows and columns matched by name, with {one_sided}")
        kept = self.rows if len(names) == len(self.rows) else names
        return self.grid.entries(self.format, kept, self.options, np.array(vertices), notes)

    def _two_mode(self) -> Entries:
        sides = f"{counted(len(self.rows), 'row')} and {counted(len(self.columns), 'column')}"
        notes = (*self.notes, f"two-mode table: its {sides} are the vertices")
        names = TwoSides(self.rows, self.columns)
        return self.grid.entries(self.format, names, self.options, notes=notes)

    def _doubt(self, problem: str, *choices: Choice) -> InputError:
        return DoubtError(self.grid.error(-1, problem), *choices)

    def _without_totals(self) -> Labelled:
        """Leave out a first or last row or column that holds the sums of the others."""
        if min(self.grid.values.shape) < 2 or self.grid.values.dtype.kind == "c":
            return self
        cells = np.where(self.grid.filled, self.grid.values, 0)
        row, column = _total(cells, self.rows), _total(cells.T, self.columns)
        if row is None and column is None:
            if len(cells) > 3 and cells[-1, -1] and _sums(cells, -1, 0) and _sums(cells.T, -1, 0):
                row = column = -1
            elif is_total(self.rows[-1]) or is_total(self.columns[-1]):
                name = self.rows[-1] if is_total(self.rows[-1]) else self.columns[-1]
                side = cells != 0 if is_total(self.rows[-1]) else cells.T != 0
                spans = (side[-1] | ~side[:-1].any(axis=0))[:-1].all()
                if spans and self.options.format != "crosstab":
                    problem = f"{name!r} does not hold the sums; remove it if it is no vertex"
                    raise self._doubt(problem, _BY_NAME)
                note = f"{name!r} kept as a vertex, since it does not hold the sums"
                return replace(self, notes=(*self.notes, note))
            else:
                return self
        rows, columns = _all_but(row), _all_but(column)
        grid = Grid(
            self.grid.values[rows, columns],
            lambda at, message: self.grid.error(at + (row == 0 and at >= 0), message),
        )
        notes = (*self.notes, "totals left out")
        return replace(
            self, grid=grid, rows=self.rows[rows], columns=self.columns[columns], notes=notes
        )


def _total(cells: np.ndarray, names: Sequence[Hashable]) -> int | None:
    """Return which end holds the sums, or the counts of the cells that are filled."""
    for at in (-1, 0):
        if is_total(names[at]):
            counts = (cells != 0).astype(np.float64)
            counts[at] = cells[at]
            # The corner counts the cells of the table, and not those of the other total.
            counts[at, [0, -1]] *= np.isclose(counts[at], counts[_all_but(at)].sum(0))[[0, -1]]
            if _sums(cells, at, 0.02) or (len(cells) > 3 and _sums(counts, at, 0.02)):
                return at
    return None


def _sums(cells: np.ndarray, row: int, rounding: float) -> bool:
    """Whether a row sums the others. Its two ends may be corners, which are often left blank."""
    sums = cells[_all_but(row)].sum(axis=0)
    agree = np.isclose(cells[row], sums, rtol=rounding + 1e-9, atol=0)
    if rounding:
        agree[[0, -1]] |= cells[row, [0, -1]] == 0
    return bool(agree.all() and (cells[row].any() or not sums.any()))


def _all_but(place: int | None) -> slice:
    return {None: slice(None), 0: slice(1, None), -1: slice(-1)}[place]


def _alike(one: Hashable, other: Hashable) -> bool:
    """Whether a name is the other cut short or mistyped. Other digits make another name."""
    first, second = plain(one)[:100], plain(other)[:100]
    if re.findall(r"\d+", first) != re.findall(r"\d+", second):
        return False
    cut_short = first.startswith(second) or second.startswith(first)
    letters = min(sum(map(str.isalpha, name)) for name in (first, second))
    initials = first[:1] == second[:1] and len(first.split()[-1:] + second.split()[-1:]) == 2
    if cut_short or letters < 4 or not initials:
        return cut_short
    # In "shop a" and "shop b" the last letter counts as a number does.
    return first[:-1] != second[:-1] and SequenceMatcher(None, first, second).ratio() >= 0.8

"""Harwell-Boeing and Rutherford-Boeing: compressed columns in Fortran's fixed-width fields.

SciPy's reader is not used: it refuses symmetric, pattern and elemental files.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.matrices.entries import Entries, numbers
from bandwise.formats.matrices.fortran import Edit, parse_format, real_values
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.rows import BLANKS, Rows

# Lines 2 to 4: the counts of lines, the type with the sizes, and the Fortran formats.
HEADER = re.compile(
    rb"^(?P<lines>(?:[ \t]*+\d{1,18}+\b){3,5}+)\s*\n"
    rb"[ \t]*+(?P<type>[rcipq][suhzr][ae])(?P<sizes>(?:[ \t]++\d{1,18}+){3,4}+)\s*\n"
    rb"[ \t]*+(?P<formats>\(.*)",
    re.I | re.M,
)
_SYMMETRIES = {"s": "symmetric", "h": "hermitian", "z": "skew-symmetric"}
_PARTS = {"r": 1, "i": 1, "c": 2}


class _Cards:
    """The lines below the header, handed out one section at a time."""

    def __init__(self, rows: Rows, formats: bytes, offset: int) -> None:
        self.rows, self.offset = rows, offset
        self.formats = _outer_brackets(re.sub(r"\s", "", formats.decode().upper())[:200])
        # The edits of the last section taken; none if its fields are not where they say.
        self.edits: list[Edit] = []

    def take(self, count: int, what: str) -> Fields:
        document = self.rows.document
        spelling = self.formats.pop(0) if self.formats else ""
        if not (edits := parse_format(spelling)):
            problem = f"cannot read the Fortran format {shown(spelling)} of the {what}"
            raise document.error(problem, self.offset)
        lines = -(-count // len(edits))
        if lines > len(self.rows) or count > len(document.data):
            raise document.cut_short(f"it ends among the {count:,} {what}")
        section, self.rows = self.rows[:lines], self.rows[lines:]
        words = section.flattened()[1]
        longest = max(edit.width for edit in edits) + 1
        apart = len(words) == count and (words.ends - words.starts <= longest).all()
        if apart and what != "values":
            return words
        fields = _in_columns(section, edits, count)
        # Blanks decide where they suffice, since some writers miscount their own widths.
        if apart and not (
            np.array_equal(words.starts, fields.starts) and np.array_equal(words.ends, fields.ends)
        ):
            self.edits = []
            return words
        self.edits = edits
        # A blank value is zero, but not where the file breaks off.
        blank_allowed = (fields.starts < len(document.data)) & (what == "values")
        good = (fields.ends > fields.starts) | blank_allowed
        fields.require(good, f"the line lacks some of its {what}")
        return fields


def _outer_brackets(text: str) -> list[str]:
    groups, depth, start = [], 0, 0
    for at, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character == "(" and depth == 1:
            start = at + 1
        elif character == ")" and depth == 0:
            groups.append(text[start:at])
    return groups


def _in_columns(section: Rows, edits: list[Edit], count: int) -> Fields:
    breaks = np.append(-1, np.flatnonzero(section.document.array == ord("\n")))
    below = np.searchsorted(breaks, section.column(0).starts)
    line, place = np.divmod(np.arange(count), len(edits))
    columns, widths = np.array(edits)[:, :2].T
    line_ends = breaks[below][line]
    starts = np.minimum(breaks[below - 1][line] + 1 + columns[place], line_ends)
    ends = np.minimum(starts + widths[place], line_ends)
    return Fields(section.document, starts, ends).stripped()


def read(document: Document) -> Entries:
    """Read an assembled or elemental matrix. Right-hand sides are passed over."""
    header = HEADER.search(document.head)
    if not header:
        raise document.error("expected the four header lines of a Harwell-Boeing file", 0)
    lines = [int(word) for word in header["lines"].split()]
    field, symmetry, storage = list(header["type"].decode().lower())
    n, width, m = map(int, header["sizes"].split()[:3])
    at = header.start("type")
    if storage == "e" and symmetry == "r":
        raise document.error("the matrix has rectangular elements, so it is not square", at)
    if storage == "a" and n != width and symmetry in _SYMMETRIES:
        raise document.error(f"the matrix is symmetric, but {n:,} by {width:,}, not square", at)
    names = document.matrix_vertices(n, width if storage == "a" else n, at)
    document.check_size(n, m, at)
    body = Rows.split(document, BLANKS).after(header.end())
    has_right_hand_sides = len(lines) == 5 and lines[4] > 0
    cards = _Cards(body[int(has_right_hand_sides) :], header["formats"], header.end())
    pointers = _pointers(cards.take(width + 1, "pointers"), m)
    rows = cards.take(m, "indices").vertices(n)
    format = "harwell-boeing" if len(lines) == 5 else "rutherford-boeing"
    mirror = _SYMMETRIES.get(symmetry, "general")
    if storage == "e":
        return _elements(
            cards, format, names, pointers, rows, lines[3:4] if field in _PARTS else []
        )
    columns = np.repeat(np.arange(width), np.diff(pointers))
    if field not in _PARTS or not m:
        return Entries(format, names, rows, columns, symmetry=mirror)
    step = _PARTS[field]
    fields = cards.take(m * step, "values")
    parts = [fields[part::step] for part in range(step)]
    blank = fields.ends == fields.starts

    def values() -> NDArray[Any]:
        if not cards.edits or (field == "i" and not blank.any()):
            return numbers(parts, field == "i")
        reals = real_values(fields, cards.edits)
        return reals.view(np.complex128) if step == 2 else reals

    zeros = blank.copy()
    zeros[~blank] = fields[~blank].zeros()
    all_zero = zeros.reshape(m, step).all(axis=1)
    return Entries(format, names, rows, columns, values, all_zero, mirror, parts[0])


def _pointers(fields: Fields, m: int) -> Integers:
    pointers = fields.integers() - 1
    fields[:1].require(pointers[:1] == 0, "the first pointer must be 1, not {}")
    fields[1:].require(np.diff(pointers) >= 0, "pointer {} is less than the one before")
    fields[-1:].require(pointers[-1:] == m, f"the last pointer must be {m + 1}, not {{}}")
    return pointers


def _elements(
    cards: _Cards,
    format: str,
    names: Sequence[Hashable],
    pointers: Integers,
    variables: Integers,
    value_lines: list[int],
) -> Entries:
    """Each element is a dense block: it pairs each variable with itself and those before it."""
    document, sizes = cards.rows.document, np.diff(pointers)
    document.check_implied(int((sizes * (sizes - 1) // 2).sum()), cards.offset)
    if len(cards.rows) < sum(value_lines):
        raise document.cut_short("it ends among the values")
    firsts = np.repeat(pointers[:-1], sizes)
    counts = np.arange(len(variables)) - firsts + 1
    partners = np.arange(counts.sum()) + np.repeat(firsts - np.cumsum(counts) + counts, counts)
    rows, columns = np.repeat(variables, counts), variables[partners]
    pairs = np.unique(np.maximum(rows, columns) << 32 | np.minimum(rows, columns))

    def refuse() -> NDArray[Any]:
        raise document.error("cannot assemble the values of an elemental matrix")

    values = refuse if value_lines else None
    return Entries(format, names, pairs >> 32, pairs & 0xFFFFFFFF, values, symmetry="symmetric")

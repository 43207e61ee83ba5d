"""Harwell-Boeing and Rutherford-Boeing: compressed columns in Fortran's fixed-width fields.

SciPy's reader is not used: it refuses symmetric, pattern and elemental files.
"""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.matrices.entries import Entries, all_zero, numbers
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
_EDIT = re.compile(
    r"(?:(?P<scale>[-+]?\d)P,?)?(?P<count>[1-9]\d{0,3})?\(?(?:(?P<inner>\d)P,?)?"
    r"(?P<kind>[IFDG]|E[SN]?)(?P<width>[1-9]\d{0,2})(?:\.\d+(?:E\d)?)?\)?"
)
_SYMMETRIES = {"s": "symmetric", "h": "hermitian", "z": "skew-symmetric"}
_PARTS = {"r": 1, "i": 1, "c": 2}


class _Cards:
    """The lines below the header, handed out one section at a time."""

    def __init__(self, rows: Rows, formats: bytes, offset: int) -> None:
        self.rows, self.offset = rows, offset
        spelled = re.sub(r"\s", "", formats.decode().upper())
        self.formats: list[str] = re.findall(r"\(((?:[^()]|\([^()]*+\))*+)\)", spelled[:200])
        self.scaled = False

    def take(self, count: int, what: str) -> Fields:
        document = self.rows.document
        spelling = self.formats.pop(0) if self.formats else ""
        if not (edit := _EDIT.fullmatch(spelling)):
            problem = f"cannot read the Fortran format {shown(spelling)} of the {what}"
            raise document.error(problem, self.offset)
        self.scaled = edit["kind"] == "F" and int(edit["scale"] or edit["inner"] or 0) != 0
        per_line, width = int(edit["count"] or 1), int(edit["width"])
        lines = -(-count // per_line)
        if lines > len(self.rows) or count > len(document.data):
            raise document.cut_short(f"it ends among the {count:,} {what}")
        section, self.rows = self.rows[:lines], self.rows[lines:]
        # Blanks decide where they suffice, since some writers miscount their own widths.
        words = section.flattened()[1]
        if len(words) == count and (words.ends - words.starts <= width + 1).all():
            return words
        breaks = np.append(-1, np.flatnonzero(document.array == ord("\n")))
        below = np.searchsorted(breaks, section.column(0).starts)
        line, place = np.divmod(np.arange(count), per_line)
        line_ends = breaks[below][line]
        starts = np.minimum(breaks[below - 1][line] + 1 + place * width, line_ends)
        fields = Fields(section.document, starts, np.minimum(starts + width, line_ends)).stripped()
        fields.require(fields.ends > fields.starts, f"the line lacks some of its {what}")
        return fields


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
    if storage == "a" and n != width:
        raise document.error(f"the matrix is {n:,} by {width:,}, not square", at)
    document.check_size(n, m, at)
    body = Rows.split(document, BLANKS).after(header.end())
    has_right_hand_sides = len(lines) == 5 and lines[4] > 0
    cards = _Cards(body[int(has_right_hand_sides) :], header["formats"], header.end())
    pointers = _pointers(cards.take(width + 1, "pointers"), m)
    rows = cards.take(m, "indices").vertices(n)
    format = "harwell-boeing" if len(lines) == 5 else "rutherford-boeing"
    names, mirror = range(1, n + 1), _SYMMETRIES.get(symmetry, "general")
    if storage == "e":
        return _elements(
            cards, format, names, pointers, rows, lines[3:4] if field in _PARTS else []
        )
    columns = np.repeat(np.arange(n), np.diff(pointers))
    if field not in _PARTS or not m:
        return Entries(format, names, rows, columns, symmetry=mirror)
    step = _PARTS[field]
    fields = cards.take(m * step, "values")
    parts = [fields[part::step] for part in range(step)]

    def values() -> NDArray[Any]:
        if cards.scaled:
            raise document.error("cannot convert values in a scaled F format", header.end())
        return numbers(parts, field == "i")

    return Entries(format, names, rows, columns, values, all_zero(parts), mirror)


def _pointers(fields: Fields, m: int) -> Integers:
    pointers = fields.integers() - 1
    fields[:1].require(pointers[:1] == 0, "the first pointer must be 1, not {}")
    fields[1:].require(np.diff(pointers) >= 0, "pointer {} is less than the one before")
    fields[-1:].require(pointers[-1:] == m, f"the last pointer must be {m + 1}, not {{}}")
    return pointers


def _elements(
    cards: _Cards,
    format: str,
    names: range,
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

"""Writes a labeling or a matrix as a table that is safe to open in a spreadsheet."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

INTEGER = re.compile(r"-?[0-9]+")
# A name that only looks guarded is guarded too, so that `unguard` can always undo `guard`.
FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r])")


def guard(name: str) -> str:
    """Put an apostrophe before a name that a spreadsheet would run as a formula."""
    return f"'{name}" if FORMULA.match(name) and not INTEGER.fullmatch(name) else name


def unguard(cell: str) -> str:
    """Undo `guard`."""
    return cell[1:] if cell.startswith("'") and guard(cell[1:]) == cell else cell


def table_bytes(labels: Mapping[str, int], delimiter: str) -> bytes:
    """The header `vertex,label`, then one row for each vertex."""
    rows = [f"{_cell(name)}{delimiter}{label}\n" for name, label in labels.items()]
    text = "".join([f"vertex{delimiter}label\n", *rows])
    # Excel takes a file for UTF-8 only if it starts with a byte order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="backslashreplace")


def matrix_lines(
    matrix: Any, rows: Sequence[object], columns: Sequence[object], delimiter: str
) -> Iterator[bytes]:
    """A SciPy CSR matrix in full, with names along its top and its side."""

    def spelt_out(row: int) -> list[str]:
        cells, stored = ["0"] * len(columns), slice(*matrix.indptr[row : row + 2])
        for column, value in zip(matrix.indices[stored], matrix.data[stored].tolist(), strict=True):
            cells[column] = str(value + 0).removesuffix(".0")
        return cells

    numbers = map(spelt_out, range(len(rows)))
    return named_lines(["", *columns], [[name] for name in rows], numbers, delimiter)


def named_lines(
    headings: Sequence[object],
    names: Sequence[Sequence[object]],
    numbers: Iterable[Sequence[str]],
    delimiter: str,
) -> Iterator[bytes]:
    """A header, then for each row its cells of text and its numbers."""
    top, *sides = ([_cell(str(x)) if x != "" else "" for x in row] for row in (headings, *names))
    if not all(cell.isascii() for row in (top, *sides) for cell in row):
        yield codecs.BOM_UTF8
    yield f"{delimiter.join(top)}\n".encode(errors="backslashreplace")
    for side, cells in zip(sides, numbers, strict=True):
        yield f"{delimiter.join([*side, *cells])}\n".encode(errors="backslashreplace")


def _cell(name: str) -> str:
    """Quote all but plain words: the reader's spreadsheet may split on another delimiter."""
    cell = guard(name)
    return cell if re.fullmatch(r"[\w.-]+", cell) else '"' + cell.replace('"', '""') + '"'

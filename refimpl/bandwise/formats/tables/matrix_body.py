"""Converts the rows of a matrix, once its place in a table is known."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.matrices.grid import Grid
from bandwise.formats.text.cells import cell_values
from bandwise.formats.text.document import shown
from bandwise.formats.text.names import as_written
from bandwise.formats.text.rows import Rows
from bandwise.graph import counted

_CELLS_PER_STEP = 2**18
# Cells that a ragged table may leave out, beyond those that its bytes could spell.
_MAX_OMITTED = 50_000_000


def read_grid(body: Rows, width: int, skip: int = 0, header: Rows | None = None) -> Grid:
    """Return the cells after the first `skip` of each row. A short row ends in empty cells."""
    body.require(body.widths <= width + skip, f"the row has more than {width:,} values")
    if len(body) * width > len(body.document.data) + _MAX_OMITTED:
        raise body.error(0, f"the table leaves out more than {_MAX_OMITTED:,} of its cells")
    values, step = np.zeros((len(body), width)), max(_CELLS_PER_STEP // max(width, 1), 1)
    empty = values.size
    for first in range(0, len(body), step):
        rows, cells = body[first : first + step].flattened(skip)
        starts = np.searchsorted(rows, np.arange(step))
        values[first + rows, np.arange(len(rows)) - starts[rows]] = cell_values(cells)
        empty -= int(np.count_nonzero(cells.ends > cells.starts))
    if empty and body.document.options.needs_weights:
        body.document.note(f"{counted(empty, 'empty cell')} read as no edge")

    def error(row: int, message: str) -> InputError:
        return header.error(0, message) if header and row < 0 else body.error(max(row, 0), message)

    return Grid(values, error)


def row_names(body: Rows) -> Sequence[Hashable]:
    """Return the first cell of each row."""
    names = body.column(0)
    names.require(names.ends > names.starts, "the row has no name")
    return vertex_names(names.words())


def vertex_names(cells: list[str]) -> Sequence[Hashable]:
    return as_written([cell.replace("\r", "\n") for cell in cells])


def distinct(names: Sequence[Hashable], rows: Rows) -> Sequence[Hashable]:
    """Return the names, having checked that no two are the same."""
    if len(set(names)) < len(names):
        twice = Counter(names).most_common(1)[0][0]
        raise rows.error(0, f"two rows of the matrix have the same name, {shown(str(twice))}")
    return names

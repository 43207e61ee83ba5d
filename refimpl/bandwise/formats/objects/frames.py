"""pandas' frames, which go by their labels: a matrix with named rows and columns, or edges."""

from __future__ import annotations

import re
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.matrices.arrays import dense_entries
from bandwise.formats.matrices.grid import Grid, pairs_are_simple
from bandwise.formats.matrices.labelled import Labelled
from bandwise.formats.matrices.matching import counts_up, match_names
from bandwise.formats.objects.edge_frames import from_edge_frame, holds_text, with_ends_from_index
from bandwise.formats.options import ReadOptions
from bandwise.formats.tables.headings import are_pair, end_columns
from bandwise.formats.text.cells import cell_value
from bandwise.graph import FRAME, Graph, is_missing

_UNNAMED = re.compile(r"unnamed: 0|", re.I)


def from_frame(frame: Any, options: ReadOptions) -> Graph:
    """Return the graph of a DataFrame."""
    if not min(frame.shape):
        raise InputError("the frame is empty")
    as_matrix = options.format in ("dense", "crosstab")
    if not as_matrix and (flat := with_ends_from_index(frame)) is not None:
        return from_edge_frame(flat, options)
    if options.lists_edges or _lists_edges(frame, options):
        return from_edge_frame(frame, options)
    frame = frame.set_index(frame.columns[0]) if has_name_column(frame) else frame
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    for side, labels in (("row", rows), ("column", columns)):
        if missing := [k for k, label in enumerate(labels, 1) if is_missing(label)]:
            raise InputError(f"the label of {side} {missing[0]} of the frame is missing")
    grid, axes = Grid(_numbers(frame)), [str(frame.index.name), str(frame.columns.name)]
    crossed = None not in (frame.index.name, frame.columns.name) and axes[0] != axes[1]
    unlabelled = not crossed and all(x == list(range(len(x))) for x in (rows, columns))
    if unlabelled and not np.isnan(grid.values).any():
        return replace(dense_entries(grid.values, options), format=FRAME).graph(options)
    if rows == columns and len(set(rows)) < len(rows) and not options.two_mode:
        note = "vertices named by position, since labels are repeated"
        return grid.entries(FRAME, range(len(rows)), options, notes=[note]).graph(options)
    ends_named = crossed and (are_pair(*axes) or axes == ["row_0", "col_0"])
    table = Labelled(FRAME, grid, rows, columns, options, crossed, ends_named, trust_places=True)
    return table.entries().graph(options)


def has_name_column(frame: Any) -> bool:
    """Whether the first column holds the rows' names, as after `read_csv` without `index_col`."""
    if frame.shape[1] < 3 or frame.index.tolist() != list(range(len(frame))):
        return False
    first = frame.iloc[:, 0]
    if _UNNAMED.fullmatch(str(frame.columns[0])):
        return True
    if holds_text(first):
        return bool(first.is_unique)
    return bool(frame.shape[1] == len(frame) + 1 > 3) and _all_match(first, frame.columns[1:])


def _lists_edges(frame: Any, options: ReadOptions) -> bool:
    headings = list(map(str, frame.columns))
    if options.format in ("dense", "crosstab"):
        return False
    if _all_match(frame.index, frame.columns):
        return counts_up(headings) and len(frame) > 1 and holds_text(frame.iloc[:, 0])
    if (
        end_columns(headings)
        or sum(holds_text(frame.iloc[:, k]) for k in range(frame.shape[1])[:4]) > 1
    ):
        return not (has_name_column(frame) and _all_match(frame.iloc[:, 0], frame.columns[1:]))
    crossed = frame.index.name is not None and frame.columns.name is not None
    if frame.shape[1] < 2 or crossed or frame.index.dtype.kind not in "iu":
        return False
    if holds_text(frame.iloc[:, 0]):
        return not has_name_column(frame) or are_pair(*headings[:2])
    if holds_text(frame.iloc[:, 1]):
        return True
    if _UNNAMED.fullmatch(headings[0]):
        return frame.shape[1] > 2 and are_pair(*headings[1:3]) and not counts_up(headings[1:])
    return _numbers_are_ends(frame, headings, options)


def _numbers_are_ends(frame: Any, headings: list[str], options: ReadOptions) -> bool:
    """Whether a frame of numbers, with numbers for row labels, has an edge in each row."""
    (height, width), unnamed = frame.shape, counts_up(headings)
    if width > 3 and not are_pair(*headings[:2]):
        return False
    grid = Grid(_numbers(frame.iloc[:200]))
    ends = grid.values[:, :2].real
    if (height > 1 and grid.binary) or (np.nan_to_num(ends, posinf=0, neginf=0) % 1).any():
        return False
    if height == width and (unnamed or grid.like_adjacency or not pairs_are_simple(ends)):
        return False
    if not unnamed and not set(frame.columns).isdisjoint(frame.index):
        return False
    if not unnamed and are_pair(*headings[:2]) and (width < 4 or pairs_are_simple(ends)):
        return True
    if options.two_mode or width > 3 or (unnamed and width > 2):
        return False
    if width == 2:
        return True
    raise InputError(
        "the frame may be a matrix or list edges: say which with format='dense' or columns=(1, 2)"
    )


def _all_match(rows: Any, columns: Any) -> bool:
    return len(rows) == len(columns) and None not in match_names(rows.tolist(), columns.tolist())


def _numbers(frame: Any) -> NDArray[Any]:
    """Return the cells as numbers, with NaN for those that are missing."""
    if (array := frame.to_numpy()).dtype.kind in "biufc":
        return np.asarray(array)
    values = np.empty(array.shape)
    for (row, column), cell in np.ndenumerate(array):
        values[row, column] = _number(cell, frame.index[row], frame.columns[column])
    return values


def _number(cell: Any, row: Hashable, column: Hashable) -> float:
    try:
        value = cell_value(cell) if isinstance(cell, str) else cell
        return np.nan if is_missing(cell) else float(value)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        problem = f"row {row!r}, column {column!r}: {str(cell)[:40]!r} is not a number"
        advice = "if the frame lists edges, say which columns hold the ends with columns=(A, B)"
        raise InputError(f"{problem}; {advice}") from None

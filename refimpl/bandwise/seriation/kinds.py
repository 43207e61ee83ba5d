"""Decides whether numbers are a table of observations, distances or similarities."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from bandwise.distance_like import looks_like_distances, sampled_rows
from bandwise.errors import InputError
from bandwise.seriation.cells import Cells, Values
from bandwise.seriation.distances import is_triangle

KINDS = ("table", "distances", "similarities")
# Cells that differ by less than this share of the largest are equal but for rounding.
TOLERANCE = 1e-6
# Among so many rows, a diagonal that is always the largest cell is no accident.
LEAST_TELLING_ROWS = 3


def settle_kind(cells: Cells, kind: str | None) -> tuple[Cells, str]:
    """The kind, and the cells; of a matrix, with its columns in the order of its rows."""
    if kind is not None and kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; choose from {', '.join(KINDS)}")
    height, width = cells.values.shape
    if not height or not width or (height > 1 and np.isnan(cells.values).all()):
        raise InputError("there are no numbers to order")
    if len(infinite := np.argwhere(np.isinf(cells.values))):
        raise InputError(f"{_cell(cells, *infinite[0])} is infinite; make it a number, or missing")
    kind = kind or cells.kind
    if kind == "table" and cells.form == "condensed":
        raise InputError("a flat list is a condensed matrix; give a table two dimensions")
    if kind == "table" or (kind is None and height != width):
        return cells, "table"
    if height != width:
        raise InputError(f"{kind} need a square matrix, but this one is {height} by {width}")
    matched = _matched(cells)
    kind = kind or _guess(matched or cells, same_names=matched is not None)
    if kind == "table":
        return cells, kind
    cells = matched or cells
    if kind == "distances" and len(negative := np.argwhere(cells.values < -_slack(cells.values))):
        raise InputError(f"a distance cannot be negative, but {_cell(cells, *negative[0])} is")
    # A matrix may have names on one side only.
    names = cells.columns if isinstance(cells.rows, range) else cells.rows
    columns = names if isinstance(cells.columns, range) else cells.columns
    return replace(cells, rows=names, columns=columns), kind


def _cell(cells: Cells, row: int, column: int) -> str:
    return f"the cell in row {cells.rows[row]!r} and column {cells.columns[column]!r}"


def _slack(values: Values) -> float:
    return TOLERANCE * float(np.nanmax(np.abs(values), initial=0))


def _matched(cells: Cells) -> Cells | None:
    """If rows and columns have the same names, the cells with both in one order."""
    place = {str(name): k for k, name in enumerate(cells.columns)}
    if isinstance(cells.rows, range) or sorted(place) != sorted(map(str, cells.rows)):
        return None
    order = [place[str(name)] for name in cells.rows]
    columns = [cells.columns[k] for k in order]
    return replace(
        cells, values=cells.values[:, order], columns=columns, places=cells.places[order]
    )


def _guess(cells: Cells, same_names: bool) -> str:
    """The kind of a square of numbers."""
    values, n = cells.values, len(cells.values)
    if n == 1:
        return "table"
    slack, diagonal = _slack(values), values.diagonal()
    # A missing cell, or half of a triangle, contradicts nothing.
    symmetric = not (np.abs(values - values.T) > slack).any()
    paired = same_names or symmetric or is_triangle(values)
    if not (np.abs(diagonal) > slack).any():
        if not (values < -slack).any() and _sample_has_distances(values):
            return "distances"
        raise _doubt("a square matrix with an empty diagonal, but not clearly distances", paired)
    on_top = not (values > diagonal[:, None] + slack).any()
    if paired and (on_top or (symmetric and _like_covariances(values, slack))):
        return "similarities"
    if paired or (on_top and n >= LEAST_TELLING_ROWS):
        raise _doubt("square, and may compare its rows with each other", paired=False)
    return "table"


def _sample_has_distances(values: Values) -> bool:
    rows = sampled_rows(len(values))
    sample = np.fmax(values, values.T)[np.ix_(rows, rows)]
    np.fill_diagonal(sample, 0)
    known = sample[~np.isnan(sample)]
    # Mostly zeros, or mostly gaps, make a sparse graph.
    if 2 * np.count_nonzero(known) < len(rows) * (len(rows) - 1):
        return False
    return looks_like_distances(np.nan_to_num(sample, nan=float(np.median(known))).clip(min=0))


def _like_covariances(values: Values, slack: float) -> bool:
    spreads = np.sqrt(values.diagonal().clip(min=0))
    return not (np.abs(values) > np.outer(spreads, spreads) + slack).any()


def _doubt(what: str, paired: bool) -> InputError:
    table = "" if paired else ", or table (each row is an observation)"
    return InputError(
        f"this is {what}: say with kind= or --kind whether it holds distances (large means far) "
        f"or similarities (large means close){table}"
    )

"""The caller's numbers with their names, from an array, a frame or a list of pairs."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.distance_like import names_distances
from bandwise.errors import InputError
from bandwise.graph import counted, is_missing

Values = NDArray[np.float64]
Order = NDArray[np.int64]

# For what is spelt out from a sparse matrix or from pairs, whose own size bounds nothing.
MAX_CELLS = 200_000_000


@dataclass(frozen=True, eq=False)
class Cells:
    """A rectangle of numbers, in which NaN is a missing cell.

    Attributes:
        rows: The names of the rows; a range if they have none.
        columns: The same for the columns of numbers.
        places: Where each of those stands among all the source's columns.
        texts: The source's other columns, each with its heading. They only go along.
        others: How many of the source's columns hold no numbers.
        corner: The heading of the rows' names.
        form: "cells", or "condensed" or "pairs" if the source lists one value for each pair.
        kind: What the source itself says that it holds, if it does.
    """

    values: Values
    rows: Sequence[Hashable]
    columns: Sequence[Hashable]
    places: Order
    texts: Sequence[tuple[Hashable, Sequence[object]]] = ()
    others: int = 0
    corner: str = ""
    form: str = "cells"
    kind: str | None = None
    notes: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        values: Values,
        rows: Sequence[Hashable] | None = None,
        columns: Sequence[Hashable] | None = None,
        base: int = 0,
    ) -> Cells:
        """Cells whose unnamed sides are numbered from `base`."""
        height, width = values.shape
        rows = range(base, base + height) if rows is None else rows
        columns = range(base, base + width) if columns is None else columns
        return cls(values, rows, columns, np.arange(width))

    def noting(self, *notes: str) -> Cells:
        return replace(self, notes=(*self.notes, *notes))


def check_size(height: int, width: int) -> None:
    """Refuse to spell out a matrix that would not fit in memory."""
    if height * width > MAX_CELLS:
        raise InputError(
            f"{height:,} by {width:,} cells are too many to spell out; to order a large sparse "
            "graph, solve minla with its weights"
        )


def from_array(data: Any, base: int = 0) -> Cells:
    """From anything that NumPy converts, or a sparse matrix. A flat list is a condensed matrix."""
    if hasattr(data, "toarray"):
        check_size(data.shape[0], data.shape[-1])
        data = data.toarray()
    try:
        array = np.ma.asarray(data)
        if array.dtype.kind not in "biufO":
            raise TypeError
        values = np.array(np.ma.filled(array.astype(np.float64), np.nan))
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            "seriate takes real numbers in rows of one length: an array, a DataFrame or a file"
        ) from None
    if values.ndim == 1:
        return replace(Cells.of(_spelt_out(values), base=base), form="condensed")
    if values.ndim != 2:
        raise InputError(f"seriate takes rows and columns, not an array of shape {values.shape}")
    return Cells.of(values, base=base)


def _spelt_out(condensed: Values) -> Values:
    from scipy.spatial.distance import squareform

    n = (1 + math.isqrt(1 + 8 * len(condensed))) // 2
    if n < 2 or n * (n - 1) // 2 != len(condensed):
        raise InputError(
            f"a flat list is taken for a condensed matrix, but {len(condensed):,} is not the "
            "number of pairs among any rows; give a table two dimensions"
        )
    return np.asarray(squareform(condensed))


def from_frame(frame: Any) -> Cells:
    """From a pandas frame. If its index only counts, a first column of text may name the rows."""
    if frame.ndim == 1:
        return from_array(frame.to_numpy())
    headings, numbers, texts = frame.columns.tolist(), {}, []
    for place, (heading, column) in enumerate(frame.items()):
        if (values := _numbers(column, heading)) is None:
            texts.append((heading, column.tolist()))
        else:
            numbers[place] = values
    if not numbers:
        raise InputError("the frame has no column of numbers")
    rows, corner = _labels(frame.index), frame.index.name
    if isinstance(rows, range) and 0 not in numbers and not _holds_pairs(texts, len(numbers)):
        corner, rows = texts.pop(0)
    columns = [headings[place] for place in numbers] if len(numbers) < len(headings) else None
    return set_texts_aside(
        Cells(
            np.column_stack(list(numbers.values())),
            rows,
            columns or _labels(frame.columns),
            np.array(list(numbers)),
            texts,
            len(headings) - len(numbers),
            str(corner or ""),
        )
    )


def _labels(index: Any) -> Sequence[Hashable]:
    labels: list[Hashable] = index.tolist()
    return range(len(labels)) if labels == list(range(len(labels))) else labels


def _numbers(column: Any, heading: Hashable) -> Values | None:
    """None for a column of text or dates. One word among numbers is a fault."""
    if column.dtype.kind in "biuf":
        return np.asarray(column.to_numpy(dtype=np.float64, na_value=np.nan))
    if column.dtype.kind == "c":
        raise InputError(f"the column {heading!r} holds complex numbers")
    if column.dtype.kind in "mM" or column.dtype.name == "category":
        return None
    values, words = np.full(len(column), np.nan), []
    for row, cell in enumerate(column.tolist()):
        try:
            values[row] = np.nan if is_missing(cell) else float(cell)
        except (TypeError, ValueError):
            words.append(cell)
    if 0 < len(words) < np.count_nonzero(~np.isnan(values)):
        raise InputError(f"the column {heading!r} holds {words[0]!r}, which is not a number")
    return None if words else values


def _holds_pairs(texts: Sequence[object], width: int) -> bool:
    return (len(texts), width) == (2, 1)


def set_texts_aside(cells: Cells) -> Cells:
    """Two columns of names and one of numbers list pairs. Any other text takes no part."""
    if _holds_pairs(cells.texts, len(cells.columns)):
        (_, tails), (_, heads) = cells.texts
        return from_pairs(tails, heads, cells.values[:, 0], str(cells.columns[0])).noting(
            *cells.notes
        )
    if not cells.texts:
        return cells
    listed = ", ".join(repr(heading) for heading, _ in cells.texts[:5])
    return cells.noting(f"{counted(len(cells.texts), 'column')} of text not compared: {listed}")


def from_pairs(tails: Sequence[Any], heads: Sequence[Any], given: Values, heading: str) -> Cells:
    """A square matrix if the two columns share names, and else a table. Unlisted cells are NaN."""
    rows, columns = list(dict.fromkeys(tails)), list(dict.fromkeys(heads))
    square = not set(rows).isdisjoint(columns)
    if square:
        rows = columns = list(dict.fromkeys([*rows, *columns]))
    check_size(len(rows), len(columns))
    down, across = ({name: k for k, name in enumerate(side)} for side in (rows, columns))
    at = [down[name] for name in tails], [across[name] for name in heads]
    values = np.full((len(rows), len(columns)), np.nan)
    values[at] = given
    if len(unequal := np.flatnonzero(np.abs(values[at] - given) > 0)):
        pair = f"{tails[unequal[0]]!r} and {heads[unequal[0]]!r}"
        raise InputError(f"the pair {pair} is listed with two different values")
    kind = "table" if not square else "distances" if names_distances(heading) else None
    cells = replace(Cells.of(values, rows, columns), form="pairs", kind=kind)
    return cells.noting("each row read as two names and their value")

"""pandas' frames that have an edge in each row, and Series of weights or of neighbours."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.graphs.neighbour_lists import from_mapping
from bandwise.formats.options import ReadOptions
from bandwise.formats.tables.edge_weights import choose_weight
from bandwise.formats.tables.headings import are_pair, end_columns
from bandwise.formats.text.cells import cell_value
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import WEIGHTS_IGNORED, make_graph, zero_rows_note
from bandwise.graph import Graph, Origin, counted, is_missing

_FORMAT = "edge-frame"


def from_series(series: Any, options: ReadOptions) -> Graph:
    """Return the graph of weights indexed by pairs, as `stack` gives them, or of neighbours."""
    series = series.infer_objects()
    if series.index.nlevels != 2 or series.dtype.kind not in "biuf":
        if (frame := with_ends_from_index(series.to_frame(series.name or "weight"))) is not None:
            return from_edge_frame(frame, options)
        if not series.index.is_unique:
            raise InputError("a Series needs each vertex once, with a list of its neighbours")
        return from_mapping(series.to_dict(), options, "series")
    # It is a matrix in another shape, so a zero or a missing value is no edge.
    frame = series.rename_axis(["source", "target"]).reset_index(name="weight")
    return from_edge_frame(frame, options, melted=True)


def with_ends_from_index(frame: Any) -> Any:
    """Return the frame with its index as columns, if ends stand in it, as after `groupby`."""
    levels = [
        f"level_{k}" if name is None else str(name) for k, name in enumerate(frame.index.names)
    ]
    # `agg` puts its functions under the names of the columns.
    headings = [str(x[0] if isinstance(x, tuple) else x) for x in frame.columns]
    if end_columns(headings) or frame.columns.name is not None:
        return None
    ends = end_columns(
        [*(x if frame.index.names[k] else "" for k, x in enumerate(levels)), *headings]
    )
    if ends is None and len(levels) == 2 and frame.index.tolist() != frame.columns.tolist():
        tails, heads = (set(frame.index.get_level_values(k)) for k in (0, 1))
        named = None not in frame.index.names and (are_pair(*levels) or tails & heads)
        ends = (0, 1) if len(headings) == 1 or named else None
    if ends is None:
        return None
    flat = frame.rename_axis(levels).set_axis(headings, axis=1).reset_index(allow_duplicates=True)
    if isinstance(flat.iloc[0, ends[1]], list | set | dict | np.ndarray):
        return None
    if not end_columns([*levels, *headings]):
        flat.columns = ["source", "target", *headings]
    return flat


def from_edge_frame(frame: Any, options: ReadOptions, melted: bool = False) -> Graph:
    """Return the graph with an edge for each row."""
    headings = list(map(str, frame.columns))
    tail, head = _end_columns(frame, headings, options)
    ends = [_names(frame, column) for column in (tail, head)]
    names: Sequence[Hashable]
    if options.two_mode:
        (rows, tails), (columns, heads) = map(_numbered, ends)
        names, heads = TwoSides(rows, columns), heads + len(rows)
    else:
        names, indices = _numbered([name for pair in zip(*ends, strict=True) for name in pair])
        tails, heads = indices[::2], indices[1::2]
    notes = [f"ends taken from the columns {headings[tail]!r} and {headings[head]!r}"]
    column = _weight_column(frame, headings, (tail, head), options)
    if column is None:
        return make_graph(names, tails, heads, Origin(_FORMAT, notes=tuple(notes)), options, None)
    cells = frame.iloc[:, column]
    zeros = (cells == 0).to_numpy(dtype=bool, na_value=False)
    dropped, missing = melted or options.drop_zeros, cells.isna().to_numpy()
    # `stack` and `melt` give a row for every pair, and NaN for those that the matrix left empty.
    if missing.any() and (melted or _has_every_pair(tails, heads)):
        if count := int((missing & (tails != heads)).sum()):
            notes.append(f"{counted(count, 'missing value')} read as no edge")
    else:
        missing = missing & (tails == heads)
    if not options.needs_weights and (count := int((zeros & (tails != heads)).sum())):
        notes.append(zero_rows_note(count, dropped))
    kept = ~(zeros & dropped) & ~missing
    origin = Origin(_FORMAT, notes=(*notes, WEIGHTS_IGNORED))
    return make_graph(
        names, tails[kept], heads[kept], origin, options, lambda: _weights(cells[kept])
    )


def _has_every_pair(tails: NDArray[Any], heads: NDArray[Any]) -> bool:
    height, width = len(np.unique(tails)), len(np.unique(heads))
    return min(height, width) > 1 and height * width == len(tails) == len(
        np.unique(tails << 32 | heads)
    )


def holds_text(column: Any) -> bool:
    """Return whether a column has cells that no matrix would have."""
    if column.dtype.kind in "biufc":
        return False
    cells = [cell for cell in column.iloc[:200].tolist() if not is_missing(cell)]
    numbers = (int, float, np.number, np.bool_)
    text = [
        x
        for x in cells
        if (cell_value(x) is None if isinstance(x, str) else not isinstance(x, numbers))
    ]
    return 2 * len(text) >= len(cells) > 0


def _end_columns(frame: Any, headings: list[str], options: ReadOptions) -> tuple[int, int]:
    if options.columns:
        tail, head = (_find(frame, column) for column in options.columns)
        if tail == head:
            raise InputError("columns needs two different columns")
        return tail, head
    if named := end_columns(headings):
        return named
    if len(headings) < 2:
        raise InputError("an edge needs two ends, but the frame has one column")
    text = [k for k in range(len(headings)) if holds_text(frame.iloc[:, k])]
    pairs = [k for k in range(len(headings) - 1) if are_pair(*headings[k : k + 2])]
    if len(text) == 2 and pairs in ([], text[:1]):
        first, second = (set(frame.iloc[:, k].tolist()) for k in text)
        if text == [0, 1] or pairs or first & second:
            return text[0], text[1]
    elif len(pairs) == 1:
        return pairs[0], pairs[0] + 1
    elif len(headings) == 2 or (options.format and len(text) < 3):
        return 0, 1
    listed = ", ".join(map(repr, frame.columns[:10]))
    raise InputError(f"say which columns hold the ends with columns=(A, B); there are {listed}")


def _find(frame: Any, wanted: str | int) -> int:
    """A label wins over a number from 1, since pandas itself goes by label."""
    labels = frame.columns.tolist()
    folded = [str(label).casefold() for label in labels]
    if wanted in labels:
        return int(labels.index(wanted))
    if str(wanted).casefold() in folded:
        return folded.index(str(wanted).casefold())
    if str(wanted).isdecimal() and 1 <= int(wanted) <= len(labels):
        return int(wanted) - 1
    raise InputError(
        f"there is no column {wanted!r}; there are {', '.join(map(repr, labels[:10]))}"
    )


def _names(frame: Any, column: int) -> list[Any]:
    names: list[Any] = frame.iloc[:, column].tolist()
    for row, name in zip(frame.index, names, strict=True):
        if is_missing(name) or (isinstance(name, str) and not name.strip()):
            raise InputError(f"row {row!r}: the end in column {frame.columns[column]!r} is missing")
    # One missing value, since removed, is enough to turn a column of ids into floats.
    return [int(x) if isinstance(x, float) and x.is_integer() else x for x in names]


def _numbered(ends: list[Any]) -> tuple[list[Hashable], NDArray[np.int64]]:
    """Return the distinct names, ascending if they are integers, and the index of each end."""
    try:
        names = list(dict.fromkeys(ends))
    except TypeError:
        raise InputError("an end must be one name, not a list; see DataFrame.explode") from None
    if len(set(map(str, names))) < len(names):
        return _numbered(list(map(str, ends)))  # One column was read as numbers, the other as text.
    if all(isinstance(name, Integral) for name in names):
        names.sort()
    index = {name: v for v, name in enumerate(names)}
    return names, np.array([index[name] for name in ends], dtype=np.int64)


def _weight_column(
    frame: Any, headings: list[str], ends: tuple[int, int], options: ReadOptions
) -> int | None:
    if options.weight_column is not None:
        return _find(frame, options.weight_column)
    others = ["" if k in ends else heading for k, heading in enumerate(headings)]
    numeric = [k for k, name in enumerate(others) if name and not holds_text(frame.iloc[:, k])]
    try:
        return choose_weight(None, others, numeric, InputError)
    except InputError:
        if options.needs_weights or options.drop_zeros:
            raise
        return None


def _weights(cells: Any) -> NDArray[np.float64]:
    if cells.dtype.kind in "biuf":
        values = cells.to_numpy(dtype=np.float64, na_value=np.nan)
    else:
        values = np.array([cell_value(str(cell)) for cell in cells], dtype=np.float64)
    if not (finite := np.isfinite(values)).all():
        row, cell = cells.index[finite.argmin()], str(cells.iloc[finite.argmin()])
        raise InputError(f"row {row}: the weight {cell[:40]!r} is not a finite number")
    return np.asarray(values)

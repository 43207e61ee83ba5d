"""Finds the weights of an edge list: in a column, or in the attributes that NetworkX appends."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.tables.headings import find_column, is_number, sample
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.document import shown
from bandwise.formats.text.fields import Fields, Flags
from bandwise.formats.text.rows import Rows
from bandwise.graph import counted

_WEIGHT = re.compile(r"(?:edge[ _]?)?(?:weights?|wt?)", re.I)
_VALUE = re.compile(r"values?|val|freq(?:uency)?|count|n|strength", re.I)
_NO_WEIGHT = re.compile(
    r"(?:.*[ _])?(?:time(?:stamp)?|timeset|date|year|id|index|key|type|kind|label)"
    r"|t|ts|unnamed: 0|",
    re.I,
)
_MAX_LISTED = 10


def choose_weight(
    wanted: str | int | None,
    headings: Sequence[str],
    numeric: Sequence[int],
    error: Callable[[str], InputError],
) -> int | None:
    """Return the column of the weights, given the `numeric` columns other than the ends."""
    if wanted is not None:
        return find_column(wanted, headings, error)
    if not headings:
        return numeric[0] if numeric else None
    named = [k for k, heading in enumerate(headings) if _WEIGHT.fullmatch(heading)]
    numeric = [k for k in numeric if k < len(headings)]
    named += [k for k in numeric if _VALUE.fullmatch(headings[k])]
    likely = [k for k in numeric if not _NO_WEIGHT.fullmatch(headings[k])]
    if named or len(likely) == 1:
        return (named or likely)[0]
    if listed := ", ".join(shown(headings[k]) for k in numeric[:_MAX_LISTED] if headings[k]):
        raise error(f"say with --weight-column which column holds the weights: {listed}")
    return None


class WeightColumn:
    """The column of an edge list that holds the weights, if there is one."""

    def __init__(self, header: Rows, body: Rows, ends: tuple[int, int]) -> None:
        self.body, self.ends = body, ends
        options, top = body.document.options, sample(body)
        headings = header.row(0).words() if len(header) else []
        if top and len(headings) + 1 == min(map(len, top)) > 1:
            headings = ["", *headings]  # R gives its row names no heading.
        if options.weight_column is None:
            headings = ["" if k in ends else heading for k, heading in enumerate(headings)]
        others = [k for k in range(min(max(map(len, top)), 100)) if k not in ends]
        # One word among numbers is a fault to report, and no reason to pass the column over.
        numeric = [k for k in others if any(_is_value(cells[k : k + 1]) for cells in top)]
        if not headings:
            numeric = sorted(numeric, key=lambda k: k < max(ends))
        self.index: int | None = None
        self.fault: InputError | None = None
        try:
            self.index = choose_weight(
                options.weight_column, headings, numeric, body.document.error
            )
        except InputError as error:
            self.fault = error
        if self.index is None and not self.fault and len(others) == 1 and options.needs_weights:
            self.index = others[0] if others[0] > max(ends) else None
        if self.fault and (options.needs_weights or options.drop_zeros):
            raise self.fault
        if self.index in ends:
            raise body.document.error("the weight column is one of the ends")

    def zeros(self, melted: bool) -> Flags:
        """Return which rows have the weight zero. In a `melted` matrix, an empty cell is zero."""
        zeros = np.zeros(len(self.body), dtype=np.bool_)
        if self.index is None:
            return zeros
        given = self.body.widths > self.index
        cells = (self.body if given.all() else self.body[given]).column(self.index)
        last = cells.document.array.take(cells.ends - 1) - ord("1")
        # Only those that do not end in 1 to 9 need a closer look.
        doubtful = np.flatnonzero((last > 8) | (cells.ends == cells.starts))
        zeros[np.flatnonzero(given)[doubtful]] = _are_zero(cells[doubtful], melted)
        return zeros | ~given if melted else zeros

    def values(self, rows: Flags) -> NDArray[np.float64]:
        """Return the weights in some rows, and zero for the others."""
        assert self.index is not None
        body, values = self.body[rows], np.zeros(len(self.body))
        body.require(body.widths > self.index, "the weight is missing")
        cells = body.column(self.index)
        if len(cells) and cells.begin_with(b"TtFf").all():
            cells.require(np.isin(cells.ends - cells.starts, (4, 5)), "{} is not a number")
            values[rows] = cells.begin_with(b"Tt")
        else:
            values[rows] = cells.weights()
        return values


def attribute_weights(body: Rows) -> NDArray[np.float64]:
    """Return the weights in rows such as `a b {'weight': 2}`. A row without one has 1."""
    document, key = body.document, str(body.document.options.weight_column or "weight")
    pattern = rb"""[{ ]['"]%b['"]: *+(?:np\.\w++\()?([^,})\n]*+)""" % re.escape(key.encode())
    spans = [found.span(1) for found in re.finditer(pattern, document.data)]
    starts, ends = np.array(spans, dtype=np.int64).reshape(-1, 2).T
    breaks = np.flatnonzero(document.array == ord("\n"))
    lines, ours = (np.searchsorted(breaks, at) for at in (starts, body.column(0).starts))
    if not (kept := np.isin(lines, ours)).any():
        problem = f"no edge has the attribute {shown(key)}: --weight-column takes another"
        raise document.error(problem)
    if lacking := len(body) - int(kept.sum()):
        document.note(f"{counted(lacking, 'edge')} without a weight given the weight 1")
    values = np.ones(len(body))
    values[np.searchsorted(ours, lines[kept])] = Fields(document, starts, ends)[kept].weights()
    return values


def _is_value(cells: list[str]) -> bool:
    return any(is_number(cell) or cell.lower() in ("true", "false", "nan") for cell in cells)


def _are_zero(cells: Fields, melted: bool) -> Flags:
    zeros = np.zeros(len(cells), dtype=np.bool_)
    numerals = cells.begin_with(b"+-.0123456789")
    with suppress(InputError):
        zeros[numerals] = cells[numerals].zeros()
    words = np.flatnonzero(~numerals)
    if melted or cells[words[:1]].begin_with(b"TtFf").any():
        values = map(cell_value, cells[words].words())
        zeros[words] = [value == 0 or (melted and value != value) for value in values]
    return zeros

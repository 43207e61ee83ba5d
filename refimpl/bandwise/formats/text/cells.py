"""What a cell of a matrix may say besides a number."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.fields import Fields
from bandwise.formats.text.interning import intern
from bandwise.formats.text.numerals import parse_real

_DASHES = ("-", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "\N{MINUS SIGN}", ".", "\N{MIDDLE DOT}")
_TICKS = ("x", "*", "+", "\N{MULTIPLICATION SIGN}", "\N{CHECK MARK}", "\N{HEAVY CHECK MARK}")
_WORDS = {
    **dict.fromkeys(("", *_DASHES, "false", "f", "no", "n", "falsch", "faux", "falso"), 0.0),
    **dict.fromkeys((*_TICKS, "\N{BULLET}", "\N{BLACK CIRCLE}"), 1.0),
    **dict.fromkeys(("true", "t", "yes", "y", "wahr", "vrai", "verdadero"), 1.0),
    **dict.fromkeys(("na", "n/a", "n.a.", "#n/a", "<na>", "null", "none", "?"), math.nan),
    "\N{INFINITY}": math.inf,
}


@lru_cache(maxsize=4096)
def cell_value(word: str) -> float | None:
    """Return a cell's number: 0 or 1 for a mark, NaN if it is missing, and None for other text."""
    key = word.strip().casefold()
    if key in _WORDS:
        return _WORDS[key]
    if key.endswith("%") and (percent := parse_real(key[:-1])) is not None:
        return percent / 100
    return parse_real(key)


def are_values(words: Iterable[str]) -> bool:
    """Return whether none of the cells is text."""
    return all(cell_value(word) is not None for word in words)


def cell_values(cells: Fields) -> NDArray[np.float64]:
    """Return `cell_value` of each cell, or raise an error at the first that is text."""
    lengths, last = cells.ends - cells.starts, cells.document.array[cells.ends - 1] - ord("0")
    values = np.where(lengths == 1, last, 0).astype(np.float64)
    numbers = np.flatnonzero((last <= 9) & (lengths > 1))
    values[numbers] = cells[numbers].reals()
    if len(others := np.flatnonzero((last > 9) & (lengths > 0))):
        distinct, indices = intern(cells[others])
        meanings = [cell_value(word) for word in distinct.words()]
        distinct.require(np.array([x is not None for x in meanings]), "{} is not a number")
        values[others] = np.array(meanings)[indices]
    if cells.document.options.needs_weights:
        cells.check_commas(values)
    return values

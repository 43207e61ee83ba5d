"""A dense table of numbers, in which zero, a missing value and infinity all mean no edge."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.fields import Flags, Integers
from bandwise.formats.two_sides import TwoSides
from bandwise.graph import counted


@dataclass(frozen=True)
class Grid:
    """The cells, NaN where one is missing, and the way to report a fault in a row."""

    values: NDArray[Any]
    error: Callable[[int, str], InputError] = lambda _, message: InputError(message)

    @cached_property
    def filled(self) -> Flags:
        """Which cells stand for an edge or a loop."""
        filled: Flags = (self.values != 0) & np.isfinite(self.values)
        return filled

    @property
    def square(self) -> bool:
        return bool(self.values.shape[0] == self.values.shape[1])

    @property
    def binary(self) -> bool:
        return bool((self.values[self.filled] == 1).all())

    @property
    def symmetric(self) -> bool:
        """Whether the values mirror each other, and some are off the diagonal."""
        if not self.square or self.filled.sum() == self.filled.diagonal().sum():
            return False
        if not np.array_equal(self.filled, self.filled.T):
            return False
        return bool(np.allclose(self.values[self.filled], self.values.T[self.filled], atol=0))

    @property
    def like_adjacency(self) -> bool:
        """Whether row i and column i seem to be one vertex: by symmetry or an empty diagonal."""
        return self.square and (not self.filled.diagonal().any() or self.symmetric)

    @property
    def triangular(self) -> bool:
        return not (np.triu(self.filled, 1).any() and np.tril(self.filled, -1).any())

    @property
    def gappy(self) -> bool:
        """Whether the first columns lack values as often as those of a sparse table do."""
        empty = ~self.filled
        spread = empty[:, 0].any() and empty[:, 1:].any()
        return bool((spread and empty.mean() >= 0.25) or (self.binary and empty.size > 5))

    def has_fractions(self, columns: int) -> bool:
        """Whether the first few columns have a value that is no whole number."""
        return bool((self.values[:, :columns][self.filled[:, :columns]] % 1).any())

    def entries(
        self,
        format: str,
        names: Sequence[Hashable],
        options: ReadOptions,
        columns: Integers | None = None,
        notes: Sequence[str] = (),
    ) -> Entries:
        """Return the filled cells. Row i is vertex i, and column j is `columns[j]`, or else j."""
        vertices = np.arange(self.values.shape[1]) if columns is None else columns
        notes = [*notes, *self._gaps(names, vertices, options)]
        rows, places = (index.astype(np.int32) for index in np.nonzero(self.filled))
        values = self.values[self.filled]
        weights = None if (values == 1).all() else lambda: values
        heads = vertices.astype(np.int32)[places]
        entries = Entries(format, names, rows, heads, weights, ones=not weights, notes=tuple(notes))
        at = np.nonzero(~np.isfinite(self.values))
        return (
            replace(entries, gaps=(at[0], vertices[at[1]], self.values[at]))
            if len(at[0])
            else entries
        )

    def _gaps(
        self, names: Sequence[Hashable], vertices: Integers, options: ReadOptions
    ) -> list[str]:
        """Count the cells that are not finite. Among weights, refuse those that may be faults."""
        if np.isfinite(self.values).all():
            return []
        heads = vertices + len(self.values) * isinstance(names, TwoSides)
        above = heads - np.arange(len(self.values))[:, None]
        missing, infinite = (test(self.values) & (above != 0) for test in (np.isnan, np.isinf))
        if options.needs_weights:
            # They are harmless as the table's one way to say "no edge", or as half of it.
            zeros, loops = self.values == 0, self.filled & (above == 0)
            half = any(np.array_equal(missing, side) for side in (above > 0, above < 0))
            faults = missing & bool(not half and (zeros.any() or loops.any()))
            faults |= infinite & (zeros & (above != 0)).any()
            for row, column in np.argwhere(faults)[:1].tolist():
                what = "NaN or missing" if missing[row, column] else "infinite"
                ends = f"{names[row]!r} and {names[heads[column]]!r}"
                problem = f"the weight between {ends} is {what}: put 0 where there is no edge"
                raise self.error(row, problem)
        counts = {"missing value": int(missing.sum()), "infinite value": int(infinite.sum())}
        return [f"{counted(k, what)} read as no edge" for what, k in counts.items() if k]


def pairs_are_simple(table: NDArray[Any]) -> bool:
    """Whether the first two columns are whole numbers that, as edges, neither loop nor repeat."""
    if table.shape[1] < 2 or table.dtype.kind not in "iuf":
        return False
    ends = table[:, :2]
    if not (np.isfinite(ends).all() and (ends == np.round(ends)).all()):
        return False
    return len({frozenset(pair) for pair in ends.tolist() if pair[0] != pair[1]}) == len(table)

"""A matrix as its stored entries: the step between a matrix format and a graph."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.fields import Fields, Flags
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import WEIGHTS_IGNORED, make_graph
from bandwise.graph import Graph, Origin, counted

MIRRORS: dict[str, Callable[[NDArray[Any]], NDArray[Any]]] = {
    "symmetric": np.asarray,
    "skew-symmetric": np.negative,
    "hermitian": np.conjugate,
}


@dataclass(frozen=True)
class Entries:
    """Entry i is in row `rows[i]` and column `columns[i]`, both from 0.

    Attributes:
        names: The vertices: those of a square matrix, or `TwoSides`.
        values: Converts the values, which a graph does not need. None for a bare pattern.
        zeros: Which entries are stored although they are zero.
        symmetry: "general", or a key of `MIRRORS` if one triangle stands for both.
        fields: Where each value stands in a text file.
        ones: Whether the matrix has values after all, each of them 1.
        gaps: The rows, columns and values of a dense matrix's missing and infinite cells.
    """

    format: str
    names: Sequence[Hashable]
    rows: NDArray[np.integer[Any]]
    columns: NDArray[np.integer[Any]]
    values: Callable[[], NDArray[Any]] | None = None
    zeros: Flags | None = None
    symmetry: str = "general"
    fields: Fields | None = None
    ones: bool = False
    notes: tuple[str, ...] = ()
    reading: str = ""
    gaps: tuple[NDArray[Any], NDArray[Any], NDArray[Any]] | None = None

    def graph(self, options: ReadOptions, notes: Sequence[str] = ()) -> Graph:
        """Return the graph with an edge wherever the matrix or its transpose has an entry."""
        if options.weight_column not in (None, "weight"):
            raise InputError("a matrix has no weight column: --weighted takes its values")
        two_mode = isinstance(self.names, TwoSides)
        if (two_mode or options.add_directions) and self.symmetry != "general":
            return self._unfolded().graph(options, notes)
        if options.count_repeats:
            # A matrix holds an edge twice by nature, so each direction is counted by itself.
            listed = ~(self._zero_sums() & options.drop_zeros)
            counting = replace(options, count_repeats=False, weighted=True)
            return replace(self, values=lambda: listed).graph(counting, notes)
        kept: slice | Flags = slice(None)
        notes = [*notes, *self.notes, *([WEIGHTS_IGNORED] if self.values else [])]
        heads = self.columns + self._shape[0] if two_mode else self.columns
        if self.zeros is not None and not options.needs_weights:
            zeros = self._zero_sums() if options.drop_zeros else self.zeros
            if count := int((zeros & (self.rows != heads)).sum()):
                dropped = options.drop_zeros
                fate = "dropped" if dropped else "kept as edges (--drop-zeros drops them)"
                notes.append(f"{counted(count, 'stored zero')} {fate}")
            kept = ~zeros if options.drop_zeros else kept
        origin = Origin(self.format, notes=tuple(notes), reading=self.described)
        weights = (lambda: self._weights(heads)[kept]) if self.values or self.ones else None
        graph = make_graph(self.names, self.rows[kept], heads[kept], origin, options, weights)
        if self.symmetry == "general" and not two_mode and not (weights and options.needs_weights):
            _discount_mirrors(graph, self.rows[kept], heads[kept])
        return graph

    def matrix(self, drop_zeros: bool, gaps: bool = False) -> Any:
        """Return a SciPy CSR array with both triangles; a pattern has ones for values."""
        from scipy.sparse import coo_array

        rows, columns = self.rows, self.columns
        values = self.values() if self.values else np.ones(len(rows), dtype=np.int64)
        if gaps and self.gaps:
            rows, columns, values = map(np.append, (rows, columns, values), self.gaps)
        if mirror := MIRRORS.get(self.symmetry):
            # Some files that say "symmetric" store both triangles all the same.
            lone = ~np.isin(_keys(columns, rows), _keys(rows, columns))
            values = np.concatenate([values, mirror(values[lone])])
            rows, columns = np.append(rows, columns[lone]), np.append(columns, rows[lone])
        # SciPy's sparse matrices have neither half precision nor a foreign byte order.
        least = np.float32 if values.dtype.kind == "f" else np.bool_
        values = values.astype(np.promote_types(values.dtype, least), copy=False)
        matrix = coo_array((values, (rows, columns)), shape=self._shape).tocsr()
        if not (self.values or self.ones):
            matrix.data[:] = 1
        if drop_zeros:
            matrix.eliminate_zeros()
        return matrix

    @property
    def described(self) -> str:
        """What the source was taken for."""
        height, width = self._shape
        kind = "two-mode table" if isinstance(self.names, TwoSides) else "matrix"
        half = "one triangle of " * (self.symmetry != "general")
        return self.reading or f"{half}a {kind} of {height:,} by {width:,}"

    @property
    def _shape(self) -> tuple[int, int]:
        if isinstance(self.names, TwoSides):
            return len(self.names.rows), len(self.names.columns)
        return len(self.names), len(self.names)

    def _unfolded(self) -> Entries:
        full = self.matrix(drop_zeros=False).tocoo()
        values = (lambda: full.data) if self.values else None
        return replace(
            self, rows=full.row, columns=full.col, values=values, zeros=full.data == 0,
            symmetry="general", fields=None,
        )  # fmt: skip

    def _zero_sums(self) -> Flags:
        """Which entries are zero, alone or together with the others in their place."""
        keys = _keys(self.rows, self.columns)
        zeros = np.zeros(len(keys), dtype=np.bool_) if self.zeros is None else self.zeros
        if self.values and (np.diff(np.sort(keys)) == 0).any():
            values, places = self.values(), np.unique(keys, return_inverse=True)[1]
            sums = np.zeros_like(values)
            np.add.at(sums, places, values)
            zeros = zeros | (sums == 0)[places]
        return zeros

    def _weights(self, heads: NDArray[Any]) -> NDArray[Any]:
        """The values; those of an entry stored several times add up in the first, sign and all."""
        values = self.values() if self.values else np.ones(len(self.rows))
        is_complex = values.dtype.kind == "c"
        values = values.astype(np.complex128 if is_complex else np.float64, copy=False)
        if len(bad := np.flatnonzero(~np.isfinite(values) & (self.rows != heads))):
            if self.fields is not None:
                raise self.fields.error(bad[0], "the weight {} is not a finite number")
            tail, head = (self.names[ends[bad[0]]] for ends in (self.rows, heads))
            weight = "NaN" if np.isnan(values[bad[0]]) else "infinite"
            raise InputError(f"the weight between {tail!r} and {head!r} is {weight}")
        if not (is_complex or (values < 0).any()):
            return values
        if (np.diff(keys := _keys(self.rows, self.columns)) > 0).all():
            return values
        _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
        sums = np.zeros_like(values)
        np.add.at(sums, first[inverse], values)
        return sums


def numbers(parts: Sequence[Fields], integral: bool) -> NDArray[Any]:
    """Return the values that one column of fields spells, or two for complex numbers."""
    if len(parts) == 2:
        return np.column_stack([part.reals() for part in parts]).view(np.complex128).ravel()
    if integral:
        values, valid = parts[0].try_integers()
        if valid.all():
            return values
    return parts[0].reals()


def all_zero(parts: Sequence[Fields]) -> Flags:
    """Return which values are zero in every part."""
    zero: Flags = np.logical_and.reduce([part.zeros() for part in parts])
    return zero


def _keys(rows: NDArray[Any], columns: NDArray[Any]) -> NDArray[np.int64]:
    keys: NDArray[np.int64] = rows.astype(np.int64) << 32 | columns.astype(np.int64)
    return keys


def _discount_mirrors(graph: Graph, rows: NDArray[Any], columns: NDArray[Any]) -> None:
    """A matrix holds an edge twice by nature, so only an entry stored twice is a repeat."""
    origin = graph.origin
    repeats = 0
    if origin.duplicates:
        keys = _keys(rows, columns)
        if (keys[1:] <= keys[:-1]).any():
            keys = keys[rows != columns]
            keys.sort()
            repeats = int(np.count_nonzero(keys[1:] == keys[:-1]))
    one_way = graph.m - (origin.duplicates - repeats)
    notes = ("pattern made symmetric",) if one_way else ()
    graph.origin = replace(origin, duplicates=repeats, notes=origin.notes + notes)

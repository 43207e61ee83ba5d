"""The vertices of a two-mode table: one for each row, then one for each column."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph, check_order

TWO_MODE_ADVICE = "--two-mode makes a vertex of each row and each column"


class TwoSides(Sequence[Hashable]):
    """The names of the rows and then of the columns, made on demand so that a size costs nothing.

    If the two sides have a name in common, every name gets a prefix that tells its side.
    """

    def __init__(
        self,
        rows: Sequence[Hashable],
        columns: Sequence[Hashable],
        prefixes: tuple[str, str] = ("row:", "column:"),
    ) -> None:
        self.rows, self.columns = rows, columns
        numbered = isinstance(rows, range) and isinstance(columns, range)
        clash = numbered or not set(map(str, rows)).isdisjoint(map(str, columns))
        self._prefixes = prefixes if clash else None

    def __len__(self) -> int:
        return len(self.rows) + len(self.columns)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[v] for v in range(len(self))[index]]
        v = range(len(self))[index]
        side = v >= len(self.rows)
        name = self.columns[v - len(self.rows)] if side else self.rows[v]
        return f"{self._prefixes[side]}{name}" if self._prefixes else name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | TwoSides) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"TwoSides(rows={self.rows!r}, columns={self.columns!r})"


def check_two_mode(graph: Graph, options: ReadOptions) -> None:
    """Refuse `two_mode` for a source that had no use for it."""
    if options.two_mode and not isinstance(graph.names, TwoSides):
        raise InputError(f"--two-mode is for matrices and edge lists, not {graph.origin.format}")


def numbered_vertices(
    height: int, width: int, options: ReadOptions, base: int = 1
) -> Sequence[Hashable]:
    """Return the vertices of a matrix that has no names, or refuse its shape."""
    if options.two_mode:
        check_order(min(height, width))
        check_order(height + width)
        return TwoSides(range(base, height + base), range(base, width + base))
    if height != width:
        raise InputError(f"the matrix is {height:,} by {width:,}, not square: {TWO_MODE_ADVICE}")
    return range(base, check_order(height) + base)

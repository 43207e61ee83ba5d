"""What `seriate` returns."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bandwise.constraints import Constraints
from bandwise.errors import InputError
from bandwise.graph import counted
from bandwise.seriation.cells import Cells, Order, Values
from bandwise.storage.display import ENDINGS, SHOWN_VERTICES, listed_names, summary_html
from bandwise.storage.groups import constraint_fields, constraint_rows
from bandwise.version import __version__

FORMAT = 1
MEANINGS = {
    "table": "a table, whose rows are observations",
    "distances": "distances, where large means far",
    "similarities": "similarities, where large means close",
}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Seriation:
    """The orders of a heat map's rows and columns.

    Attributes:
        kind: What the data were taken for: "table", "distances" or "similarities".
        aim: "blocks" or "trend".
        metric: How a table's rows were compared; None for the other kinds.
        seed: The seed of the search.
        constraints: As in `Result`.
        rows: The rows' indices from 0 by position, like `Result.order`.
        path_ratio: The summed distance from each row to the next, over that in the input's order.
        evaluations: The work of the searches.
        seconds: Time taken, without reading the data.
        stopped_by: "evaluations", "time", "interrupt", or "finished" if no limit was reached.
    """

    cells: Cells
    kind: str
    aim: str
    metric: str | None
    seed: int
    constraints: Constraints | None
    rows: Order
    column_order: Order
    path_ratio: float
    evaluations: int
    seconds: float
    stopped_by: str

    @cached_property
    def columns(self) -> Order:
        """The same for the columns. Any that hold text come first."""
        places = self.cells.places
        others = np.setdiff1d(np.arange(len(places) + self.cells.others), places)
        return np.concatenate([others, places[self.column_order]])

    @property
    def values(self) -> Values:
        """The numbers as they were read, in the input's order."""
        return self.cells.values

    @property
    def row_names(self) -> list[Hashable]:
        """The names of the rows, in the new order."""
        return [self.cells.rows[k] for k in self.rows.tolist()]

    @property
    def column_names(self) -> list[Hashable]:
        """The names of the columns of numbers, in the new order."""
        return [self.cells.columns[k] for k in self.column_order.tolist()]

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed about the data, such as how missing cells were treated."""
        return self.cells.notes

    def apply(self, data: Any) -> Any:
        """Reorder the data, or anything else that has an entry for each row. It is not changed.

        A pandas frame goes by its labels where they are the names that were ordered. So the order
        of `frame.corr()` can be applied to the columns of `frame`.

        Raises:
            InputError: If neither the rows nor the columns fit.
        """
        if not hasattr(data, "shape"):
            data = np.asarray(data)
        if hasattr(data, "iloc"):
            return self._apply_by_labels(data)
        n = len(self.rows)
        if self.kind != "table" and data.shape == (n * (n - 1) // 2,) and self._is_condensed(n):
            low, high = np.sort(self.rows[np.array(np.triu_indices(n, 1))], axis=0)
            return data[low * (2 * n - low - 3) // 2 + high - 1]
        if data.shape[:1] != (n,):
            raise InputError(f"the data must have {counted(n, 'row')}, but have shape {data.shape}")
        reordered = (data.tocsr() if hasattr(data, "tocsr") else data)[self.rows]
        columns = self._by_width(data.shape[1]) if len(data.shape) > 1 else None
        return reordered if columns is None else reordered[:, columns]

    def _is_condensed(self, n: int) -> bool:
        """Three rows have three pairs, so then the input's own form decides."""
        return n != 3 or self.cells.form == "condensed"

    def _by_width(self, width: int) -> Order | None:
        if width == len(self.columns):
            return self.columns
        numbers = np.argsort(np.argsort(self.cells.places))[self.column_order]
        return numbers if width == len(numbers) else None

    def _apply_by_labels(self, frame: Any) -> Any:
        """Without names, as from an array, a side goes by position."""
        rows = _positions(frame.index, self.cells.rows, self.rows)
        if rows is None and len(frame) == len(self.rows):
            rows = self.rows
        columns = None
        if frame.ndim == 2:
            columns = _positions(frame.columns, self.cells.columns, self.column_order)
            if columns is None and rows is not None:
                columns = self._by_width(frame.shape[1])
        if rows is None and columns is None:
            raise InputError(
                f"the frame has neither the {counted(len(self.rows), 'row')} nor the columns that "
                "were ordered"
            )
        reordered = frame if rows is None else frame.iloc[rows]
        return reordered if columns is None else reordered.iloc[:, columns]

    def to_dict(self) -> dict[str, Any]:
        """The object that `bandwise seriate --json` prints."""
        facts = "kind", "aim", "metric", "seed", "path_ratio", "evaluations", "seconds"
        return {
            "format": FORMAT,
            "version": __version__,
            **{name: getattr(self, name) for name in (*facts, "stopped_by")},
            **constraint_fields(self.constraints, self.cells.rows),
            "notes": list(self.notes),
            "rows": self.rows.tolist(),
            "columns": self.columns.tolist(),
            "row_names": list(map(str, self.row_names)),
            "column_names": list(map(str, self.column_names)),
        }

    def summary(self) -> list[tuple[str, str]]:
        """What the command line prints: headings, each with its line of plain text."""
        height, width = self.values.shape
        sides = [("rows", self.row_names), ("columns", self.column_names)]
        return [
            ("taken for", f"{MEANINGS[self.kind]}; {height} by {width}"),
            *(("note", note) for note in self.notes),
            ("aim", self.aim + (f", with the metric {self.metric}" if self.metric else "")),
            *constraint_rows(self.constraints, self.cells.rows),
            ("neighbours", f"{self.path_ratio:.3g} times as far apart as in the input's order"),
            ("stopped", f"{ENDINGS[self.stopped_by]}: {self.seconds:.2f} s, seed {self.seed}"),
            *(
                (side, listed_names(names[:SHOWN_VERTICES], len(names)))
                for side, names in sides[: 1 + (self.kind == "table")]
            ),
        ]

    def __repr__(self) -> str:
        metric = f", metric={self.metric!r}" if self.metric else ""
        notes = "".join(f"; {note}" for note in self.notes)
        shape = self.values.shape
        return f"Seriation(kind={self.kind!r}, shape={shape}, aim={self.aim!r}{metric}{notes})"

    def _repr_html_(self) -> str:
        return summary_html(self.summary())


def _positions(labels: Any, names: Sequence[Hashable], order: Order) -> Order | None:
    """Where the names are among the labels, after any other labels; None unless each is once."""
    place = {str(label): k for k, label in enumerate(labels.tolist())}
    found = [place.get(str(name), -1) for name in names]
    if len(place) < len(labels) or -1 in found or len(set(found)) < len(found):
        return None
    if isinstance(names, range) and len(names) != len(labels):
        return None
    return np.concatenate([np.setdiff1d(np.arange(len(labels)), found), np.array(found)[order]])

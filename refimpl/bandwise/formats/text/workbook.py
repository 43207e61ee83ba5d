"""A sheet of Excel's `.xlsx`, respelled as lines of cells with tabs between them."""

from __future__ import annotations

import datetime
import io
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.text.binary import any_failure, open_archive
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.files import check_length

NOT_COMPUTED = "some formulas have no value yet: open the workbook in a spreadsheet and save it"
_KIND = ".xlsx workbook"
_MAX_ROWS = 1_048_576
_EDGE_SHEET = re.compile(r"(?:edge|link|tie|adjacenc|matri|network).*", re.I)
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*?ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_TO_BE_COMPUTED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


class Sheet:
    """The sheet that the caller chose, or else the visible one that is likeliest to be a graph.

    Attributes:
        others: The numbers by which `graph_number` picks the other sheets that are not empty.
        uncomputed: The row and column, from 0, of each formula that has no value.
    """

    def __init__(self, document: Document) -> None:
        self.document = document
        with any_failure(document, _KIND):
            archive = open_archive(document)
            filled = [x for x in self._sheets(data_only=True) if any(map(_is_filled, _rows(x)))]
            self._sheet = self._choose(filled)
            self.others = [k for k, x in enumerate(filled, 1) if x is not self._sheet]
            self.title: str = self._sheet.title
            self._xml = archive.read(self._sheet._worksheet_path)
            pending = bool(_TO_BE_COMPUTED.search(archive.read("xl/workbook.xml")))
            self.uncomputed = self._uncomputed(pending) if _FORMULA.search(self._xml) else set()

    def text(self, guess: int | None = None) -> Document:
        """Return the cells. Formulas without a value are refused, or take the `guess`."""
        if self.uncomputed and guess is None:
            raise self.document.error(NOT_COMPUTED)
        lines, length = [], 0
        with any_failure(self.document, _KIND):
            for row in self._unmerged(guess):
                lines.append("\t".join(map(_cell, row)).encode(errors="replace"))
                # A long text that many cells share, or a far column, is small in the archive.
                check_length(length := length + len(lines[-1]) + 1, self.document.name)
        return self.document.rewritten(b"\n".join(lines) + b"\n")

    def _sheets(self, data_only: bool) -> list[Any]:
        try:
            import defusedxml  # noqa: F401  openpyxl refuses XML entities only if this is there.
            from openpyxl import load_workbook
        except ImportError:
            problem = "reading .xlsx needs the extra 'excel': pip install 'bandwise[excel]'"
            raise self.document.error(f"{problem}, or save the sheet as CSV") from None
        book = load_workbook(io.BytesIO(self.document.data), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # Some writers declare a wrong size, which would cut rows off.
        return list(book.worksheets)

    def _choose(self, filled: list[Any]) -> Any:
        if not filled:
            raise InputError("the workbook is empty")
        if self.document.options.graph_number is not None or len(filled) == 1:
            return self.document.choose(filled)
        sheet = min(
            filled, key=lambda x: (x.sheet_state != "visible", not _EDGE_SHEET.match(x.title))
        )
        which = f"sheet {filled.index(sheet) + 1} of {len(filled)}, {shown(sheet.title)}"
        self.document.note(f"read {which} (--graph-number picks another)")
        return sheet

    def _uncomputed(self, pending: bool) -> set[tuple[int, int]]:
        """A program that writes a formula stores no value, or 0 and a request to compute it."""
        written = next(x for x in self._sheets(data_only=False) if x.title == self.title)
        values = {}
        for r, (formulas, cells) in enumerate(zip(_rows(written), _rows(self._sheet), strict=True)):
            for c, (formula, cell) in enumerate(zip(formulas, cells, strict=True)):
                if formula.data_type == "f" and cell.data_type == "n":
                    values[r, c] = cell.value
        stand_ins = pending and not any(values.values())
        return {place for place, value in values.items() if value is None or stand_ins}

    def _unmerged(self, guess: int | None) -> Iterator[list[Any]]:
        """A merged cell holds for each place that it covers, unless it is text across columns."""
        from openpyxl.utils import range_boundaries

        starting = defaultdict(list)
        for ref in _MERGED.findall(self._xml):
            left, top, right, bottom = range_boundaries(ref.decode())
            starting[top - 1].append((range(left - 1, right), bottom))
        covering: list[tuple[range, int, Any]] = []
        for r, cells in enumerate(_rows(self._sheet)):
            row = [guess if (r, c) in self.uncomputed else x.value for c, x in enumerate(cells)]
            covering = [cover for cover in covering if r < cover[1]]
            for columns, bottom in starting.get(r, ()):
                value = row[columns[0]] if columns[0] < len(row) else None
                datum = cell_value(str(value)) is not None and len(row) - row.count(None) > 1
                if value is not None and (len(columns) == 1 or datum):
                    covering.append((columns, bottom, value))
            for columns, _, value in covering if row.count(None) < len(row) else ():
                row += [None] * (columns.stop - len(row))
                row[columns.start : columns.stop] = [value] * len(columns)
            yield row


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _MAX_ROWS:
            raise InputError(f"a sheet may have {_MAX_ROWS:,} rows")
        yield row


def _is_filled(row: tuple[Any, ...]) -> bool:
    return any(cell.value is not None for cell in row)


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if not isinstance(value, str):
        return str(value)
    text = " ".join(value.split())
    # A cell is one name, even if it begins as a comment would.
    return '"' + text.replace('"', '""') + '"' if '"' in text or re.match(r"[#%]\S", text) else text

"""Excel's `.xlsx`. A sheet is respelled as a table of text, so that it reads as its CSV would."""

from __future__ import annotations

import datetime
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables import adjacency, any_table, dense, edge_list, sif
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.text.binary import any_failure, open_archive
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.files import check_length
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

# The names of an archive's members stand in it uncompressed.
MAGIC = re.compile(rb"\APK\x03\x04.*?xl/workbook\.xml", re.S)
_MAX_ROWS = 1_048_576
_EDGE_SHEET = re.compile(r"(?:edge|link|tie|adjacenc|matri|network).*", re.I)
_UNCOMPUTED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_EMPTY_TEXT = re.compile(rb'<c [^>]*?t="str"[^>]*+><f[^<]*+</f>(?:<v ?/>|<v></v>)</c>')
_LAYOUTS: dict[str, Callable[[Rows, str], Graph | Entries]] = {
    "dense": dense.from_rows,
    "crosstab": dense.from_rows,
    "adjacency-list": adjacency.from_rows,
    "sif": sif.from_rows,
    "edge-list": edge_list.from_rows,
}
FORMATS = ("xlsx", *_LAYOUTS)


def read(document: Document) -> Graph | Entries:
    """Read one sheet of a workbook. An error's line is the sheet's row."""
    try:
        import defusedxml  # noqa: F401  openpyxl refuses XML entities only if this is there.
        from openpyxl import load_workbook
    except ImportError:
        problem = "reading .xlsx needs the extra 'excel': pip install 'bandwise[excel]'"
        raise document.error(f"{problem}, or save the sheet as CSV") from None
    with any_failure(document, ".xlsx workbook"):
        archive = open_archive(document)
        book = load_workbook(io.BytesIO(document.data), read_only=True, data_only=True)
        sheet = _choose(document, book.worksheets)
        if _lacks_values(archive.read(sheet._worksheet_path)):
            raise InputError("some formulas have no value yet: open the workbook and save it again")
        text = _as_text(document, sheet)
    rows, delimiter = split_table(document.rewritten(text), "\t")
    content = _LAYOUTS.get(document.options.format or "", any_table.from_rows)(rows, delimiter)
    if isinstance(content, Entries):
        return replace(content, format="xlsx")
    content.origin = replace(content.origin, format="xlsx")
    return content


def _choose(document: Document, sheets: list[Any]) -> Any:
    for sheet in sheets:
        sheet.reset_dimensions()  # Some writers declare a wrong size, which would cut rows off.
    filled = [sheet for sheet in sheets if any(map(_is_filled, _rows(sheet)))]
    if not filled:
        raise InputError("the workbook is empty")
    if document.options.graph_number is not None or len(filled) == 1:
        return document.choose(filled)
    sheet = next((x for x in filled if _EDGE_SHEET.fullmatch(x.title)), filled[0])
    which = f"sheet {filled.index(sheet) + 1} of {len(filled)}, {shown(sheet.title)}"
    document.note(f"read {which} (--graph-number picks another)")
    return sheet


def _lacks_values(xml: bytes) -> bool:
    """A program that writes formulas leaves their values to whoever opens the workbook."""
    return b"</f>" in xml and bool(_UNCOMPUTED.search(_EMPTY_TEXT.sub(b"", xml)))


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _MAX_ROWS:
            raise InputError(f"a sheet may have {_MAX_ROWS:,} rows")
        yield row


def _is_filled(row: tuple[Any, ...]) -> bool:
    return row.count(None) < len(row)


def _as_text(document: Document, sheet: Any) -> bytes:
    lines, length = [], 0
    for row in _rows(sheet):
        lines.append("\t".join(map(_cell, row)).encode(errors="replace"))
        # A long text that many cells share, or a far column, is small in the archive.
        check_length(length := length + len(lines[-1]) + 1, document.name)
    return b"\n".join(lines) + b"\n"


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

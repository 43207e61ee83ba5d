"""Excel's `.xlsx`. A sheet reads as its CSV would."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.advice import DoubtError
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.tables.decision import READERS, read_table
from bandwise.formats.tables.delimited import split_table
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.workbook import NOT_COMPUTED, Sheet
from bandwise.graph import Graph

# The names of an archive's members stand in it uncompressed.
MAGIC = re.compile(rb"\APK\x03\x04.*?xl/workbook\.xml", re.S)
FORMATS = ("xlsx", *READERS)
_MAX_TRIED_SHEETS = 5


def read(document: Document) -> Graph | Entries:
    """Read one sheet of a workbook. An error's line is the sheet's row."""
    sheet = Sheet(document)
    try:
        content = _without_formulas(sheet) if sheet.uncomputed else _read(sheet.text())
    except InputError as error:
        if not sheet.others or document.options.graph_number:
            raise
        doubt = error if isinstance(error, DoubtError) else DoubtError(error)
        others = ({"graph_number": k} for k in sheet.others[:_MAX_TRIED_SHEETS])
        where = f"in {shown(sheet.title)}, one of {len(sheet.others) + 1} sheets"
        raise DoubtError(f"{doubt.problem} ({where})", *doubt.choices, *others) from None
    where = f" in sheet {shown(sheet.title)}" * bool(sheet.others)
    if isinstance(content, Entries):
        return replace(content, format="xlsx", reading=content.described + where)
    content.origin = replace(content.origin, format="xlsx", reading=content.origin.reading + where)
    return content


def _read(text: Document) -> Graph | Entries:
    return read_table(*split_table(text, "\t"))


def _without_formulas(sheet: Sheet) -> Graph:
    """Formulas that have no value do no harm if the graph is the same whatever they give."""
    options = sheet.document.options
    with suppress(InputError):
        one, other = (_read(sheet.text(guess)) for guess in (987_654_321, 987_654_322))
        if isinstance(one, Graph) and isinstance(other, Graph) and one.names == other.names:
            weights = [graph.to_scipy(weighted=True).data for graph in (one, other)]
            if np.array_equal(*weights) and not (options.threshold or options.drop_zeros):
                return one
    raise sheet.document.error(NOT_COMPUTED)

"""Reads a file's numbers with their signs, gaps and names, none of which a graph would keep."""

from __future__ import annotations

import io
import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from bandwise.errors import InputError
from bandwise.formats import GraphFile
from bandwise.formats.catalogue import marked_as
from bandwise.formats.foreign import binary_kind
from bandwise.formats.options import ReadOptions
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.text.binary import any_failure
from bandwise.formats.text.cells import cell_value
from bandwise.formats.text.decoding import decode
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Fields
from bandwise.formats.text.files import FilePath, display_name, read_bytes
from bandwise.formats.text.interning import intern
from bandwise.formats.text.numerals import parse_real
from bandwise.formats.text.rows import Rows
from bandwise.formats.text.workbook import Sheet
from bandwise.seriation.cells import Cells, Values, check_size, from_array, set_texts_aside
from bandwise.storage.tables import unguard

_NAME_HEADING = re.compile(r"|unnamed: 0|(?:.*[ _.])?(?:id|name|index|sample|year)", re.I)
_SPACED = re.compile(rb"\.\d++ ++-?\d++\.\d")
_SAMPLED_ROWS = 200


def read_cells(path: FilePath, options: ReadOptions, row_names: bool | None) -> Cells:
    """Rows and columns without names are numbered from 1, as a file's vertices are."""
    name, data = display_name(path), read_bytes(path)
    document = Document(name, data, options)
    format = marked_as(data, binary=True)
    try:
        if format is None:
            if kind := binary_kind(data):
                raise InputError(f"this format is not read. It is {kind}")
            text = decode(data, name, options.encoding).text.replace("\N{NO-BREAK SPACE}", " ")
            document = document.rewritten(text.encode(errors="replace"))
            format = marked_as(document.data, binary=False)
        if format is None:
            cells = _from_rows(*_split(document), row_names)
        elif format.names == ("xlsx",):
            cells = _from_rows(*split_table(Sheet(document).text(), "\t"), row_names)
        elif format.names == ("npy",):
            with any_failure(document, ".npy array"):
                cells = from_array(np.load(io.BytesIO(data), allow_pickle=False), base=1)
        else:
            cells = from_array(GraphFile(path, replace(options, two_mode=True)).matrix(), base=1)
    except InputError as error:
        if str(error).startswith((f"{name}: ", f"{name}, line ")):
            raise
        raise document.error(str(error)) from None
    return cells.noting(*document.notes)


def _split(document: Document) -> tuple[Rows, str]:
    rows, delimiter = split_table(document, document.options.separator)
    if delimiter == "\t" and not document.options.separator and _SPACED.search(document.head):
        return split_table(document, SPACE)  # The tabs only line the numbers up.
    return rows, delimiter


def _from_rows(rows: Rows, delimiter: str, row_names: bool | None) -> Cells:
    rows = _without_preamble(rows)
    if not len(rows):
        raise InputError("the file is empty")
    top, sample = rows.row(0).words(), rows[1 : 1 + _SAMPLED_ROWS].words()
    width = int(rows.widths.max())
    textual = [_is_text([row[k] for row in sample if k < len(row)]) for k in range(width)]
    header = rows.document.options.header
    if header is None:
        header = _is_header(top, sample, textual, rows)
    body = rows[1:] if header else rows
    if not len(body):
        raise InputError("the file has a header and nothing else")
    # R gives the column of names no heading.
    shifted = 2 * np.count_nonzero(body.widths == len(top) + 1) > len(body) or textual[0]
    headings = [""] * int(shifted and len(top) + 1 == width) + top if header else []
    body.require(body.widths <= (len(headings) or width), "the row is longer than the header")
    if row_names is None:
        pairs = textual[:3] == [True, True, False] and width == 3
        headed = bool(headings) and bool(_NAME_HEADING.fullmatch(headings[0]))
        row_names = (textual[0] and not pairs) or (headed and not pairs and width > 1)
    lead = int(row_names)
    numeric = [k for k in range(lead, width) if not textual[k]]
    if not numeric:
        raise InputError("there is no column of numbers")
    values = _values(body, numeric)
    names = _words(body, 0) if lead else None
    if _is_staircase(body, lead) and not header and len(numeric) == width - lead:
        cells = Cells.of(_completed(values, body, lead), names, names, base=1)
        return cells.noting("read as a triangular matrix")
    if delimiter == SPACE and not _is_staircase(body, lead):
        body.require(body.widths == width, "the row is shorter than others; write NA for a gap")
    titles: Sequence[Hashable] = [*map(unguard, headings)] or range(1 - lead, width + 1 - lead)
    texts = [(titles[k], _words(body, k)) for k in range(lead, width) if textual[k]]
    columns = [titles[k] for k in numeric] if header or texts else None
    cells = replace(
        Cells.of(values, names, columns, base=1),
        places=np.array(numeric) - lead,
        texts=texts,
        others=len(texts),
        corner=str(titles[0]) if header and lead else "",
    )
    if header and all(map(_is_number, headings[1:])):
        cells = cells.noting("the first row taken for names (--no-header makes it data)")
    if names and not textual[0]:
        cells = cells.noting("the first column taken for names (--no-row-names makes it data)")
    return set_texts_aside(cells)


def _without_preamble(rows: Rows) -> Rows:
    """Drops comments, and the count of rows with which PHYLIP begins."""
    comments = rows.begin_with(rows.document.options.comment_marks.encode())
    widest = rows.widths[~comments].max(initial=0)
    # A header may begin with a mark too, as "#OTU ID" does, and so may a row's name.
    for row, words in zip(np.flatnonzero(comments), rows[comments].words(2), strict=True):
        if len(words) == 2 and words[0][1:2].strip():
            comments[row] = rows.widths[row] != widest and cell_value(words[1]) is None
    rows = rows.excluding(comments)
    if len(rows) > 2 and rows.row(0).words() == [str(len(rows) - 1)] and rows.widths.max() > 1:
        return rows[1:]
    return rows


def _is_number(word: str) -> bool:
    return parse_real(word) is not None


def _is_missing(word: str) -> bool:
    value = cell_value(word)
    return not word or (value is not None and value != value)


def _is_text(words: list[str]) -> bool:
    """Names such as "x" or "NO" would pass for cells, so only a column wholly of marks does."""
    given = [word for word in words if not _is_missing(word)]
    others = [word for word in given if not _is_number(word.removesuffix("%"))]
    return 2 * len(others) > len(given) and any(cell_value(word) is None for word in others)


def _is_header(top: list[str], sample: list[list[str]], textual: list[bool], rows: Rows) -> bool:
    above_numbers = [word for word, text in zip(top, textual, strict=False) if not text]
    if any(cell_value(word) is None for word in above_numbers[1:] or above_numbers):
        return True
    if not sample or not above_numbers or len(set(above_numbers)) < len(above_numbers):
        return False
    if top[1:] == [row[0] for row in sample] or (not top[0] and all(row[0] for row in sample)):
        return True
    if cell_value(top[0]) is None and not textual[0]:
        return True
    marks = [word for word in above_numbers if not _is_number(word) and not _is_missing(word)]
    if len(marks) == len(above_numbers):  # such as x and y
        return any(_is_number(word) for row in sample for word in row)
    if len(top) + 1 == rows.widths[1:].min() == rows.widths.max() and textual[0]:
        return True
    least = 3 if textual[0] else 4
    series = len(above_numbers) >= least and _is_series(above_numbers)
    return series and not any(_is_series(row[-len(above_numbers) :]) for row in sample)


def _is_series(words: list[str]) -> bool:
    """Whole numbers in equal steps, such as years."""
    if len(words) < 2 or not all(word.isdecimal() and len(word) < 10 for word in words):
        return False
    steps = np.diff(list(map(int, words)))
    return bool(steps.min() == steps.max() > 0)


def _words(body: Rows, column: int) -> list[str]:
    present = body.widths > column
    words = iter(body[present].column(column).words())
    return [unguard(next(words)) if there else "" for there in present.tolist()]


def _values(body: Rows, numeric: list[int]) -> Values:
    """An empty cell is missing, and so are those beyond a row's end."""
    check_size(len(body), len(numeric))
    present = body.widths[:, None] > np.array(numeric, dtype=np.int32)
    fields = body.fields[(body.first[:, None] + np.array(numeric, dtype=np.int32))[present]]
    values = np.full(present.shape, np.nan)
    values[present] = _numbers(fields)
    return values


def _numbers(fields: Fields) -> Values:
    filled = fields.ends > fields.starts
    numerals = filled & (fields.document.array[fields.ends - 1] - ord("0") <= 9)
    numbers = np.full(len(fields), np.nan)
    numbers[numerals] = fields[numerals].reals()
    if (others := filled & ~numerals).any():
        distinct, indices = intern(fields[others])
        words = distinct.words()
        meanings = [cell_value(word) for word in words]
        distinct.require(np.array([x is not None for x in meanings]), "{} is not a number")
        numbers[others] = np.array(meanings)[indices]
    fields.require(~np.isinf(numbers), "{} is infinite; make it a number, or missing")
    fields.check_commas(numbers)
    return numbers


def _is_staircase(body: Rows, lead: int) -> bool:
    steps = np.diff(body.widths)
    even = len(steps) > 1 and steps.min() == steps.max() and abs(steps[0]) == 1
    return bool(even and body.widths.min() - lead <= 1)


def _completed(values: Values, body: Rows, lead: int) -> Values:
    """A triangle as a square. A row without any number shows that the diagonal is left out."""
    n, counts = len(body), body.widths - lead
    square = np.full((n, n), np.nan)
    for row, count in enumerate(counts.tolist()):
        first = 0 if counts[0] < counts[-1] else n - count
        square[row, first : first + count] = values[row, :count]
    return square

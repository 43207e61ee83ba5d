"""Cuts tables into cells as spreadsheets, programs and people delimit and quote them."""

from __future__ import annotations

import csv
import io
import re

import numpy as np

from bandwise.formats.advice import DoubtError
from bandwise.formats.tables.headings import end_columns
from bandwise.formats.text.cells import are_values
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Fields, Flags
from bandwise.formats.text.rows import BLANKS, PUNCTUATION, Cut, Rows

SPACE = " "
_CANDIDATES = "\t;,|"
_SAMPLE_LINES = 200
_SEP_LINE = re.compile(rb'\A"?sep=([\t -~])"?\n', re.I)
_QUOTED = re.compile(r'"[^"]*+"')
_NUMBERS_APART = re.compile(r"\s*+-?\d++\s++-?\d++(?:\s|[,;]*+$)")
_NAMES_THEN_DATA = re.compile(r" *+[^\s,;|]++ ++[^\s,;|]++ ++(?:[{#%]|[-+]?\d*+,\d++\s*+$)")
_TRAILING_PUNCTUATION = re.compile(rb"[,;][ \t]*+$", re.M)


def split_table(
    document: Document, delimiter: str | None, plain: Rows | None = None
) -> tuple[Rows, str]:
    """Return the rows, comments included, and the delimiter: `SPACE` for any run of blanks.

    `plain` is the document as `Rows.split` cuts it by default, to be used again if it will do.
    """
    if declared := _SEP_LINE.match(document.data):
        delimiter = delimiter or declared[1].decode()
        document = document.rewritten(document.data[declared.end() - 1 :])
    if not delimiter:
        delimiter = find_delimiter(document)
        if delimiter == SPACE and _TRAILING_PUNCTUATION.search(document.head):
            document = document.rewritten(_TRAILING_PUNCTUATION.sub(b"", document.data))
    if plain and plain.document is document and _splits_alike(plain, delimiter):
        return plain, delimiter
    rows = Rows.split(document, BLANKS) if delimiter == SPACE else _split_at(document, delimiter)
    return (_unquoted(rows, document, delimiter) if b'"' in document.data else rows), delimiter


def find_delimiter(document: Document) -> str:
    """Return the delimiter that the first lines use."""
    text = document.head.decode()
    lines = [line for line in text.split("\n") if line.strip(" \t,;")]
    marks = document.options.comment_marks
    lines = ([line for line in lines if line.lstrip()[:1] not in marks] or lines)[:_SAMPLE_LINES]
    for line in lines[:10]:
        for delimiter in _CANDIDATES:
            if delimiter in line and end_columns(line.replace('"', "").split(delimiter)):
                return delimiter
    # The later lines are the ones that surely hold data, and not a title.
    data = [_QUOTED.sub("q", line) for line in lines[len(lines) // 3 :]]
    if of_matrix := _regular_delimiter(lines, data):
        return of_matrix
    if all(_NUMBERS_APART.match(line) or _NAMES_THEN_DATA.match(line) for line in data):
        # Doubled tabs align the columns, unless they stand for an empty cell in a regular table.
        regular = len({line.count("\t") for line in data}) == 1 and "\t" in data[0]
        return "\t" if regular and len({len(line.split()) for line in data}) > 1 else SPACE
    used = [
        d for d in _CANDIDATES if 2 * sum(d in line.strip(" \t" + d) for line in data) >= len(data)
    ]
    if used == ["\t"] and _aligned_with_tabs(data):
        return SPACE
    if len(used) <= 1:
        return used[0] if used else SPACE
    clean = [d for d in used if not any(_ends_hold(line, d, used) for line in data)]
    if len(clean) == 1:
        return clean[0]
    # In "Fox, George;Penn, William" the space gives the comma away as part of a name.
    if used[0] == "\t" or not any(re.search(rf"[{''.join(used[1:])}]\S", line) for line in data):
        return used[0]
    error = document.error(f"the columns may be separated by {' or '.join(map(repr, used))}")
    raise DoubtError(error, *({"delimiter": delimiter} for delimiter in used))


def _regular_delimiter(lines: list[str], data: list[str]) -> str | None:
    """Return the delimiter of a matrix or its half, whose cells may be empty or have a comma."""
    if not data:
        return None
    for delimiter in _CANDIDATES:
        cells = [line.split(delimiter) for line in data]
        steps = set(np.diff(widths := list(map(len, cells))).tolist())
        if steps not in (set(), {0}, {1}, {-1}) or max(widths) < 3:
            continue
        values = [cell.strip() for row in cells for cell in row[1:]]
        gaps = {tuple(not cell.strip() for cell in row[:100]) for row in cells}
        cornered = any(line.startswith(delimiter) for line in lines[:10]) and cells[0][0].strip()
        commas = delimiter != "," and any("," in cell for cell in values)
        if ((len(gaps) > 1 and steps == {0}) or cornered or commas) and are_values(
            set(values[:5000])
        ):
            return delimiter
    words = [line.split() for line in data]
    spaced = min(map(len, words)) > 3 and not any(mark in data[-1] for mark in "\t;|")
    if not spaced or any(word[0] == "," or word[-1] == "," for row in words for word in row):
        return None
    return SPACE if are_values([word for row in words for word in row[1:]][:5000]) else None


def _splits_alike(plain: Rows, delimiter: str) -> bool:
    """Whether the delimiter is the only punctuation, and stands once between any two fields."""
    data, own = plain.document.data, BLANKS if delimiter == SPACE else delimiter.encode()
    if any(mark in data for mark in PUNCTUATION if mark not in own):
        return False
    if delimiter == SPACE:
        return True
    return own in PUNCTUATION and data.count(own) == len(plain.fields) - len(plain)


def _aligned_with_tabs(lines: list[str]) -> bool:
    """Whether doubled tabs only line the names up, every row having as many of them."""
    even = len({len(line.split()) for line in lines}) == 1 and len(lines) > 1
    return even and any("\t\t" in line for line in lines) and SPACE not in "".join(lines)


def _ends_hold(line: str, delimiter: str, others: list[str]) -> bool:
    return any(other in cell.strip() for cell in line.split(delimiter)[:2] for other in others)


def _split_at(document: Document, delimiter: str) -> Rows:
    """Every delimiter counts, so cells may be empty; those at the end of a row are left off."""

    def cut(block: bytes) -> Cut:
        array = np.frombuffer(block, dtype=np.uint8)
        breaks = array == ord("\n")
        ends = np.flatnonzero(breaks | (array == ord(delimiter)))
        return np.append(0, ends[:-1] + 1), ends, np.flatnonzero(breaks.take(ends)) + 1

    rows = Rows.from_blocks(document, cut)
    return _trimmed(rows, rows.fields.stripped())


def _trimmed(rows: Rows, fields: Fields) -> Rows:
    """Return the rows with these fields, less the empty ones at the end of each row."""
    filled = fields.ends > fields.starts
    if filled.all():
        return Rows(fields, rows.first, rows.widths)
    after, widths = rows.first + rows.widths, rows.widths.copy()
    if len(padded := np.flatnonzero(~filled[after - 1])):
        positions = np.append(-1, np.flatnonzero(filled))
        last = positions[np.searchsorted(positions, after[padded]) - 1]
        widths[padded] = last + 1 - rows.first[padded]
    return Rows(fields, rows.first, widths)[widths > 0]


def _unquoted(rows: Rows, document: Document, delimiter: str) -> Rows:
    """Strip the quotes in bulk if each pair encloses one whole cell, else let `csv` do it."""
    quoted = _in_quotes(rows.fields)
    if 2 * quoted.sum() != document.data.count(b'"'):
        rows = _split_at(_respelled(document, delimiter), "\0")
        quoted = _in_quotes(rows.fields)
    fields = rows.fields
    inner = Fields(rows.document, fields.starts + quoted, fields.ends - quoted).stripped()
    return _trimmed(rows, inner)


def _in_quotes(fields: Fields) -> Flags:
    closed: Flags = fields.document.array[fields.ends - 1] == ord('"')
    return closed & fields.begin_with(b'"') & (fields.ends - fields.starts > 1)


def _respelled(document: Document, delimiter: str) -> Document:
    """Return the table with NUL between cells and CR for a line end in one. Text has neither.

    Every cell outside a comment stands in quotes, so that a name such as "#1" stays a name.
    """
    marks = document.options.comment_marks
    lines = []
    for line in io.StringIO(document.data.decode()):
        if line.lstrip()[:1] in marks:
            line = line.replace('"', "")  # An unpaired quote in a comment must open nothing.
        if delimiter == SPACE:
            line = line.replace("\t", " ").strip(" \n") + "\n"
        elif delimiter != "\t":
            line = re.sub(rf'" ++(?={re.escape(delimiter)}|$)', '"', line)
        lines.append(line)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    respelled, done = [], 0
    try:
        for cells in reader:
            quote = "" if lines[done].lstrip()[:1] in marks else '"'
            row = "\0".join(f"{quote}{cell}{quote}" for cell in cells)
            respelled.append(row.replace("\n", "\r") + "\n" * (reader.line_num - done))
            done = reader.line_num
    except csv.Error:
        offset = len(document.data) - len(document.data.split(b"\n", done)[-1])
        raise document.error("a quotation mark is unmatched or misplaced", offset) from None
    return document.rewritten("".join(respelled).encode())

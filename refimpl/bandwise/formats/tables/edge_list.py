"""Edge lists: plain, CSV or TSV, with vertices called by number or name."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from functools import cache, partial

import numpy as np

from bandwise.formats.advice import AS_LISTS, ELEMENTS, DoubtError
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.edge_weights import WeightColumn, attribute_weights
from bandwise.formats.tables.headings import (
    declares_sizes,
    end_columns,
    find_column,
    is_number,
    names_the_ends,
    sample,
    split_header,
)
from bandwise.formats.tables.layouts import Table
from bandwise.formats.tables.rivals import Rivals, check_not_transposed
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Flags, Integers
from bandwise.formats.text.names import number_vertices
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import ATTRIBUTES_IGNORED, WEIGHTS_IGNORED, Weights, zero_rows_note
from bandwise.graph import Graph, counted

_FORMATS = {",": "csv", ";": "csv", "\t": "tsv"}
_ARROW = re.compile(r"<?[-=\N{EN DASH}\N{EM DASH}]+>?|[\N{LEFTWARDS ARROW}-\N{LEFT RIGHT ARROW}]")
_CELL_ERROR = re.compile(r"#(?:DIV/0!|N/A|NAME\?|NUM!|REF!|VALUE!)")
_STRAY_PUNCTUATION = re.compile(r"[(\[][^)\]]*|.*[,;:]", re.S)


def if_declared(table: Table) -> Graph | None:
    """Return the edges if the first row has headings such as Source and Target."""
    rows, widths = table.rows, table.rows.widths
    fills = widths[0] == widths.max() and (table.aligned or widths[0] == widths.min())
    headed = fills and len(rows) > 1 and table.options.header is not False
    return read(table) if headed and names_the_ends(rows, rows.row(0).words()) else None


def read(table: Table) -> Graph:
    """Read an edge in each row."""
    document, delimiter, rows = table.document, table.delimiter, data_rows(table)
    if rows.widths.max() == 1:
        marks = [x for x in "-:>/_" if all(x in cells[0] for cells in sample(rows))]
        error = rows.error(0, "no row has two cells")
        raise DoubtError(error, *({"delimiter": mark} for mark in marks))
    check_not_transposed(rows)
    header, body = split_header(rows)
    if not len(body):
        raise document.cut_short("there are no edges below the header")
    body = _without_repeats_of(header, body)
    tail, head = _ends(header, body, table.aligned)
    names, indices = (_number_sides if document.options.two_mode else number_ends)(body, tail, head)
    if document.options.delimiter is None and document.options.columns is None:
        _check_punctuation(body, tail, delimiter)
    if len(header) and document.options.columns is None:
        _check_second_header(body, tail, head)
    if len(header) and not document.options.two_mode and declares_sizes(rows):
        names, indices = with_isolated(document, names, indices, int(header.row(0).integers()[0]))
    elif len(header) and not end_columns(cells := header.row(0).words()):
        document.note(f"header {shown(' '.join(cells).strip())} skipped")
    tails, heads = indices[::2], indices[1::2]
    kept: slice | Flags = slice(None)
    weights: Weights | None = None
    if delimiter == SPACE and _has_attributes(document):
        weights = cache(partial(attribute_weights, body))
        if document.options.needs_weights:
            weights()  # Its notes must be in before the graph is made.
    elif body.widths.max() > 2 or len(header) or document.options.weight_column is not None:
        kept, weights = _weighed(header, body, (tail, head), tails, heads, len(names))
    if not document.options.two_mode:
        _note_gaps(document, names)
    format = _FORMATS.get(delimiter, "edge-list")
    reading = f"edges between columns {tail + 1} and {head + 1}"
    reading += ", as two sides" * document.options.two_mode
    return document.graph(format, names, tails[kept], heads[kept], weights, reading=reading)


def _ends(header: Rows, body: Rows, aligned: bool) -> tuple[int, int]:
    """Return the columns that the caller names, or the headings do, or else the first two."""
    headings, top = header.row(0).words() if len(header) else [], sample(body)
    named = end_columns(headings)
    if wanted := body.document.options.columns:
        tail, head = (find_column(column, headings, body.document.error) for column in wanted)
        if tail == head:
            raise body.document.error("--columns needs two different columns")
        if all(str(column).strip().isdecimal() for column in wanted):
            return tail, head
    elif named and (len(headings) >= len(top[0]) or not is_number(top[0][0])):
        tail, head = named
        if re.fullmatch(r"(?i)(node|vertex)\W?_?3", "".join(headings[head + 1 : head + 2])):
            error = header.error(0, "each row has three vertices or more")
            raise DoubtError(error, ELEMENTS, {"columns": (tail + 1, head + 1)})
    elif all(len(cells) > 2 and _ARROW.fullmatch(cells[1]) for cells in top):
        body.require(body.widths == body.widths[0], "the rows differ in length")
        return 0, 2
    else:
        # A table may start some columns in, or after pandas' unnamed column of row numbers.
        tail = min(next(i for i, cell in enumerate([*cells, "-"]) if cell) for cells in top)
        tail += len(headings) > tail + 2 and not headings[tail]
        head = tail + 1
        Rivals(body, headings, tail, aligned).check()
        if not (named or (aligned and len(headings) > head)):
            return tail, head
    # A row of another length has its cells shifted.
    good = (body.widths == len(headings)) | (body.widths < (len(headings) if aligned else 2))
    if not good.all():
        problem = f"the row does not have the header's {len(headings)} columns, as when a name"
        error = body.error(good.argmin(), f"{problem} with the delimiter is not in quotes")
        raise DoubtError(error, {"columns": (tail + 1, head + 1)})
    return tail, head


def _has_attributes(document: Document) -> bool:
    late = document.options.needs_weights and b" {'" in document.data
    return late or b"{'" in document.head


def read_transposed(document: Document) -> Graph:
    """Read a row of tails, a row of heads and perhaps a row of weights."""
    rows = split_table(document, document.options.separator)[0].without()
    if len(rows) not in (2, 3):
        raise document.error("expected a row of tails, a row of heads and perhaps one of weights")
    rows.require(rows.widths == rows.widths[0], "the rows differ in length")
    ends = rows[:2].flattened()[1]
    ends.require(ends.ends > ends.starts, "an edge needs two ends")
    names, indices = number_vertices(ends)
    if weights := rows.row(2).weights if len(rows) == 3 else None:
        document.note(WEIGHTS_IGNORED)
    tails, heads = indices.reshape(2, -1)
    return document.graph("edge-index", names, tails, heads, weights, reading="edges in columns")


def _weighed(
    header: Rows, body: Rows, ends: tuple[int, int], tails: Integers, heads: Integers, n: int
) -> tuple[slice | Flags, Weights | None]:
    """Return which rows are edges, and what converts their weights."""
    document, options = body.document, body.document.options
    column = WeightColumn(header, body, ends)
    used = options.needs_weights and column.index is not None
    if used:
        document.note(f"ends taken from columns {ends[0] + 1} and {ends[1] + 1}")
        document.note(f"weights taken from column {(column.index or 0) + 1}")
    elif (body.widths > 2).any() or (len(header) and sum(ends) > 1):
        document.note(
            f"ends taken from columns {ends[0] + 1} and {ends[1] + 1}, the others ignored"
        )
    if column.index is None:
        return slice(None), None
    if used and not options.drop_zeros:
        return slice(None), lambda: column.values(tails != heads)
    zeros = column.zeros(melted=2 * len(body) >= n * (n - 1))
    if count := int((tails[zeros] != heads[zeros]).sum()):
        document.note(zero_rows_note(count, options.drop_zeros))
    kept = ~zeros if options.drop_zeros else slice(None)
    return kept, lambda: column.values((tails != heads) & ~zeros)[kept]


def _number_sides(body: Rows, tail: int, head: int) -> tuple[TwoSides, Integers]:
    """Number the two columns apart, so that user 1 and item 1 are two vertices."""
    (rows, tails), (columns, heads) = (number_ends(body, k, k) for k in (tail, head))
    indices = np.column_stack([tails[::2], heads[::2] + len(rows)]).ravel()
    return TwoSides(rows, columns), indices


def data_rows(table: Table) -> Rows:
    """Return the rows without comments, and without the attributes that NetworkX appends."""
    document, rows, delimiter = table.document, table.rows, table.delimiter
    if document.options.comments is None:
        _check_comments(table.all_rows[table.comments], rows, delimiter)
    if not len(rows):
        raise document.error("the file holds no edges")
    if delimiter != SPACE or rows.widths.max() <= 2:
        return rows
    cut = rows.before_remarks(table.options.comment_marks.encode() + b"{")
    if b"{'" in document.head:
        document.note(ATTRIBUTES_IGNORED)
    return Rows(rows.fields, rows.first, np.maximum(cut.widths, np.minimum(rows.widths, 2)))


def number_ends(body: Rows, tail: int, head: int) -> tuple[Sequence[Hashable], Integers]:
    """Return the vertices' names, and the indices of the ends, edge after edge."""
    if max(tail, head) == 1 and body.widths.min() < 2:
        raise DoubtError(body.error(body.widths.argmin(), "an edge needs two ends"), AS_LISTS)
    body.require(body.widths > max(tail, head), f"the row ends before column {max(tail, head) + 1}")
    if (tail, head) == (0, 1) and body.regular and body.widths[0] == 2:
        ends = body.flat
    else:
        ends = body.fields[np.column_stack([body.first + tail, body.first + head]).ravel()]
    ends.require(ends.ends > ends.starts, "an edge needs two ends")
    return number_vertices(ends)


def with_isolated(
    document: Document, names: Sequence[Hashable], indices: Integers, n: int
) -> tuple[Sequence[Hashable], Integers]:
    """Add the declared vertices that no edge touches, if the numbering shows which they are."""
    low, high = names[0], names[-1]
    if len(names) >= n:
        return names, indices
    document.check_size(n, 0, 0)
    if not (isinstance(low, int) and isinstance(high, int) and low >= 0 and high < n + (low > 0)):
        document.note(f"the file declares {n:,} vertices, but names only {len(names):,}")
        return names, indices
    base = min(low, 1)
    return range(base, n + base), (np.array(names, dtype=np.int64) - base)[indices]


def _check_comments(comments: Rows, rows: Rows, delimiter: str) -> None:
    """A line such as "#python,#java" may be an edge, unless the vertices are numbers."""
    top, firsts = sample(rows), comments[:1000].column(0)
    if failed := [k for k, word in enumerate(firsts.words()) if _CELL_ERROR.fullmatch(word)]:
        raise DoubtError(firsts.error(failed[0], "{} is a spreadsheet's error"), {"comments": "#%"})
    if not len(comments) or (top and all(is_number(cells[0]) for cells in top[len(top) // 2 :])):
        return
    width = rows.widths[-1] if len(rows) else comments.widths[-1]
    fits = comments.widths == max(width, 2)
    if delimiter != SPACE and len(rows):
        # Within a table, a row is shorter or longer if some of its last cells are empty.
        fits |= (comments.widths >= 2) & (comments.first > rows.first[0])
    alike = comments[fits]
    second = comments.document.array[alike.column(0).starts + 1]
    alike = alike[(second >= ord("0")) & ~np.isin(second, list(b";=|"))]
    for row, cells in enumerate(sample(alike)):
        if not end_columns(cells):
            problem = f"{shown(cells[0])} may begin a comment or name a vertex"
            raise DoubtError(alike.error(row, problem), {"comments": "#%"}, {"comments": ""})


def _without_repeats_of(header: Rows, body: Rows) -> Rows:
    """Files joined end to end repeat their header."""
    if not len(header) or len(cells := header.row(0).words()) < 2 or is_number(cells[1]):
        return body
    same = np.flatnonzero(body.widths == len(cells))
    for column, cell in enumerate(cells[:10]):
        same = same[body[same].column(column).equal(cell)]
    if not 0 < len(same) < len(body):
        return body
    body.document.note(f"{counted(len(same), 'repeated header')} skipped")
    return body[np.delete(np.arange(len(body)), same)]


def _check_punctuation(body: Rows, tail: int, delimiter: str) -> None:
    """Rows such as "(1, 2)" or "1: 2" would otherwise give vertices called "(1" or "1:"."""
    names = [cells[tail] for cells in sample(body)]
    odd = [bool(_STRAY_PUNCTUATION.fullmatch(name)) for name in names]
    if all(odd) or (delimiter == SPACE and any(odd) and b'"' not in body.document.head):
        problem = f"{shown(names[odd.index(True)])} has punctuation that may not belong to the name"
        lists = [AS_LISTS] * names[odd.index(True)].endswith(":")
        raise DoubtError(body.error(odd.index(True), problem), *lists, {"delimiter": delimiter})


def _check_second_header(body: Rows, tail: int, head: int) -> None:
    """Text between a header and numbers is a row of units or remarks, and hardly an edge."""
    first, *below = ([is_number(cells[tail]), is_number(cells[head])] for cells in sample(body))
    if below and not any(first) and all(map(all, below)):
        error = body.error(0, "the row has text above numbers, and may hold units or remarks")
        raise DoubtError(error, {"columns": (tail + 1, head + 1)})


def _note_gaps(document: Document, names: Sequence[Hashable]) -> None:
    low, high = names[0], names[-1]
    if isinstance(low, int) and isinstance(high, int) and high - low >= len(names):
        unused = counted(high - low + 1 - len(names), "unused number")
        document.note(f"{unused} between {low} and {high} not counted as vertices")

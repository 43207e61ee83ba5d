"""Edge lists: plain, CSV or TSV, with vertices called by number or name."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from functools import cache, partial

import numpy as np

from bandwise.formats.tables.columns import choose_columns
from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.edge_weights import WeightColumn, attribute_weights
from bandwise.formats.tables.evidence import check_not_transposed
from bandwise.formats.tables.headings import (
    comment_rows,
    declares_sizes,
    end_columns,
    is_number,
    sample,
    split_header,
)
from bandwise.formats.tables.printed import respelled
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Flags, Integers
from bandwise.formats.text.names import number_vertices
from bandwise.formats.text.rows import Rows
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import ATTRIBUTES_IGNORED, WEIGHTS_IGNORED, Weights, zero_rows_note
from bandwise.graph import Graph, counted

_FORMATS = {",": "csv", ";": "csv", "\t": "tsv"}
_LONE_VERTEX = "an edge needs two ends (--format adjacency-list reads a lone name as a vertex)"
_STRAY_PUNCTUATION = re.compile(r"[(\[][^)\]]*|.*[,;:]", re.S)


def read(document: Document) -> Graph:
    """Read an edge list."""
    return from_rows(*split_table(respelled(document), document.options.separator))


def from_rows(all_rows: Rows, delimiter: str) -> Graph:
    """Read a table's rows, comments included."""
    document = all_rows.document
    rows = data_rows(all_rows, delimiter)
    if rows.widths.max() == 1:
        problem = "no row has two cells: say what separates the ends with --delimiter"
        raise rows.error(0, f"{problem}, or name the --format")
    check_not_transposed(rows)
    header, body = split_header(rows)
    if not len(body):
        raise document.cut_short("there are no edges below the header")
    body = _without_repeats_of(header, body)
    tail, head = choose_columns(header, body, aligned=delimiter != SPACE)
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
    return document.graph(format, names, tails[kept], heads[kept], weights)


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
    return document.graph("edge-index", names, tails, heads, weights)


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


def data_rows(all_rows: Rows, delimiter: str) -> Rows:
    """Return the rows without comments, and without the attributes that NetworkX appends."""
    document = all_rows.document
    marks = document.options.comment_marks.encode()
    marked = comment_rows(all_rows)
    rows = all_rows.excluding(marked)
    if document.options.comments is None:
        _check_comments(all_rows[marked], rows, delimiter)
    if not len(rows):
        raise document.error("the file holds no edges")
    if delimiter != SPACE or rows.widths.max() <= 2:
        return rows
    cut = rows.before_remarks(marks + b"{")
    if b"{'" in document.head:
        document.note(ATTRIBUTES_IGNORED)
    return Rows(rows.fields, rows.first, np.maximum(cut.widths, np.minimum(rows.widths, 2)))


def number_ends(body: Rows, tail: int, head: int) -> tuple[Sequence[Hashable], Integers]:
    """Return the vertices' names, and the indices of the ends, edge after edge."""
    body.require(
        body.widths > max(tail, head),
        _LONE_VERTEX
        if max(tail, head) == 1
        else f"the row ends before column {max(tail, head) + 1}",
    )
    if (tail, head) == (0, 1) and body.regular and body.widths[0] == 2:
        ends = body.flat
    else:
        ends = body.fields[np.column_stack([body.first + tail, body.first + head]).ravel()]
    ends.require(ends.ends > ends.starts, _LONE_VERTEX)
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
    top = sample(rows)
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
            raise alike.error(row, f"{problem}: say which with --comments '#%' or --comments ''")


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
        raise body.error(
            odd.index(True),
            f"{shown(names[odd.index(True)])} has punctuation that may not belong to the name: "
            "remove it, or confirm with --delimiter or --format adjacency-list",
        )


def _check_second_header(body: Rows, tail: int, head: int) -> None:
    """Text between a header and numbers is a row of units or remarks, and hardly an edge."""
    first, *below = ([is_number(cells[tail]), is_number(cells[head])] for cells in sample(body))
    if below and not any(first) and all(map(all, below)):
        raise body.error(0, "the row has text above numbers: remove it, or confirm with --columns")


def _note_gaps(document: Document, names: Sequence[Hashable]) -> None:
    low, high = names[0], names[-1]
    if isinstance(low, int) and isinstance(high, int) and high - low >= len(names):
        unused = counted(high - low + 1 - len(names), "unused number")
        document.note(f"{unused} between {low} and {high} not counted as vertices")

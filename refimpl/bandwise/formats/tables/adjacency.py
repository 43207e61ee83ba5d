"""Adjacency lists: each row names a vertex, and then its neighbours if it has any."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

import numpy as np

from bandwise.formats.tables.edge_list import data_rows
from bandwise.formats.tables.headings import end_columns, is_number, sample
from bandwise.formats.tables.layouts import Table
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.names import number_vertices
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

NETWORKX_HEADER = re.compile(rb"\A(?:#[^\n]*+\n)?# GMT [^\n]*+\n#")
_HEADING = re.compile(r"(?:node|vertex|id|name|source)\W++(?:neighbou?r|adjacen|target).*", re.I)
_OPENING = rb"^([ \t]*+[^\s:,;#%][^:,;\n]*?)(?:[ \t]*+:|[ \t]++->)(?=[ \t\[]|$)"
_PLAIN_LINE = re.compile(rb"^[ \t]*+[^\s#%](?![^\n]*?(?::|->)(?:[ \t\[]|$))", re.M)


def without_colons(document: Document) -> Document:
    """Respell lines such as `a: [b, c]` or `a -> b, c` as plain rows, if all lines are such."""
    if document.options.delimiter or _PLAIN_LINE.search(document.head):
        return document
    commas = b"," in document.head[document.comments_end :]
    data = re.sub(_OPENING, rb"\1," if commas else rb"\1 ", document.data, flags=re.M)
    return document.rewritten(
        re.sub(rb"(?m)(?<=[ \t,])\[(?=[^\n]*\],?[ \t]*$)|\],?[ \t]*+$", b"", data)
    )


def if_declared(table: Table) -> Graph | None:
    """Return the lists if the file's name says that it holds them."""
    firsts = [cells[0] for cells in sample(table.rows)] * (table.document.extension == "adjlist")
    return read(table) if len(set(firsts)) == len(firsts) > 0 else None


def if_evident(table: Table) -> Graph | None:
    """Return the lists if edges would not explain the rows."""
    return read(table) if fits(table) else None


def fits(table: Table, marked: bool = False) -> bool:
    """Return whether each vertex heads one row, in a way that edges would not.

    `marked` says that the file's punctuation or comments already point to an adjacency list.
    """
    top = sample(table.rows)[1:]
    if len({cells[0] for cells in top}) < len(top):
        return False
    rows = table.rows[int(_has_header(table.rows)) :]
    if not table.aligned:
        rows = rows.before_remarks()
    if len(rows) < 2 or (not marked and rows.widths.max() < 3 and rows.widths[:-1].min() > 1):
        return False
    if not marked and any(cell[:1] == "{" or cell in ("--", "->") for x in top for cell in x):
        return False
    if not marked and not _first_list_is_answered(rows):
        return False
    notes = list(rows.document.notes)
    names, heads, tails, neighbours = _lists(rows)
    rows.document.notes[:] = notes
    if len(np.unique(heads)) < len(rows):
        return False
    if marked:
        listed = np.isin(neighbours, heads)
        return bool(listed.all() or (listed.mean() > 0.5 and rows.widths.max() > 2))
    arcs = tails.astype(np.int64) << 32 | neighbours
    if len(names) > len(rows) or len(np.unique(arcs)) < len(arcs) or not len(arcs):
        return False
    if rows.widths[1:].max() == 1 and rows.widths[0] == 2:
        return False  # One pair above lone numbers is likelier a line of sizes.
    if rows.widths[1:].min() == 1:
        return True
    # Without a lone vertex, only lists that name each other tell neighbours from weights.
    mirrored = np.isin(neighbours.astype(np.int64) << 32 | tails, arcs).all()
    return bool(mirrored or len(np.unique(rows.widths[rows.widths > 1])) > 2)


def read(table: Table) -> Graph:
    """Read a vertex and its neighbours in each row."""
    rows = data_rows(table)
    if _has_header(rows):
        rows.document.note(f"header {shown(' '.join(rows.row(0).words()))} skipped")
        rows = rows[1:]
    if not len(rows):
        raise rows.document.cut_short("there are no vertices below the header")
    rows.column(0).require(rows.column(0).ends > rows.column(0).starts, "the vertex is missing")
    names, firsts, tails, heads = _lists(rows)
    if rows.widths[0] == 1 and isinstance(name := names[firsts[0]], str) and firsts[0] not in heads:
        rows.document.note(f"{shown(name)} read as an isolated vertex (--header skips a title)")
    return rows.document.graph("adjacency-list", names, tails, heads, reading="lists of neighbours")


def _first_list_is_answered(rows: Rows) -> bool:
    """A quick test on one neighbour, which spares a long edge list the test on all of them."""
    vertex, *neighbours = rows.row(int((rows.widths > 1).argmax())).words()
    answers = rows[rows.column(0).equal(neighbours[-1])] if neighbours else rows[:0]
    if len(answers) != 1:
        return False
    return bool(rows.widths.min() < rows.widths.max() or vertex in answers.row(0).words())


def _has_header(rows: Rows) -> bool:
    if (wanted := rows.document.options.header) is not None or len(rows) < 2:
        return bool(wanted)
    cells, below = rows.row(0).words(), {cell for row in sample(rows[1:]) for cell in row}
    if end_columns(cells[:2]) or _HEADING.fullmatch(" ".join(cells)):
        return below.isdisjoint(cells)
    return len(cells) == 1 and not is_number(cells[0]) and all(map(is_number, below))


def _lists(rows: Rows) -> tuple[Sequence[Hashable], Integers, Integers, Integers]:
    """Return the names, the vertex that heads each row, and the two ends of each edge."""
    owners, fields = rows.flattened()
    leading = np.diff(owners, prepend=-1) != 0
    colon = leading & (rows.document.array[fields.ends - 1] == ord(":"))
    fields = Fields(fields.document, fields.starts, fields.ends - colon)
    filled = leading | ((fields.ends > fields.starts) & ~fields.equal(":"))
    names, indices = number_vertices(fields[filled])
    owners, leading = owners[filled], leading[filled]
    return names, indices[leading], indices[leading][owners[~leading]], indices[~leading]

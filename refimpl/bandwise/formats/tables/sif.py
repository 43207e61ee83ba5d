"""Cytoscape's SIF: each row is a vertex, then perhaps a kind of relation and some neighbours."""

from __future__ import annotations

import re

import numpy as np

from bandwise.formats.tables.delimited import SPACE, split_table
from bandwise.formats.tables.edge_list import data_rows
from bandwise.formats.tables.headings import end_columns, is_number, sample
from bandwise.formats.text.document import Document
from bandwise.formats.text.names import number_vertices
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

_RELATION = re.compile(
    r"p[pdrm]|rc|cr|gl|mp|ppi|(?:activat|inhibit|regulat|repress|interact|phosphorylat|bind|express"
    r"|associat|stimulat|induc|catalys|cataly[sz]|control|react)(?:e?s|ion|ing|ed|is)(?:[-_ ].*)?"
    r"|(?:in[-_]complex[-_]with|neighbor[-_]of|used[-_]to[-_]produce|chemical[-_]affects|is[-_]a"
    r"|part[-_]of|consumption[-_]controlled[-_]by|knows|likes|follows|cites)",
    re.I,
)
_HEADING = re.compile(r"(?:interaction|relation(?:ship)?|edge|predicate)?[-_ ]?(?:type)?", re.I)


def read(document: Document) -> Graph:
    """Read a SIF file. If it has a tab anywhere, spaces belong to the names."""
    tabs = "\t" if re.search(rb"\S[ ]*+\t[ \t]*+\S", document.data) else None
    return from_rows(*split_table(document, document.options.separator or tabs))


def fits(all_rows: Rows) -> bool:
    """Return whether the second column holds relations: known ones, or few among many names."""
    top = sample(all_rows[:300].without())
    wide = [cells for cells in top if len(cells) > 2]
    if not wide or any(len(cells) == 2 for cells in top) or all_rows.document.options.header:
        return False
    relations = [cells[1] for cells in wide]
    sources, targets = {x[0] for x in top}, {cell for cells in wide for cell in cells[2:]}
    if any(end_columns(cells) for cells in top[:10]) or not (sources | targets).isdisjoint(
        relations
    ):
        return False
    if any(is_number(word) or not re.search(r"\w", word) for word in relations):
        return False
    # A column of numbers after the names holds weights, and a first row may be a header.
    lengths = {len(cells) for cells in wide}
    if any(is_number(cells[-1]) and not is_number(cells[0]) for cells in wide):
        return False
    if _HEADING.fullmatch(relations[0]) and relations.count(relations[0]) == 1:
        return False
    if (
        len(wide) > 1
        and len(lengths) == 1
        and min(lengths) > 3
        and not {x[3] for x in wide} & sources
    ):
        return False
    if all(map(_RELATION.fullmatch, relations)):
        return True
    first_is_data = relations.count(relations[0]) > 1 or any(
        end in cells
        for end in (wide[0][0], wide[0][2])
        for cells in top[1:]
        if cells is not wide[0]
    )
    linked = not sources.isdisjoint(targets) and len(set(relations)) < len(relations)
    lone = any(len(cells) == 1 for cells in top[1:])
    return first_is_data and linked and (lone or not all(map(is_number, targets)))


def from_rows(all_rows: Rows, delimiter: str) -> Graph:
    """Read a table's rows, comments included."""
    document = all_rows.document
    rows = all_rows.without() if delimiter == SPACE else data_rows(all_rows, delimiter)
    rows = rows[int(bool(document.options.header)) :]
    if not len(rows):
        raise document.error("the file holds no edges")
    rows.require(rows.widths != 2, "a relation needs a vertex on either side")
    owners, fields = rows.flattened()
    places = np.arange(len(owners)) - np.searchsorted(owners, owners)
    fields[places == 0].require((fields.ends > fields.starts)[places == 0], "the vertex is missing")
    kept = (places != 1) & (fields.ends > fields.starts)
    names, indices = number_vertices(fields[kept])
    owners, leading = owners[kept], places[kept] == 0
    document.note("the kinds of relation in column 2 ignored")
    return document.graph("sif", names, indices[leading][owners[~leading]], indices[~leading])

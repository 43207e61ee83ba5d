"""Cytoscape's SIF: each row is a vertex, then perhaps a kind of relation and some neighbours."""

from __future__ import annotations

import re

import numpy as np

from bandwise.formats.tables.edge_list import data_rows
from bandwise.formats.tables.headings import end_columns, is_number, sample
from bandwise.formats.tables.layouts import Table
from bandwise.formats.text.document import Document
from bandwise.formats.text.names import number_vertices
from bandwise.graph import Graph

_RELATION = re.compile(
    r"p[pdrm]|rc|cr|gl|mp|ppi|(?:activat|inhibit|regulat|repress|interact|phosphorylat|bind|express"
    r"|associat|stimulat|induc|catalys|cataly[sz]|control|react)(?:e?s|ion|ing|ed|is)(?:[-_ ].*)?"
    r"|(?:in[-_]complex[-_]with|neighbor[-_]of|used[-_]to[-_]produce|chemical[-_]affects|is[-_]a"
    r"|part[-_]of|consumption[-_]controlled[-_]by|knows|likes|follows|cites)",
    re.I,
)
_HEADING = re.compile(r"(?:interaction|relation(?:ship)?|edge|predicate)?[-_ ]?(?:type)?", re.I)


def has_tabs(document: Document) -> bool:
    """Return whether a tab parts two cells anywhere, which makes spaces belong to the names."""
    return bool(re.search(rb"\S[ ]*+\t[ \t]*+\S", document.data))


def if_declared(table: Table) -> Graph | None:
    """Return the graph if the file is called `.sif`, and its third column is no weight."""
    if table.document.extension != "sif" or (table.rows.widths == 2).any():
        return None
    wide = [cells for cells in sample(table.rows) if len(cells) > 2]
    first, second, third = ({cells[k] for cells in wide} for k in range(3))
    weighted = all(map(is_number, third)) and (first & second or not all(map(is_number, first)))
    return None if weighted or _HEADING.fullmatch(wide[0][1]) else read(table)


def if_evident(table: Table) -> Graph | None:
    """Return the graph if the second column holds relations: known ones, or few among many."""
    return read(table) if _fits(table) else None


def _fits(table: Table) -> bool:
    top = sample(table.rows)
    wide = [cells for cells in top if len(cells) > 2]
    if not wide or table.options.header or 2 in map(len, top) or any(map(end_columns, top[:10])):
        return False
    relations = [cells[1] for cells in wide]
    sources, targets = {x[0] for x in top}, {cell for cells in wide for cell in cells[2:]}
    worded = all(re.search(r"\w", word) and not is_number(word) for word in set(relations))
    # Further columns may hold weights or other properties, and a first row may be a header.
    weighted = any(is_number(cells[-1]) and not is_number(cells[0]) for cells in wide)
    regular = len(wide) > 1 and len(set(map(len, wide))) == 1 and len(wide[0]) > 3
    described = regular and sources.isdisjoint(cells[3] for cells in wide)
    recurs = relations.count(relations[0]) > 1
    headed = _HEADING.fullmatch(relations[0]) and not recurs
    if not worded or weighted or described or headed or (sources | targets) & set(relations):
        return False
    recurs |= any(end in x for end in wide[0][:3:2] for x in top[1:] if x is not wide[0])
    linked = not sources.isdisjoint(targets) and len(set(relations)) < len(relations)
    named = any(len(cells) == 1 for cells in top[1:]) or not all(map(is_number, targets))
    return all(map(_RELATION.fullmatch, relations)) or (recurs and linked and named)


def read(table: Table) -> Graph:
    """Read a vertex, a relation and neighbours in each row."""
    document, rows = table.document, data_rows(table) if table.aligned else table.rows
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
    tails, heads = indices[leading][owners[~leading]], indices[~leading]
    return document.graph(
        "sif", names, tails, heads, reading="a vertex, a relation, then neighbours"
    )

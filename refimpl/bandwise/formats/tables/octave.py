"""Octave's text format: each variable is some lines `# key: value` and then its numbers."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.matrices.entries import Entries, all_zero, numbers
from bandwise.formats.matrices.grid import pairs_are_simple
from bandwise.formats.matrices.matlab import choose_variable
from bandwise.formats.tables import edge_list
from bandwise.formats.tables.delimited import SPACE
from bandwise.formats.tables.layouts import Table, read_grid
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import PUNCTUATION, Rows
from bandwise.graph import Graph

SIGNATURE = re.compile(rb"^[ \t]*+[#%] name: ([^\n]*+)\s++[#%] type: ([^\n]*+)", re.M | re.I)
_KEY = re.compile(rb"\s*+[#%] (nnz|rows|columns|ndims): *+(\d{1,18})\b", re.I)
_SHAPE = re.compile(rb"\s*+(\d{1,18})[ \t]++(\d{1,18})[ \t]*+$", re.M)
_MATRIX = re.compile(r"(?:global )?(?:sparse )?(?:(?:float|complex|bool|u?int\d+) )*matrix")


class _Variable(NamedTuple):
    kind: str
    sizes: dict[str, int]
    start: int
    end: int


def read(document: Document) -> Graph | Entries:
    """Read one matrix of the file, full or sparse. Vertices are numbered from 1."""
    variables = _variables(document)
    if not variables:
        raise document.error("the file holds no full or sparse matrix")
    shapes = {name: (x.sizes["rows"], x.sizes["columns"]) for name, x in variables.items()}
    name = choose_variable(document, shapes)
    variable, (height, width) = variables[name], shapes[name]
    rows = Rows.split(document, PUNCTUATION + b"()")
    body = rows.after(variable.start).without()
    body = body[body.column(0).starts < variable.end]
    parts = 2 if "complex" in variable.kind else 1
    if "sparse" in variable.kind:
        return _sparse(body, variable, parts)
    if "ndims" in variable.sizes:
        body.expect(height * width, "value")
    else:
        body.expect(height, "row")
        body.require(body.widths == width * parts, f"the row does not have {width:,} values")
    grid = read_grid(body, parts if "ndims" in variable.sizes else width * parts)
    values = grid.values.view(np.complex128) if parts == 2 else grid.values
    if "ndims" in variable.sizes:
        values = values.reshape(width, height).T
    elif _lists_edges(values) and not document.options.two_mode:
        return edge_list.read(Table(body, SPACE))
    names = document.matrix_vertices(height, width, variable.start)
    return replace(grid, values=values).entries("octave", names, document.options)


def _lists_edges(values: NDArray[Any]) -> bool:
    height, width = values.shape
    if width not in (2, 3) or np.iscomplexobj(values):
        return False
    return height != width or bool(pairs_are_simple(values) and values.diagonal().any())


def _variables(document: Document) -> dict[str, _Variable]:
    found = list(SIGNATURE.finditer(document.data))
    variables = {}
    for opening, after in zip(found, [*found[1:], None], strict=False):
        at, sizes, kind = opening.end(), {}, opening[2].decode().strip().lower()
        while key := _KEY.match(document.data, at):
            sizes[key[1].decode().lower()], at = int(key[2]), key.end()
        if sizes.get("ndims") == 2 and (shape := _SHAPE.match(document.data, at)):
            sizes["rows"], sizes["columns"], at = int(shape[1]), int(shape[2]), shape.end()
        if _MATRIX.fullmatch(kind) and sizes.get("rows") and sizes.get("columns"):
            end = after.start() if after else len(document.data)
            variables[opening[1].decode().strip()] = _Variable(kind, sizes, at, end)
    return variables


def _sparse(body: Rows, variable: _Variable, parts: int) -> Entries:
    height, width = variable.sizes["rows"], variable.sizes["columns"]
    names = body.document.matrix_vertices(height, width, variable.start)
    body.expect(variable.sizes.get("nnz", len(body)), "entry")
    body.require(body.widths == 2 + parts, "expected a row, a column and a value")
    rows, columns = body.column(0).vertices(height), body.column(1).vertices(width)
    values = [body.column(2 + part) for part in range(parts)]
    return Entries(
        "octave", names, rows, columns, lambda: numbers(values, False), all_zero(values),
        fields=values[0],
    )  # fmt: skip

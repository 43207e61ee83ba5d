"""UCINET's DL: a full or half matrix, or lists of edges or neighbours, in one mode or two."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from itertools import pairwise

import numpy as np

from bandwise.formats.graphs.ucinet_header import Header, read_header
from bandwise.formats.matrices.entries import Entries
from bandwise.formats.matrices.grid import Grid
from bandwise.formats.matrices.labelled import Labelled
from bandwise.formats.text.cells import cell_values
from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Fields, Integers
from bandwise.formats.text.names import as_written, labels_or_ids
from bandwise.formats.text.rows import Cut, Rows
from bandwise.formats.two_sides import TwoSides
from bandwise.formats.weighing import WEIGHTS_IGNORED
from bandwise.graph import Graph, counted

_FORMAT = "ucinet-dl"
_WORD = re.compile(rb'"([^"\n]*+)"|([^\s,;"]++)')
# UCINET writes a missing value as 1E38.
_MISSING = 1e37


def read(document: Document) -> Graph | Entries:
    """Read one matrix of a DL file."""
    header = read_header(document)
    sizes = header.sizes
    height, width = sizes.get("nr", sizes.get("n")), sizes.get("nc", sizes.get("n"))
    if height is None or width is None:
        raise document.error("the size is missing: N, or NR and NC", 0)
    for n in (height, width, height + width * (height != width), sizes.get("nm", 1)):
        document.check_size(n, 0, 0)
    for side, count in (("row", height), ("col", width)):
        if len(header.labels.get(side, "")) not in (0, count):
            problem = f"there are {len(header.labels[side]):,} labels for {count:,} vertices"
            raise document.error(problem, header.end)
    body = _split(document, header.end)
    if "list" in header.layout:
        return _lists(document.choose(_parts(body)), header, height, width)
    return _matrix(document, body, header, height, width)


def _split(document: Document, start: int) -> Rows:
    """Cut the data at blanks and commas, but not within quotes."""
    blanked = document.rewritten(
        re.sub(rb"[^\n]++", b"", document.data[:start]) + document.data[start:]
    )
    if b'"' not in blanked.data:
        return Rows.split(blanked)

    def cut(block: bytes) -> Cut:
        spans = [word.span(word.lastindex or 0) for word in _WORD.finditer(block)]
        starts, ends = np.array(spans, dtype=np.int64).reshape(-1, 2).T
        breaks = np.flatnonzero(np.frombuffer(block, dtype=np.uint8) == ord("\n"))
        return starts, ends, np.searchsorted(starts, breaks)

    return Rows.from_blocks(blanked, cut)


def _parts(body: Rows) -> list[Rows]:
    """A line `!` ends the list of one relation."""
    bounds = [-1, *np.flatnonzero(body.begin_with(b"!") & (body.widths == 1)).tolist(), len(body)]
    parts = [body[start + 1 : stop] for start, stop in pairwise(bounds)]
    return parts if len(parts) == 1 or len(parts[-1]) else parts[:-1]


def _matrix(document: Document, body: Rows, header: Header, height: int, width: int) -> Entries:
    fields, half = body.flattened()[1], header.layout != "fullmatrix"
    if height != width and (half or not header.diagonal):
        raise document.error("only a square matrix can lack its diagonal or a half", 0)
    top, side = width * ("col" in header.embedded), int("row" in header.embedded)
    cells = height * (height + 1) // 2 if half else height * width
    size, count = cells - height * (not header.diagonal) + side * height, header.sizes.get("nm", 1)
    # Later matrices may repeat the column labels or not.
    repeated = len(fields) != top + count * size
    if repeated and len(fields) != count * (top + size):
        problem = f"the data need {count * (top + size):,} items and have {len(fields):,}"
        if len(fields) < count * (top + size):
            raise document.cut_short(problem)
        raise fields.error(count * (top + size), f"the file is too long: {problem}")
    start = top + document.choose(range(count)) * (size + top * repeated)
    labels = dict(header.labels) | ({"col": fields[:top].words()} if top else {})
    above = np.arange(width) - np.arange(height)[:, None]
    stored = {"upperhalf": above >= 0, "lowerhalf": above <= 0}.get(header.layout, above == above)
    stored &= header.diagonal | (above != 0)
    widths = stored.sum(axis=1) + side
    firsts = np.minimum(start + np.cumsum(widths) - widths, len(fields) - 1)
    places = np.arange(start, start + size)
    if side:
        labels["row"], places = fields[firsts].words(), np.delete(places, firsts - start)
    values = np.zeros((height, width))
    values[stored] = cell_values(fields[places])
    values[values >= _MISSING] = np.nan
    if half:
        values = np.where(stored, values, values.T)
    grid = Grid(values, lambda row, message: fields.error(firsts[max(row, 0)], message))
    return _entries(document, grid, labels.get("row"), labels.get("col"), "n" in header.sizes)


def _entries(
    document: Document,
    grid: Grid,
    rows: list[str] | None,
    columns: list[str] | None,
    one_mode: bool,
) -> Entries:
    """N declares one set of vertices. With NR and NC there are two, unless the labels deny it."""
    options, (height, width) = document.options, grid.values.shape
    down = as_written(rows) if rows else range(1, height + 1)
    across = as_written(columns) if columns else range(1, width + 1)
    if rows and columns and rows != columns and (not one_mode or set(rows) == set(columns)):
        return Labelled(_FORMAT, grid, down, across, options).entries()
    mirrored = bool(rows and rows == columns) or grid.symmetric
    if options.two_mode or height != width or not (one_mode or mirrored):
        return grid.entries(_FORMAT, TwoSides(down, across), options)
    vertices = labels_or_ids(document, rows or columns or [], range(1, height + 1))
    return grid.entries(_FORMAT, vertices, options)


def _lists(body: Rows, header: Header, height: int, width: int) -> Graph:
    document, two_mode = body.document, header.layout.endswith("2") or height != width
    rows = _Side(header, "row", height)
    columns = _Side(header, "col", width) if two_mode else rows
    weights = None
    if header.layout.startswith("edgelist"):
        # A lone name declares an isolated vertex.
        owners, fields = body.flattened()
        ends = np.arange(len(owners)) - np.searchsorted(owners, owners) < 2
        owners, fields = owners[ends], fields[ends]
        if weights := body[body.widths > 1].weights(2, default=1):
            document.note(WEIGHTS_IGNORED)
    else:
        owners, fields = body.flattened()
    leading = np.diff(owners, prepend=-1) != 0
    if header.layout == "nodelist1b":
        body.expect(height, "row")
        body.require(body.column(0).integers() == body.widths - 1, "the row's count is wrong")
        tails, heads = owners[~leading], columns.indices(fields[~leading])
    elif two_mode:
        tails = rows.indices(fields[leading])[owners[~leading]]
        heads = columns.indices(fields[~leading])
    else:
        indices = rows.indices(fields)
        tails, heads = indices[leading][owners[~leading]], indices[~leading]
    if weights:
        # A list stands for a matrix, in which a zero is no edge.
        values = weights()
        kept = (values != 0) & (values < _MISSING)
        if missing := int((values >= _MISSING).sum()):
            document.note(f"{counted(missing, 'missing value')} read as no edge")
        tails, heads, weights = tails[kept], heads[kept], lambda: values[kept]
    names = TwoSides(rows.names(document), columns.names(document)) if two_mode else None
    return document.graph(
        _FORMAT, names or rows.names(document), tails, heads + height * two_mode, weights
    )


class _Side:
    """The rows or the columns of a list, which gives them by number or by label in any case."""

    def __init__(self, header: Header, side: str, n: int) -> None:
        self.n, self.embedded = n, side in header.embedded
        self.labels = list(header.labels.get(side, ()))

    def indices(self, fields: Fields) -> Integers:
        if not self.embedded and (fields.try_integers()[1].all() or not self.labels):
            return fields.vertices(self.n)
        index = {label.casefold(): v for v, label in enumerate(self.labels)}
        indices = []
        for word in fields.words():
            indices.append(index.setdefault(word.casefold(), len(self.labels)))
            if indices[-1] == len(self.labels):
                self.labels.append(word)
        found = np.array(indices, dtype=np.int64)
        fields.require(found < self.n, f"{{}} is one name more than the {self.n:,} declared")
        return found

    def names(self, document: Document) -> Sequence[Hashable]:
        if 0 < (named := len(self.labels)) < self.n:
            document.check_implied(self.n, 0)
            document.note(f"the file declares {self.n:,} vertices, but names only {named:,}")
            self.labels += [f"unnamed {v + 1}" for v in range(named, self.n)]
        return labels_or_ids(document, self.labels, range(1, self.n + 1))

"""Matrix Market: a banner, a line of sizes, then coordinates or a dense array by columns.

SciPy's reader is not used: it gives up on harmless variation such as a title or commas.
"""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

import numpy as np

from bandwise.formats.matrices.entries import MIRRORS, Entries, all_zero, numbers
from bandwise.formats.text.document import Document, shown
from bandwise.formats.text.rows import PUNCTUATION, Rows
from bandwise.graph import counted

BANNER = re.compile(rb'^[ \t"]*+%*+[ \t]*+MatrixMarket[ \t,;]++(?=matrix|vector)(.*)', re.I | re.M)
_DECIMAL_COMMA = re.compile(rb"^[ \t]*+(?:\d++[ \t;]++\d++[ \t;]++)[-+]?\d*+,\d", re.M)
_FORMAT = "matrix-market"
_PARTS = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}


def read(document: Document) -> Entries:
    """Read a Matrix Market file of any field and symmetry."""
    banner = BANNER.search(document.head)
    if not banner:
        raise document.error("the %%MatrixMarket banner is missing", 0)
    words = re.findall(r"[\w-]+", banner[1].decode().lower())
    kind, layout, field, symmetry = [*words, *["matrix", "", "real", "general"][len(words) :]][:4]
    for word, known in (
        (kind, ["matrix"]),
        (layout, ["coordinate", "array"]),
        (field, [name for name in _PARTS if (layout, name) != ("array", "pattern")]),
        (symmetry, ["general", *MIRRORS]),
    ):
        if word not in known:
            problem = f"the banner has {shown(word)} where it needs {' or '.join(known)}"
            raise document.error(problem, banner.start())
    dense = layout == "array"
    decimal_comma = dense or _DECIMAL_COMMA.search(document.head)
    rows = Rows.split(document, PUNCTUATION.replace(b",", b"") if decimal_comma else PUNCTUATION)
    rows = rows.after(banner.start()).without().before_remarks()
    if dense:
        n, width = rows.sizes(2, 2, "the numbers of rows and columns")
        m = 0
    else:
        n, width, m = rows.sizes(3, 3, "the numbers of rows, columns and entries")
    if n != width and symmetry != "general":
        raise rows.error(0, f"a {symmetry} matrix cannot be {n:,} by {width:,}, not square")
    names = document.matrix_vertices(n, width, rows.offset(0))
    document.check_size(n, m, rows.offset(0))
    if dense:
        return _array(rows[1:], names, n, width, field, symmetry)
    rows[1:].expect(m, "entry")
    return _coordinates(rows[1:], names, n, width, field, symmetry)


def _coordinates(
    body: Rows, names: Sequence[Hashable], n: int, width: int, field: str, symmetry: str
) -> Entries:
    body.require(body.widths >= 2, "an edge needs two ends")
    rows, columns = body.column(0).vertices(n), body.column(1).vertices(width)
    if field == "pattern" or (len(body) > 1 and body.widths.max() == 2):
        if field != "pattern":
            body.document.note(f"the banner says {field}, but the file has no values")
        elif (body.widths > 2).any():
            body.document.note("columns after the second ignored")
        return Entries(_FORMAT, names, rows, columns, symmetry=symmetry)
    body.require(body.widths >= 2 + _PARTS[field], "the entry's value is missing")
    body.require(
        body.widths == body.widths[:1], "the entry has more or fewer fields than the first"
    )
    parts = [body.column(2 + part) for part in range(_PARTS[field])]
    return Entries(
        _FORMAT,
        names,
        rows,
        columns,
        lambda: numbers(parts, "integer" in field),
        all_zero(parts),
        symmetry,
        parts[0],
    )


def _array(
    body: Rows, names: Sequence[Hashable], n: int, width: int, field: str, symmetry: str
) -> Entries:
    """An array stores every zero, so here a zero is never an edge."""
    _, fields = body.flattened()
    step, gap = _PARTS[field], int(symmetry == "skew-symmetric")
    count = n * width if symmetry == "general" else (n - gap) * (n - gap + 1) // 2
    declared = f"the matrix needs {count * step:,} numbers and has {len(fields):,}"
    if len(fields) < count * step:
        raise body.document.cut_short(declared)
    if len(fields) > count * step:
        raise fields.error(count * step, f"the file is too long: {declared}")
    parts = [fields[part::step] for part in range(step)]
    kept = np.flatnonzero(~all_zero(parts))
    if (infinite := parts[0][kept].contain(b"iI")).any():
        body.document.note(f"{counted(int(infinite.sum()), 'infinite value')} read as no edge")
        kept = kept[~infinite]
    if symmetry == "general":
        columns, rows = np.divmod(kept, n)
    else:
        columns, rows = (index[kept] for index in np.triu_indices(n, gap))
    return Entries(
        _FORMAT,
        names,
        rows,
        columns,
        lambda: numbers([part[kept] for part in parts], "integer" in field),
        symmetry=symmetry,
        fields=parts[0][kept],
    )

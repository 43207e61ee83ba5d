"""hMETIS: `elements vertices [fmt]`, a line for each element, then any weights of the vertices."""

from __future__ import annotations

from bandwise.formats.meshes.cliques import join_elements
from bandwise.formats.text.document import Document
from bandwise.formats.text.rows import Rows
from bandwise.formats.weighing import WEIGHTS_IGNORED
from bandwise.graph import Graph, Origin

# The last digit of fmt says whether the elements have weights, the first whether the vertices do.
FMT_CODES = (0, 1, 10, 11)


def read(document: Document) -> Graph:
    """Read an hMETIS hypergraph."""
    document.offered.add("elements")
    return from_rows(Rows.split(document).without().below_title())


def from_rows(rows: Rows) -> Graph:
    """Read a document's rows, without its comments."""
    document = rows.document
    count, n, fmt = [*rows.sizes(2, 3, "the numbers of elements and vertices"), 0][:3]
    document.check_size(n, count, rows.offset(0))
    if fmt not in FMT_CODES:
        raise rows.error(0, "after the sizes, expected one of the codes 0, 1, 10 and 11")
    rows[1:].expect(count + fmt // 10 * n, "line" if fmt // 10 else "element")
    body = rows[1 : count + 1]
    owners, fields = body.flattened(fmt % 10)
    weighed = fmt % 10 and count and document.options.needs_weights
    if fmt:
        document.note(WEIGHTS_IGNORED)
    return join_elements(
        range(1, n + 1),
        owners,
        fields.vertices(n),
        Origin("hmetis", notes=tuple(document.notes)),
        document.options,
        body.column(0).weights() if weighed else None,
        body.error,
    )


def fits(rows: Rows) -> bool:
    """Return whether the first row can be the sizes of what follows."""
    sizes, valid = rows.row(0).try_integers()
    if len(sizes) not in (2, 3) or not valid.all():
        return False
    count, n, fmt = [*sizes.tolist(), 0][:3]
    if fmt not in FMT_CODES or count < 1 or len(rows) - 1 != count + fmt // 10 * n:
        return False
    vertices, valid = rows[1 : count + 1].flattened(fmt % 10)[1].try_integers()
    return bool((valid & (vertices >= 1) & (vertices <= n)).all())

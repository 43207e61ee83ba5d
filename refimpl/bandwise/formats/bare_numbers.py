"""Tells apart the formats that have no keyword: `.rnd`, METIS and plain edge lists."""

from __future__ import annotations

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.advice import DoubtError
from bandwise.formats.graphs import metis, rnd
from bandwise.formats.meshes import hmetis
from bandwise.formats.tables.headings import end_columns, sample
from bandwise.formats.text.rows import Rows
from bandwise.graph import Graph

_SAMPLE_ROWS = 1000


def read_if_not_edges(all_rows: Rows) -> Graph | None:
    """Read rows of bare numbers as `.rnd` or METIS; return None for an edge list."""
    rows = all_rows.without().before_remarks().below_title()
    if not len(rows):
        return None
    above = all_rows[: int(np.searchsorted(all_rows.first, rows.first[0]))].without()
    if any(map(end_columns, sample(above))):
        return None
    values, valid = rows.row(0).try_integers()
    if not valid.all() or not 2 <= len(values) <= 4:
        return None
    if metis.lists_no_edges(rows):
        if values[0] > 2:
            return metis.from_rows(all_rows)
        raise _ambiguous(rows, "metis", "edge-list")
    sizes, body = values.tolist(), rows[1:]
    even = bool((body.widths == len(sizes)).all())
    as_metis = _try_metis(all_rows, sizes, body, even)
    if isinstance(as_metis, Graph):
        if even:
            raise _ambiguous(rows, "metis", "edge-list")
        if len(sizes) == 3 and sizes[2] == len(body) > 0 and (body.widths == 2).all():
            raise _ambiguous(rows, "metis", "rnd")
        return as_metis
    declared = rows.document.extension == "hgr"
    if (declared or not (even or _mutual_share(body, sizes[0])[1] > 0.5)) and hmetis.fits(rows):
        error = rows.error(0, "this is an hMETIS hypergraph, in which a row joins all its vertices")
        raise DoubtError(error, {"format": "hmetis"} if even else {"elements": True})
    if len(sizes) == 3 and _is_rnd(rows, sizes, even):
        try:
            return rnd.from_rows(rows)
        except InputError as error:
            raise _read_as(error, "rnd") from None
    if as_metis:
        raise _read_as(as_metis, "metis")
    return None


def _try_metis(
    all_rows: Rows, sizes: list[int], body: Rows, even: bool
) -> Graph | InputError | None:
    """Return the graph, or the fault if the file is meant as METIS and cannot be an edge list."""
    n, m, fmt = [*sizes, 0][:3]
    if fmt not in metis.FMT_CODES or len(body) > n or (even and m == 0 and not len(body)):
        return None
    if even and body.widths.sum() < 2 * m and not _lists_agree(body, n):
        return None
    try:
        return metis.from_rows(all_rows)
    except InputError as error:
        meant = _lists_agree(body, n) if even else body.flattened()[1].try_integers()[1].all()
        return error if meant else None


def _lists_agree(body: Rows, n: int) -> bool:
    """Whether the first rows name each other as neighbours do, which edges hardly would."""
    count, share = _mutual_share(body, n)
    return count >= 6 and share == 1


def _mutual_share(body: Rows, n: int) -> tuple[int, float]:
    """How many neighbours the first rows list among themselves, and what share answers."""
    tails, fields = body[:_SAMPLE_ROWS].flattened()
    heads, valid = fields.try_integers()
    if not (valid & (heads >= 1) & (heads <= n)).all():
        return 0, 0
    arcs = {(u, v) for u, v in zip((tails + 1).tolist(), heads.tolist(), strict=True)}
    inner = {(u, v) for u, v in arcs if v <= min(len(body), _SAMPLE_ROWS)}
    return len(inner), sum(u != v and (v, u) in inner for u, v in inner) / max(len(inner), 1)


def _is_rnd(rows: Rows, sizes: list[int], even: bool) -> bool:
    """Three numbers above pairs are sizes. Above triples they may be a weighted edge."""
    (n, other, m), body = sizes, rows[1:]
    if not len(body):
        # A lone row is an edge, unless a title above suggests a file that was cut short.
        return n == other > 0 or rows.first[0] > 0
    if not even:
        return m == len(body) or bool((body.widths[:-1] == 2).all() and body.widths[0] == 2)
    if m != len(body) and (n != other or m < len(body)):
        return False
    ends = (body.column(column).try_integers() for column in (0, 1))
    if not all((valid & (ids >= 1) & (ids <= n)).all() for ids, valid in ends):
        return False
    if n == other and m == len(body):
        return True
    raise _ambiguous(rows, "rnd", "edge-list")


def _ambiguous(rows: Rows, one: str, other: str) -> InputError:
    error = rows.error(0, "the file can be read in two ways")
    return DoubtError(error, {"format": one}, {"format": other})


def _read_as(error: InputError, format: str) -> InputError:
    return InputError(f"{error} (read as {format}; --format chooses another)")

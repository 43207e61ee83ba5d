"""nauty's graph6, sparse6 and digraph6: one graph to a line, six bits to a character.

NetworkX's readers are not used: they build every declared vertex before any limit can apply.
"""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.document import Document
from bandwise.formats.text.fields import Integers
from bandwise.formats.weighing import DIRECTIONS_IGNORED
from bandwise.graph import Graph

_LINE = re.compile(
    rb"[ \t]*+(?P<header>>>(?:(?:di)?graph|sparse)6<<)?\s*+(?P<kind>[:&]?)"
    rb"(?P<size>~~[?-~]{6}|~[?-~]{3}|[?-}])(?P<bits>[?-~]*+)[ \t]*+$",
    re.I | re.M,
)
_FILLED_LINE = re.compile(rb"^[ \t]*+(?!>>\w++<<[ \t]*+$)[^\s#%]", re.M)
_FORMATS = {b"": "graph6", b":": "sparse6", b"&": "digraph6"}


def fits(document: Document) -> bool:
    """Return whether the file starts with a marked line, or with one of just the right length."""
    first = _FILLED_LINE.search(document.head)
    line = _LINE.match(document.data, first.start()) if first else None
    if not line:
        return document.data.lstrip().startswith((b">>graph6", b">>sparse6", b">>digraph6"))
    second = _FILLED_LINE.search(document.head, line.end())
    if second and not _LINE.match(document.data, second.start()):
        return False
    return bool(line["header"] or line["kind"]) or len(line["bits"]) == _length(line)


def read(document: Document) -> Graph:
    """Read one graph of the file. Vertices are numbered from 0."""
    start = document.choose([line.start() for line in _FILLED_LINE.finditer(document.data)])
    if not (line := _LINE.match(document.data, start)):
        raise document.error("expected a graph in the characters '?' to '~'", start)
    n, format = _order(line), _FORMATS[line["kind"]]
    document.check_size(n, 0, start)
    bits = _bits(line["bits"])
    if format == "sparse6":
        return document.graph(format, range(n), *_sparse_edges(bits, n))
    if len(line["bits"]) != _length(line):
        problem = f"{n:,} vertices need {_length(line):,} characters, not {len(line['bits']):,}"
        raise document.error(problem, start)
    if format == "digraph6":
        document.note(DIRECTIONS_IGNORED)
        return document.graph(format, range(n), *np.divmod(np.flatnonzero(bits[: n * n]), n))
    # The bits run down the columns of the upper triangle.
    positions = np.flatnonzero(bits[: n * (n - 1) // 2])
    column_starts = np.arange(n) * np.arange(-1, n - 1) // 2
    heads = np.searchsorted(column_starts, positions, "right") - 1
    return document.graph(format, range(n), positions - column_starts[heads], heads)


def _order(line: re.Match[bytes]) -> int:
    size = line["size"]
    digits = size[{1: 0, 4: 1, 8: 2}[len(size)] :]
    return sum((digit - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(line: re.Match[bytes]) -> int:
    n = _order(line)
    return -(-(n * n if line["kind"] == b"&" else n * (n - 1) // 2) // 6)


def _bits(characters: bytes) -> NDArray[np.uint8]:
    values = np.frombuffer(characters, dtype=np.uint8) - np.uint8(63)
    return np.unpackbits((values[:, None] << 2).astype(np.uint8), axis=1, count=6).ravel()


def _sparse_edges(bits: NDArray[np.uint8], n: int) -> tuple[Integers, Integers]:
    """Each pair (b, x) adds b to v, then moves v up to x, or else stands for the edge {x, v}."""
    k = max((n - 1).bit_length(), 1)
    pairs = bits[: len(bits) - len(bits) % (k + 1)].reshape(-1, k + 1)
    x = np.zeros(len(pairs), dtype=np.int64)
    for place in range(1, k + 1):
        x <<= 1
        x |= pairs[:, place]
    # v is the sum of the b so far, plus the greatest lead over that sum to which an x moved it.
    steps = np.cumsum(pairs[:, 0], dtype=np.int64)
    v = steps + np.maximum.accumulate(np.append(0, x - steps))[:-1]
    is_edge = (x <= v) & (v < n)
    return x[is_edge], v[is_edge]

"""A file's content, with the means to report where it is wrong."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache, cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.files import check_length
from bandwise.formats.two_sides import numbered_vertices
from bandwise.formats.weighing import Weights, make_graph
from bandwise.graph import MAX_EDGES, MAX_VERTICES, Graph, Origin, counted

T = TypeVar("T")

# A clique or a pair of groups stands for quadratically many edges, so file size bounds nothing.
MAX_IMPLIED_EDGES = 50_000_000
_HEAD_BYTES = 2**16
_BLOCK_BYTES = 2**17
_LEADING_COMMENTS = re.compile(rb"(?:[ \t]*+(?:(?:[%#]|//|[cC]\b)[^\n]*+)?\n)*+")


class Document:
    """The bytes of one file: UTF-8 with LF line ends, unless its format is binary."""

    def __init__(self, name: str, data: bytes, options: ReadOptions) -> None:
        check_length(len(data), name)
        self.name, self.data, self.options = name, data, options
        self.notes: list[str] = []
        # The options that only some formats have a use for, once a reader has used them.
        self.offered: set[str] = set()

    @cached_property
    def array(self) -> NDArray[np.uint8]:
        """The bytes, padded with line ends so that reading a little too far is harmless."""
        return np.frombuffer(self.data + b"\n" * 8, dtype=np.uint8)

    @cached_property
    def octets(self) -> NDArray[np.uint64]:
        """`octets[i]` is the eight bytes from offset i on, the first being the lowest."""
        return np.ndarray((len(self.data) + 1,), dtype="<u8", buffer=self.array, strides=(1,))

    @cached_property
    def last_offset(self) -> Callable[[int], int]:
        """Gives where a byte last occurs, or -1."""
        return cache(self.data.rfind)

    @cached_property
    def head(self) -> bytes:
        """The whole lines that reach some way past the leading comments."""
        end = self.data.find(b"\n", self.comments_end + _HEAD_BYTES)
        return self.data if end < 0 else self.data[: end + 1]

    @cached_property
    def comments_end(self) -> int:
        """The offset of the first line that is neither blank nor a comment in some format."""
        comments = _LEADING_COMMENTS.match(self.data)
        return comments.end() if comments else 0

    @property
    def extension(self) -> str:
        """The end of the file's name, before that of any compression."""
        return re.sub(r"\.(?:gz|bz2|xz)$", "", self.name.lower()).rpartition(".")[2] * (
            "." in self.name
        )

    def blocks(self) -> Iterator[tuple[int, bytes]]:
        """Yield offsets and runs of whole lines, small enough to be worked on in the cache."""
        start = 0
        while start < len(self.data):
            end = self.line_end(start + _BLOCK_BYTES)
            # A line end too many would be an empty row, which costs a copy of all the others.
            yield start, self.data[start:end].removesuffix(b"\n") + b"\n"
            start = end + 1

    def rewritten(self, data: bytes) -> Document:
        """Return the same file with its lines respelled. The two share their notes."""
        other = Document(self.name, data, self.options)
        other.notes, other.offered = self.notes, self.offered
        return other

    def line_number(self, offset: int) -> int:
        """Return the number of the line that holds an offset; the end is on the last line."""
        return self.data.count(b"\n", 0, max(min(offset, len(self.data) - 1), 0)) + 1

    def line_end(self, offset: int) -> int:
        """Return where the line that holds an offset ends."""
        end = self.data.find(b"\n", offset)
        return len(self.data) if end < 0 else end

    def error(self, message: str, offset: int | None = None) -> InputError:
        """Return an error that names the file and, given an offset, the line."""
        line = "" if offset is None else f", line {self.line_number(offset)}"
        return InputError(f"{self.name}{line}: {message}")

    def cut_short(self, message: str) -> InputError:
        """Return an error for a file that ends too early."""
        return self.error(f"the file is cut short: {message}", len(self.data))

    def note(self, remark: str) -> None:
        """Record a way in which the graph is not all that the file holds."""
        if remark not in self.notes:
            self.notes.append(remark)

    def check_size(self, n: int, m: int, offset: int | None) -> None:
        """Refuse declared sizes beyond the limits, before anything is allocated for them."""
        if not 1 <= n <= MAX_VERTICES:
            raise self.error(f"a graph may have 1 to {MAX_VERTICES:,} vertices, not {n:,}", offset)
        if not 0 <= m <= MAX_EDGES:
            raise self.error(f"a graph may have 0 to {MAX_EDGES:,} edges, not {m:,}", offset)

    def matrix_vertices(self, height: int, width: int, offset: int) -> Sequence[Hashable]:
        """Return the vertices of a matrix of this declared shape, or refuse the shape."""
        try:
            return numbered_vertices(height, width, self.options)
        except InputError as error:
            raise self.error(str(error), offset) from None

    def check_implied(self, m: int, offset: int) -> None:
        """Refuse shorthand that stands for too many edges."""
        if m > MAX_IMPLIED_EDGES:
            limit = f"the limit of {MAX_IMPLIED_EDGES:,} edges"
            raise self.error(f"the groups of vertices stand for more than {limit}", offset)

    def choose(self, graphs: Sequence[T]) -> T:
        """Return the graph that the caller wants of those in the file: by default the first."""
        number = self.options.graph_number
        self.offered.add("graph_number")
        if (number or 1) > len(graphs):
            held = counted(len(graphs), "graph")
            raise self.error(f"there is no graph {number or 1}: the file holds {held}")
        if number is None and len(graphs) > 1:
            self.note(f"read the first of {len(graphs):,} graphs (--graph-number picks another)")
        return graphs[(number or 1) - 1]

    def graph(
        self,
        format: str,
        names: Sequence[Hashable],
        tails: ArrayLike,
        heads: ArrayLike,
        weights: Weights | None = None,
        undirected: ArrayLike = False,
        reading: str = "",
    ) -> Graph:
        """Return the graph whose i-th edge joins indices `tails[i]` and `heads[i]`."""
        self.check_size(len(names), 0, None)
        origin = Origin(format, notes=tuple(self.notes), reading=reading)
        return make_graph(names, tails, heads, origin, self.options, weights, undirected)


def shown(text: str | bytes) -> str:
    """Return a piece of a file, quoted and shortened for a one-line message."""
    word = text[:200].decode(errors="replace") if isinstance(text, bytes) else text
    return repr(word if len(word) <= 40 else f"{word[:37]}...")

"""An undirected simple graph in compressed adjacency form."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bandwise.errors import InputError

# The C engine indexes with 32 bits, and adds up to four labels.
MAX_VERTICES = 100_000_000
MAX_EDGES = 1_000_000_000

Indices = NDArray[np.int32]
# The format of a pandas frame that holds a matrix.
FRAME = "frame"


@dataclass(frozen=True)
class Origin:
    """Where a graph came from, and what was dropped on the way.

    `negative` lists the edges (u, v), u < v, whose weights lost a minus sign, if any did.
    `distance_heading` is that of the weights' column, if it says that they are distances.
    `reading` says what a table or matrix was taken for, as in "a matrix of 5 by 5".
    """

    format: str = "edges"
    loops: int = 0
    duplicates: int = 0
    notes: tuple[str, ...] = ()
    negative: NDArray[Any] | None = field(default=None, compare=False, repr=False)
    distance_heading: str = field(default="", compare=False, repr=False)
    reading: str = ""

    @property
    def remarks(self) -> list[str]:
        """Each way in which the graph differs from its source, as a phrase."""
        dropped = [(self.loops, "loop"), (self.duplicates, "repeated edge")]
        return [f"{counted(k, what)} dropped" for k, what in dropped if k] + list(self.notes)


def counted(count: int, noun: str) -> str:
    """Return "1 loop" or "1,200 loops"."""
    plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s".replace("vertexs", "vertices")
    return f"{count:,} {noun if count == 1 else plural}"


def check_order(n: int) -> int:
    """Return a number of vertices, having checked that it is within the limits."""
    if not 1 <= n <= MAX_VERTICES:
        raise InputError(f"a graph may have 1 to {MAX_VERTICES:,} vertices, not {n:,}")
    return n


class Graph:
    """An undirected graph without loops or repeated edges.

    Build one with `bandwise.load` or `Graph.from_edges`. Vertices have indices 0..n-1.

    Attributes:
        n: Number of vertices.
        m: Number of edges.
        names: `names[v]` is the caller's name for vertex index v.
        offsets: The neighbours of v are `neighbours[offsets[v]:offsets[v + 1]]`, ascending.
        neighbours: All neighbour lists, end to end.
        origin: The source's format, and what was dropped from it.
        weights: The positive weight of each of `edges`, or None if the graph has no weights.
    """

    def __init__(
        self,
        offsets: Indices,
        neighbours: Indices,
        names: Sequence[Hashable],
        origin: Origin,
        weights: NDArray[np.float64] | None = None,
        edges: Indices | None = None,
    ) -> None:
        # The C engine trusts these arrays, so they must not change once checked.
        offsets.flags.writeable = neighbours.flags.writeable = False
        if weights is not None:
            weights.flags.writeable = False
        self.n = len(offsets) - 1
        self.m = len(neighbours) // 2
        self.offsets = offsets
        self.neighbours = neighbours
        self.names = names
        self.origin = origin
        self.weights = weights
        if edges is not None:  # whoever has them at hand saves a search from listing them
            edges.flags.writeable = False
            self.edges = edges

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[Hashable]],
        vertices: Iterable[Hashable] | None = None,
        *,
        weights: ArrayLike | None = None,
    ) -> Graph:
        """Build a graph from pairs of vertex names.

        Args:
            edges: Pairs of hashable names. Loops and repeats are dropped.
            vertices: Every vertex, isolated ones included, in index order. By default the
                vertices are those of the edges: ascending if all are integers, else as first met.
            weights: A number for each pair, treated as `from_indices` says.
        """
        ends = [name for edge in edges for name in _pair(edge)]
        names: list[Any] = list(dict.fromkeys(ends) if vertices is None else vertices)
        if vertices is None and (missing := [name for name in names if is_missing(name)]):
            edge = next(i for i, name in enumerate(ends) if name is missing[0]) // 2
            raise InputError(f"an end of edge {edge + 1} is missing: it is {missing[0]!r}")
        if vertices is None and all(isinstance(name, Integral) for name in names):
            names = sorted(map(int, names))
        index = {name: v for v, name in enumerate(names)}
        if len(index) < len(names):
            raise InputError("a vertex is listed twice")
        try:
            indices = np.array([index[name] for name in ends], dtype=np.int64)
        except KeyError as error:
            raise InputError(f"an edge ends at {error}, which is not among the vertices") from None
        return cls.from_indices(len(names), indices[0::2], indices[1::2], names, weights=weights)

    @classmethod
    def from_indices(
        cls,
        n: int,
        tails: ArrayLike,
        heads: ArrayLike,
        names: Sequence[Hashable] | None = None,
        origin: Origin | None = None,
        *,
        weights: ArrayLike | None = None,
    ) -> Graph:
        """Build a graph on n vertices whose i-th edge joins indices `tails[i]` and `heads[i]`.

        Of `weights[i]` only the magnitude counts. Repeats in one direction add up, the heavier of
        an edge's two directions gives its weight, and an edge of weight zero is left out.
        """
        check_order(n)
        u, v = _indices(tails), _indices(heads)
        if u.ndim != 1 or u.shape != v.shape:
            raise InputError("tails and heads must be two flat lists of one length")
        if len(u) > MAX_EDGES:
            raise InputError(f"a graph may have {MAX_EDGES:,} edges, not {len(u):,}")
        if len(u) and (min(u.min(), v.min()) < 0 or max(u.max(), v.max()) >= n):
            raise InputError(f"an edge ends outside the vertex indices 0..{n - 1}")
        if names is not None and len(names) != n:
            raise InputError(f"{len(names)} names for {n} vertices")
        origin, merged = replace(origin or Origin(), loops=int(np.count_nonzero(u == v))), None
        if weights is not None:
            origin = replace(origin, negative=_negative_edges(u, v, weights))
            u, v, merged, notes = merge_weights(u, v, weights)
            origin = replace(origin, notes=(*origin.notes, *notes))
        offsets, neighbours, edges = _compress(n, u, v)
        duplicates = len(u) - origin.loops - len(neighbours) // 2 if merged is None else 0
        origin = replace(origin, duplicates=duplicates)
        return cls(offsets, neighbours, range(n) if names is None else names, origin, merged, edges)

    @cached_property
    def degrees(self) -> Indices:
        """`degrees[v]` is the number of neighbours of vertex index v."""
        degrees = np.diff(self.offsets)
        degrees.flags.writeable = False
        return degrees

    @cached_property
    def edges(self) -> Indices:
        """An m-by-2 array of vertex indices (u, v) with u < v, in ascending order."""
        tails = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees)
        forward = tails < self.neighbours
        edges = np.column_stack([tails[forward], self.neighbours[forward]])
        edges.flags.writeable = False
        return edges

    @cached_property
    def adjacency(self) -> list[list[int]]:
        """The neighbours of each vertex index, as plain lists."""
        offsets, neighbours = self.offsets.tolist(), self.neighbours.tolist()
        return [neighbours[offsets[v] : offsets[v + 1]] for v in range(self.n)]

    def to_scipy(self, *, weighted: bool = False) -> Any:
        """Return the adjacency matrix, a symmetric SciPy CSR array of ones, or of the weights."""
        from scipy.sparse import csr_array

        if weighted and self.weights is not None:
            upper = csr_array((self.weights, tuple(self.edges.T)), shape=(self.n, self.n))
            return (upper + upper.T).tocsr()
        ones = np.ones(2 * self.m, dtype=np.int32)
        return csr_array((ones, self.neighbours, self.offsets), shape=(self.n, self.n), copy=True)

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy for another process leaves the cached views behind, and is read-only too.
        return Graph, (self.offsets, self.neighbours, self.names, self.origin, self.weights)

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m}{'' if self.weights is None else ', weighted'})"


def merge_weights(
    u: NDArray[Any], v: NDArray[Any], weights: ArrayLike
) -> tuple[NDArray[Any], NDArray[Any], NDArray[np.float64], list[str]]:
    """Return each edge once, in the order of `Graph.edges`, with its weight, and some notes."""
    given = _numbers(weights, len(u))
    proper = u != v
    u, v, given = u[proper], v[proper], given[proper]
    # The lowest bit is the direction, so sorting puts an edge's two directions side by side.
    keys = np.minimum(u, v).astype(np.int64) << 33 | np.maximum(u, v).astype(np.int64) << 1
    keys |= u > v
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    arcs = np.flatnonzero(np.diff(keys, prepend=-1))
    with np.errstate(over="ignore"):
        sums = np.add.reduceat(np.abs(given[order]), arcs)
    if not np.isfinite(sums).all():
        raise InputError("weights must be finite numbers, and so must the sums of repeated edges")
    keys = keys[arcs] >> 1
    edges = np.flatnonzero(np.diff(keys, prepend=-1))
    merged = np.maximum.reduceat(sums, edges)
    uneven = np.minimum.reduceat(sums, edges) < merged * (1 - 1e-9)
    negatives = 0 if given.dtype.kind == "c" else np.count_nonzero(given < 0)
    counts: list[tuple[Any, str, str]] = [
        (len(given) - len(arcs), "repeated edge", "added up"),
        (np.count_nonzero(uneven), "edge", "given the larger weight of two directions"),
        (negatives, "negative weight", "taken by magnitude"),
        (np.count_nonzero(merged == 0), "edge", "of weight zero dropped"),
    ]
    notes = [f"{counted(int(count), noun)} {fate}" for count, noun, fate in counts if count]
    keys = keys[edges][merged > 0]
    return keys >> 32, keys & 0xFFFFFFFF, merged[merged > 0], notes


def _negative_edges(u: NDArray[Any], v: NDArray[Any], weights: ArrayLike) -> NDArray[Any] | None:
    given = _numbers(weights, len(u))
    if given.dtype.kind == "c" or not (negative := (given < 0) & (u != v)).any():
        return None
    return np.sort(np.column_stack([u[negative], v[negative]]), axis=1).astype(np.int32)


def _numbers(weights: ArrayLike, count: int) -> NDArray[Any]:
    try:
        array = np.asarray(weights)
        if array.dtype.kind not in "biufcO":
            raise TypeError
        array = array.astype(np.complex128 if array.dtype.kind == "c" else np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError("weights must be numbers") from None
    if array.shape != (count,):
        raise InputError(f"{counted(count, 'edge')} need as many weights, in a flat list")
    return array


def is_missing(name: object) -> bool:
    """Return whether a value stands for an empty cell: None, NaN, or pandas' NA or NaT."""
    if isinstance(name, float | np.floating):
        return bool(name != name)
    return name is None or type(name).__name__ in ("NAType", "NaTType")


def _indices(ends: ArrayLike) -> NDArray[Any]:
    array = np.asarray(ends)
    if array.size and array.dtype.kind not in "iu":
        raise InputError(f"vertex indices must be whole numbers, not {array.dtype}")
    return array if array.dtype == np.int32 else array.astype(np.int64, copy=False)


def _compress(n: int, u: NDArray[Any], v: NDArray[Any]) -> tuple[Indices, Indices, Indices]:
    """Offsets, neighbours and edges. Both directions of every edge are sorted, each as one word."""
    arcs = edges = None
    if len(u) and u.sum() == v.sum():  # as in a symmetric matrix, which lists both already
        arcs = _sorted_arcs((u, v))
        edges, backward = _ascending(arcs), _halves(arcs.compress(np.less(*_halves(arcs))))
        if not np.array_equal(edges, _sorted_arcs(backward)):
            arcs = None
    if arcs is None or edges is None:
        arcs = _sorted_arcs((u, v), (v, u))
        edges = _ascending(arcs)
    heads, tails = _halves(arcs)
    offsets = np.zeros(n + 1, dtype=np.int32)
    np.add.at(offsets[1:], tails, np.int32(1))
    pairs = np.stack(_halves(edges)[::-1], axis=1, dtype=np.int32)
    return np.cumsum(offsets, out=offsets), heads.astype(np.int32), pairs


def _sorted_arcs(*lists: tuple[NDArray[Any], NDArray[Any]]) -> NDArray[np.int64]:
    """The arcs from each list's tails to its heads, without loops and repeats."""
    size = len(lists[0][0])
    arcs = np.empty(len(lists) * size, dtype="<i8")
    heads, tails = _halves(arcs)
    for index, ends in enumerate(lists):
        place = slice(index * size, (index + 1) * size)
        tails[place], heads[place] = ends
    if (arcs[1:] < arcs[:-1]).any():
        arcs.sort()
    kept = tails != heads
    kept[1:] &= arcs[1:] != arcs[:-1]
    return arcs if kept.all() else arcs[kept]


def _halves(arcs: NDArray[np.int64]) -> tuple[Indices, Indices]:
    """Views of the heads, which are the words' low halves, and of the tails."""
    words = arcs.view("<i4")
    return words[0::2], words[1::2]


def _ascending(arcs: NDArray[np.int64]) -> NDArray[np.int64]:
    return arcs.compress(np.greater(*_halves(arcs)))


def _pair(edge: Sequence[Hashable]) -> tuple[Hashable, Hashable]:
    try:
        # A string of two letters would unpack, but it is a name and not a pair.
        u, v = [edge] if isinstance(edge, str | bytes) else edge
        hash((u, v))
    except (TypeError, ValueError):
        raise InputError(f"an edge is a pair of vertex names, not {edge!r}") from None
    return u, v

"""A mapping from each vertex to its neighbours, in Python or in JSON."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from numbers import Number
from typing import Any

from bandwise.errors import InputError
from bandwise.formats.graphs.attributes import Attributes, EdgeAttributes, name_vertices
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.names import as_written
from bandwise.formats.weighing import DIRECTIONS_IGNORED, make_graph
from bandwise.graph import Graph, Origin, is_missing

Edge = tuple[Any, Any, Attributes]


def from_attributed(
    format: str,
    nodes: Mapping[Any, Attributes],
    edges: Iterable[Edge],
    options: ReadOptions,
    *,
    directed: bool | None = None,
    names: Sequence[Hashable] | None = None,
) -> Graph:
    """Return the graph of these nodes and edges. The nodes' keys name them, unless `names` do.

    `directed` is None if the source does not say.
    """
    index = {key: v for v, key in enumerate(nodes)}
    notes = [DIRECTIONS_IGNORED] if directed else []
    attributes = EdgeAttributes(options, _error)
    ids = list(nodes) if names is None else names
    tails, heads = [], []
    for edge, (tail, head, data) in enumerate(edges):
        tails.append(index[tail])
        heads.append(index[head])
        attributes.add(range(edge, edge + 1), data, (ids[tails[-1]], ids[heads[-1]]))
    named = name_vertices(ids, list(nodes.values()), options, notes.append)
    weights = attributes.weights(len(tails), notes.append)
    origin = Origin(format, notes=tuple(notes))
    return make_graph(named, tails, heads, origin, options, weights, directed is False)


def from_mapping(
    source: Mapping[Any, Any], options: ReadOptions, format: str, as_text: bool = False
) -> Graph:
    """Return the graph of `{u: [v, ...]}`, `{u: {v: weight or attributes}}` or `{(u, v): weight}`.

    `as_text` says that the keys had to be text, as in JSON, so that "1" and 1 are one vertex.
    """
    pairs = all(isinstance(key, tuple) and len(key) == 2 for key in source)
    if pairs and all(isinstance(value, Number) for value in source.values()):
        nodes: dict[Any, Attributes] = {}
        edges: list[Edge] = [(u, v, {"weight": weight}) for (u, v), weight in source.items()]
    else:
        nodes, edges = {key: {} for key in source}, list(_edges(source))
    try:
        for tail, head, _ in edges:
            if is_missing(tail) or is_missing(head):
                raise InputError(f"an end is missing: {tail!r} has the neighbour {head!r}")
            if as_text and isinstance(head, list | dict):
                raise TypeError
        if as_text:
            edges = [(u, str(v), data) for u, v, data in edges]
        _check_lists_neighbours(source, edges)
        nodes |= {end: {} for edge in edges for end in edge[:2]}
    except TypeError:
        raise InputError("a neighbour must be the name of a vertex, not a list or dict") from None
    if options.drop_zeros:
        edges = [edge for edge in edges if edge[2].get("weight") != 0]
    names = as_written(list(nodes)) if as_text else None
    return from_attributed(format, nodes, edges, options, names=names)


def _edges(source: Mapping[Any, Any]) -> Iterator[Edge]:
    for vertex, neighbours in source.items():
        if isinstance(neighbours, Mapping):
            # As `DataFrame.to_dict` gives it, every vertex lists every other, and 0 is no edge.
            full = len(neighbours) == len(source)
            for other, data in neighbours.items():
                if isinstance(data, Mapping):
                    yield vertex, other, data
                elif not (full and isinstance(data, Number) and (not data or is_missing(data))):
                    yield vertex, other, {"weight": data}
        elif isinstance(neighbours, Iterable) and not isinstance(neighbours, str | bytes):
            for other in sorted(neighbours, key=str) if isinstance(neighbours, set) else neighbours:
                if _is_weighted(other, source):
                    yield vertex, other[0], {"weight": other[1]}
                else:
                    yield vertex, other, {}
        else:
            problem = f"{str(vertex)[:40]!r} must have a list of neighbours"
            raise InputError(f"{problem}, not {type(neighbours).__name__}")


def _is_weighted(neighbour: Any, source: Mapping[Any, Any]) -> bool:
    """Whether an item is a neighbour with its weight, and not a vertex named by a pair."""
    if not (isinstance(neighbour, tuple | list) and len(neighbour) == 2):
        return False
    if isinstance(next(iter(source)), tuple) and not isinstance(neighbour[0], tuple):
        return False
    return isinstance(neighbour[1], Number)


def _check_lists_neighbours(source: Mapping[Any, Any], edges: list[Edge]) -> None:
    """The columns of a table, or the rows of a matrix, are lists under keys too."""
    lengths = {len(x) if isinstance(x, list | tuple) else -1 for x in source.values()}
    if len(source) < 2 or len(lengths) > 1 or min(lengths) < 1:
        return
    heads = {head for _, head, _ in edges}
    repeats = len({edge[:2] for edge in edges}) < len(edges)
    headed = {str(key).lower() for key in source} & {"source", "from", "src"}
    rows = lengths == {len(source)} and repeats and set(map(str, heads)) <= {"0", "1"}
    if rows or (heads.isdisjoint(source) and (headed or repeats)):
        problem = "these lists seem to be the columns of a table, not neighbours"
        raise InputError(f"{problem}: make a DataFrame of them, or use Graph.from_edges")


def _error(message: str, ends: Any) -> InputError:
    return InputError(f"edge {ends[0]!r} to {ends[1]!r}: {message}" if ends else message)

"""The graphs of NetworkX, igraph and rustworkx."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from bandwise.formats.graphs.attributes import Attributes
from bandwise.formats.graphs.neighbour_lists import from_attributed
from bandwise.formats.options import ReadOptions
from bandwise.graph import Graph, is_missing


def from_networkx(source: Any, options: ReadOptions) -> Graph:
    """Return a NetworkX graph of any class, its vertices in their own order."""
    nodes, edges = dict(source.nodes(data=True)), source.edges(data=True)
    return from_attributed("networkx", nodes, edges, options, directed=source.is_directed())


def from_igraph(source: Any, options: ReadOptions) -> Graph:
    """Return an igraph graph, whose vertices go by their `name` if that tells them apart."""
    nodes = {vertex.index: vertex.attributes() for vertex in source.vs}
    edges = ((edge.source, edge.target, edge.attributes()) for edge in source.es)
    names = _if_names([node.get("name") for node in nodes.values()], options)
    directed = source.is_directed()
    return from_attributed("igraph", nodes, edges, options, directed=directed, names=names)


def from_rustworkx(source: Any, options: ReadOptions) -> Graph:
    """Return a rustworkx graph, whose vertices go by their payloads if those tell them apart."""
    payloads = {index: source[index] for index in source.node_indices()}
    nodes = {index: x if isinstance(x, Mapping) else {} for index, x in payloads.items()}
    edges = ((u, v, _edge_attributes(x)) for u, v, x in source.weighted_edge_list())
    names, directed = _if_names(list(payloads.values()), options), hasattr(source, "in_degree")
    return from_attributed("rustworkx", nodes, edges, options, directed=directed, names=names)


def _edge_attributes(payload: Any) -> Attributes:
    return payload if isinstance(payload, Mapping) else {"weight": payload}


def _if_names(values: list[Any], options: ReadOptions) -> list[Hashable] | None:
    if options.names is not None or any(map(is_missing, values)):
        return None
    try:
        return values if len(set(values)) == len(values) else None
    except TypeError:
        return None

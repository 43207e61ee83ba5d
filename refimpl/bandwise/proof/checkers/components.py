"""Checks a sum that is bounded part by part. The parts need only be disjoint."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from bandwise.bounds.bound import Bound, Vertices
from bandwise.graph import Graph
from bandwise.proof.checkers.forms import admit, need


def subgraphs(graph: Graph, bound: Bound) -> Iterator[tuple[Vertices, Graph]]:
    """Each part's vertices, which lie between two borders in the witness, and their subgraph."""
    members, borders = bound.witness, bound.details["borders"]
    rising = len(borders) > 1 and borders[0] == 0 and (np.diff(borders) > 0).all()
    need(rising and borders[-1] == len(members), "its borders do not divide its vertices")
    places = np.full(graph.n, -1)
    places[members] = np.arange(len(members))
    ends = places[graph.edges]
    owners = borders.searchsorted(ends, "right")
    owners = np.where(owners[:, 0] == owners[:, 1], owners[:, 0], 0)
    order = np.argsort(owners, kind="stable")
    firsts = owners[order].searchsorted(np.arange(1, len(borders) + 1))
    for (first, end), edges in zip(pairwise(borders.tolist()), pairwise(firsts), strict=True):
        inside = order[slice(*edges)]
        need(len(inside), "one of its parts has no edge")
        weights = None if graph.weights is None else graph.weights[inside]
        tails, heads = (ends[inside] - first).T
        yield members[first:end], Graph.from_indices(end - first, tails, heads, weights=weights)


def claims(graph: Graph, bound: Bound) -> Iterator[tuple[Graph, Bound]]:
    """Each part's subgraph with its own witness, admitted, and in that subgraph's indices."""
    parts = bound.details["parts"]
    need(len(parts) == len(bound.details["borders"]) - 1, "it lacks one witness for each part")
    for (vertices, inside), part in zip(subgraphs(graph, bound), parts, strict=True):
        need(np.isin(part.witness, vertices).all(), "a part's witness lies outside it")
        order = np.argsort(vertices)
        local = order[vertices[order].searchsorted(part.witness)]
        yield inside, admit(inside, replace(part, witness=local))

"""Replays the turns of a search that found no colouring."""

from __future__ import annotations

import time

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph
from bandwise.proof.checkers.forms import need

MOST_VERTICES = 500  # each takes a level of recursion


def rules_out(graph: Graph, colours: int, turns: Vertices, deadline: float) -> bool | None:
    """Whether the turns show that so many colours are too few. None if the deadline comes first.

    Each turn names the next vertex to colour, depth first. It gets every colour that no neighbour
    has, but only one of those that are still unused, since they are all alike.
    """
    need(graph.n <= MOST_VERTICES and turns.max() < graph.n, "its turns do not fit its vertices")
    waiting = iter(turns.tolist())

    def is_hopeless(given: dict[int, int]) -> bool:
        v = next(waiting, None)
        if v is None or v in given or time.perf_counter() > deadline:
            return False
        barred = {given.get(u) for u in graph.adjacency[v]}
        for colour in range(min(len(set(given.values())) + 1, colours)):
            if colour not in barred and not is_hopeless(given | {v: colour}):
                return False
        return True

    return is_hopeless({}) or (None if time.perf_counter() > deadline else False)

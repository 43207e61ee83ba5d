"""The three neighbourhoods of VNS, and the local search that scans them (section 2)."""

from __future__ import annotations

from collections.abc import Callable

from bandwise.moves.best_label import neighbour_labels
from bandwise.moves.ejection_chain import try_chain
from bandwise.moves.vertex_sets import VertexSets

# Makes an improving move that starts at the given vertex, and says whether there was one.
Neighbourhood = Callable[[VertexSets, int], bool]


def local_search(sets: VertexSets, try_vertex: Neighbourhood) -> bool:
    """Try every vertex, worst first, until a whole pass fails. Returns whether any move was made.

    The order is an elite candidate list: it is renewed after each pass, not after each move.
    """
    improved = False
    while True:
        moves = sum(try_vertex(sets, v) for v in sets.by_value())
        if not moves:
            return improved
        improved = True


def first_exchange(sets: VertexSets, u: int) -> bool:
    """N1: make the first improving exchange of u, scanning the labels upwards."""
    return any(sets.try_exchange(u, v) for v in sets.labeling.order if v != u)


def slide_away(sets: VertexSets, v: int) -> bool:
    """N2: move v away from its nearest neighbour, one place at a time while that improves."""
    run, labels, order = sets.run, sets.labeling.labels, sets.labeling.order
    start = labels[v]
    others = neighbour_labels(run, labels, v)
    if not others:
        return False
    nearest = min(others, key=lambda label: abs(label - start))
    step = -1 if nearest > start else 1
    while 0 <= labels[v] + step < run.n and sets.try_exchange(v, order[labels[v] + step]):
        pass
    return labels[v] != start


class EjectionChains:
    """N3: chains of up to `depth` links, among `width` labels that are drawn for each chain."""

    def __init__(self, n: int, width: int, depth: int) -> None:
        self.pool, self.width, self.depth = list(range(n)), width, depth

    def start(self, sets: VertexSets, v: int) -> bool:
        """Follow a chain from v, and keep it as soon as it improves."""
        return try_chain(sets, v, self.pool, self.width, self.depth)

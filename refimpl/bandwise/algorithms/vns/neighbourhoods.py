"""The three neighbourhoods of VNS, and the local search that scans them (section 2)."""

from __future__ import annotations

from collections.abc import Callable

from bandwise.moves.best_label import neighbour_labels
from bandwise.moves.ejection_chain import follow_chain, try_chain
from bandwise.moves.vertex_sets import VertexSets

# Makes an improving move that starts at the given vertex, and says whether there was one.
Neighbourhood = Callable[[VertexSets, int], bool]


def local_search(sets: VertexSets, try_vertex: Neighbourhood) -> bool:
    """Make passes until a whole pass fails. Returns whether any move was made."""
    improved = False
    while one_pass(sets, try_vertex):
        improved = True
    return improved


def one_pass(sets: VertexSets, try_vertex: Neighbourhood) -> bool:
    """Try every vertex, worst first. Returns whether any move was made.

    The order is an elite candidate list: it is renewed for each pass, not after each move.
    """
    return sum(try_vertex(sets, v) for v in sets.by_value()) > 0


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
    """N3: chains of up to `depth` links, among `width` random labels, the paper's W.

    The paper does not say how often W is drawn, and its Table 1 fits a rarer draw than ours.
    """

    def __init__(
        self, n: int, width: int, depth: int, draw_per_search: bool, single_pass: bool
    ) -> None:
        self.pool, self.width, self.depth = list(range(n)), width, depth
        self.draw_per_search, self.single_pass = draw_per_search, single_pass
        self.drawn: list[int] = []

    def search(self, sets: VertexSets) -> bool:
        """The local search of N3."""
        if self.draw_per_search:
            self.drawn = sets.run.rng.sample(self.pool, self.width)
        return (one_pass if self.single_pass else local_search)(sets, self.start)

    def start(self, sets: VertexSets, v: int) -> bool:
        """Follow a chain from v, and keep it as soon as it improves."""
        if self.draw_per_search:
            return follow_chain(sets, v, self.drawn, self.depth)
        return try_chain(sets, v, self.pool, self.width, self.depth)

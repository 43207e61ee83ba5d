"""Circular colouring: cab on a small ring, where any number of vertices may share a place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bandwise.algorithms.auto.edge_set import EdgeSet
from bandwise.algorithms.auto.growth import grow_colours
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.weighting import TABU_STEPS, tie_rank
from bandwise.labeling import inverse
from bandwise.problems import length
from bandwise.run import Run

RAISES_PER_EDGE = 32
"""All weights are halved each time that they have risen by so much on average."""
TRIAL_STEPS_PER_EDGE = 8
HOPELESS = 24
"""A search gives up if, after its trial steps, more than one edge in so many clashes."""
EVENING_PASSES = 3


class Palette(NamedTuple):
    """`size` colours on a ring. Those of neighbours must be at least `gap` apart."""

    size: int
    gap: int

    def clash(self, a: int, b: int) -> bool:
        return length(a, b, self.size) < self.gap


class Colouring:
    """Grown or random colours, and edge weighting to rid them of clashes."""

    def __init__(self, run: Run, net: Network, palette: Palette) -> None:
        run.spend(net.n)
        self.run, self.net, self.palette = run, net, palette
        if palette.gap == 1:
            self.colours = grow_colours(run, palette.size)
        else:
            self.colours = [run.rng.below(palette.size) for _ in range(net.n)]
        self.weights = [1] * len(net.edges)
        self.clashes = EdgeSet(
            index
            for index, (tail, head, _) in enumerate(net.edges)
            if palette.clash(self.colours[tail], self.colours[head])
        )
        self.free_at = [0] * net.n
        self.step = self.raises = 0

    def search(self, steps: int) -> None:
        m = len(self.net.edges)
        tolerable = max(1, m // HOPELESS)
        while self.clashes and self.step < steps:
            if self.step == TRIAL_STEPS_PER_EDGE * m and len(self.clashes) > tolerable:
                return
            self._mend_one()
            self.step += 1

    def labels(self) -> list[int]:
        """The colours one after another, evened out, and each in the order of the numbers.

        Neighbours have nearby numbers, so they get like places within their colours.
        """
        for _ in range(EVENING_PASSES):
            self._even_out()
        return inverse(sorted(range(self.net.n), key=self.colours.__getitem__))

    def heavy_clique(self) -> int:
        """The size of a clique grown along the heaviest edges, which mark what is in the way."""
        v = self.net.edges[self.weights.index(max(self.weights))].head
        size, members_beside = 1, Counter[int]()
        while True:
            members_beside.update(w for w, _ in self.net.links[v])
            options = [link for link in self.net.links[v] if members_beside[link[0]] == size]
            if not options:
                return size
            v, _ = max(options, key=lambda link: self.weights[link[1]])
            size += 1

    def _even_out(self) -> None:
        """Each vertex in turn takes the least used so far of the colours that it may have."""
        loads = [0] * self.palette.size
        for v in range(self.net.n):
            self.run.spend()
            allowed = [colour for colour in range(len(loads)) if not self._burden(v, colour)]
            self.colours[v] = min([self.colours[v], *allowed], key=loads.__getitem__)
            loads[self.colours[v]] += 1

    def _mend_one(self) -> None:
        """Recolour an end of a random clash, unless that raises the weight of all clashes."""
        run = self.run
        run.spend()
        edge = self.clashes.draw(run.rng)
        tail, head, _ = self.net.edges[edge]
        salt = run.rng.next() | 1
        candidates = [
            (delta, tie_rank(2 * colour + (u == head), salt), u, colour)
            for u, w in ((tail, head), (head, tail))
            for colour, delta in self._colours_clear_of(u, w)
        ]
        delta, _, u, colour = min(candidates, key=lambda move: move[:2], default=(1, 0, 0, 0))
        if delta <= 0:
            self.colours[u] = colour
            for w, each in self.net.links[u]:
                self.clashes.put(each, self.palette.clash(colour, self.colours[w]))
            self.free_at[u] = self.step + 1 + run.rng.below(TABU_STEPS)
            run.note(u, colour, len(self.clashes))
        if delta >= 0:
            self._raise_weight(edge)

    def _colours_clear_of(self, u: int, w: int) -> Iterator[tuple[int, int]]:
        """Each colour for u that does not clash with w's, and what it would change."""
        if self.free_at[u] > self.step:
            return
        size, gap = self.palette
        now = self._burden(u, self.colours[u])
        for distance in range(gap, size - gap + 1):
            self.run.spend()
            colour = (self.colours[w] + distance) % size
            yield colour, self._burden(u, colour) - now

    def _burden(self, u: int, colour: int) -> int:
        clash, colours = self.palette.clash, self.colours
        return sum(self.weights[edge] for w, edge in self.net.links[u] if clash(colour, colours[w]))

    def _raise_weight(self, edge: int) -> None:
        self.weights[edge] += 1
        self.raises += 1
        if self.raises > RAISES_PER_EDGE * len(self.weights):
            self.raises = 0
            self.weights = [(weight + 1) // 2 for weight in self.weights]

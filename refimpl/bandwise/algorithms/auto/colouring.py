"""Circular colouring: cab on a small ring, where any number of vertices may share a place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bandwise.algorithms.auto.edge_set import EdgeSet
from bandwise.algorithms.auto.growth import grow_colours
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.repair import tie_rank
from bandwise.labeling import inverse
from bandwise.problems import length


class Palette(NamedTuple):
    """`size` colours on a ring. Those of neighbours must be at least `gap` apart."""

    size: int
    gap: int

    def clash(self, a: int, b: int) -> bool:
        return length(a, b, self.size) < self.gap


class Colouring:
    """Grown or random colours, and repair to rid them of clashes."""

    def __init__(self, net: Network, palette: Palette) -> None:
        run = self.run = net.run
        run.spend(net.n)
        self.net, self.tuning, self.palette = net, net.tuning, palette
        if palette.gap == 1:
            self.colours = grow_colours(net, palette.size)
        else:
            self.colours = [run.rng.below(palette.size) for _ in range(net.n)]
        self.strains = [1] * len(net.edges)
        self.clashes = EdgeSet(
            index
            for index, (tail, head, _, _) in enumerate(net.edges)
            if palette.clash(self.colours[tail], self.colours[head])
        )
        self.free_at = [0] * net.n
        self.step = self.raises = 0

    def search(self, steps: int) -> None:
        m = len(self.net.edges)
        tolerable = max(1, m // self.tuning.hopeless)
        while self.clashes and self.step < steps:
            if self.step == self.tuning.trial_steps * m and len(self.clashes) > tolerable:
                return
            self._mend_one()
            self.step += 1

    def labels(self) -> list[int]:
        """The colours one after another, evened out, and each in the order of the numbers.

        Neighbours have nearby numbers, so they get like places within their colours.
        """
        for _ in range(self.tuning.evening_passes):
            self._even_out()
        return inverse(sorted(range(self.net.n), key=self.colours.__getitem__))

    def strained_clique(self) -> int:
        """The size of a clique grown along the most strained edges: what is in the way."""
        v = self.net.edges[self.strains.index(max(self.strains))].head
        size, members_beside = 1, Counter[int]()
        while True:
            members_beside.update(w for w, _ in self.net.links[v])
            options = [link for link in self.net.links[v] if members_beside[link[0]] == size]
            if not options:
                return size
            v, _ = max(options, key=lambda link: self.strains[link[1]])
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
        """Recolour an end of a random clash, unless that raises the strain on all clashes."""
        run = self.run
        run.spend()
        edge = self.clashes.draw(run.rng)
        tail, head, _, _ = self.net.edges[edge]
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
            self.free_at[u] = self.step + 1 + run.rng.below(self.tuning.tabu)
            run.note(u, colour, len(self.clashes))
        if delta >= 0:
            self._strain(edge)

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
        return sum(self.strains[edge] for w, edge in self.net.links[u] if clash(colour, colours[w]))

    def _strain(self, edge: int) -> None:
        self.strains[edge] += 1
        self.raises += 1
        if self.raises > self.tuning.colour_halving * len(self.strains):
            self.raises = 0
            self.strains = [(strain + 1) // 2 for strain in self.strains]

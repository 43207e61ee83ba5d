"""An order under the profile's cost, and its two moves: a slide, and the mirror image.

A vertex is *opened* by the earliest among itself and its neighbours, which is said to *hold* it.
The profile is the sum of the positions, less the sum of the holders' positions.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bandwise.labeling import inverse
from bandwise.run import Run

NOBODY = -1


class Pattern(NamedTuple):
    """Where a matrix has entries, its diagonal included.

    Attributes:
        rows: For each vertex, itself and then its neighbours.
        sizes: How many equal rows each vertex stands for. They take consecutive labels.
    """

    rows: list[list[int]]
    sizes: Sequence[int]

    @classmethod
    def of(cls, run: Run, adjacency: list[list[int]], sizes: Sequence[int] = ()) -> Pattern:
        rows = []
        for v, neighbours in enumerate(adjacency):
            run.spend()
            rows.append([v, *neighbours])
        return cls(rows, sizes or [1] * len(rows))


class Envelope:
    """An order of a pattern's vertices, with what it takes to cost a slide.

    Attributes:
        order: The vertices by rank, and `ranks` its inverse.
        holders: By vertex, the one that holds it.
        held: By vertex, the total size of those that it holds.
        value: The profile.
    """

    def __init__(self, run: Run, pattern: Pattern, order: Sequence[int]) -> None:
        self.run, self.rows, self.sizes, self.n = run, *pattern, len(order)
        self.place(order)

    def place(self, order: Sequence[int]) -> None:
        """Take this order, and cost it afresh."""
        self.order, self.ranks = list(order), inverse(order)
        self.holders, self.held = [NOBODY] * self.n, [0] * self.n
        self.value = position = 0
        for u in self.order:
            self.run.spend()
            for v in self.rows[u]:
                if self.holders[v] == NOBODY:
                    self.holders[v] = u
                    self.held[u] += self.sizes[v]
            size = self.sizes[u]
            self.value += (size - self.held[u]) * position + size * (size - 1) // 2
            position += size

    def mirror(self) -> None:
        """Take the vertices in the reverse of the order in which they were opened.

        Each vertex is open for a stretch of the order, and the profile counts the pairs whose
        stretches overlap. Seen from the other end they overlap just the same, so unlike a plain
        reversal this never raises the profile.
        """
        self.place(sorted(self.order, key=lambda v: self.ranks[self.holders[v]])[::-1])

    def slides(self, u: int, reach: int, hopeless: int) -> Iterator[tuple[int, int]]:
        """Each rank that u may slide to, with the change in the profile: its own, later, earlier.

        When u passes w, each moves by the other's size, and so do the positions of the holders.
        Only what both could hold changes hands. A way ends once the change is `hopeless`.
        """
        rank, sizes = self.ranks[u], self.sizes
        changing = Counter[int]()
        for v in self.rows[u]:
            changing[self._rival(u, v)] += sizes[v]
        yield rank, 0
        for way, ahead in ((1, range(rank + 1, self.n)), (-1, range(rank - 1, -1, -1))):
            delta, held = 0, self.held[u]
            for far in ahead[:reach]:
                w, handed = self.order[far], changing[far]
                if way > 0:
                    held -= handed
                    delta += self.held[w] * sizes[u] - held * sizes[w]
                else:
                    delta += held * sizes[w] - (self.held[w] - handed) * sizes[u]
                    held += handed
                yield far, delta
                if delta > hopeless:
                    break

    def slide(self, u: int, tolerance: int, reach: int, hopeless: int) -> None:
        """Make any one of the slides of u that cost no more than the tolerance."""
        slides = list(self.slides(u, reach, hopeless))
        self.run.spend(len(slides))
        allowed = [slide for slide in slides if slide[1] <= tolerance]
        to, delta = allowed[self.run.rng.below(len(allowed))]
        rank = self.ranks[u]
        self.order.insert(to, self.order.pop(rank))
        for changed in range(min(rank, to), max(rank, to) + 1):
            self.ranks[self.order[changed]] = changed
        for v in self.rows[u]:
            rivals = self.rows[v] if self.holders[v] == u else (u, self.holders[v])
            self.held[self.holders[v]] -= self.sizes[v]
            self.holders[v] = min(rivals, key=self.ranks.__getitem__)
            self.held[self.holders[v]] += self.sizes[v]
        self.value += delta

    def _rival(self, u: int, v: int) -> int:
        """The rank of the vertex that would hold v if u were not there; n if there is none."""
        if self.holders[v] != u:
            return self.ranks[self.holders[v]]
        return min((self.ranks[w] for w in self.rows[v] if w != u), default=self.n)

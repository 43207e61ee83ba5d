"""Mends the edges that are beyond their limits one at a time, and strains the stubborn ones."""

from __future__ import annotations

from collections.abc import Iterator

from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.edge_set import EdgeSet
from bandwise.algorithms.auto.weighted.tethers import Tether, Tethers
from bandwise.algorithms.auto.weighting import TABU_STEPS, tie_rank
from bandwise.run import Run

RESOLUTION = 4
"""The strain that the heaviest edge has more than the lightest, at rest."""
WINDOW = 32
"""The most labels tried for each end of an edge."""
STRIDES, MAX_STRIDE = 4096, 512
"""A goal lies up to 512 in 4,096 parts below the value."""


def repair(run: Run, tethers: Tethers, steps: int, champion: Champion) -> None:
    """Lower the goal each time that every edge meets it, in longer strides while that is easy."""
    search = _Repairs(run, tethers)
    tethers.relax(RESOLUTION)
    value, stride, aimed_at = tethers.value(), 1, 0
    champion.challenge(tethers.at.labels, value)
    search.aim(value, stride)
    for step in range(steps):
        if not search.violated:
            break  # the goal can go no lower
        search.repair_one(step)
        taken = step - aimed_at
        if not search.violated:
            value = tethers.value()
            champion.challenge(tethers.at.labels, value)
            stride = min(2 * stride, MAX_STRIDE) if taken <= run.n // 4 else (stride + 1) // 2
        elif stride > 1 and taken > 2 * run.n:
            stride //= 2
        else:
            continue
        aimed_at = step
        search.aim(value, stride)


class _Repairs:
    """The edges that miss the goal, and the swaps that mend them."""

    def __init__(self, run: Run, tethers: Tethers) -> None:
        self.run, self.tethers = run, tethers
        self.violated = EdgeSet()
        self.free_at = [0] * run.n
        self.strained = 0

    def aim(self, value: int, stride: int) -> None:
        tethers = self.tethers
        tethers.aim(value - 1 - value * (stride - 1) // STRIDES)
        self.violated = EdgeSet(each.index for each in tethers if tethers.overstretched(each))

    def repair_one(self, step: int) -> None:
        """Make the best swap that helps a random violated edge, unless it raises the penalty."""
        run, tethers, at = self.run, self.tethers, self.tethers.at
        run.spend()
        tether = tethers.edges[self.violated.draw(run.rng)]
        salt = run.rng.next() | 1
        candidates = [
            (tethers.swap_delta(a, b), tie_rank(b, salt), a, b)
            for u, w in ((tether.tail, tether.head), (tether.head, tether.tail))
            for a, b in self.swaps_towards(u, w, tether, step)
        ]
        delta, _, a, b = min(candidates, key=lambda swap: swap[:2], default=(1, 0, 0, 0))
        if delta <= 0:
            u, v = at.order[a], at.order[b]
            at.swap(u, v)
            for vertex in (u, v):
                for _, each in tethers.links[vertex]:
                    self.violated.put(each.index, tethers.overstretched(each))
                self.free_at[vertex] = step + 1 + run.rng.below(TABU_STEPS)
            run.swapped(u, v, len(self.violated))
        if delta >= 0:
            self.strain(tether)

    def swaps_towards(self, u: int, w: int, tether: Tether, step: int) -> Iterator[tuple[int, int]]:
        """Pairs of labels whose swap takes u towards w, or past it within the limit.

        Where there are too many, they are the nearest and as many again at random.
        """
        run, at = self.run, self.tethers.at
        if self.free_at[u] > step:
            return
        source, far, span = at.labels[u], at.labels[w], self.tethers.length(tether)
        side = 1 if (far > source) == (abs(far - source) == span) else -1
        room = run.n - 1 if run.problem.cyclic else run.n - 1 - source if side > 0 else source
        count, near = min(span + tether.limit, room), WINDOW // 2
        for i in range(min(count, WINDOW)):
            run.spend()
            distance = 1 + (
                i if count <= WINDOW or i < near else near + run.rng.below(count - near)
            )
            label = (source + side * distance) % run.n
            if label != far and self.free_at[at.order[label]] <= step:
                yield source, label

    def strain(self, tether: Tether) -> None:
        """After every n such rises, all strains go half way back to rest."""
        rise = tether.rest + tether.strain // 8
        tether.strain = min(tether.strain + rise, self.tethers.max_strain)
        self.strained += 1
        if self.strained % self.run.n == 0:
            for each in self.tethers:
                each.strain = (each.strain + each.rest) // 2

"""Repair: mend the edges that miss the goal one at a time, and strain the stubborn ones."""

from __future__ import annotations

from collections.abc import Iterator

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.edge_set import EdgeSet
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import MAX_TOLL, Penalty
from bandwise.parts.arithmetic import ceil_div
from bandwise.run import Run

FINEST_STRIDE = 4096
"""Under weights a stride counts in parts of the value, one in so many, and not in whole labels."""


def tie_rank(number: int, salt: int) -> int:
    """Ties go to the lowest hash, which is as fair as a draw for each candidate, and cheaper."""
    return ((number + 1) * salt & 0xFFFFFFFF) >> 16


def repair(run: Run, net: Network, steps: int, champion: Champion) -> None:
    """Move the goal on each time that every edge meets it, in longer strides while that is easy."""
    tuning, m = net.tuning, len(net.edges)
    search = _Repairs(net, champion)
    value, stride, aimed_at = net.value(), 1, 0
    champion.challenge(net.at.labels, value)
    # A toll on any miss makes few wide misses better than many narrow ones. That suits tight
    # graphs, which are close to a colouring problem.
    toll = champion.value // net.typical_peak // tuning.toll_part
    search.penalty.toll = toll if run.rng.below(tuning.toll_rounds) and toll <= MAX_TOLL else 0
    grain = clamp(value // FINEST_STRIDE, 1, net.typical_peak)
    search.aim(value, 1)
    for step in range(steps):
        if not search.missing:
            break  # the goal can go no further
        search.repair_one(step)
        taken = step - aimed_at
        if not search.missing:
            value = net.value()
            champion.challenge(net.at.labels, value)
            stride = 2 * stride if taken <= m // tuning.easy_part else (stride + 1) // 2
        elif stride > 1 and taken > m // tuning.hard_part:
            stride //= 2
        else:
            continue
        stride, aimed_at = clamp(stride, 1, 1 + value // grain // tuning.stride_part), step
        search.aim(value, 1 + (stride - 1) * grain)


class _Repairs:
    """The edges that miss the goal, and the swaps that mend them."""

    def __init__(self, net: Network, champion: Champion) -> None:
        self.run, self.net, self.tuning, self.champion = net.run, net, net.tuning, champion
        over = ceil_div(ceil_div(net.heaviest, net.grain), net.tuning.repair_rest)
        self.penalty = Penalty(net, 1, over, net.tuning.repair_most)
        self.missing = EdgeSet()
        self.free_at = [0] * net.n
        self.added = 0

    def aim(self, value: int, lead: int) -> None:
        self.penalty.aim(value + (lead if self.penalty.repel else -lead))
        self.survey()

    def survey(self) -> None:
        self.run.spend(self.net.n)
        self.missing = EdgeSet(edge for edge, miss in enumerate(self.penalty.misses()) if miss)

    def repair_one(self, step: int) -> None:
        """Make the best swap that helps a random missing edge, unless it raises the penalty."""
        run, net = self.run, self.net
        run.spend()
        edge = self.missing.draw(run.rng)
        tail, head, _, _ = net.edges[edge]
        salt = run.rng.next() | 1
        candidates = [
            (self.penalty.swap_delta(a, b), tie_rank(b, salt), a, b)
            for u, w in ((tail, head), (head, tail))
            for a, b in self.helpful_swaps(edge, u, w, step)
        ]
        delta, _, a, b = min(candidates, key=lambda swap: swap[:2], default=(1, 0, 0, 0))
        if delta <= 0:
            u, v = net.at.order[a], net.at.order[b]
            net.at.swap(u, v)
            for vertex in (u, v):
                self.moved(vertex)
                self.free_at[vertex] = step + 1 + run.rng.below(self.tuning.tabu)
            self.champion.swapped(u, v, len(self.missing))
        if delta >= 0:
            self.strain(edge)

    def helpful_swaps(self, edge: int, u: int, w: int, step: int) -> Iterator[tuple[int, int]]:
        """Pairs of labels whose swap moves u to the good of its edge to w, and is not tabu."""
        net, miss = self.net, self.penalty.miss
        if self.free_at[u] > step:
            return
        degree, affordable = len(net.links[u]), self.tuning.hub + len(net.links[w])
        if degree > affordable and self.run.rng.below(degree) >= affordable:
            return
        source, far = net.at.labels[u], net.at.labels[w]
        now = miss(edge, source, far)
        for label in self.labels_to_try(source, far, self.penalty.limit(edge)):
            self.run.spend()
            helps = label != far and miss(edge, label, far) < now
            if helps and self.free_at[net.at.order[label]] <= step:
                yield source, label

    def labels_to_try(self, source: int, far: int, limit: int) -> Iterator[int]:
        """A window round the vertex, and a second one at random where its edge could be met."""
        n, rng = self.net.n, self.run.rng
        if n <= 2 * self.tuning.window:
            yield from range(n)
            return
        yield from self.window(source)
        yield from self.window(
            rng.below(n) if self.penalty.repel else far - limit + rng.below(2 * limit + 1)
        )

    def window(self, centre: int) -> Iterator[int]:
        first = centre - self.tuning.window // 2
        return (label % self.net.n for label in range(first, first + self.tuning.window))

    def moved(self, u: int) -> None:
        labels = self.net.at.labels
        for neighbour, edge in self.net.links[u]:
            self.missing.put(edge, self.penalty.miss(edge, labels[u], labels[neighbour]) > 0)

    def strain(self, edge: int) -> None:
        """Strains rise, and now and then all are halved. Under a toll they must stay small."""
        penalty, tuning = self.penalty, self.tuning
        rise = 1 + penalty.strains[edge] // (tuning.toll_rise if penalty.toll else tuning.free_rise)
        penalty.tighten(edge, rise)
        self.added += rise
        halving = tuning.toll_halving if penalty.toll else tuning.free_halving
        if self.added > halving * len(penalty.strains) // 100:
            self.added = 0
            pairs = zip(self.run.paced(penalty.strains), penalty.rests, strict=True)
            penalty.strains = [(strain + rest) // 2 for strain, rest in pairs]
            self.survey()

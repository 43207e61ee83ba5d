"""Edge weighting: repair the edges that miss the goal, and make stubborn ones weigh more."""

from __future__ import annotations

from collections.abc import Iterator

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.edge_set import EdgeSet
from bandwise.algorithms.auto.network import MAX_TOLL, MAX_WEIGHT, Network
from bandwise.run import Run

WINDOW = 128
"""Labels tried round each of two centres, where a graph is too large to try them all."""
TABU_STEPS = 3
HUB = 256
"""An end with so many more edges than the other is costly to move, and seldom tried."""


def tie_rank(number: int, salt: int) -> int:
    """Ties go to the lowest hash, which is as fair as a draw for each candidate, and cheaper."""
    return ((number + 1) * salt & 0xFFFFFFFF) >> 16


def weighting(run: Run, net: Network, steps: int, champion: Champion) -> None:
    """Move the goal on each time that every edge meets it, in longer strides while that is easy."""
    search = _Repairs(run, net, champion)
    net.reset_weights(1)
    value, stride, aimed_at = run.objective(net.at.labels), 1, 0
    champion.challenge(net.at.labels, value)
    # A toll on any miss makes few wide misses better than many narrow ones. That suits tight
    # graphs, which are close to a colouring problem, so three rounds in four charge one.
    toll = run.best_value // 3 if run.rng.below(4) else 0
    net.toll = toll if toll <= MAX_TOLL else 0
    search.aim(value, stride)
    for step in range(steps):
        if not search.violated:
            break  # the goal can go no further
        search.repair_one(step)
        taken = step - aimed_at
        if not search.violated:
            value = run.objective(net.at.labels)
            champion.challenge(net.at.labels, value)
            stride = 2 * stride if taken <= run.m // 64 else (stride + 1) // 2
        elif stride > 1 and taken > run.m // 8:
            stride //= 2
        else:
            continue
        stride, aimed_at = clamp(stride, 1, 1 + value // 8), step
        search.aim(value, stride)
    net.toll = 0


class _Repairs:
    """The edges that miss the goal, and the swaps that mend them."""

    def __init__(self, run: Run, net: Network, champion: Champion) -> None:
        self.run, self.net, self.champion = run, net, champion
        self.violated = EdgeSet()
        self.free_at = [0] * net.n
        self.added = 0

    def aim(self, value: int, stride: int) -> None:
        net = self.net
        net.goal = clamp(value + (stride if net.repel else -stride), 1, net.ring // 2)
        self.survey()

    def survey(self) -> None:
        self.run.spend(self.net.n)
        self.violated = EdgeSet(edge for edge, miss in enumerate(self.net.penalties()) if miss)

    def repair_one(self, step: int) -> None:
        """Make the best swap that helps a random violated edge, unless it raises the penalty."""
        run, net = self.run, self.net
        run.spend()
        edge = self.violated.draw(run.rng)
        tail, head, _ = net.edges[edge]
        salt = run.rng.next() | 1
        candidates = [
            (net.swap_delta(a, b), tie_rank(b, salt), a, b)
            for u, w in ((tail, head), (head, tail))
            for a, b in self.helpful_swaps(u, w, step)
        ]
        delta, _, a, b = min(candidates, key=lambda swap: swap[:2], default=(1, 0, 0, 0))
        if delta <= 0:
            u, v = net.at.order[a], net.at.order[b]
            net.at.swap(u, v)
            self.moved(u)
            self.moved(v)
            for vertex in (u, v):
                self.free_at[vertex] = step + 1 + run.rng.below(TABU_STEPS)
            self.champion.swapped(u, v, len(self.violated))
        if delta >= 0:
            self.raise_weight(edge)

    def helpful_swaps(self, u: int, w: int, step: int) -> Iterator[tuple[int, int]]:
        """Pairs of labels whose swap moves u to the good of its edge to w, and is not tabu."""
        net = self.net
        if self.free_at[u] > step:
            return
        degree, affordable = len(net.links[u]), HUB + len(net.links[w])
        if degree > affordable and self.run.rng.below(degree) >= affordable:
            return
        source, far = net.at.labels[u], net.at.labels[w]
        now = net.penalty(source, far)
        for label in self.labels_to_try(source, far):
            self.run.spend()
            helps = label != far and net.penalty(label, far) < now
            if helps and self.free_at[net.at.order[label]] <= step:
                yield source, label

    def labels_to_try(self, source: int, far: int) -> Iterator[int]:
        """A window round the vertex, and a second one at random where its edge could be met."""
        net, rng = self.net, self.run.rng
        if net.n <= 2 * WINDOW:
            yield from range(net.n)
            return
        yield from self.window(source)
        yield from self.window(
            rng.below(net.n) if net.repel else far - net.goal + rng.below(2 * net.goal + 1)
        )

    def window(self, centre: int) -> Iterator[int]:
        return (label % self.net.n for label in range(centre - WINDOW // 2, centre + WINDOW // 2))

    def moved(self, u: int) -> None:
        net, labels = self.net, self.net.at.labels
        for neighbour, edge in net.links[u]:
            self.violated.put(edge, net.penalty(labels[u], labels[neighbour]) > 0)

    def raise_weight(self, edge: int) -> None:
        """Weights rise, and now and then all are halved. Under a toll they must stay small."""
        net, m = self.net, len(self.net.edges)
        rise = 1 + net.weights[edge] // (64 if net.toll else 8)
        net.weights[edge] = min(MAX_WEIGHT, net.weights[edge] + rise)
        self.added += rise
        if self.added > (m // 2 if net.toll else 8 * m):
            self.added = 0
            net.weights = [(weight + 1) // 2 for weight in net.weights]
            self.survey()

"""An order in which any block can slide, at a constant price for each vertex that it passes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from bandwise.algorithms.auto.network import Network
from bandwise.problems import length


class Move(NamedTuple):
    """A block's new first rank, whether it is reversed, and the change in the total."""

    to: int
    reverse: bool
    delta: int


class Block(NamedTuple):
    """The vertices at some consecutive ranks, as the rest of the chain feels them.

    A member's *arm* is twice its distance from the block's middle, negative on the left.

    Attributes:
        size: The labels that it takes.
        pull: The weight of its edges to the right less that of those to the left.
        turning: What reversing it would add to the total.
        ties: By rank, the weight of that vertex's edges to the block.
        twists: The same, with each weight times the member's arm.
    """

    ranks: range
    size: int
    pull: int
    turning: int
    ties: Counter[int]
    twists: Counter[int]


class Chain:
    """A network's vertices side by side, and the sum of weight times length between their middles.

    A ring is cut open and treated as a line. An edge that crosses the cut is as long as the ring
    less its span, so its weight counts as negative. If slides make its other way round shorter,
    `cost` is too high until the next cut; it is never too low.

    Attributes:
        pulls: By vertex, the weight of its edges to the right less that of those to the left.
    """

    def __init__(self, net: Network) -> None:
        self.net = net
        self.cut_open(0)

    def cut_open(self, turn: int) -> None:
        """Turn the ring by that many ranks, and work out the cost and pulls from scratch."""
        net = self.net
        net.place([(rank + turn) % net.n for rank in net.at.labels])
        middles, ring, doubled = net.middles(), 2 * net.label_ring(), 0
        self.weights: list[int] = []
        self.pulls = [0] * net.n
        for tail, head, weight, _ in net.each_edge():
            offset = middles[head] - middles[tail]
            doubled += weight * length(offset, 0, ring)
            self.weights.append(-weight if 2 * abs(offset) > ring else weight)
            pull = self.weights[-1] if offset > 0 else -self.weights[-1]
            self.pulls[tail] += pull
            self.pulls[head] -= pull
        self.cost = doubled // 2

    def block(self, start: int, count: int) -> Block:
        net, ranks = self.net, range(start, start + count)
        members = net.at.order[start : start + count]
        size = sum(net.sizes[v] for v in members)
        ties, twists = Counter[int](), Counter[int]()
        pull = turning = before = 0
        for v in members:
            net.run.spend()
            arm = 2 * before + net.sizes[v] - size
            before += net.sizes[v]
            for w, edge in net.links[v]:
                if (far := net.at.labels[w]) not in ranks:
                    weight = self.weights[edge]
                    ties[far] += weight
                    twists[far] += weight * arm
                    pull += weight if far > start else -weight
                    turning += weight * arm if far > start else -weight * arm
        return Block(ranks, size, pull, turning, ties, twists)

    def moves(self, block: Block, reach: int, hopeless: int) -> Iterator[Move]:
        """Staying, then each place to the right and to the left, costed one passing at a time."""
        net, start, end = self.net, block.ranks.start, block.ranks.stop
        yield from _both_ways_round(block, start, 0, block.turning)
        for way, ahead in ((1, range(end, net.n)), (-1, range(start - 1, -1, -1))):
            delta, pull, turning = 0, way * block.pull, block.turning
            for steps, far in enumerate(ahead[:reach], start=1):
                v, tie, twist = net.at.order[far], block.ties[far], way * block.twists[far]
                # Each moves by the other's size, and the edges between them change ends.
                delta += block.size * (way * self.pulls[v] + tie) - net.sizes[v] * (pull - tie)
                delta += twist
                pull, turning = pull - 2 * tie, turning - 2 * twist
                yield from _both_ways_round(block, start + way * steps, delta, turning)
                if delta > hopeless:
                    break

    def make(self, block: Block, move: Move) -> None:
        start, end = block.ranks.start, block.ranks.stop
        if move.to == start and not move.reverse:
            return
        net, labels, order = self.net, self.net.at.labels, self.net.at.order
        members, way = order[start:end], 1 if move.to > start else -1
        for far in range(end, move.to + end - start) if way > 0 else range(move.to, start):
            self.pulls[order[far]] += 2 * way * block.ties[far]
        del order[start:end]
        order[move.to : move.to] = reversed(members) if move.reverse else members
        for rank in range(min(start, move.to), max(start, move.to) + len(members)):
            labels[order[rank]] = rank
        for v in members:
            net.run.spend()
            signed = ((labels[w] > labels[v], self.weights[edge]) for w, edge in net.links[v])
            self.pulls[v] = sum(weight if right else -weight for right, weight in signed)
        self.cost += move.delta


def _both_ways_round(block: Block, to: int, delta: int, turning: int) -> Iterator[Move]:
    yield Move(to, False, delta)
    if len(block.ranks) > 1:
        yield Move(to, True, delta + turning)

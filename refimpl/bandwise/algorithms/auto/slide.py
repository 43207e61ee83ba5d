"""Sliding, for the total length: a block of consecutive labels moves, and may turn round.

A swap disturbs two places, while a vertex that slides leaves all others in their order. A block
carries a whole branch or cluster past others, which no sequence of cheap swaps can do.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from bandwise.algorithms.auto.anneal import TOLERANCES, Cooling
from bandwise.algorithms.auto.arithmetic import UNIT, geometric
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.run import Run

REACH, REACH_PER_VERTEX = 160, 12
"""How many labels a block may pass: so many, and so many more for each of its vertices."""
SLACK = 8
"""A block looks no farther once it costs this many typical pulls too much for each vertex."""
BLOCK_PASSES = 2
STRETCH = 3
"""A block may be up to this many times as long as the scale of its pass."""
LARGEST_PART = 8


class Move(NamedTuple):
    """A block's new first label, whether it is reversed, and the change in the total length."""

    to: int
    reverse: bool
    delta: int


def slide(run: Run, net: Network, cooling: Cooling, champion: Champion) -> None:
    """Anneal the run's own network. A sweep slides blocks of two sizes, then each vertex."""
    for i in range(cooling.sweeps):
        heat = geometric(cooling.hot, cooling.cold, i, cooling.sweeps - 1)
        temperature = heat * net.force // UNIT
        line = Line(run, net)
        for _ in range(BLOCK_PASSES):
            scale = geometric(2, max(2, net.n // LARGEST_PART), run.rng.below(64), 63)
            start = run.rng.below(scale)
            while start < net.n:
                size = line.natural_size(start, scale)
                line.slide_block(start, size, temperature)
                start += size
        for v in range(net.n):
            line.slide_block(net.at.labels[v], 1, temperature)
        champion.try_labels(net.at.labels)


class Line:
    """The labels as a line. A ring is cut open at random, and each edge keeps its way round.

    If the other way becomes the shorter, a move gains more than it was costed at.

    Attributes:
        tilts: By vertex, the edges that pull it to the right, less those that pull it left.
    """

    def __init__(self, run: Run, net: Network) -> None:
        run.spend(net.n)
        self.run, self.net = run, net
        if net.ring == net.n:
            turn = run.rng.below(net.n)
            net.place([(label + turn) % net.n for label in net.at.labels])
        labels = net.at.labels
        self.round_back = [2 * abs(labels[u] - labels[v]) > net.ring for u, v, _ in net.edges]
        self.tilts = [self._tilt(v) for v in range(net.n)]

    def natural_size(self, start: int, scale: int) -> int:
        """The size, from `scale` on, at which the fewest edges cross the block's end."""
        vertices = self.net.at.order[start : start + STRETCH * scale]
        cuts = [0, *accumulate(self.tilts[v] for v in vertices)]
        return min(range(scale, len(cuts)), key=cuts.__getitem__, default=len(vertices))

    def slide_block(self, start: int, size: int, temperature: int) -> None:
        """Draw a tolerance, and then any one of the moves that cost no more."""
        rng = self.run.rng
        tolerance = temperature * TOLERANCES[rng.below(256)] // (UNIT * UNIT)
        hopeless = tolerance + SLACK * self.net.force // UNIT * size
        moves = list(self.moves(start, size, hopeless))
        self.run.spend(size + sum(not move.reverse for move in moves) - 1)
        allowed = [move for move in moves if move.delta <= tolerance]
        self.make(start, size, allowed[rng.below(len(allowed))])

    def moves(self, start: int, size: int, hopeless: int) -> Iterator[Move]:
        """Staying, then each place to the right and to the left, costed one passing at a time."""
        net, end = self.net, start + size
        # By label: its edges to the block, and the sum of their ends' doubled offsets in it.
        ties, twists = Counter[int](), Counter[int]()
        tilt = turning = 0
        for label in range(start, end):
            offset = 2 * (label - start) - (size - 1)
            for w, edge in net.links[net.at.order[label]]:
                far = net.at.labels[w]
                if not start <= far < end:
                    pull = self._pull(label, far, edge)
                    tilt, turning = tilt + pull, turning + pull * offset
                    if not self.round_back[edge]:
                        ties[far] += 1
                        twists[far] += offset
        yield from _both_ways_round(start, size, 0, turning)
        for way, ahead in ((1, range(end, net.n)), (-1, range(start - 1, -1, -1))):
            delta, pull, turn = 0, way * tilt, turning
            for steps, far in enumerate(ahead[: REACH + REACH_PER_VERTEX * size], start=1):
                # The block moves by one label, and the vertex that it passes by the block's size.
                passed = way * self.tilts[net.at.order[far]] + ties[far]
                delta += ties[far] - pull + passed * size + way * twists[far]
                pull, turn = pull - 2 * ties[far], turn - 2 * way * twists[far]
                yield from _both_ways_round(start + way * steps, size, delta, turn)
                if delta > hopeless:
                    break

    def make(self, start: int, size: int, move: Move) -> None:
        labels, order = self.net.at.labels, self.net.at.order
        block = order[start : start + size]
        del order[start : start + size]
        order[move.to : move.to] = reversed(block) if move.reverse else block
        for label in range(min(start, move.to), max(start, move.to) + size):
            labels[order[label]] = label
        for v in {*block, *(w for u in block for w, _ in self.net.links[u])}:
            self.tilts[v] = self._tilt(v)

    def _pull(self, label: int, far: int, edge: int) -> int:
        return 1 if (far > label) != self.round_back[edge] else -1

    def _tilt(self, v: int) -> int:
        labels = self.net.at.labels
        return sum(self._pull(labels[v], labels[w], edge) for w, edge in self.net.links[v])


def _both_ways_round(to: int, size: int, delta: int, turning: int) -> Iterator[Move]:
    yield Move(to, False, delta)
    if size > 1:
        yield Move(to, True, delta + turning)

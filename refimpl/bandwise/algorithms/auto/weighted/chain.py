"""An order in which any segment can slide, at a constant price for each vertex that it passes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bandwise.algorithms.auto.weighted.merge import Level
from bandwise.labeling import Labeling
from bandwise.problems import length
from bandwise.run import Run


class Slide(NamedTuple):
    """A segment passes `steps` vertices, to the right if positive, and may be turned round."""

    steps: int
    flipped: bool
    delta: int


class Segment(NamedTuple):
    """The vertices at some consecutive places, as the rest of the chain feels them.

    A member's *arm* is twice its distance from the segment's middle, negative on the left.

    Attributes:
        size: The labels that it takes.
        pull: The sum of its members' pulls.
        flip: What turning it round would add to the cost.
        ties: By place, the weight of that vertex's edges to the segment.
        moments: The same, with each weight times the member's arm.
    """

    places: range
    size: int
    pull: int
    flip: int
    ties: Counter[int]
    moments: Counter[int]


class Chain:
    """A level's vertices side by side, and the sum of weight times length between their middles.

    A ring is cut open and treated as a line. An edge that crosses the cut is as long as the ring
    less its span, so its weight counts as negative. If slides make its other way round shorter,
    `cost` is too high until the next cut; it is never too low.

    Attributes:
        at: Each vertex's place, which is its label if all sizes are 1.
        pulls: By vertex, the weight of its edges to the right less that of those to the left.
        random_cost: About the mean cost of all orders.
    """

    def __init__(self, run: Run, level: Level, places: Sequence[int], cyclic: bool) -> None:
        self.run, self.cyclic = run, cyclic
        self.links, self.sizes = level
        self.n = n = len(places)
        twice = 0
        for own in self.links:
            run.spend()
            twice += sum(weight for _, weight in own)
        self.random_cost = twice // 2 * run.n // n * (n + 1) // (4 if cyclic else 3)
        self.at = Labeling(places)
        self.cut_open(0)

    def cut_open(self, turn: int) -> None:
        """Turn the ring by that many places, and work out the cost and pulls from scratch."""
        self.at = Labeling([(place + turn) % self.n for place in self.at.labels])
        self._middles = middles = [0] * self.n  # in half labels, as they were at the cut
        start = 0
        for v in self.at.order:
            middles[v] = 2 * start + self.sizes[v]
            start += self.sizes[v]
        ring = (2 if self.cyclic else 4) * self.run.n
        self.pulls, total = [], 0
        for u, own in enumerate(self.links):
            self.pulls.append(self._pull(u))
            total += sum(weight * length(middles[u], middles[v], ring) for v, weight in own)
        self.cost = total // 4

    def _signed_links(self, u: int) -> Iterator[tuple[int, int]]:
        """The place of each neighbour, and the weight of its edge on the opened ring."""
        for v, weight in self.links[u]:
            crosses = self.cyclic and abs(self._middles[u] - self._middles[v]) > self.run.n
            yield self.at.labels[v], -weight if crosses else weight

    def _pull(self, u: int) -> int:
        self.run.spend()
        own = self.at.labels[u]
        return sum(weight if far > own else -weight for far, weight in self._signed_links(u))

    def segment(self, places: range) -> Segment:
        members = self.at.order[places.start : places.stop]
        size = sum(self.sizes[v] for v in members)
        arms, start = {}, 0
        for place, v in zip(places, members, strict=True):
            arms[place] = 2 * start + self.sizes[v] - size
            start += self.sizes[v]
        ties: Counter[int] = Counter()
        moments: Counter[int] = Counter()
        flip = 0
        for (place, arm), v in zip(arms.items(), members, strict=True):
            self.run.spend()
            flip += arm * self.pulls[v]
            for far, weight in self._signed_links(v):
                ties[far] += weight
                moments[far] += arm * weight
                if place < far < places.stop:  # an inner edge is in the pulls, but keeps its length
                    flip += (arms[far] - arm) * weight
        return Segment(places, size, sum(self.pulls[v] for v in members), flip, ties, moments)

    def slides(self, segment: Segment, reach: int) -> Iterator[Slide]:
        """Staying, then each slide to the left and to the right; each the better way round."""
        places = segment.places
        yield Slide(0, segment.flip < 0, min(segment.flip, 0))
        for side, edge, room in (
            (-1, places[0], places.start),
            (1, places[-1], self.n - places.stop),
        ):
            delta, pull, flip = 0, segment.pull, segment.flip
            for steps in range(1, min(reach, room) + 1):
                self.run.spend()
                place = edge + side * steps
                v, tie, moment = self.at.order[place], segment.ties[place], segment.moments[place]
                # Each moves by the other's size. The edges between them need putting right.
                delta += side * (segment.size * self.pulls[v] - self.sizes[v] * pull)
                delta += (segment.size + self.sizes[v]) * tie + side * moment
                pull -= 2 * side * tie
                flip -= 2 * side * moment
                yield Slide(side * steps, flip < 0, delta + min(flip, 0))

    def move(self, segment: Segment, slide: Slide) -> None:
        first, end, order = segment.places.start, segment.places.stop, self.at.order
        members = order[first:end][:: -1 if slide.flipped else 1]
        side = -1 if slide.steps < 0 else 1
        passed = range(first + slide.steps, first) if side < 0 else range(end, end + slide.steps)
        others = [order[place] for place in passed]
        for place, v in zip(passed, others, strict=True):
            self.pulls[v] += 2 * side * segment.ties[place]
        moved = members + others if side < 0 else others + members
        for place, v in enumerate(moved, min(first, first + slide.steps)):
            order[place], self.at.labels[v] = v, place
        for v in members:
            self.pulls[v] = self._pull(v)
        self.cost += slide.delta

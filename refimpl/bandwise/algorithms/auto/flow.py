"""Flow: all vertices move at once along their edges' pull, and are then ranked into labels again.

A swap moves two vertices, so a bend across a large graph takes annealing a long time to undo.
Here whole regions slide, and momentum keeps them sliding. It is gradient descent with noise, in
which sorting takes each step back to the nearest labeling.
"""

from __future__ import annotations

from math import isqrt
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.run import Run

AT_REST, MAX_STRAIN = 16, 1024
STRAIN_RATE = 18
"""An edge's strain rises by this part, in `UNIT`s, while it misses the goal, and else falls."""
SLACK_TENSION = 160
"""The pull of an edge that just meets the goal. It keeps regions with room to spare compact."""
MOMENTUM = 213
"""The part of its last move that a vertex repeats, in `UNIT`s: 0.83."""
DRIVE = 320
"""The part of a step that a typical pull moves a typical vertex, in `UNIT`s: 1.25."""
MAX_MOBILITY = 8
"""A small vertex moves farther under the same pull, by up to this factor."""
HUB_FORCES = 5
"""A vertex whose edges outweigh so many typical pulls is slowed, or it would overshoot."""
FIRST_GOAL, GOAL_STRIDES = 135, 43
"""The goal starts at so many hundredths of the mean length, and moves by one part in so many."""
FIRST_PART = 5
"""At first one edge in so many may miss the goal; in the end, about the root of their number."""
SLOTS_PER_STEP = 16
"""Wishes are told apart no finer than this, which keeps the twin's counting sort in the cache."""
MAX_STEP, MAX_PULL, MAX_PUSH = 1 << 28, 1 << 23, 1 << 22
"""These keep the twin's factors within 32 bits."""


class Current(NamedTuple):
    """A number of steps, and the first and last step's size in thousandths of the mean length."""

    steps: int
    first: int
    last: int


def flow(run: Run, net: Network, current: Current) -> None:
    """Shorten the edges, with steps that shrink geometrically."""
    fluid, steered = _Fluid(run, net), not run.problem.total
    mean, least = fluid.mean_length(), min(UNIT * run.n // net.n, MAX_STEP)
    first, last = (clamp(mean * share // 1000, least, MAX_STEP) for share in current[1:])
    goal = clamp(mean * FIRST_GOAL // (100 * UNIT), 1, fluid.ring // 2) if steered else 0
    many, root = len(net.edges) // FIRST_PART, isqrt(len(net.edges))
    few = min(many, root if net.n == run.n else 8 * root)
    for i in range(current.steps):
        step = geometric(first, last, i, current.steps)
        run.spend()
        pulls, violated = fluid.pull(goal, max(1, (10 if steered else 3) * step // (2 * UNIT)))
        run.spend(net.n)
        wishes = fluid.wish(pulls, step, run.rng.next())
        slot_bits = max(run.n // net.n, step // (SLOTS_PER_STEP * UNIT)).bit_length() - 1
        fluid.rank(wishes, slot_bits, backwards=i % 2 == 1)
        run.note(net.n, goal, fluid.places[0])
        if steered:
            stride = 1 + goal // GOAL_STRIDES
            ease = violated > geometric(1 + many, 1 + few, i, current.steps)
            goal = clamp(goal + (stride if ease else -stride), 1, fluid.ring // 2)
    net.place(inverse(sorted(range(net.n), key=fluid.places.__getitem__)))


class _Fluid:
    """Vertices that each fill as many of the run's labels as their size. A place is the middle."""

    def __init__(self, run: Run, net: Network) -> None:
        run.spend(net.n)
        self.net, self.length = net, run.n
        self.ring = run.n if net.ring == net.n else 2 * run.n
        self.strains = [AT_REST] * len(net.edges)
        self.velocities = [0] * net.n
        self.mobilities = [self._mobility(v) for v in range(net.n)]
        self.places = self._packed(net.at.order, 0)

    def mean_length(self) -> int:
        """In `UNIT`s, with edges counted by their strength."""
        edges = self.net.edges
        total = sum(strength * abs(self._offset(tail, head)) for tail, head, strength in edges)
        return total * UNIT // sum(edge.strength for edge in edges) if edges else UNIT

    def pull(self, goal: int, width: int) -> tuple[list[int], int]:
        """The net pull on each vertex, and the number of edges that are longer than the goal.

        An edge's pull builds up over `width` labels, so that a step cannot make it flip to and fro.
        """
        pulls, violated, strains = [0] * self.net.n, 0, self.strains
        per_label = (UNIT << 16) // width
        for index, (tail, head, strength) in enumerate(self.net.edges):
            offset = self._offset(tail, head)
            excess, slack = max(0, abs(offset) - goal), 0
            if goal:
                change = 1 + strains[index] * STRAIN_RATE // UNIT
                strained = strains[index] + (change if excess else -change)
                strains[index] = clamp(strained, AT_REST, MAX_STRAIN)
                slack = min(abs(offset), goal) * ((SLACK_TENSION << 16) // goal) >> 16
            tension = strength * (strains[index] * (min(excess, width) * per_label >> 16) + slack)
            pulls[tail] += tension if offset > 0 else -tension
            pulls[head] -= tension if offset > 0 else -tension
            violated += excess > 0
        return pulls, violated

    def wish(self, pulls: list[int], step: int, salt: int) -> list[int]:
        """Where each vertex would like to be, which may be beyond either end of the labels."""
        half, wishes = self.length // 2, []
        for v, pull in enumerate(pulls):
            # In 65,536ths of a step.
            push = clamp(pull, -MAX_PULL, MAX_PULL) * self.mobilities[v] >> 16
            push = clamp(push, -MAX_PUSH, MAX_PUSH) + _noise(v + salt)
            move = MOMENTUM * self.velocities[v] + (push * step >> 16)
            wishes.append(self.places[v] + clamp((move + UNIT // 2) // UNIT, -half, half))
        return wishes

    def rank(self, wishes: list[int], slot_bits: int, backwards: bool) -> None:
        """Pack the vertices in the order of their wishes. Ties go by number, each way in turn."""
        length, turns = self.length, 0
        if self.ring == length:
            # A vertex that passes the last label pushes all others on; turning back undoes that.
            turns = sum(wish // length * self.net.sizes[v] for v, wish in enumerate(wishes))
            slots = [wish % length >> slot_bits for wish in wishes]
        else:
            slots = [wish + length // 2 >> slot_bits for wish in wishes]
        vertices = range(self.net.n)[:: -1 if backwards else 1]
        before = self.places
        self.places = self._packed(sorted(vertices, key=slots.__getitem__), -turns)
        self.velocities = [
            _shorter_way(new - old, self.ring) for new, old in zip(self.places, before, strict=True)
        ]

    def _packed(self, order: list[int], start: int) -> list[int]:
        places = [0] * self.net.n
        for v in order:
            places[v] = (start + self.net.sizes[v] // 2) % self.length
            start += self.net.sizes[v]
        return places

    def _mobility(self, v: int) -> int:
        net = self.net
        lightness = clamp(UNIT * self.length // net.n // net.sizes[v], 1, MAX_MOBILITY * UNIT)
        tied = sum(net.edges[edge].strength for _, edge in net.links[v])
        return lightness * DRIVE * 4096 // max(net.force, tied * UNIT // HUB_FORCES)

    def _offset(self, tail: int, head: int) -> int:
        return _shorter_way(self.places[head] - self.places[tail], self.ring)


def _shorter_way(offset: int, ring: int) -> int:
    return offset - ring if 2 * offset > ring else offset + ring if 2 * offset < -ring else offset


def _noise(number: int) -> int:
    """A hash, evenly spread over 7/8 of a step. Unlike a draw for each vertex, it vectorises."""
    mixed = number * 0x9E3779B1 & 0xFFFFFFFF
    return ((((mixed ^ mixed >> 15) * 0x85EBCA6B & 0xFFFFFFFF) >> 16) - 0x8000) * 7 >> 3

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

MAX_STEP, MAX_PULL, MAX_STRETCH = 1 << 28, 1 << 23, 1 << 30
"""These keep the twin's factors within 32 bits."""
SAMPLE = 1024
"""So many edges at most set the scale of the steps and the first goal."""


class Current(NamedTuple):
    """A number of steps, and the first one's size in thousandths of the mean length.

    A flow on the `finest` level ends with smaller steps, and with fewer edges that miss the goal.
    """

    steps: int
    first: int
    finest: bool


def flow(net: Network, current: Current) -> None:
    """Shorten the edges, with steps that shrink geometrically."""
    run, tuning, fluid = net.run, net.tuning, _Fluid(net)
    mean, least = fluid.mean_length(), min(UNIT * net.span // net.n, MAX_STEP)
    shares = current.first, tuning.fine_last if current.finest else tuning.coarse_last
    first, last = (clamp(mean * share // 1000, least, MAX_STEP) for share in shares)
    steered, half = run.problem.bottleneck, fluid.ring // 2
    goal = clamp(fluid.first_goal(), 1, half) if steered else 0
    many, root = len(net.edges) * tuning.first_misses // 1000, isqrt(len(net.edges))
    few = min(many, root if current.finest else tuning.coarse_misses * root)
    gain = tuning.momentum_gain * current.steps.bit_length()
    momentum = min(tuning.momentum + gain, tuning.most_momentum)
    for i in range(current.steps):
        step = geometric(first, last, i, current.steps)
        pulls, missing = fluid.pull(goal, max(1, tuning.ramp * step // (10 * UNIT)))
        run.spend(net.n)
        wishes = fluid.wish(pulls, step, momentum, run.rng.next())
        # Wider slots keep the twin's counting sort in the cache.
        slot_bits = max(net.span // net.n, step // (tuning.slots * UNIT)).bit_length() - 1
        fluid.rank(wishes, slot_bits, backwards=i % 2 == 1)
        run.note(net.n, goal, fluid.places[0])
        if steered:
            stride = 1 + goal // tuning.flow_stride
            ease = missing > geometric(1 + many, 1 + few, i, current.steps)
            goal = clamp(goal + (stride if ease else -stride), 1, half)
    net.place(inverse(sorted(range(net.n), key=fluid.places.__getitem__)))


class _Fluid:
    """Vertices that each fill as many labels as their size. A place is the middle one."""

    def __init__(self, net: Network) -> None:
        self.net, self.tuning, self.ring = net, net.tuning, net.label_ring()
        self.mobilities = [self._mobility(v) for v in range(net.n)]
        self.stiffnesses = [net.stiffness(edge) for edge in net.each_edge()]
        self.strains = [net.tuning.flow_rest] * len(net.edges)
        self.sample = range(0, len(net.edges), 1 + len(net.edges) // SAMPLE)
        self.velocities = [0] * net.n
        self.places = self._packed(net.at.order, 0)

    def mean_length(self) -> int:
        """In `UNIT`s, with edges counted by their strength."""
        edges, strengths = self.net.edges, self.net.strengths
        total = sum(strengths[e] * abs(self._offset(*edges[e][:2])) for e in self.sample)
        return total * UNIT // max(1, sum(strengths[e] for e in self.sample))

    def first_goal(self) -> int:
        """The stretch that a set part of the edges exceed."""
        stretches = sorted(map(self._stretch, self.sample))
        return stretches[-1 - len(stretches) * self.tuning.first_misses // 1000] if stretches else 1

    def _stretch(self, edge: int) -> int:
        length = abs(self._offset(*self.net.edges[edge][:2]))
        return min(length * self.stiffnesses[edge] // UNIT, MAX_STRETCH)

    def pull(self, goal: int, width: int) -> tuple[list[int], int]:
        """The net pull on each vertex, and the number of edges that are stretched beyond the goal.

        An edge's pull builds up over `width` labels, so that a step cannot make it flip to and fro.
        One that meets the goal pulls a little too, which keeps regions with room to spare compact.
        """
        net, tuning, strains = self.net, self.tuning, self.strains
        pulls, missing, per_label = [0] * net.n, 0, (UNIT << 16) // width
        widest = width * tuning.overstretch
        for e, (tail, head, _, _) in enumerate(net.each_edge()):
            offset, stretch = self._offset(tail, head), self._stretch(e)
            excess, slack = max(0, stretch - goal), 0
            if goal:
                change = 1 + strains[e] * tuning.flow_rise // UNIT
                strained = strains[e] + (change if excess else -change)
                strains[e] = clamp(strained, tuning.flow_rest, tuning.flow_most)
                slack = min(stretch, goal) * ((tuning.slack_tension << 16) // goal) >> 16
            tension = strains[e] * (min(excess, widest) * per_label >> 16) + slack
            tension *= net.strengths[e] if offset > 0 else -net.strengths[e]
            pulls[tail] += tension
            pulls[head] -= tension
            missing += excess > 0
        return pulls, missing

    def wish(self, pulls: list[int], step: int, momentum: int, salt: int) -> list[int]:
        """Where each vertex would like to be, which may be beyond either end of the labels."""
        half, most, wishes = self.net.span // 2, self.tuning.most_push << 12, []
        for v, pull in enumerate(pulls):
            # In 65,536ths of a step.
            push = clamp(pull, -MAX_PULL, MAX_PULL) * self.mobilities[v] >> 16
            push = clamp(push, -most, most) + _noise(v + salt) * self.tuning.noise // UNIT
            move = momentum * self.velocities[v] + (push * step >> 16)
            wishes.append(self.places[v] + clamp((move + UNIT // 2) // UNIT, -half, half))
        return wishes

    def rank(self, wishes: list[int], slot_bits: int, backwards: bool) -> None:
        """Pack the vertices in the order of their wishes. Ties go by number, each way in turn."""
        span, turns = self.net.span, 0
        if self.net.cyclic:
            # A vertex that passes the last label pushes all others on; turning back undoes that.
            turns = sum(wish // span * self.net.sizes[v] for v, wish in enumerate(wishes))
            slots = [wish % span >> slot_bits for wish in wishes]
        else:
            slots = [wish + span // 2 >> slot_bits for wish in wishes]
        vertices = range(self.net.n)[:: -1 if backwards else 1]
        before = self.places
        self.places = self._packed(sorted(vertices, key=slots.__getitem__), -turns)
        self.velocities = [
            _shorter_way(new - old, self.ring) for new, old in zip(self.places, before, strict=True)
        ]

    def _packed(self, order: list[int], start: int) -> list[int]:
        places = [0] * self.net.n
        for v in order:
            places[v] = (start + self.net.sizes[v] // 2) % self.net.span
            start += self.net.sizes[v]
        return places

    def _mobility(self, v: int) -> int:
        """A small vertex moves farther under the same pull. A hub is slowed, or would overshoot."""
        net, tuning = self.net, self.tuning
        net.run.spend()
        lightness = clamp(UNIT * net.span // net.n // net.sizes[v], 1, tuning.mobility * UNIT)
        tied = sum(net.strengths[edge] for _, edge in net.links[v])
        return lightness * tuning.drive * 4096 // max(net.force, tied * UNIT // tuning.hub_forces)

    def _offset(self, tail: int, head: int) -> int:
        return _shorter_way(self.places[head] - self.places[tail], self.ring)


def _shorter_way(offset: int, ring: int) -> int:
    return offset - ring if 2 * offset > ring else offset + ring if 2 * offset < -ring else offset


def _noise(number: int) -> int:
    """A hash, evenly spread over one step. Unlike a draw for each vertex, it vectorises."""
    mixed = number * 0x9E3779B1 & 0xFFFFFFFF
    return (((mixed ^ mixed >> 15) * 0x85EBCA6B & 0xFFFFFFFF) >> 16) - 0x8000

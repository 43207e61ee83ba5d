"""Flow: all vertices move at once along their edges' pull, and are then ranked into labels again.

A swap moves two vertices, so a bend across a large graph takes annealing a long time to undo.
Here whole regions slide, and momentum keeps them sliding. It is gradient descent with noise, in
which sorting takes each step back to the nearest labeling.
"""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import UNIT, clamp, geometric
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.problems import Objective
from bandwise.run import Run

AT_REST, MAX_STRAIN = 16, 480
MOMENTUM = 205
"""The part of its last move that a vertex repeats, in `UNIT`s: 0.8."""
DRIVE = 77
"""The part of a step that a typical pull moves a vertex, in `UNIT`s: 0.3."""
FIRST_SHARE, LAST_SHARE = 2000, 30
"""For cb, how many edges in 10,000 may miss the goal at the start and at the end."""
MAX_STEP, MAX_PULL = 1 << 28, 1 << 26
"""These keep the twin's products within 64 bits."""


def flow(run: Run, net: Network, iterations: int, first_step: int, last_step: int) -> None:
    """Shorten the edges, with steps (in `UNIT`s of a label) that shrink geometrically."""
    tighten = run.problem.objective is Objective.LONGEST
    net.goal = clamp(net.mean_length() * 3 // (2 * UNIT), 1, net.ring // 2) if tighten else 0
    strains = [AT_REST] * len(net.edges)
    velocities = [0] * net.n
    for i in range(iterations):
        step = clamp(geometric(first_step, last_step, i, iterations), 1, MAX_STEP)
        run.spend()
        pulls, violated = _pull(net, strains, max(1, (4 if tighten else 1) * step // UNIT))
        wishes = _wish(run, net, pulls, velocities, step)
        run.spend()
        before = net.at.labels
        net.place(_rank(net, wishes))
        velocities = [
            _shorter_way(new - old, net.ring)
            for new, old in zip(net.at.labels, before, strict=True)
        ]
        run.note(net.n, net.goal, net.at.order[0])
        if tighten:
            share = geometric(FIRST_SHARE, LAST_SHARE, i, iterations)
            net.steer(violated, len(net.edges) * share // 10_000, 1 + net.goal // 64)


def _shorter_way(offset: int, ring: int) -> int:
    return offset - ring if 2 * offset > ring else offset + ring if 2 * offset < -ring else offset


def _pull(net: Network, strains: list[int], width: int) -> tuple[list[int], int]:
    """The net pull on each vertex, and the number of edges that are longer than the goal.

    An edge's pull builds up over `width` labels, so that a step cannot make it flip to and fro.
    """
    labels, pulls, violated = net.at.labels, [0] * net.n, 0
    per_label = (UNIT << 16) // width
    for index, (tail, head, strength) in enumerate(net.edges):
        offset = _shorter_way(labels[head] - labels[tail], net.ring)
        excess = max(0, abs(offset) - net.goal)
        if net.goal:
            change = 1 + strains[index] // 16
            strained = strains[index] + (change if excess else -change)
            strains[index] = clamp(strained, AT_REST, MAX_STRAIN)
        tension = strength * strains[index] * (min(excess, width) * per_label >> 16)
        pulls[tail] += tension if offset > 0 else -tension
        pulls[head] -= tension if offset > 0 else -tension
        violated += excess > 0
    return pulls, violated


def _wish(run: Run, net: Network, pulls: list[int], velocities: list[int], step: int) -> list[int]:
    """Where each vertex would like to be, which may be beyond either end of the labels."""
    run.spend(net.n)
    gain, half, wishes = step * DRIVE * UNIT // net.force, net.n // 2, []
    for label, pull, velocity in zip(net.at.labels, pulls, velocities, strict=True):
        noise = ((run.rng.next() >> 48) - (1 << 15)) * step >> 16
        move = MOMENTUM * velocity + noise + (clamp(pull, -MAX_PULL, MAX_PULL) * gain >> 20)
        wishes.append(label + clamp((move + UNIT // 2) // UNIT, -half, half))
    return wishes


def _rank(net: Network, wishes: list[int]) -> list[int]:
    """Labels in the order of the wishes; equal wishes keep their present order."""
    n = net.n
    if net.ring > n:
        return inverse(sorted(net.at.order, key=wishes.__getitem__))
    # A vertex that passes the last label pushes all others on by one; turning back undoes that.
    turns = sum(wish // n for wish in wishes)
    ranks = inverse(sorted(net.at.order, key=lambda v: wishes[v] % n))
    return [(rank - turns) % n for rank in ranks]

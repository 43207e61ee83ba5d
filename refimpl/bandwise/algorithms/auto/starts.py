"""Labelings built from breadth-first levels, and a first guess at what can be reached."""

from __future__ import annotations

from itertools import count

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.parts.levels import random_levels
from bandwise.run import Run


def try_level_starts(net: Network, champion: Champion) -> None:
    """Under uneven weights a start follows only edges about as heavy as a random vertex's."""
    run, tuning = net.run, net.tuning
    for _ in range(clamp(tuning.start_work // (net.n + len(net.edges)), 1, tuning.most_starts)):
        own = () if net.even else net.links[run.rng.below(net.n)]
        least = max((net.edges[edge].weight for _, edge in own), default=0) // 2
        net.place(level_start(run, net.pruned(least, net.n) if least else net))
        champion.consider(net)


def level_start(run: Run, net: Network | None = None) -> list[int]:
    """Label level by level for short edges; for long ones, the even levels and then the odd.

    Isolated vertices go between the two halves, where they lengthen every edge.
    """
    net = net or Network.of(run, run.ring)
    order: list[int] = []
    level: dict[int, int] = {}
    surplus = 0
    for root in run.rng.permutation(net.n):
        if root in level or not net.adjacency[root]:
            continue
        component = _from_the_rim(net, root)
        # Components take turns in favouring a half, so that both halves grow alike.
        own = sum(-1 if depth % 2 else 1 for depth in component.values())
        flip = own * surplus > 0
        surplus += -own if flip else own
        level |= {v: depth + flip for v, depth in component.items()}
        order += component
    isolated = [v for v in range(net.n) if v not in level]
    if not run.problem.maximise:
        return inverse(order + isolated)
    evens, odds = ([v for v in order if level[v] % 2 == parity] for parity in (0, 1))
    gap = len(isolated) // 2 if net.cyclic else len(isolated)
    return inverse(evens + isolated[:gap] + odds + isolated[gap:])


def _from_the_rim(net: Network, root: int) -> dict[int, int]:
    """Each search starts where the last one ended, which leads to the component's rim."""
    level = _breadth_first(net, root)
    for _ in range(net.tuning.rim_searches - 1):
        deepest = max(level.values())
        rim = (v for v in reversed(level) if level[v] == deepest)
        level = _breadth_first(net, min(rim, key=lambda v: len(net.adjacency[v])))
    return level


def _breadth_first(net: Network, root: int) -> dict[int, int]:
    """The level of each vertex in the root's component, in the order of Cuthill and McKee.

    Siblings are sorted by their last other parent, not by degree. That keeps the rows of a mesh
    and the axes of a cube in one order throughout, however the vertices are numbered.
    """
    level, place, queue = {root: 0}, {root: 0}, [root]
    for u in queue:
        net.run.spend()
        children = sorted(
            (max((place.get(w, -1) for w in net.adjacency[v] if w != u), default=-1), v)
            for v in net.adjacency[u]
            if v not in place
        )
        for _, v in children:
            level[v], place[v] = level[u] + 1, len(queue)
            queue.append(v)
    return level


def count_colours(run: Run) -> int:
    """The colours that a greedy colouring needs. With k of them, edges of n / k are in sight."""
    run.spend(run.n)
    colours = [0] * run.n
    for v in random_levels(run)[0]:
        run.spend()
        taken = {colours[w] for w in run.adjacency[v]}
        colours[v] = next(colour for colour in count(1) if colour not in taken)
    return max(colours)

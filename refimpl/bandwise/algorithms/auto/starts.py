"""Labelings built from breadth-first levels, and a first guess at what can be reached."""

from __future__ import annotations

from itertools import count

from bandwise.labeling import inverse
from bandwise.parts.levels import random_levels
from bandwise.run import Run

SEARCHES = 3
"""Each search of a component starts where the last one ended, which leads to its rim."""


def level_start(run: Run, from_rim: bool = True) -> list[int]:
    """Label level by level for short edges; for long ones, the even levels and then the odd.

    Isolated vertices go between the two halves, where they lengthen every edge.
    """
    order: list[int] = []
    level: dict[int, int] = {}
    surplus = 0
    for root in run.rng.permutation(run.n):
        if root in level or not run.adjacency[root]:
            continue
        component = _from_the_rim(run, root) if from_rim else _breadth_first(run, root)
        # Components take turns in favouring a half, so that both halves grow alike.
        own = sum(-1 if depth % 2 else 1 for depth in component.values())
        flip = own * surplus > 0
        surplus += -own if flip else own
        level |= {v: depth + flip for v, depth in component.items()}
        order += component
    isolated = [v for v in range(run.n) if v not in level]
    if not run.problem.maximise:
        return inverse(order + isolated)
    evens, odds = ([v for v in order if level[v] % 2 == parity] for parity in (0, 1))
    gap = len(isolated) // 2 if run.problem.cyclic else len(isolated)
    return inverse(evens + isolated[:gap] + odds + isolated[gap:])


def _from_the_rim(run: Run, root: int) -> dict[int, int]:
    level = _breadth_first(run, root)
    for _ in range(SEARCHES - 1):
        deepest = max(level.values())
        rim = (v for v in reversed(level) if level[v] == deepest)
        level = _breadth_first(run, min(rim, key=lambda v: len(run.adjacency[v])))
    return level


def _breadth_first(run: Run, root: int) -> dict[int, int]:
    """The level of each vertex in the root's component, in the order of Cuthill and McKee.

    Siblings are sorted by their last other parent, not by degree. That keeps the rows of a mesh
    and the axes of a cube in one order throughout, however the vertices are numbered.
    """
    level, place, queue = {root: 0}, {root: 0}, [root]
    for u in queue:
        run.spend()
        children = sorted(
            (max((place.get(w, -1) for w in run.adjacency[v] if w != u), default=-1), v)
            for v in run.adjacency[u]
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

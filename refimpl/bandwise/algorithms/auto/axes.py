"""Guesses the factors of a Cartesian product from the surroundings of one vertex."""

from __future__ import annotations

from enum import Enum, auto
from itertools import chain, islice
from typing import NamedTuple

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.network import Network

MAX_SPOKES = 256
MAX_FACTORS = 24


class Shape(Enum):
    """What a factor is. A path or a cycle counts as endless until its size is known."""

    CLIQUE = auto()
    ENDLESS = auto()
    PATH = auto()
    CYCLE = auto()


class Axis(NamedTuple):
    shape: Shape
    size: int


class Step(NamedTuple):
    """From a cell to the one that has the coordinate `to` on that axis."""

    axis: int
    to: int


class Frame(NamedTuple):
    """Axes through a root that has the coordinates 0, and the step to each of its neighbours."""

    root: int
    axes: list[Axis]
    steps: dict[int, Step]


class _Ties(NamedTuple):
    """For each of the root's neighbours, the others beside it, and those beside it or opposite."""

    adjacent: dict[int, set[int]]
    related: dict[int, set[int]]


def find_frame(net: Network, first: int) -> Frame | None:
    """Neighbours that are adjacent share a clique; two that span no square lie along one line."""
    degree = max(map(len, net.adjacency))
    if degree > MAX_SPOKES:
        return None
    root = _choose_root(net, degree, first)
    ties, spokes = _relate(net, root), net.adjacency[root]
    frame = Frame(root, [], {})
    for v in spokes:
        if v in frame.steps:
            continue
        axis, members = len(frame.axes), [v]
        for u in members:
            members += sorted(ties.adjacent[u].difference(members))
        frame.steps.update({u: Step(axis, to) for to, u in enumerate(members, start=1)})
        lone = [w for w in spokes if w not in frame.steps and not ties.adjacent[w]]
        opposite = [w for w in lone if w not in ties.related[v]]
        if len(members) == 1 and opposite:
            frame.steps[opposite[0]] = Step(axis, -1)
            frame.axes.append(Axis(Shape.ENDLESS, 0))
        else:
            frame.axes.append(Axis(Shape.CLIQUE, len(members) + 1))
    count = len(frame.axes)
    return frame if count <= MAX_FACTORS and 2**count <= net.n else None


def _choose_root(net: Network, degree: int, first: int) -> int:
    """Of some vertices of that degree, from `first` on, the one with the fullest surroundings."""
    inner = (v for v in chain(range(first, net.n), range(first)) if len(net.adjacency[v]) == degree)
    tried = islice(inner, clamp(net.tuning.root_work // degree**3, 1, net.tuning.most_roots))
    return max(tried, key=lambda v: sum(map(len, _relate(net, v).related.values())))


def _relate(net: Network, root: int) -> _Ties:
    spokes, ties = set(net.adjacency[root]), _Ties({}, {})
    for v in net.adjacency[root]:
        net.run.spend()
        corners = [w for w in net.adjacency[v] if w != root and w not in spokes]
        ties.adjacent[v] = spokes.intersection(net.adjacency[v])
        squares = {u for w in corners for u in net.adjacency[w] if u in spokes and u != v}
        ties.related[v] = ties.adjacent[v] | squares
    return ties

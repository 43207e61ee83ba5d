"""Replays the cuts of a narrowing. It chooses nothing: it follows them, and applies the rules.

Labels count from 0. `margins[0, v]` is how far v lies at least from the first label, and
`margins[1, v]` from the last, so each rule is written once and serves both ends.
"""

from __future__ import annotations

import time
from itertools import pairwise

import numpy as np

from bandwise.bounds.bound import DEAD_END, Vertices
from bandwise.graph import Graph
from bandwise.proof.checkers.facts import distances
from bandwise.proof.checkers.forms import need

MOST_VERTICES = 4096  # there are tables of all pairs


def rules_out(graph: Graph, k: int, mirrored: int, cuts: Vertices, deadline: float) -> bool | None:
    """Whether the cuts show that the bandwidth exceeds k. None if the deadline comes first.

    A cut (v, end, margin) supposes that v lies less than `margin` from that end, and puts the
    opposite case aside. A dead end says that no labeling is left, and takes up the latest case
    that was put aside. The last case needs no row.
    """
    need(graph.n <= MOST_VERTICES, "it has too many vertices")
    need(mirrored < graph.n and (cuts[:, 0] < graph.n).all(), "it cuts a vertex that it lacks")
    need(np.isin(cuts[:, 1], (0, 1)).all(), "a cut names no end of the line")
    rules = Rules(graph, k)
    need(mirrored not in rules.twins[1], "the vertex for the first half has an earlier twin")
    margins = np.tile(_room_for_balls(graph, k), (2, 1))
    margins[1, mirrored] = max(margins[1, mirrored], graph.n // 2)
    aside: list[Vertices] = []
    for v, end, margin in cuts.tolist():
        if time.perf_counter() > deadline:
            return None
        possible = rules.narrow(margins)
        if v == DEAD_END:
            if possible or not aside:
                return False
            margins = aside.pop()
        else:
            need(len(aside) <= graph.n * graph.n.bit_length(), "its cuts are nested too deeply")
            aside.append(margins.copy())
            aside[-1][end, v] = max(margins[end, v], margin)
            margins[1 - end, v] = max(margins[1 - end, v], graph.n - margin)
    return not aside and not rules.narrow(margins)


def _room_for_balls(graph: Graph, k: int) -> Vertices:
    """Of the others within r steps of a vertex, only rk fit on one side of it."""
    steps = np.sort(distances(graph, np.arange(graph.n)), axis=1)
    beyond = np.arange(graph.n) - k * np.nan_to_num(steps, posinf=0)
    return np.asarray(np.where(np.isfinite(steps), beyond, 0).max(axis=1), np.int32)


class Rules:
    """Each rule raises margins in place, and loses no labeling whose twins are in order."""

    def __init__(self, graph: Graph, k: int) -> None:
        self.n, self.k, self.heads = graph.n, k, graph.neighbours.astype(np.intp)
        self.joined = np.flatnonzero(graph.degrees)
        self.starts = graph.offsets[self.joined].astype(np.intp)
        tails = np.arange(graph.n, dtype=np.int32).repeat(graph.degrees)
        self.blocks = tails * np.int32(2 * graph.n)  # keeps the lists apart in one sort
        self.later = (graph.offsets[tails + 1] - 1 - np.arange(len(tails))).astype(np.int32)
        alike: dict[frozenset[int], list[int]] = {}
        for v, around in enumerate(graph.adjacency):
            alike.setdefault(frozenset(around), []).append(v)
            alike.setdefault(frozenset([v, *around]), []).append(v)
        pairs = [pair for twins in alike.values() for pair in pairwise(twins)]
        self.twins = np.array(pairs, np.intp).reshape(-1, 2).T

    def narrow(self, margins: Vertices) -> bool:
        """Apply the rules until nothing changes. False if they leave no labeling."""
        while True:
            for end in (0, 1):
                total = -1
                while total != (total := margins[end].sum()):
                    if (margins[0] + margins[1]).max() >= self.n:
                        return False
                    self._neighbours(margins[end])
                    nearer, farther = self.twins[end], self.twins[1 - end]
                    margins[end, farther] = np.maximum(
                        margins[end, farther], margins[end, nearer] + 1
                    )
            total = margins.sum()
            if not self._full_runs(margins):
                return False
            if margins.sum() == total:
                return True

    def _neighbours(self, margins: Vertices) -> None:
        """If a neighbour has margin p and j more have as much, one lies p + j from the end."""
        rising = np.sort(self.blocks + margins[self.heads]) - self.blocks
        farthest = np.maximum.reduceat(rising + self.later, self.starts)
        margins[self.joined] = np.maximum(margins[self.joined], farthest - self.k)

    def _full_runs(self, margins: Vertices) -> bool:
        """No run of labels holds more ranges than labels. A full one is closed to all others."""
        (lefts, rows), (rights, columns) = (np.unique(m, return_inverse=True) for m in margins)
        # Run (i, j) has the margins lefts[i] and rights[j], and holds the ranges with no less.
        counts = np.bincount(rows * len(rights) + columns, minlength=len(lefts) * len(rights))
        held = counts.reshape(len(lefts), -1)[::-1, ::-1].cumsum(0).cumsum(1)[::-1, ::-1]
        labels = self.n - lefts[:, None] - rights
        i, j = np.nonzero((held >= labels) & (held > 0))
        if (held[i, j] > labels[i, j]).any():
            return False
        self._push_out(margins[0], margins[1].copy(), lefts[i], rights[j])
        self._push_out(margins[1], lefts[rows], rights[j], lefts[i])
        return True

    def _push_out(self, near: Vertices, far: Vertices, nears: Vertices, fars: Vertices) -> None:
        """A range that begins in a full run and ends after it begins after it instead."""
        widest = np.full(self.n, self.n)
        np.minimum.at(widest, fars, nears)
        fars = np.flatnonzero(widest < self.n)[:, None]
        leaves = (widest[fars] <= near) & (far < fars)
        np.maximum(near, np.where(leaves, self.n - fars, 0).max(axis=0, initial=0), out=near)

"""A `Question` as a formula: an order encoding of the labels, with a variable for each window."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from bandwise.bounds.bound import Vertices
from bandwise.proof.checkers.premises import Premises
from bandwise.proof.cnf import FALSE, TRUE, Cnf, Literals
from bandwise.proof.question import Question


class Encoding:
    """Rows are the subgraph's vertices and columns are labels, counted from 0.

    Attributes:
        at: `at[v, p]` says that v has label p. These variables come first, from 2 on.
        below: `below[v, p]` says that the label of v is less than p, for p from 0 to n.
    """

    def __init__(self, question: Question, premises: Premises) -> None:
        self.cnf = Cnf()
        self._graph, self._n, self._k = question.subgraph, question.graph.n, question.value
        self._cyclic = question.problem.cyclic
        self._give_each_vertex_one_label()
        self._give_each_label_one_vertex(at_least=question.is_whole)
        if self._graph.m == 0:
            return
        if question.problem.maximise:
            self._keep_neighbours_apart()
            self._spread_cliques(premises.cliques)
        else:
            self._keep_neighbours_close(premises.near)
        self._break_symmetries(premises.anchors, premises.twins)

    def _give_each_vertex_one_label(self) -> None:
        size, n = self._graph.n, self._n
        self.at = self.cnf.new(size, n)
        self.below = below = np.empty((size, n + 1), np.int32)
        below[:, 0], below[:, 1:n], below[:, n] = FALSE, self.cnf.new(size, n - 1), TRUE
        self.cnf.add(-below[:, :-1], below[:, 1:])
        self.cnf.equate_or(-self.at, below[:, :-1], -below[:, 1:])

    def _give_each_label_one_vertex(self, at_least: bool) -> None:
        """`taken[v, p]` says that one of the vertices before v has label p."""
        taken = np.full((self._graph.n + 1, self._n), FALSE, np.int32)
        taken[1:] = self.cnf.new(*self.at.shape)
        self.cnf.equate_or(taken[1:], taken[:-1], self.at)
        self.cnf.add(-taken[:-1], -self.at)
        if at_least:
            self.cnf.add_rows(self.at.T)

    def _windows(self, below: Literals, starts: ArrayLike, width: int) -> Literals:
        """For these rows of `below`: is the label one of `width` from each start on?"""
        ends = np.add(starts, width)
        # To be in a window that passes the last label is to be outside the rest of the ring.
        wraps = ends > self._n
        low, high = np.where(wraps, ends - self._n, starts), np.where(wraps, starts, ends)
        between = self.cnf.new(len(below), len(ends))
        self.cnf.equate_or(-between, below[:, low], -below[:, high])
        return np.where(wraps, -between, between)

    def _keep_neighbours_apart(self) -> None:
        """No window of k labels holds both ends of an edge."""
        n, width = self._n, min(self._k, self._n)
        windows = self._windows(self.below, np.arange(n if self._cyclic else n - width + 1), width)
        tails, heads = self._graph.edges.T
        self.cnf.add(-windows[tails], -windows[heads])

    def _keep_neighbours_close(self, near_anchor: Vertices) -> None:
        """On a ring an anchor has the middle label, so the edges near it cannot pass the last."""
        n, k, edges = self._n, self._k, self._graph.edges
        if not self._cyclic:
            self._keep_close_on_a_line(edges)
            return
        width = (n - 2 * k) // 2
        if width < 1:
            return
        near = np.isin(edges, near_anchor).any(axis=1)
        self._keep_close_on_a_line(edges[near])
        # The ends of the others never lie in two opposite windows, with k labels between them.
        ends, places = np.unique(edges[~near], return_inverse=True)
        windows = self._windows(self.below[ends], np.arange(n), width)
        tails, heads = places.reshape(-1, 2).T
        for shift in sorted({k + width, n - k - width}):
            self.cnf.add(-windows[tails], -np.roll(windows, -shift, axis=1)[heads])

    def _keep_close_on_a_line(self, edges: Vertices) -> None:
        """One end below p puts the other below p + k."""
        n, k = self._n, self._k
        for tails, heads in (edges.T, edges.T[::-1]):
            self.cnf.add(-self.below[tails, 1 : n - k], self.below[heads, 1 + k : n])

    def _spread_cliques(self, cliques: Vertices) -> None:
        """A clique of w spans (w - 1)k labels, so it cannot miss a window of n - (w - 1)k: on a
        ring any window, on a line those that begin at 0, k, 2k and so on."""
        size = cliques.shape[1]
        width = self._n - (size - 1) * self._k
        if size < 3 or not 0 < width < 2 * self._k:  # wider windows say too little
            return
        members, places = np.unique(cliques, return_inverse=True)
        starts = np.arange(self._n) if self._cyclic else self._k * np.arange(size)
        windows = self._windows(self.below[members], starts, width)
        self.cnf.add(*windows[places.reshape(cliques.shape).T])

    def _break_symmetries(self, anchors: Vertices, twins: Vertices) -> None:
        """Turn and mirror the host to suit the anchors, then sort the other vertices' twins."""
        if self._cyclic:
            self.cnf.add(self.at[anchors[0], self._n // 2])
            self.cnf.add(self.below[anchors[1], self._n // 2])
        else:
            self.cnf.add(self.below[anchors[0], (self._n + 1) // 2])
        earlier, later = twins.T
        self.cnf.add(-self.below[later, 1:], self.below[earlier, :-1])

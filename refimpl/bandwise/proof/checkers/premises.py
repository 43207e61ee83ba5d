"""Checks what a formula takes for granted. docs/proofs/formulas.md has the proofs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.facts import are_cliques, are_twins, distances
from bandwise.proof.checkers.forms import need

NOTHING, NO_ROWS = np.empty(0, np.int64), np.empty((0, 2), np.int64)


class Premises(NamedTuple):
    """Vertices are those of the formula's subgraph, and labels count from 0.

    Attributes:
        anchors: The vertices to suit which the host is turned and mirrored.
        twins: Pairs whose first has the lower label.
        cliques: For ab and cab, rows of vertices that must spread out.
        near: For cb, vertices whose edges cannot pass from the last label to the first.
        borders: With zones, the first label of each, then n.
        runs: With zones, how many from each one on hold no edge between them.
    """

    anchors: Vertices = NOTHING
    twins: Vertices = NO_ROWS
    cliques: Vertices = NO_ROWS
    near: Vertices = NOTHING
    borders: Vertices = NOTHING
    runs: Vertices = NOTHING


def check_premises(part: Graph, n: int, problem: Problem, k: int, premises: Premises) -> None:
    """If the subgraph can have the value k on n labels, it can with these premises too."""
    anchors, twins, cliques, near, borders, runs = premises
    named = np.concatenate([anchors, twins.ravel(), cliques.ravel(), near])
    need((named < part.n).all(), "a premise names a vertex that the formula lacks")
    wanted = 2 if problem.cyclic and not len(borders) else 1
    need(len(set(anchors.tolist())) == len(anchors) == wanted, "its anchors do not suit the host")
    for u, v in twins.tolist():
        need(u < v and are_twins(part, u, v), "two vertices that it keeps in order are no twins")
    need(not np.isin(twins, anchors).any(), "it keeps an anchor in order with a twin")
    need(are_cliques(part, cliques), "one of its cliques is none")
    if len(near):
        steps = distances(part, anchors[:1])[0, near].max()
        need(steps < n and (steps + 1) * k <= (n - 1) // 2, "a near vertex may be far")
    if len(borders):
        need(problem.maximise, "zones say nothing about the longest edge")
        _check_zones(n, problem.cyclic, k, borders.tolist(), runs.tolist())


def _check_zones(n: int, cyclic: bool, k: int, borders: list[int], runs: list[int]) -> None:
    sizes = np.diff(borders).tolist()
    need(borders[0] == 0 and borders[-1] == n and min(sizes) > 0, "its zones miss some labels")
    need(len(runs) == len(sizes), "it does not have one run for each zone")
    for first, count in enumerate(runs):
        ahead = sizes[first:] + sizes[:first] * cyclic
        need(count <= len(ahead) and sum(ahead[:count]) <= k, "a run of zones is too long")

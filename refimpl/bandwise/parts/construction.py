"""Bansal and Srivastava's level construction (HABC, section 4.2; VNS, section 3.1)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from bandwise.algorithms.parameters import Parameter
from bandwise.moves.best_label import UNLABELLED, best_label
from bandwise.parts.levels import random_levels
from bandwise.run import Run

SWEEPS = Parameter(
    "sweeps",
    2,
    "Level construction: label in sequence the levels of one parity (1), or of each in turn (2)",
    low=1,
    high=2,
)
SECOND_SWEEP = "its construction labels the second half of the levels in sequence, not greedily"


class Plan(NamedTuple):
    """The random part of a construction: a level structure, and the parity to start with."""

    visited: list[int]
    level: list[int]
    parity: int


def random_plan(run: Run) -> Plan:
    """Search breadth-first from a random root, and choose the even or the odd levels."""
    visited, level = random_levels(run)
    return Plan(visited, level, run.rng.below(2))


def follow_plan(run: Run, plan: Plan, sweeps: int, kept: Sequence[int] = ()) -> list[int]:
    """Label the vertices, giving the first labels to those in `kept`."""
    labels = [UNLABELLED] * run.n
    for label, v in enumerate(kept):
        labels[v] = label
    next_label = len(kept)

    # Levels of one parity share no edge, so only a neighbour in its own level holds a vertex back.
    level = plan.level
    for parity in (plan.parity, 1 - plan.parity)[:sweeps]:
        for v in plan.visited:
            if level[v] % 2 != parity or labels[v] != UNLABELLED:
                continue
            run.spend()
            if all(labels[w] == UNLABELLED for w in run.adjacency[v] if level[w] == level[v]):
                labels[v] = next_label
                next_label += 1

    unused = list(range(next_label, run.n))
    for v in plan.visited:
        if labels[v] == UNLABELLED:
            labels[v], _ = best_label(run, labels, v, unused)
            unused.remove(labels[v])
    return labels


def construct(run: Run, sweeps: int) -> list[int]:
    """A new labeling: Construct-Solution-RBFS in HABC, Construct_Solution in VNS."""
    return follow_plan(run, random_plan(run), sweeps)

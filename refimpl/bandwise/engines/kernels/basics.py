"""Drivers for the parts that every algorithm shares."""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.labeling import Labeling, inverse
from bandwise.moves.shift_insert import shift_insert
from bandwise.parts.levels import random_levels
from bandwise.problems import PROBLEMS
from bandwise.run import Run


def drive_objective(run: Run, settings: tuple[()]) -> None:
    labeling = Labeling(run.start())
    while True:
        run.spend()
        u, v = run.rng.pair(run.n)
        labeling.swap(u, v)
        run.note(u, v, run.objective(labeling.labels))


def drive_shift_insert(run: Run, settings: tuple[()]) -> None:
    labeling = Labeling(run.start())
    while True:
        run.spend()
        v = run.rng.below(run.n)
        steps = run.rng.below(2 * run.n - 1) - (run.n - 1)
        shift_insert(labeling, v, steps)
        probe = run.rng.below(run.n)
        run.note(labeling.labels[v], labeling.labels[probe], labeling.order[probe])


def drive_levels(run: Run, settings: tuple[()]) -> None:
    while True:
        run.spend()
        visited, level = random_levels(run)
        run.load(inverse(visited), level[visited[-1]])


KERNELS = (
    Algorithm(
        name="objective",
        summary="A labeling's value from scratch",
        problems=tuple(PROBLEMS),
        reference=drive_objective,
        twin="bw_drive_objective",
    ),
    Algorithm(
        name="shift-insert",
        summary="One vertex moved a random way round the ring",
        problems=("cb",),
        reference=drive_shift_insert,
        twin="bw_drive_shift_insert",
    ),
    Algorithm(
        name="levels",
        summary="A randomised breadth-first level structure",
        problems=("ab",),
        reference=drive_levels,
        twin="bw_drive_levels",
    ),
)

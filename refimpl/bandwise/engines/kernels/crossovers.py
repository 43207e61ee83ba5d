"""Drivers for the crossovers."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.spec import Algorithm
from bandwise.moves.crossovers import Crossover, random_segment, recombine
from bandwise.run import Run

PARENTS = 8


class Settings(NamedTuple):
    crossover: int


def drive_crossover(run: Run, settings: Settings) -> None:
    parents = [run.rng.permutation(run.n) for _ in range(PARENTS)]
    while True:
        run.spend()
        a, b = run.rng.pair(PARENTS)
        child = recombine(settings.crossover, parents[a], parents[b], random_segment(run))
        # Two probes, because the digest of a whole child costs more than making it.
        u, v = run.rng.pair(run.n)
        run.note(child[u], child[v], 0)
        parents[a][u], parents[a][v] = parents[a][v], parents[a][u]


def _kernel(kind: Crossover, summary: str) -> Algorithm:
    return Algorithm(
        name=f"crossover-{kind.name.lower()}",
        summary=summary,
        problems=("ab",),
        reference=drive_crossover,
        twin="bw_drive_crossover",
        settings=lambda values, graph: Settings(kind),
    )


KERNELS = (
    _kernel(Crossover.CX, "Cycle crossover of two random labelings"),
    _kernel(Crossover.PMX, "Partially matched crossover of two random labelings"),
    _kernel(Crossover.OX, "Order crossover of two random labelings"),
)

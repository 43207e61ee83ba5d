"""Drivers for the kernels of the antibandwidth searches, on the line and on the ring."""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.labeling import Labeling
from bandwise.moves.consecutive_swap import ConsecutiveSwaps
from bandwise.moves.ejection_chain import random_chains, try_chain
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import construct
from bandwise.run import Run


def drive_construction(run: Run, settings: tuple[()]) -> None:
    while True:
        sweeps = 1 + run.rng.below(2)
        run.load(construct(run, sweeps), sweeps)


def drive_consecutive_swap(run: Run, settings: tuple[()]) -> None:
    labeling = Labeling(run.start())
    swaps = ConsecutiveSwaps(run, labeling)
    while True:
        run.spend()
        label = run.rng.below(run.n - 1)
        value = swaps.improved_value(label)
        run.note(label, 0, value)
        if value:
            swaps.swap(label)


def drive_exchange(run: Run, settings: tuple[()]) -> None:
    sets = VertexSets(run, run.start())
    while True:
        u, v = run.rng.pair(run.n)
        run.note(u, v, sets.try_exchange(u, v))


def drive_random_chains(run: Run, settings: tuple[()]) -> None:
    labeling, pool = Labeling(run.start()), list(range(run.n))
    while True:
        random_chains(run, labeling, pool, steps=run.n, sample=1 + run.n // 10)


def drive_improving_chain(run: Run, settings: tuple[()]) -> None:
    sets, pool = VertexSets(run, run.start()), list(range(run.n))
    while True:
        first = run.rng.below(run.n)
        run.note(first, 0, try_chain(sets, first, pool, 2 + run.n // 4, 2 + run.n // 16))


KERNELS = tuple(
    Algorithm(
        name=name,
        summary=summary,
        problems=("ab", "cab"),
        reference=driver,
        twin=f"bw_{driver.__name__}",
    )
    for name, summary, driver in (
        ("construction", "A labeling built greedily on random levels", drive_construction),
        ("consecutive-swap", "A swap of labels l and l + 1, by formula", drive_consecutive_swap),
        ("exchange", "A swap, judged by the sizes of the sets S_i", drive_exchange),
        ("random-chains", "The ejection chains of HABC", drive_random_chains),
        ("improving-chain", "An ejection chain of VNS", drive_improving_chain),
    )
)

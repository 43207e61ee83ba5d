"""Driver for the swap's change in total length."""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.labeling import Labeling
from bandwise.moves.swap import sum_delta
from bandwise.run import Run


def drive_sum_delta(run: Run, settings: tuple[()]) -> None:
    labeling = Labeling(run.start())
    while True:
        run.spend()
        u, v = run.rng.pair(run.n)
        delta = sum_delta(run, labeling.labels, u, v)
        run.note(u, v, delta)
        if delta < 0:
            labeling.swap(u, v)


KERNELS = (
    Algorithm(
        name="sum-delta",
        summary="The change in total length that a swap makes",
        problems=("cbs",),
        reference=drive_sum_delta,
        twin="bw_drive_sum_delta",
    ),
)

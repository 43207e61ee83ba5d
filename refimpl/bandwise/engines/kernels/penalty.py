"""Driver for the swap's change in `auto`'s penalty, which serves all six problems."""

from __future__ import annotations

from bandwise.algorithms.auto.network import MAX_TOLL, MAX_WEIGHT, Network
from bandwise.algorithms.spec import Algorithm
from bandwise.problems import PROBLEMS
from bandwise.run import Run


def drive_penalty_delta(run: Run, settings: tuple[()]) -> None:
    net = Network.of(run, run.ring)
    net.place(run.start())
    net.reset_weights(1 + run.rng.below(MAX_WEIGHT))
    net.goal = 0 if run.problem.total else 1 + run.rng.below(run.n // 2)
    net.toll = run.rng.below(MAX_TOLL + 1)
    while True:
        run.spend()
        a, b = run.rng.pair(run.n)
        run.note(a, b, net.swap_delta(a, b))


KERNELS = (
    Algorithm(
        name="penalty-delta",
        summary="The change in the weighted penalty that a swap makes",
        problems=tuple(PROBLEMS),
        reference=drive_penalty_delta,
        twin="bw_drive_penalty_delta",
    ),
)

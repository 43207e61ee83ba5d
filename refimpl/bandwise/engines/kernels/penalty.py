"""Driver for the swap's change in `auto`'s penalty, which serves all six problems."""

from __future__ import annotations

from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import MAX_TOLL, Penalty
from bandwise.algorithms.spec import Algorithm
from bandwise.problems import PROBLEMS
from bandwise.run import Run

MOST_REST = 1000


def drive_penalty_delta(run: Run, settings: tuple[()]) -> None:
    net = Network.of(run, run.ring)
    net.place(run.start())
    penalty = Penalty(net, 1 + run.rng.below(MOST_REST), 1, 1)
    if not run.problem.total:
        penalty.aim(1 + run.rng.below(run.n // 2))
    penalty.toll = run.rng.below(MAX_TOLL + 1)
    while True:
        run.spend()
        a, b = run.rng.pair(run.n)
        run.note(a, b, penalty.swap_delta(a, b))


KERNELS = (
    Algorithm(
        name="penalty-delta",
        summary="The change in the penalty that a swap makes",
        problems=tuple(key for key in PROBLEMS if key != "profile"),
        reference=drive_penalty_delta,
        twin="bw_drive_penalty_delta",
    ),
)

"""Driver for the hill climber's incremental antibandwidth."""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.budget import UNLIMITED
from bandwise.labeling import Labeling
from bandwise.moves.hill_climb import hill_climb
from bandwise.run import Run


def drive_hill_climb(run: Run, settings: tuple[()]) -> None:
    hill_climb(run, Labeling(run.start()), UNLIMITED, local=True)


KERNELS = (
    Algorithm(
        name="hill-climb",
        summary="The antibandwidth after a random swap, which is kept unless it is worse",
        problems=("ab",),
        reference=drive_hill_climb,
        twin="bw_drive_hill_climb",
    ),
)

"""Driver for the longest edge and its counts after a swap."""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.moves.longest_edge import Embedding
from bandwise.run import Run

# The searches cost many swaps of one vertex for each swap that they make.
PARTNERS = 32


def drive_longest_edge(run: Run, settings: tuple[()]) -> None:
    embedding = Embedding(run, keys=3)
    while True:
        u = run.rng.below(run.n)
        best, partner = embedding.cost, u
        for _ in range(PARTNERS):
            run.spend()
            v = run.rng.below(run.n - 1)
            v += v >= u
            cost = embedding.cost_after_swap(u, v)
            run.note(cost.critical, cost.near_critical, cost.longest)
            if cost <= best:
                best, partner = cost, v
        if partner != u:
            embedding.swap(u, partner)


KERNELS = (
    Algorithm(
        name="longest-edge",
        summary="The longest edge after a swap, with the counts of the two greatest lengths",
        problems=("cb",),
        reference=drive_longest_edge,
        twin="bw_drive_longest_edge",
    ),
)

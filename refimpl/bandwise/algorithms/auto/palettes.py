"""Starts for ab and cab from the tightest palette that colours the graph."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.colouring import Colouring, Palette
from bandwise.algorithms.auto.network import Network
from bandwise.parts.arithmetic import ceil_div
from bandwise.run import Run

FRACTIONS = ((1, 16), (1, 8), (1, 4), (1, 3), (1, 2), (2, 3))
"""The rungs of a ladder between two whole numbers of colours.

Whole numbers are left out: their colours can stand in any order, so they give no smooth shape.
"""
RUNGS = len(FRACTIONS)
EASY = 3
"""The rung, above k, at which a graph of k colours is coloured with little search."""
SLACK_RUNGS = 4
"""A round that gains no rung draws one of the lowest so many that work."""
WORK_PER_SWAP = 80
"""What colouring may spend for each swap of the annealing that follows."""
STEP_WORK = 32
"""A step of the search costs this much, and 1 for each colour."""
FREE_FAILURES = 3
"""After f failures the next rung is tried with the chance FREE_FAILURES / (f + 1)."""


def palette_at(rung: int) -> Palette:
    """The palette whose size / gap is rung // RUNGS and a fraction."""
    whole, (part, gap) = rung // RUNGS, FRACTIONS[rung % RUNGS]
    return Palette(whole * gap + part, gap)


class Ladder:
    """How far down the palettes this graph has been coloured.

    Attributes:
        rung: The lowest that is known to work.
        clique: The largest one seen. No palette below that many colours can work.
        failures: Attempts at the next rung so far. The more there are, the rarer another.
    """

    def __init__(self, colours: int) -> None:
        self.rung, self.clique, self.failures = RUNGS * colours + EASY, 2, 0

    def start(self, run: Run, net: Network, sweeps: int) -> tuple[list[int], Palette]:
        """Go down while there is a colouring. If not one rung is gained, colour anew nearby."""
        # A labeling of value K, cut into blocks of K, is a colouring.
        self.rung = clamp(RUNGS * ceil_div(run.n, run.best_value) + EASY, 2 * RUNGS, self.rung)
        work = sweeps * run.n * WORK_PER_SWAP
        left = work if run.rng.below(1 + self.failures) < FREE_FAILURES else 0
        found = None
        while left > 0 and self.rung > RUNGS * self.clique:
            colouring = _colour(run, net, self.rung - 1, left)
            if colouring.clashes:
                self.clique = max(self.clique, colouring.heavy_clique())
                self.failures += 1
                break
            found = colouring.labels(), colouring.palette
            left -= (run.n + colouring.step) * (STEP_WORK + colouring.palette.size)
            self.rung, self.failures = self.rung - 1, 0
        if found is None:
            colouring = _colour(run, net, self.rung + run.rng.below(SLACK_RUNGS), work)
            found = colouring.labels(), colouring.palette
        return found


def _colour(run: Run, net: Network, rung: int, work: int) -> Colouring:
    colouring = Colouring(run, net, palette_at(rung))
    colouring.search(work // (STEP_WORK + colouring.palette.size))
    return colouring

"""Starts for ab and cab from the tightest palette that colours the graph."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.colouring import HOPELESS, Colouring, Palette
from bandwise.algorithms.auto.network import Network
from bandwise.parts.arithmetic import ceil_div
from bandwise.run import Run

FRACTIONS = ((1, 16), (1, 8), (1, 4), (1, 3), (1, 2), (2, 3))
"""The rungs of a ladder between two whole numbers of colours.

Whole numbers are left out: `start_from_classes` grows those.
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
BRIEF = 4
FEW_CLASHES, STEPS_PER_CLASH = 8, 4
"""A grown colouring gets so many steps for each sweep and clash, as if it had a few more."""


def palette_at(rung: int) -> Palette:
    """The palette whose size / gap is rung // RUNGS and a fraction."""
    whole, (part, gap) = rung // RUNGS, FRACTIONS[rung % RUNGS]
    return Palette(whole * gap + part, gap)


class Ladder:
    """How far down the palettes this graph has been coloured.

    Attributes:
        rung: The lowest that is known to work.
        classes: The fewest whole colours that are known to work.
        clique: The largest one seen. No palette below that many colours can work.
        failures: Attempts at the next rung so far. The more there are, the rarer another.
    """

    def __init__(self, colours: int) -> None:
        self.rung, self.clique, self.failures = RUNGS * colours + EASY, 2, 0
        self.classes = colours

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
            self.rung += bool(colouring.clashes)
        return found

    def start_from_classes(
        self, run: Run, net: Network, sweeps: int, champion: Champion
    ) -> list[int]:
        """Grow colourings with ever fewer whole colours, and take the last that works.

        Each challenges the champion at once, since on a huge graph the next may take long.
        """
        labels: list[int] = []
        for size in range(self.classes, 1, -1):
            if size < self.clique:
                break
            colouring = Colouring(run, net, Palette(size, 1))
            self._mend(run, colouring, sweeps)
            if not colouring.clashes or not labels:
                labels, self.classes = colouring.labels(), size
                champion.try_labels(labels)
            if colouring.clashes:
                break
        # With many colours, growth gets further than the ladder's random starts can follow.
        self.rung = min(self.rung, RUNGS * (self.classes + self.classes // 16) + EASY)
        return labels

    def _mend(self, run: Run, colouring: Colouring, sweeps: int) -> None:
        """Search briefly, and go on only if that shows no clique in the way."""
        clashes = len(colouring.clashes)
        hopeless = clashes > run.m // HOPELESS + FEW_CLASHES
        for effort in (0,) if hopeless else (BRIEF, sweeps):
            colouring.search(effort * STEPS_PER_CLASH * (clashes + 2 * FEW_CLASHES))
            if colouring.clashes:
                self.clique = max(self.clique, colouring.heavy_clique())
            if self.clique > colouring.palette.size:
                return


def _colour(run: Run, net: Network, rung: int, work: int) -> Colouring:
    colouring = Colouring(run, net, palette_at(rung))
    colouring.search(work // (STEP_WORK + colouring.palette.size))
    return colouring

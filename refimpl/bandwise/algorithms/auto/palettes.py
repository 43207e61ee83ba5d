"""Starts for ab and cab from the tightest palette that colours the graph."""

from __future__ import annotations

from bandwise.algorithms.auto.arithmetic import clamp
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.colouring import Colouring, Palette
from bandwise.algorithms.auto.network import Network
from bandwise.parts.arithmetic import ceil_div

FRACTIONS = ((1, 16), (1, 8), (1, 4), (1, 3), (1, 2), (2, 3))
"""The rungs of a ladder between two whole numbers of colours.

Whole numbers are left out: `start_from_classes` grows those.
"""
RUNGS = len(FRACTIONS)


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

    def __init__(self, net: Network, colours: int) -> None:
        self.net, self.tuning = net, net.tuning
        self.rung, self.clique, self.failures = self._easy_rung(colours), 2, 0
        self.classes = colours

    def start(self, sweeps: int, best: int) -> tuple[list[int], Palette]:
        """Go down while there is a colouring. If not one rung is gained, colour anew nearby."""
        net, run, tuning = self.net, self.net.run, self.tuning
        # A labeling of value K, cut into blocks of K, is a colouring.
        self.rung = clamp(self._easy_rung(ceil_div(net.n, best)), 2 * RUNGS, self.rung)
        work = sweeps * net.n * tuning.colour_work
        left = work if run.rng.below(1 + self.failures) < tuning.free_failures else 0
        found = None
        while left > 0 and self.rung > RUNGS * self.clique:
            colouring = _colour(net, self.rung - 1, left)
            if colouring.clashes:
                self.clique = max(self.clique, colouring.strained_clique())
                self.failures += 1
                break
            found = colouring.labels(), colouring.palette
            left -= (net.n + colouring.step) * (tuning.step_work + colouring.palette.size)
            self.rung, self.failures = self.rung - 1, 0
        if found is None:
            colouring = _colour(net, self.rung + run.rng.below(tuning.slack_rungs), work)
            found = colouring.labels(), colouring.palette
            self.rung += bool(colouring.clashes)
        return found

    def start_from_classes(self, sweeps: int, champion: Champion) -> None:
        """Grow colourings with ever fewer whole colours, and take the last that works.

        Each challenges the champion at once, since on a huge graph the next may take long.
        """
        found = False
        for size in range(self.classes, 1, -1):
            if size < self.clique:
                break
            colouring = Colouring(self.net, Palette(size, 1))
            self._mend(colouring, sweeps)
            if not colouring.clashes or not found:
                found, self.classes = True, size
                self.net.place(colouring.labels())
                champion.consider(self.net)
            if colouring.clashes:
                break
        # With many colours, growth gets further than the ladder's random starts can follow.
        self.rung = min(self.rung, self._easy_rung(self.classes + self.classes // 16))

    def _easy_rung(self, colours: int) -> int:
        return RUNGS * colours + self.tuning.easy_rung

    def _mend(self, colouring: Colouring, sweeps: int) -> None:
        """Search briefly, and go on only if that shows no clique in the way."""
        clashes, tuning = len(colouring.clashes), self.tuning
        hopeless = clashes > len(self.net.edges) // tuning.hopeless + tuning.few_clashes
        for effort in (0,) if hopeless else (tuning.brief_sweeps, sweeps):
            colouring.search(effort * tuning.steps_per_clash * (clashes + 2 * tuning.few_clashes))
            if colouring.clashes:
                self.clique = max(self.clique, colouring.strained_clique())
            if self.clique > colouring.palette.size:
                return


def _colour(net: Network, rung: int, work: int) -> Colouring:
    colouring = Colouring(net, palette_at(rung))
    colouring.search(work // (net.tuning.step_work + colouring.palette.size))
    return colouring

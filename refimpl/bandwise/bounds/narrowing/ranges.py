"""The ranges of labels that a bandwidth leaves, and the two rules that narrow them.

A range is held as two margins: how far the vertex lies at least from each end of the line. So
each rule is written once, and serves either side.
"""

from __future__ import annotations

from bandwise.run import Run

NONE = -1
SIDES = (0, 1)


class Ranges:
    """`run.memory` holds four rows of n: the margins from each side, then for each side the twin
    that lies just nearer to it, or `NONE`."""

    def __init__(self, run: Run, width: int) -> None:
        assert run.memory is not None
        rows: list[list[int]] = run.memory.reshape(4, run.n).tolist()
        self.run, self.width = run, width
        self.margins, self.twins = rows[:2], rows[2:]
        self.trail: list[tuple[int, int, int]] = []
        # The vertices with a neighbour whose margin has grown since they last looked.
        self._stale = [set(range(run.n)) for _ in SIDES]

    def slack(self, v: int) -> int:
        """One less than the number of labels in the range."""
        return self.run.n - 1 - self.margins[0][v] - self.margins[1][v]

    def raise_margin(self, side: int, v: int, margin: int) -> bool:
        """False if that would leave no label."""
        old = self.margins[side][v]
        if margin > old + self.slack(v):
            return False
        if margin > old:
            self.trail.append((side, v, old))
            self.margins[side][v] = margin
            self._stale[side].update(self.run.adjacency[v])
        return True

    def undo(self, trail_size: int) -> None:
        """Go back to an earlier moment at which neither rule could narrow anything."""
        while len(self.trail) > trail_size:
            side, v, self.margins[side][v] = self.trail.pop()
        self._stale = [set() for _ in SIDES]

    def narrow(self) -> bool:
        """Apply both rules until nothing changes. False if they show that no labeling fits."""
        while True:
            for side in SIDES:
                before = NONE
                while before != len(self.trail):
                    before = len(self.trail)
                    if not self._follow_neighbours(side):
                        return False
            if not all(map(self._leave_full_runs, SIDES)):
                return False
            if before == len(self.trail):
                return True

    def _follow_neighbours(self, side: int) -> bool:
        """If i + 1 neighbours lie p or more from the end, one lies p + i from it, and v is near."""
        margins, arcs, alive = self.margins[side], 0, True
        for v, twin in enumerate(self.twins[side]):
            margin = 0 if twin == NONE else margins[twin] + 1
            if v in self._stale[side]:
                self._stale[side].remove(v)
                around = sorted((margins[u] for u in self.run.adjacency[v]), reverse=True)
                arcs += len(around)
                margin = max([margin, *(p + i - self.width for i, p in enumerate(around))])
            if not (alive := self.raise_margin(side, v, margin)):
                break
        self.run.spend(arcs + self.run.n // 4)
        return alive

    def _leave_full_runs(self, side: int) -> bool:
        """If s ranges lie within s consecutive labels, no other vertex can have one of those.

        The vertices take the first free place in their ranges, those that end first going first.
        When a range's last place is taken, the taken places up to it are such a run.
        """
        n, margins, others = self.run.n, self.margins[side], self.margins[1 - side]
        self.run.spend(2 * n)
        taken, full = [False] * (n + 1), [False] * (n + 1)
        for v in sorted(range(n), key=lambda v: -others[v]):
            place, last = taken.index(False, margins[v]), n - 1 - others[v]
            if place > last:
                return False
            self.raise_margin(side, v, full.index(False, margins[v]))
            taken[place] = True
            if all(taken[place : last + 1]):
                while last >= 0 and taken[last]:
                    full[last] = True
                    last -= 1
        return True

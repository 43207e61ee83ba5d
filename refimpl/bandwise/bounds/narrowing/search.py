"""Halves ranges, depth first, until a labeling remains or none does."""

from __future__ import annotations

from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

from bandwise.bounds.bound import DEAD_END
from bandwise.bounds.narrowing.ranges import NONE, SIDES, Ranges
from bandwise.run import Run

TRIES, RANDOM_EVERY = 8, 4
MERIT_UNIT, MOST_MERIT = 1024, 1 << 30


class Split(NamedTuple):
    """Either the vertex lies less than `margin` from that end, or it does not."""

    side: int
    vertex: int
    margin: int
    trail_size: int


def narrow_ranges(run: Run, settings: tuple[int]) -> None:
    """Offer a labeling of that bandwidth. To return without one proves that there is none.

    The run's notes are that proof: the cuts and dead ends that `proof.checkers.ranges` replays.
    """
    ranges = Ranges(run, settings[0])
    # For each vertex, how much a halving of its range has lately narrowed the others.
    merits = [MERIT_UNIT * run.n // 4] * run.n
    stack: list[Split] = []
    alive = ranges.narrow() and try_each_at_the_ends(ranges)
    while alive or stack:
        if not alive:
            run.note(DEAD_END, 0, 0)
            cut = stack.pop()
            ranges.undo(cut.trail_size)
            alive = take_far(ranges, cut)
        elif (best := look_ahead(ranges, merits)) is None:
            alive = False
        elif best.vertex == NONE:
            run.evaluate(ranges.margins[0])
            return
        else:
            run.note(best.vertex, best.side, best.margin)
            stack.append(best)
            alive = take_near(ranges, best)


def take_near(ranges: Ranges, cut: Split) -> bool:
    other_margin = ranges.run.n - cut.margin
    return ranges.raise_margin(1 - cut.side, cut.vertex, other_margin) and ranges.narrow()


def take_far(ranges: Ranges, cut: Split) -> bool:
    return ranges.raise_margin(cut.side, cut.vertex, cut.margin) and ranges.narrow()


def note_dead_half(run: Run, cut: Split, near: bool) -> None:
    """The far half of a split is the near half as seen from the other end."""
    side, margin = (cut.side, cut.margin) if near else (1 - cut.side, run.n - cut.margin)
    run.note(cut.vertex, side, margin)
    run.note(DEAD_END, 0, 0)


def try_each_at_the_ends(ranges: Ranges) -> bool:
    """Some vertex has the first label, and some the last. Rule out those that cannot."""
    for side in SIDES:
        for v in range(ranges.run.n):
            if ranges.margins[side][v] == 0 and ranges.slack(v):
                cut = Split(side, v, 1, len(ranges.trail))
                fits = take_near(ranges, cut)
                ranges.undo(cut.trail_size)
                if not fits:
                    note_dead_half(ranges.run, cut, near=True)
                    if not take_far(ranges, cut):
                        return False
    return True


def look_ahead(ranges: Ranges, merits: list[int]) -> Split | None:
    """Try both halves of a few ranges, and return the split whose halves narrow most.

    Where one half is a dead end, take the other and begin again. None if both are. If every
    vertex has its label, the split's vertex is `NONE`.
    """
    while True:
        unsettled = [v for v in range(ranges.run.n) if ranges.slack(v)]
        best_gain, best = -1, Split(0, NONE, 0, 0)
        for turn in range(min(TRIES, len(unsettled))):
            v = draw(ranges, merits, unsettled, turn)
            cut = halve(ranges, v)
            near = probe(ranges, take_near, cut)
            far = 0 if near == NONE else probe(ranges, take_far, cut)
            if NONE in (near, far):
                merits[v] = min(merits[v] + merits[v] // 8, MOST_MERIT)
                note_dead_half(ranges.run, cut, near == NONE)
                if not (take_far if near == NONE else take_near)(ranges, cut):
                    return None
                break
            gain = isqrt(near * far)
            merits[v] = min((merits[v] + gain * MERIT_UNIT // ranges.slack(v)) // 2, MOST_MERIT)
            if gain > best_gain:
                best_gain, best = gain, cut
        else:
            return best


def draw(ranges: Ranges, merits: list[int], unsettled: list[int], turn: int) -> int:
    """Move the next vertex to try to `unsettled[turn]`: mostly the first of the most promising."""

    def promise(place: int) -> int:
        v = unsettled[place]
        return merits[v] * ranges.slack(v) + len(ranges.run.adjacency[v])

    if turn % RANDOM_EVERY == RANDOM_EVERY - 1:
        place = turn + ranges.run.rng.below(len(unsettled) - turn)
    else:
        place = max(range(turn, len(unsettled)), key=promise)
    unsettled[turn], unsettled[place] = unsettled[place], unsettled[turn]
    return unsettled[turn]


def halve(ranges: Ranges, v: int) -> Split:
    """The near half is the one towards the nearer end."""
    side = int(ranges.margins[1][v] < ranges.margins[0][v])
    return Split(side, v, ranges.margins[side][v] + (ranges.slack(v) + 1) // 2, len(ranges.trail))


def probe(ranges: Ranges, take: Callable[[Ranges, Split], bool], cut: Split) -> int:
    """The slack that one half would take away, or `NONE` if that half is a dead end."""
    before = sum(map(sum, ranges.margins))
    gain = sum(map(sum, ranges.margins)) - before if take(ranges, cut) else NONE
    ranges.undo(cut.trail_size)
    return gain

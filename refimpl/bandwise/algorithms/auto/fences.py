"""The caller's groups and fixed ends on one network, and the slides that they permit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from bandwise.constraints import FREE


class Fences:
    """Each vertex's group or `FREE`, and the vertices that must come first and last.

    Apart from `gathered`, the methods are given an order that meets the demands. A *seam* is a
    rank at which no group goes on from the rank before.
    """

    def __init__(self, groups: list[int], first: list[int], last: list[int]) -> None:
        self.groups, self.first, self.last = groups, first, last
        self.fixed = {*first, *last}

    def may_join(self, u: int, v: int) -> bool:
        return self.groups[u] == self.groups[v] and u not in self.fixed and v not in self.fixed

    def contracted(self, holders: Sequence[int], count: int) -> Fences:
        """For the network whose vertex `holders[v]` holds v."""
        groups = [FREE] * count
        for holder, group in zip(holders, self.groups, strict=True):
            groups[holder] = group
        return Fences(groups, [holders[v] for v in self.first], [holders[v] for v in self.last])

    def inner_groups(self) -> tuple[int, int]:
        """Those of the innermost fixed vertices. Their other members must stand next to these."""
        first, last, groups = self.first, self.last, self.groups
        return groups[first[-1]] if first else FREE, groups[last[0]] if last else FREE

    def gathered(self, order: Sequence[int]) -> list[int]:
        """A like order that meets the demands: each group gathers at its median member."""
        middle = [v for v in order if v not in self.fixed]
        left, places = Counter(self.groups[v] for v in middle), dict[int, int]()
        for place, v in enumerate(middle, 1):
            if left[group := self.groups[v]] > 0:
                places[group] = place
            left[group] -= 2
        opening, closing = self.inner_groups()
        places[opening], places[closing] = 0, len(middle) + 1
        keys = {
            v: place if self.groups[v] == FREE else places[self.groups[v]]
            for place, v in enumerate(middle, 1)
        }
        return [*self.first, *sorted(middle, key=keys.__getitem__), *self.last]

    def _bond(self, order: Sequence[int], a: int, b: int) -> bool:
        """Whether the vertices at two ranks, which may lie off the ends, share a group."""
        inside = min(a, b) >= 0 and max(a, b) < len(order)
        return inside and FREE != self.groups[order[a]] == self.groups[order[b]]

    def permit(self, order: Sequence[int], start: int, count: int, to: int, reverse: bool) -> bool:
        """Groups are whole just if as many neighbours share a group as can, so none may be lost."""
        if min(start, to) < len(self.first) or max(start, to) + count > len(order) - len(self.last):
            return to == start and not reverse
        end = start + count
        left = to - 1 if to <= start else to + count - 1
        right = to if to < start else to + count
        head, tail = (end - 1, start) if reverse else (start, end - 1)
        made = (start - 1, end), (left, head), (tail, right)
        broken = (start - 1, start), (end - 1, end), (left, right)
        return sum(self._bond(order, *x) for x in made) == sum(
            self._bond(order, *x) for x in broken
        )

    def seam_from(self, order: Sequence[int], rank: int) -> int:
        """The first seam at or after the rank."""
        while self._bond(order, rank - 1, rank):
            rank += 1
        return rank

    def fitted(self, order: Sequence[int], start: int, count: int) -> int:
        """A count near this one for a block that can move: within one group, or of whole ones.

        Every other time that a block would begin a group, it takes all of it.
        """
        room = len(order) - len(self.last) - start
        if room <= 0:
            return count
        end = start + min(count, room)
        seams = [k for k in range(start + 1, end + 1) if not self._bond(order, k - 1, k)]
        if self._bond(order, start - 1, start):
            return (seams[0] if seams else end) - start
        if seams or count % 2 == 0:
            return (seams[-1] if seams else end) - start
        return min(self.seam_from(order, end) - start, room)

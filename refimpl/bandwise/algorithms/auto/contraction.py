"""Contraction: vertices that belong side by side become one vertex of a smaller network."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from bandwise.algorithms.auto.network import Edge, Network
from bandwise.labeling import inverse

WEIGHT_BITS = 30
"""Weights are scaled down until their total fits, so that the twin can add them in 32 bits."""


class Contraction:
    """A fine network, and the coarse one whose vertex `groups[v]` holds the fine vertex v."""

    def __init__(self, fine: Network, leaders: Sequence[int], cyclic: bool) -> None:
        """Vertices with the same leader form a group. Groups keep the order of their numbers."""
        numbers: dict[int, int] = {}
        self.fine = fine
        self.groups = [numbers.setdefault(leader, len(numbers)) for leader in leaders]
        members: list[list[int]] = [[] for _ in numbers]
        for v, group in enumerate(self.groups):
            members[group].append(v)
        sizes = [sum(fine.sizes[v] for v in own) for own in members]
        ring = len(sizes) if cyclic else 2 * len(sizes)
        self.coarse = Network(fine.run, fine.tuning, self._rows(members), sizes, ring)
        self.coarse.fences = fine.fences and fine.fences.contracted(self.groups, len(sizes))

    def _rows(self, members: list[list[int]]) -> Iterator[list[Edge]]:
        fine = self.fine
        shift = max(0, fine.total_weight.bit_length() - WEIGHT_BITS)
        for group, own in enumerate(members):
            row: dict[int, Edge] = {}
            for w, e in (link for v in own for link in fine.links[v]):
                if (other := self.groups[w]) > group:
                    _, _, weight, peak = row.get(other, (0, 0, 0, 0))
                    weight += (fine.edges[e].weight - 1 >> shift) + 1
                    row[other] = Edge(group, other, weight, max(peak, fine.edges[e].peak))
            yield sorted(row.values())

    def thin_out(self) -> None:
        """Of the light edges between vertices that have many, keep every other at twice the weight.

        Merging removes few edges of a graph with hubs, so each level would cost as much as all.
        """
        net = self.coarse
        light, many = net.total_weight // len(net.edges), net.tuning.thin_degree

        def thinned(v: int) -> Iterator[Edge]:
            for edge in net.row(v):
                if edge.weight > light or min(len(net.links[v]), len(net.links[edge.head])) <= many:
                    yield edge
                elif (v + 1) * (edge.head + 1) * 0x9E3779B1 >> 31 & 1:
                    yield edge._replace(weight=2 * edge.weight)

        rows = (list(thinned(v)) for v in range(net.n))
        self.coarse = Network(net.run, net.tuning, rows, net.sizes, net.ring)
        self.coarse.fences = net.fences

    def project(self) -> None:
        """Order the groups as their median members lie in the fine labeling."""
        left, order = list(self.coarse.sizes), []
        for v in self.fine.at.order:
            group = self.groups[v]
            if left[group] > 0 >= left[group] - 2 * self.fine.sizes[v]:
                order.append(group)
            left[group] -= 2 * self.fine.sizes[v]
        self.coarse.place(inverse(order))

    def expand(self) -> None:
        """Order the fine vertices by group, and within a group by number."""
        ranks = self.coarse.at.labels
        self.fine.place(inverse(sorted(range(self.fine.n), key=lambda v: ranks[self.groups[v]])))


def find_leaders(net: Network) -> list[int]:
    """Group the vertices, mostly in pairs."""
    groups = _Groups(net)
    for u in net.run.rng.permutation(net.n):
        net.run.spend()
        # Large vertices wait to be chosen, which keeps sizes alike.
        if groups.single(u) and groups.within(net.sizes[u], net.tuning.large_vertex):
            groups.join(u, groups.firmest_neighbour(u))
    for around in net.adjacency:
        net.run.spend()
        groups.pair_up(around)
    groups.pair_up(v for v in range(net.n) if not net.links[v])
    return groups.leaders


class _Groups:
    """Each vertex's leader, and the bulk of each leader: the size of its whole group."""

    def __init__(self, net: Network) -> None:
        self.net, self.leaders, self.bulks = net, list(range(net.n)), list(net.sizes)

    def single(self, v: int) -> bool:
        return self.bulks[self.leaders[v]] == self.net.sizes[v]

    def within(self, size: int, hundredths: int) -> bool:
        """Whether the size is at most that part of the mean."""
        return size <= hundredths * self.net.span // (100 * self.net.n)

    def may_join(self, u: int, v: int) -> bool:
        return not self.net.fences or self.net.fences.may_join(u, v)

    def join(self, u: int, v: int) -> None:
        if u != v:
            self.leaders[u] = self.leaders[v]
            self.bulks[self.leaders[v]] += self.net.sizes[u]

    def firmest_neighbour(self, u: int) -> int:
        """The one with the heaviest edge for its group's bulk; u itself if none has room."""
        net, best, best_weight, best_bulk = self.net, u, 0, 1
        for v, edge in net.links[u]:
            bulk = self.bulks[self.leaders[v]]
            largest = net.tuning.largest_group if len(net.links[v]) > net.tuning.join_degree else 0
            room = self.single(v) or self.within(bulk + net.sizes[u], largest)
            room = room and self.may_join(u, v)
            if room and net.edges[edge].weight * best_bulk > best_weight * bulk:
                best, best_weight, best_bulk = v, net.edges[edge].weight, bulk
        return best

    def pair_up(self, vertices: Iterable[int]) -> None:
        """Pair small leftovers that share a neighbour, as a star's leaves do, or that have none."""
        singles = [v for v in vertices if self.single(v) and self.within(self.net.sizes[v], 100)]
        for u, v in zip(singles[0::2], singles[1::2], strict=False):
            if self.may_join(u, v):
                self.join(v, u)

"""The two swap neighbourhoods of a critical vertex (ITPS, eqs. 6 and 7), which TScb shares."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from bandwise.moves.longest_edge import Cost, Embedding
from bandwise.problems import length


class Swap(NamedTuple):
    """A candidate move, and the cost that it leads to."""

    u: int
    v: int
    cost: Cost


def middle(embedding: Embedding, u: int) -> int:
    """mid(u): the label halfway along the shortest arc that holds all of u's neighbours.

    The arc is the ring less the widest gap between their labels. Of equal gaps the last is left
    out, as the paper's Fig. 4 requires, and the midpoint is rounded towards the arc's start.
    """
    n = embedding.run.n
    around = sorted(embedding.labels[w] for w in embedding.run.adjacency[u])
    following = [*around[1:], around[0] + n]
    gap, start = max((after - label, after) for label, after in zip(around, following, strict=True))
    return (start + (n - gap) // 2) % n


class Neighbourhoods:
    """Lists the vertices with which a critical vertex may swap, and costs those swaps."""

    def __init__(self, embedding: Embedding, sample_size: int) -> None:
        self._embedding, self._run = embedding, embedding.run
        self._sample_size = sample_size
        self._all_labels = list(range(self._run.n))

    def suitable(self, u: int) -> list[int]:
        """S(u) for N1: the vertices nearer to mid(u) than u is, at mid, mid + 1, mid - 1, ..."""
        embedding, n = self._embedding, self._run.n
        mid = middle(embedding, u)
        radius = length(embedding.labels[u], mid, n)
        labels = [mid] if radius else []
        for step in range(1, radius):
            labels += (mid + step) % n, (mid - step) % n
        return [embedding.order[label] for label in labels]

    def sampled(self, u: int) -> list[int]:
        """R(u) for N2: the vertices at labels drawn without replacement. It may hold u itself."""
        labels = self._run.rng.sample(self._all_labels, self._sample_size)
        return [self._embedding.order[label] for label in labels]

    def swaps(self, u: int, use_n1: bool) -> Iterator[Swap]:
        """Each swap of u in N1 or in N2, tabu or not, for one evaluation each."""
        for v in self.suitable(u) if use_n1 else self.sampled(u):
            self._run.spend()
            if v != u:
                yield Swap(u, v, self._embedding.cost_after_swap(u, v))

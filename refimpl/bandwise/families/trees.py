"""Stars, caterpillars and complete trees."""

from __future__ import annotations

from abc import abstractmethod

import numpy as np
from numpy.typing import NDArray

from bandwise.families.shape import Ends, Shape
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Objective, Problem


class Tree(Shape):
    """A tree in which every vertex but the first has a parent of lower index."""

    def __init__(self, n: int) -> None:
        self.n, self.m = n, n - 1

    @abstractmethod
    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        """The parent of each of the vertices 1..n-1."""

    def edges(self) -> Ends:
        children = np.arange(1, self.n)
        return self.parents(children), children


class Star(Tree):
    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.zeros_like(children)

    def optimum(self, problem: Problem) -> int | None:
        return 1 if problem.maximise else self.n**2 // 4 if problem.total else self.n // 2

    def least_profile(self) -> int | None:
        return self.m


class DoubleStar(Tree):
    def __init__(self, first: int, second: int) -> None:
        super().__init__(first + second)
        self.second_centre = first

    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        return np.where(children > self.second_centre, self.second_centre, 0)


class FilledTree(Tree):
    """A k-ary tree on n vertices, filled level by level from the left."""

    def __init__(self, k: int, n: int) -> None:
        super().__init__(n)
        self.k = k

    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        return (children - 1) // self.k

    def optimum(self, problem: Problem) -> int | None:
        height, full = 0, 1
        while full < self.n:
            height, full = height + 1, full * self.k + 1
        if full != self.n or problem.maximise:
            return None
        if not problem.total:
            return ceil_div(self.m, 2 * height)
        if self.k != 2 or problem.cyclic:
            return None
        levels = height + 1
        return ((self.n + 1) * (6 * levels + 5) + (-4 if levels % 2 else 4)) // 18 - 2


class Caterpillar(Tree):
    """A spine, each of whose vertices is the first of a path of `hair` vertices."""

    def __init__(self, spine: int, hair: int) -> None:
        super().__init__(spine * hair)
        self.spine, self.hair = spine, hair

    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        parents = children - 1
        if self.hair > 1:
            parents[self.spine - 1 :: self.hair - 1] = np.arange(self.spine)
        return parents


class GradedCaterpillar(Tree):
    """A spine whose i-th vertex has i leaves."""

    def __init__(self, spine: int) -> None:
        super().__init__(spine * (spine + 3) // 2)
        self.spine = spine

    def parents(self, children: NDArray[np.int64]) -> NDArray[np.int64]:
        spine = np.arange(self.spine)
        return np.concatenate([spine[:-1], np.repeat(spine, spine + 1)])

    def optimum(self, problem: Problem) -> int | None:
        """A caterpillar's bandwidth is the most edges per unit of diameter in any stretch."""
        if problem.objective is not Objective.LONGEST:
            return None

        def density(first: int, last: int) -> int:
            count = last - first + 1
            edges = (first + last) * count // 2 + count - 1 + (first > 1) + (last < self.spine)
            return ceil_div(edges, count + 1)

        # Degrees grow along the spine, so the densest stretch ends at or next to its end.
        ends = (self.spine - 1, self.spine)
        return max(density(first, last) for last in ends for first in range(1, last + 1))

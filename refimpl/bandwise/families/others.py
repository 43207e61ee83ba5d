"""Wheels, powers of cycles and complete bipartite graphs."""

from __future__ import annotations

from math import comb

import numpy as np

from bandwise.families.products import complete_optimum
from bandwise.families.shape import Ends, Shape
from bandwise.problems import Objective, Problem


class Wheel(Shape):
    """The first vertex is the hub."""

    def __init__(self, n: int) -> None:
        self.n, self.m = n, 2 * (n - 1)

    def edges(self) -> Ends:
        rim = np.arange(1, self.n)
        return np.concatenate([0 * rim, rim]), np.concatenate([rim, np.roll(rim, -1)])

    def optimum(self, problem: Problem) -> int | None:
        n = self.n
        if problem.maximise:
            return 1
        if not problem.total:
            return n // 2 if problem.cyclic else max(n // 2, 3)
        # On a line the rim goes there and back, past a hub in the middle or short of one at an end.
        return n * n // 4 + n if problem.cyclic else min(n * n // 4 + 2, comb(n, 2)) + 2 * (n - 2)


class CyclePower(Shape):
    """Each vertex of a cycle is joined to those at most k steps away."""

    def __init__(self, n: int, k: int) -> None:
        self.n, self.k = n, min(k, n // 2)
        self.m = min(n * self.k, n * (n - 1) // 2)

    def edges(self) -> Ends:
        # Stopping at m leaves out the second copy of each diameter when 2k = n.
        steps, tails = np.divmod(np.arange(self.m), self.n)
        return tails, (tails + steps + 1) % self.n

    def optimum(self, problem: Problem) -> int | None:
        if self.k == self.n // 2:
            return complete_optimum(self.n, problem)
        if problem.objective is Objective.LONGEST:
            return self.k if problem.cyclic else 2 * self.k
        return self.n * comb(self.k + 1, 2) if problem.total and problem.cyclic else None


class CompleteBipartite(Shape):
    def __init__(self, left: int, right: int) -> None:
        self.n, self.m = left + right, left * right
        self.left = left

    def edges(self) -> Ends:
        heads, tails = np.divmod(np.arange(self.m), self.left)
        return tails, heads + self.left

    def optimum(self, problem: Problem) -> int | None:
        if problem.maximise:
            return 1  # somewhere two consecutive labels lie on opposite sides
        if problem.cyclic:
            return None
        b, a = sorted((self.left, self.n - self.left))
        if problem.total:
            return b * (3 * a * a + 6 * a * b - b * b + (1 if self.n % 2 else 4)) // 12
        return (a - 1) // 2 + b

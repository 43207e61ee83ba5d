"""Cartesian products of paths, cycles and complete graphs: meshes, tori, Hamming graphs."""

from __future__ import annotations

from collections.abc import Iterable
from math import comb, prod
from typing import NamedTuple

import numpy as np

from bandwise.families.shape import Ends, Shape
from bandwise.parts.arithmetic import ceil_div
from bandwise.problems import Objective, Problem

PATH, CYCLE, COMPLETE = "p", "c", "k"

# With the long side even and the short side odd, the theorem leaves two values for cab.
# A SAT solver showed that these meshes have the lower one.
SETTLED_MESHES = {(4, 3), (6, 3), (8, 3), (10, 3), (6, 5), (8, 5)}


class Factor(NamedTuple):
    kind: str
    n: int

    @property
    def m(self) -> int:
        return {PATH: self.n - 1, CYCLE: self.n, COMPLETE: comb(self.n, 2)}[self.kind]

    def edges(self) -> Ends:
        if self.kind == COMPLETE:
            tails, heads = np.triu_indices(self.n, 1)
            return tails, heads
        tails = np.arange(self.m)
        return tails, (tails + 1) % self.n


class Product(Shape):
    """Vertices are tuples, numbered with the last coordinate changing fastest."""

    def __init__(self, factors: Iterable[Factor]) -> None:
        self.factors = [factor for factor in factors if factor.n > 1]
        self.n = prod(factor.n for factor in self.factors)
        self.m = sum(factor.m * self.n // factor.n for factor in self.factors)

    def edges(self) -> Ends:
        tails, heads = [np.empty(0, np.int64)], [np.empty(0, np.int64)]
        before = 1
        for factor in self.factors:
            vertices = np.arange(self.n).reshape(before, factor.n, -1)
            first, second = factor.edges()
            tails.append(vertices[:, first].ravel())
            heads.append(vertices[:, second].ravel())
            before *= factor.n
        return np.concatenate(tails), np.concatenate(heads)

    def optimum(self, problem: Problem) -> int | None:
        sides = sorted((factor.n for factor in self.factors), reverse=True)
        formulas = {PATH: _mesh, CYCLE: _torus, COMPLETE: _hamming}
        for kind, formula in formulas.items():
            if all(_is_also(factor, kind) for factor in self.factors):
                value = formula(sides, problem)
                if value is not None:
                    return value
        return None

    def least_profile(self) -> int | None:
        kinds = [factor.kind for factor in self.factors]
        if kinds == [CYCLE]:
            return 2 * self.n - 3  # every front but the last has two vertices
        return self.m if kinds == [PATH] else super().least_profile()


def _is_also(factor: Factor, kind: str) -> bool:
    """Whether the factor is of that kind, given that P2 is K2 and C3 is K3."""
    kinds = {factor.kind, kind}
    return len(kinds) == 1 or kinds == {2: {PATH, COMPLETE}, 3: {CYCLE, COMPLETE}}.get(factor.n)


def _mesh(sides: list[int], problem: Problem) -> int | None:
    if len(sides) == 1:
        n = sides[0]
        if problem.maximise:
            return max(1, (n - problem.cyclic) // 2)
        return n - 1 if problem.total else 1
    if sides[0] == 2:
        return _hypercube(len(sides), problem)
    if len(sides) == 2:
        return _flat_mesh(sides[0], sides[1], problem)
    if len(sides) == 3 and len(set(sides)) == 1 and problem.objective is Objective.LONGEST:
        k = sides[0]
        return 7 if k == 3 and problem.cyclic else (3 * k * k + 2 * k) // 4
    return None


def _flat_mesh(long: int, short: int, problem: Problem) -> int | None:
    if problem.maximise:
        twice = short * (long - 1)
        if not problem.cyclic:
            return ceil_div(twice, 2)
        return twice // 2 if twice % 2 == 0 or (long, short) in SETTLED_MESHES else None
    if not problem.total:
        return short
    if problem.cyclic:
        return None
    # Row by row, but for a square of side t in each corner.
    saved = max(
        t * short * (short + 1 - 2 * t) + 2 * (t**3 - t) // 3 for t in range(1, short // 2 + 1)
    )
    return long * (short * short + short - 1) - short - saved


def _hypercube(d: int, problem: Problem) -> int | None:
    middles = [comb(i, i // 2) for i in range(d)]
    half = 1 << (d - 1)
    if problem.objective is Objective.LONGEST:
        return min(half // 2, sum(middles)) if problem.cyclic else sum(middles)
    if problem.cyclic:
        return None
    return half * (2 * half - 1) if problem.total else half - sum(middles[:-1])


def _torus(sides: list[int], problem: Problem) -> int | None:
    k = sides[0]
    if len(sides) == 1:
        if problem.maximise:
            return (k - 1) // 2
        if problem.total:
            return k if problem.cyclic else 2 * (k - 1)
        return 1 if problem.cyclic else 2
    if sides == [k, k] and problem.maximise and problem.cyclic:
        return (k - 2) * (k + k % 2) // 2
    if len(sides) == 2 and problem.objective is Objective.LONGEST and not problem.cyclic:
        return 2 * sides[1] - (k == sides[1])
    return None


def _hamming(sides: list[int], problem: Problem) -> int | None:
    if len(sides) == 1:
        return complete_optimum(sides[0], problem)
    repeats = sides.count(sides[0])
    if problem.maximise and repeats <= 2:
        return prod(sides[1:]) - (repeats - 1)
    if problem.total and not problem.cyclic:
        # In the order of a dictionary, with the longest side changing fastest.
        n = prod(sides)
        return sum(prod(sides[:i]) * n * (side * side - 1) for i, side in enumerate(sides)) // 6
    return None


def complete_optimum(n: int, problem: Problem) -> int:
    """The value that every labeling of the complete graph has."""
    if problem.maximise:
        return 1
    if problem.total:
        return n * (n * n // 4) // 2 if problem.cyclic else comb(n + 1, 3)
    return n // 2 if problem.cyclic else n - 1

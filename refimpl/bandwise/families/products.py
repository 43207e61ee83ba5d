"""Cartesian products of paths, cycles and complete graphs: meshes, tori, Hamming graphs."""

from __future__ import annotations

from collections.abc import Iterable
from math import comb, prod
from typing import NamedTuple

import numpy as np

from bandwise.families.shape import Ends, Shape
from bandwise.parts.arithmetic import ceil_div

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

    def optimum(self, problem: str) -> int | None:
        sides = sorted((factor.n for factor in self.factors), reverse=True)
        formulas = {PATH: _mesh, CYCLE: _torus, COMPLETE: _hamming}
        for kind, formula in formulas.items():
            if all(_is_also(factor, kind) for factor in self.factors):
                value = formula(sides, problem)
                if value is not None:
                    return value
        return None


def _is_also(factor: Factor, kind: str) -> bool:
    """Whether the factor is of that kind, given that P2 is K2 and C3 is K3."""
    kinds = {factor.kind, kind}
    return len(kinds) == 1 or kinds == {2: {PATH, COMPLETE}, 3: {CYCLE, COMPLETE}}.get(factor.n)


def _mesh(sides: list[int], problem: str) -> int | None:
    if len(sides) == 1:
        n = sides[0]
        return {"ab": n // 2, "cab": max(1, (n - 1) // 2), "cb": 1, "cbs": n - 1}[problem]
    if sides[0] == 2:
        return _hypercube(len(sides), problem)
    if len(sides) == 2:
        long, short = sides
        twice = short * (long - 1)
        settled = twice % 2 == 0 or (long, short) in SETTLED_MESHES
        cab = twice // 2 if settled else None
        return {"ab": ceil_div(twice, 2), "cab": cab, "cb": short}.get(problem)
    if len(sides) == 3 and len(set(sides)) == 1 and problem == "cb":
        k = sides[0]
        return 7 if k == 3 else (3 * k * k + 2 * k) // 4
    return None


def _hypercube(d: int, problem: str) -> int | None:
    middles = [comb(i, i // 2) for i in range(d)]
    half = 1 << (d - 1)
    return {"ab": half - sum(middles[:-1]), "cb": min(half // 2, sum(middles))}.get(problem)


def _torus(sides: list[int], problem: str) -> int | None:
    k = sides[0]
    if len(sides) == 1:
        return {"ab": (k - 1) // 2, "cab": (k - 1) // 2, "cb": 1, "cbs": k}[problem]
    if sides == [k, k] and problem == "cab":
        return (k - 2) * (k + k % 2) // 2
    return None


def _hamming(sides: list[int], problem: str) -> int | None:
    if len(sides) == 1:
        return complete_optimum(sides[0], problem)
    repeats = sides.count(sides[0])
    if problem in ("ab", "cab") and repeats <= 2:
        return prod(sides[1:]) - (repeats - 1)
    return None


def complete_optimum(n: int, problem: str) -> int:
    """The value that every labeling of the complete graph has."""
    return {"ab": 1, "cab": 1, "cb": n // 2, "cbs": n * (n * n // 4) // 2}[problem]

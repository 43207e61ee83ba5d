"""A formula in conjunctive normal form, built many clauses at a time."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from math import prod

import numpy as np
from numpy.typing import ArrayLike, NDArray

Literals = NDArray[np.int32]

# Variable 1 is always true, so that the edges of a table need no cases of their own.
TRUE, FALSE = 1, -1
CLAUSES_PER_BATCH = 50_000


class Cnf:
    """Literals are DIMACS numbers. Methods take arrays of them, and broadcast."""

    def __init__(self) -> None:
        self.variables = 1
        self._blocks = [np.array([[TRUE]], np.int32)]

    def __len__(self) -> int:
        return sum(map(len, self._blocks))

    def new(self, *shape: int) -> Literals:
        first, self.variables = self.variables + 1, self.variables + prod(shape)
        return np.arange(first, self.variables + 1, dtype=np.int32).reshape(shape)

    def add(self, *literals: ArrayLike) -> None:
        """A clause for each place in the arrays, with one literal from each."""
        block = np.empty((*np.broadcast(*literals).shape, len(literals)), np.int32)
        for i, column in enumerate(literals):
            block[..., i] = column
        self.add_rows(block.reshape(-1, len(literals)))

    def add_rows(self, rows: Literals) -> None:
        """A clause for each row."""
        self._blocks.append(rows[(rows != TRUE).all(axis=1)])

    def equate_or(self, result: Literals, first: Literals, second: Literals) -> None:
        self.add(-result, first, second)
        self.add(result, -first)
        self.add(result, -second)

    def digest(self) -> str:
        """Tells whether a stored proof is about this very formula."""
        digest = hashlib.sha256()
        for block in filter(len, self._blocks):
            digest.update(np.array(block.shape, "<i8").tobytes() + block.astype("<i4").tobytes())
        return digest.hexdigest()

    def batches(self) -> Iterator[list[list[int]]]:
        """The clauses as plain lists, few enough at a time to take little memory."""
        for block in self._blocks:
            for start in range(0, len(block), CLAUSES_PER_BATCH):
                yield block[start : start + CLAUSES_PER_BATCH].tolist()

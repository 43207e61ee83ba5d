"""Hands a formula and the solver's proof to dratify, a checker that shares no code with either."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.proof.checkers.forms import need

ADD, DELETE = b"ad"
BYTES_AT_ONCE = 1 << 22
LONGEST_NUMBER = 5  # bytes


def refutes(variables: int, clauses: Iterable[list[int]], proof: Vertices) -> bool:
    """Whether each added clause follows by unit propagation, down to the empty one."""
    import dratify

    with suppress(ImportError):
        import cdclkit_native  # the same checker in Rust

        dratify.register_native(cdclkit_native)
    # dratify's number for each literal. Sharing these objects saves most of the memory.
    numbers = np.arange(-2, 2 * variables).astype(object)
    formula = dratify.CNF(variables)
    for clause in clauses:
        formula.add_dimacs(clause)
    steps = [("d" if deletes else "a", clause) for deletes, clause in read_steps(proof, numbers)]
    # CaDiCaL needs no RAT steps. Without them, no deletion can make a false step pass.
    return bool(dratify.check_proof(formula, [*steps, ("a", [])], check_rat=False).ok)


def read_steps(proof: Vertices, literals: np.ndarray) -> Iterator[tuple[bool, list[Any]]]:
    """Of each step in binary DRAT: whether it deletes, and its clause as entries of `literals`.

    A step is "a" or "d", numbers, and a zero. A number is 2v for the variable v and 2v + 1 for its
    negation, seven bits to a byte, the lowest first. All its bytes but the last have the top bit.
    """
    data, start = proof.tobytes(), 0
    while start < len(data):
        end = data.rfind(0, start, start + BYTES_AT_ONCE) + 1
        need(end > start, "its proof breaks off within a step")
        numbers, start = _numbers(np.frombuffer(data[start:end], np.uint8)), end
        zeros = np.flatnonzero(numbers == 0)
        firsts = np.concatenate([[0], zeros + 1])
        kinds = numbers[firsts[:-1]]
        need(numbers[-1] == 0 and np.isin(kinds, (ADD, DELETE)).all(), "its proof is not in DRAT")
        numbers[firsts[:-1]] = 0
        need(numbers.max() < len(literals) and 1 not in numbers, "its proof has other variables")
        named = literals[numbers].tolist()
        for kind, (first, after) in zip(kinds.tolist(), pairwise(firsts.tolist()), strict=True):
            yield kind == DELETE, named[first + 1 : after - 1]


def _numbers(data: Vertices) -> Vertices:
    ends = np.flatnonzero(data < 128) + 1
    lengths = np.diff(ends, prepend=0)
    need(lengths.max() <= LONGEST_NUMBER, "its proof has other variables")
    places = np.arange(len(data)) - (ends - lengths).repeat(lengths)
    return np.asarray(np.add.reduceat((data & 127).astype(np.int64) << 7 * places, ends - lengths))

"""The trajectory of a search: always hashed, and kept as events on request."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from operator import index
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.labeling import Labeling
from bandwise.moves.shift_insert import shift_insert
from bandwise.rng import MASK

# Odd 64-bit constants from SplitMix64 and xxHash; any well-mixed odd numbers would do.
MIX_A = 0x9E3779B97F4A7C15
MIX_B = 0xBF58476D1CE4E5B9
MIX_VALUE = 0x94D049BB133111EB
MIX_HASH = 0xC2B2AE3D27D4EB4F
MIX_VERTEX = 0x9E3779B1


class Kind(IntEnum):
    """What an event does to the working labeling, as `bw_kind` in the C engine."""

    LOAD = 0
    """It is replaced whole; `a` is the digest of the new one."""
    SWAP = 1
    """Vertices `a` and `b` exchange labels."""
    SHIFT = 2
    """Vertex `a` moves `b` places round the ring, and those it passes close up."""
    BEST = 3
    """It is the best so far; `a` is its digest."""
    PHASE = 4
    """No change: the algorithm enters its phase number `a`."""
    NOTE = 5
    """No change: numbers on which both engines must agree."""


class Event(NamedTuple):
    """One step. `value` is the cost that the search follows; for `BEST`, the objective."""

    kind: Kind
    a: int
    b: int
    value: int
    evaluations: int


EVENT_WORDS = len(Event._fields)


def digest(labels: Sequence[int]) -> int:
    """32 bits that stand for a labeling in the hash. Terms are independent, so C vectorises it."""
    total = 0
    for v, label in enumerate(map(index, labels)):
        weight = (v + 1) * MIX_VERTEX & 0xFFFFFFFF
        total += label * (weight ^ weight >> 15 | 1)
    return total & 0xFFFFFFFF


class Recorder:
    """Folds events into the hash, and keeps them while `capacity` words last."""

    def __init__(self, capacity: int) -> None:
        self.hash = 0
        self.words: list[int] = []
        self.complete = True
        self._capacity = capacity

    def record(
        self, kind: int, a: int, b: int, value: int, evaluations: int, labels: Sequence[int] = ()
    ) -> None:
        # A user's own search may report NumPy's integers, which would overflow.
        word = kind + 1 + index(a) * MIX_A + index(b) * MIX_B + index(value) * MIX_VALUE
        mixed = (self.hash + word) * MIX_HASH & MASK
        self.hash = mixed ^ mixed >> 32
        if self.complete:
            self.complete = len(self.words) + EVENT_WORDS + len(labels) <= self._capacity
            if self.complete:
                self.words += (kind, a, b, value, evaluations, *labels)


@dataclass(frozen=True, eq=False)
class Trace:
    """The kept events of a run. Vertices and labels in it count from 0.

    Attributes:
        n: Number of vertices.
        words: Five numbers for each event, and after each `LOAD` the n labels.
        complete: False if the run went on after the space for events was used up.
        unit: With weights, what a value of 1 in an event stands for. The search's weights are
            whole multiples of it, rounded up where they have to be.
    """

    n: int
    words: NDArray[np.int64]
    complete: bool
    unit: float = 1

    def entries(self) -> Iterator[tuple[Event, list[int] | None]]:
        """Each event, with the labels that it loads, if any."""
        at = 0
        while at < len(self.words):
            kind, *fields = self.words[at : at + EVENT_WORDS].tolist()
            at += EVENT_WORDS
            labels = None
            if kind == Kind.LOAD:
                labels = self.words[at : at + self.n].tolist()
                at += self.n
            yield Event(Kind(kind), *fields), labels

    def __iter__(self) -> Iterator[Event]:
        return (event for event, _ in self.entries())

    def replay(self) -> Iterator[tuple[Event, list[int]]]:
        """Each event with the working labeling after it. The list is reused: copy to keep it."""
        working = Labeling(range(self.n))
        for event, labels in self.entries():
            if labels is not None:
                working = Labeling(labels)
            elif event.kind == Kind.SWAP:
                working.swap(event.a, event.b)
            elif event.kind == Kind.SHIFT:
                shift_insert(working, event.a, event.b)
            yield event, working.labels

"""A bound with its witness."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Vertices = NDArray[np.integer]

# The most that a witness keeps: steps of a search, and bytes of a SAT solver's proof.
MOST_STEPS = 2_000_000
MOST_PROOF_BYTES = 256_000_000
COMPONENTS = "components"
"""The argument whose detail "parts" holds a further bound for each group of its vertices."""
DEAD_END = -1
"""In place of a vertex among a narrowing's cuts: the present case has no labeling."""


@dataclass(frozen=True, eq=False)
class Bound:
    """A value that no labeling can beat, and why.

    Attributes:
        value: The bound: an int, unless the graph has weights.
        argument: Its name in the manual, such as "clique" or "ball".
        reason: The fact about the graph on which it rests, in words.
        witness: The vertex indices that show the fact: the clique, or the ball with its centre
            first. It is empty where the fact is about the whole graph.
        details: Whatever else its check needs, by name: numbers and arrays.
    """

    value: float
    argument: str
    reason: str
    witness: Vertices = field(default_factory=lambda: np.empty(0, np.int64), repr=False)
    details: Mapping[str, Any] = field(default_factory=dict, repr=False)

"""What every family member can tell before it is built."""

from __future__ import annotations

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from bandwise.problems import Problem

Ends = tuple[NDArray[np.int64], NDArray[np.int64]]


class Shape(ABC):
    """One member of a family. Its size and optima cost nothing; `edges` allocates."""

    n: int
    m: int

    @abstractmethod
    def edges(self) -> Ends:
        """The two ends of each edge, as vertex indices."""

    def optimum(self, problem: Problem) -> int | None:
        """The proven optimum of the edges' lengths, if there is one, for a member with edges."""
        return None

    def least_profile(self) -> int | None:
        """The same for the profile. Of a complete graph it is m, as of any interval graph."""
        return self.m if 2 * self.m == self.n * (self.n - 1) else None

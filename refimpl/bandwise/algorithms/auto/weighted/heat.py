"""Temperatures as parts of a cost, so that they suit weights of any size."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.auto.anneal import TOLERANCES
from bandwise.algorithms.auto.arithmetic import UNIT, geometric

FULL_HEAT = 1 << 16
MAX_TEMPERATURE = 1 << 50
"""This keeps the twin's products within 64 bits."""


class Heating(NamedTuple):
    """A schedule. `hot` and `cold` are positive parts of `FULL_HEAT`."""

    sweeps: int
    hot: int
    cold: int

    def temperature(self, sweep: int, cost: int, sharers: int) -> int:
        """In `UNIT`s. At full heat it is an equal share of the cost."""
        heat = geometric(self.hot, self.cold, sweep, self.sweeps)
        return min(cost * heat * UNIT // (FULL_HEAT * sharers), MAX_TEMPERATURE)


def tolerated(temperature: int, random_byte: int) -> int:
    """What a move may cost by Metropolis's rule."""
    return temperature * TOLERANCES[random_byte] // (UNIT * UNIT)

"""Integer stand-ins for real numbers, so that both engines decide alike on every machine."""

from __future__ import annotations

import math

UNIT = 256
"""Fractional lengths, steps and temperatures are counted in 256ths."""
TOLERANCES = tuple(round(-UNIT * math.log((i + 0.5) / 256)) for i in range(256))
"""Metropolis's rule as a table: a move may cost the temperature times a random entry."""


def clamp(x: int, low: int, high: int) -> int:
    return low if x < low else high if x > high else x


def log2(x: int) -> int:
    """65536 times the logarithm: exact at powers of two, and a straight line between them."""
    exponent = x.bit_length() - 1
    return (exponent - 1 << 16) + (x << 16 >> exponent)


def geometric(first: int, last: int, step: int, steps: int) -> int:
    """About `first * (last / first) ** (step / steps)`, for positive `first` and `last`."""
    log = (log2(first) * (steps - step) + log2(last) * step) // steps
    return (log & 0xFFFF | 0x10000) << (log >> 16) >> 16


def tolerance(temperature: int, random_byte: int) -> int:
    """What a move may cost at that temperature."""
    return temperature * TOLERANCES[random_byte] // (UNIT * UNIT)

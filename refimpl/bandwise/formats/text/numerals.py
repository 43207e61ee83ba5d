"""Converts the spellings of numbers."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.formats.text.document import Document

MAX_DIGITS = 18
_EACH_BYTE = 0x0101010101010101
_POWERS_OF_TEN = 10 ** np.arange(9)
# Fortran writes D for E, and leaves the letter out before a three-digit exponent.
_FORTRAN_REAL = re.compile(r"([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[deq] *|(?=[-+]))([-+]?\d+)", re.I)


def parse_integers(
    document: Document, starts: NDArray[Any], ends: NDArray[Any]
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Return the values of some fields, and which of them are whole numbers at all."""
    sign = document.array.take(starts)
    negative = sign == ord("-")
    at = starts + (negative | (sign == ord("+")))
    left = ends - at
    valid = (left >= 1) & (left <= MAX_DIGITS)
    left *= valid
    values = np.zeros(len(starts), dtype=np.int64)
    while left.any():
        count = np.minimum(left, 8)
        part, all_digits = _eight_digits(document.octets[at * valid], count)
        values = values * _POWERS_OF_TEN.take(count) + part if values.any() else part
        valid &= all_digits
        at += count
        left -= count
    return np.where(negative, -values, values) if negative.any() else values, valid


def _eight_digits(
    octets: NDArray[np.uint64], count: NDArray[Any]
) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
    """Convert the first `count` bytes of each word, all eight side by side."""
    octets ^= ord("0") * _EACH_BYTE
    octets <<= (64 - 8 * count).astype(np.uint64)
    # Adding 118 sets the top bit of any byte above 9.
    all_digits = (octets + 118 * _EACH_BYTE | octets) & 128 * _EACH_BYTE == 0
    # Neighbours merge into numbers of two, four and eight digits.
    for digits, mask in ((1, 0x00FF00FF00FF00FF), (2, 0x0000FFFF0000FFFF), (4, 0xFFFFFFFF)):
        octets *= (10**digits << 8 * digits) + 1
        octets >>= 8 * digits
        octets &= mask
    return octets.view(np.int64), all_digits


def parse_real(word: str) -> float | None:
    """Return the number that a word spells, if it spells one."""
    word = word.replace(",", ".").replace("\N{MINUS SIGN}", "-")
    if fortran := _FORTRAN_REAL.fullmatch(word):
        word = f"{fortran[1]}e{fortran[2]}"
    try:
        return float(word)
    except ValueError:
        return None

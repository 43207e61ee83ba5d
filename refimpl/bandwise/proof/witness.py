"""A bound with its witness as JSON. An array is its bytes, compressed, in base 64."""

from __future__ import annotations

import base64
import zlib
from math import prod
from typing import Any

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.errors import InputError

WITNESS_FORMAT = 1
TYPES = ("<i8", "|u1")
MOST_BYTES = 1 << 30


def to_json(bound: Bound) -> dict[str, Any]:
    details = {
        name: _pack(item) if isinstance(item, np.ndarray) else item
        for name, item in bound.details.items()
    }
    return {
        "format": WITNESS_FORMAT,
        "argument": bound.argument,
        "reason": bound.reason,
        "vertices": bound.witness.tolist(),
        "details": details,
    }


def from_json(entry: dict[str, Any], value: float) -> Bound:
    """The witness as a claim of that value. Nothing here says that it holds."""
    if not all(type(v) is int for v in entry["vertices"]):
        raise InputError("its vertices are not whole numbers")
    details = {
        name: _unpack(item) if isinstance(item, dict) else item
        for name, item in entry["details"].items()
    }
    # Only `_unpack` makes arrays, so every array holds whole numbers.
    if not all(isinstance(item, np.ndarray | int | float | str) for item in details.values()):
        raise InputError("one of its details is of no known kind")
    vertices = np.array(entry["vertices"], np.int64)
    return Bound(value, str(entry["argument"]), str(entry["reason"]), vertices, details)


def _pack(array: np.ndarray) -> dict[str, Any]:
    kind = TYPES[array.dtype == np.uint8]
    data = zlib.compress(np.ascontiguousarray(array, kind).tobytes(), 1)
    return {"type": kind, "shape": array.shape, "data": base64.b64encode(data).decode()}


def _unpack(entry: dict[str, Any]) -> np.ndarray:
    if entry["type"] not in TYPES:
        raise InputError("one of its arrays is of no known type")
    size = prod(map(int, entry["shape"])) * np.dtype(entry["type"]).itemsize
    if not 0 <= size <= MOST_BYTES:
        raise InputError("one of its arrays is too large")
    try:
        data = zlib.decompressobj().decompress(base64.b64decode(entry["data"]), size + 1)
    except zlib.error:
        raise InputError("one of its arrays is damaged") from None
    return np.frombuffer(data, entry["type"]).reshape(entry["shape"])

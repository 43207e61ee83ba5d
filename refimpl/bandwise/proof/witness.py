"""A bound with its witness as JSON. An array is its bytes, compressed, in base 64."""

from __future__ import annotations

import base64
import zlib
from dataclasses import replace
from math import prod
from typing import Any

import numpy as np

from bandwise.bounds.bound import COMPONENTS, Bound
from bandwise.graph import Graph
from bandwise.proof.checkers.components import subgraphs
from bandwise.proof.checkers.forms import MOST_ENTRIES, WitnessError, admit, array_form, need

WITNESS_FORMAT = 1
FIELD_TYPES = {"argument": str, "reason": str, "vertices": list, "details": dict}


def to_json(bound: Bound) -> dict[str, Any]:
    details = {
        name: _pack(item) if isinstance(item, np.ndarray) else item
        for name, item in bound.details.items()
    }
    if "parts" in details:
        details["parts"] = [to_json(part) for part in bound.details["parts"]]
    return {
        "format": WITNESS_FORMAT,
        "argument": bound.argument,
        "reason": bound.reason,
        "vertices": bound.witness.tolist(),
        "details": details,
    }


def from_json(entry: Any, value: float, graph: Graph) -> Bound:
    """The witness as a claim of that value. Nothing here says that it holds."""
    bound = _claim(entry, value, graph, graph)
    if bound.argument != COMPONENTS:
        return bound
    outer = admit(graph, replace(bound, details={**bound.details, "parts": ()}))
    entries, borders = bound.details.get("parts"), outer.details["borders"]
    if not isinstance(entries, list) or len(entries) != len(borders) - 1:
        raise WitnessError("it lacks one witness for each part")
    parts, size = [], 0
    for each, (_, inside) in zip(entries, subgraphs(graph, outer), strict=True):
        parts.append(_claim(each, 0, graph, inside))
        size += sum(item.size for item in parts[-1].details.values() if hasattr(item, "size"))
        need(size <= MOST_ENTRIES, "the arrays of its parts are too large")
    return replace(bound, details={**bound.details, "parts": tuple(parts)})


def _claim(entry: Any, value: float, graph: Graph, inside: Graph) -> Bound:
    """Its vertices are those of the graph, and its arrays are shaped for the part `inside`."""
    need(isinstance(entry, dict), "it is not an object")
    for name, kind in FIELD_TYPES.items():
        need(isinstance(entry.get(name), kind), f'its "{name}" is missing or has the wrong type')
    need(
        all(type(v) is int and 0 <= v < graph.n for v in entry["vertices"]),
        "its vertices are not vertices of this graph",
    )
    details = {
        name: _unpack(item, name, inside) if isinstance(item, dict) else item
        for name, item in entry["details"].items()
    }
    vertices = np.array(entry["vertices"], np.int64)
    return Bound(value, entry["argument"], entry["reason"], vertices, details)


def _pack(array: np.ndarray) -> dict[str, Any]:
    kind = "|u1" if array.dtype == np.uint8 else "<i8"
    data = zlib.compress(np.ascontiguousarray(array, kind).tobytes(), 1)
    return {"type": kind, "shape": array.shape, "data": base64.b64encode(data).decode()}


def _unpack(entry: dict[str, Any], name: str, graph: Graph) -> np.ndarray:
    """No more is decompressed than the shape asks for, and only if the graph allows that shape."""
    shape, text = entry.get("shape"), entry.get("data")
    if not (isinstance(shape, list) and all(type(size) is int for size in shape)):
        raise WitnessError("one of its arrays has no shape")
    kind = array_form(graph, name, tuple(shape)).type
    if entry.get("type") != kind or not isinstance(text, str):
        raise WitnessError(f'its "{name}" has the wrong type')
    size, stream = prod(shape) * np.dtype(kind).itemsize, zlib.decompressobj()
    try:
        data = stream.decompress(base64.b64decode(text, validate=True), size + 1)
    except (zlib.error, ValueError):
        raise WitnessError(f'the data of its "{name}" is damaged') from None
    need(len(data) == size and stream.eof, f'the data of its "{name}" does not fit its shape')
    return np.frombuffer(data, kind).reshape(shape)

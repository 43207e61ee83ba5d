"""What each part of a witness may be. Nothing is unpacked or used before it has passed here."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from math import prod
from typing import Any, NamedTuple

import numpy as np

from bandwise.bounds.bound import MOST_PROOF_BYTES, MOST_STEPS, Bound
from bandwise.errors import InputError
from bandwise.graph import Graph

MOST_ENTRIES = 1 << 25
SET_BITS = 20
# Sums of whole numbers below this are exact, as floats too.
EXACT = 2**52


class WitnessError(InputError):
    """A witness does not show what it should. The message says why, and calls the witness "it"."""


class Details(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        raise WitnessError(f'it lacks the detail "{name}"')


class Form(NamedTuple):
    """An array's values, and its size along each axis, each from least to most."""

    values: tuple[int, int]
    axes: tuple[tuple[int, int], ...]
    entries: int = MOST_ENTRIES

    @property
    def type(self) -> str:
        return "|u1" if self.values is BYTES else "<i8"


BYTES = (0, 255)


def array_form(graph: Graph, name: str, shape: tuple[int, ...]) -> Form:
    """The form of that detail, having checked the shape against it."""
    n, m, row_bytes = graph.n, graph.m, (graph.n + 7) // 8
    vertices, pair, sets = (0, n - 1), (2, 2), (0, 1 << min(n, SET_BITS))
    forms = {
        "cliques": Form(vertices, (sets, (2, n))),
        "groups": Form((0, n), ((n, n),)),
        "edges": Form(vertices, ((0, m), pair)),
        "cuts": Form((-1, n), ((0, MOST_STEPS), (3, 3))),
        "turns": Form(vertices, ((1, MOST_STEPS),)),
        "flows": Form((-EXACT, EXACT), ((0, n), (m, m))),
        "clusters": Form(BYTES, (sets, (row_bytes, row_bytes)), 8 * MOST_ENTRIES),
        "amounts": Form((0, EXACT), (sets,)),
        "anchors": Form(vertices, ((0, 2),)),
        "twins": Form(vertices, ((0, n), pair)),
        "near": Form(vertices, ((0, n),)),
        "borders": Form((0, n), ((0, n + 1),)),
        "runs": Form((0, n), ((0, n),)),
        "proof": Form(BYTES, ((0, MOST_PROOF_BYTES),), MOST_PROOF_BYTES),
    }
    if name not in forms:
        raise WitnessError(f"no argument has an array called {name[:40]!r}")
    form = forms[name]
    if len(shape) != len(form.axes) or not all(map(_within, shape, form.axes)):
        raise WitnessError(f'the shape of its "{name}" does not fit this graph')
    if prod(shape) > form.entries:
        raise WitnessError(f'its "{name}" are too many')
    return form


def admit(graph: Graph, bound: Bound) -> Bound:
    """The same bound, once all its parts have the right type, shape and range."""
    vertices = bound.witness
    if len(np.unique(vertices)) < len(vertices) or not _all_within(vertices, (0, graph.n - 1)):
        raise WitnessError("its vertices are not distinct vertices of this graph")
    for name, item in bound.details.items():
        if isinstance(item, np.ndarray):
            form = array_form(graph, name, item.shape)
            fits = item.dtype.kind in "iu" and _all_within(item, form.values)
        else:
            fits = _is_plain(graph, name, item)
        if not fits:
            raise WitnessError(f"its {name[:40]!r} is of the wrong kind, or out of range")
    return Bound(bound.value, bound.argument, bound.reason, vertices, Details(bound.details))


def need(condition: object, otherwise: str) -> None:
    if not condition:
        raise WitnessError(otherwise)


def _is_plain(graph: Graph, name: str, item: object) -> bool:
    n = graph.n
    wholes: Mapping[str, tuple[int, int]] = {
        "radii": (1, n),
        "steps": (1, 4 * n),
        "length": (0, n),
        "colours": (1, n),
        "mirrored": (0, n - 1),
        "detail": (0, 64),
        "eigenvalue": (1, 2**49),
    }
    if name in wholes:
        return type(item) is int and _within(item, wholes[name])
    if name == "parts":
        return type(item) is tuple and all(isinstance(each, Bound) for each in item)
    if name == "threshold":
        return type(item) is float and 0 < item <= sys.float_info.max
    return name in ("argument", "formula") and type(item) is str


def _within(number: int, limits: tuple[int, int]) -> bool:
    return limits[0] <= number <= limits[1]


def _all_within(array: np.ndarray, limits: tuple[int, int]) -> bool:
    return not array.size or limits[0] <= int(array.min()) <= int(array.max()) <= limits[1]

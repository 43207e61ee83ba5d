"""Graphs written as text, such as `torus:8x8`, and their known optima."""

from __future__ import annotations

from bandwise.errors import InputError
from bandwise.families.shape import Shape
from bandwise.families.table import FAMILIES, Family
from bandwise.graph import Graph, Origin
from bandwise.problems import Objective, find_problem

__all__ = ["FAMILIES", "Family", "generate", "is_family", "known_optimum"]

# Building takes about 80 bytes an edge, so a slip of the finger must not get further.
MAX_SIZE = 50_000_000


def is_family(text: str) -> bool:
    """Whether the text begins with a family's name and a colon."""
    name, colon, _ = text.partition(":")
    return bool(colon) and name.lower() in FAMILIES


def generate(spec: str) -> Graph:
    """Build a member of a family. Its vertices are named 1..n.

    Raises:
        InputError: If the text names no member, or one too large.

    Examples:
        >>> generate("mesh:3x4")
        Graph(n=12, m=17)
    """
    shape = _parse(spec)
    tails, heads = shape.edges()
    return Graph.from_indices(shape.n, tails, heads, range(1, shape.n + 1), Origin("family"))


def known_optimum(spec: str, problem: str) -> int | None:
    """The proven optimum of a member of a family, or None if no formula covers it.

    Examples:
        >>> known_optimum("hypercube:11", "cb")
        512
    """
    asked, shape = find_problem(problem), _parse(spec)
    if not shape.m:
        return 0
    return shape.least_profile() if asked.objective is Objective.ENVELOPE else shape.optimum(asked)


def _parse(spec: str) -> Shape:
    name, _, sizes = spec.lower().partition(":")
    if name not in FAMILIES:
        raise InputError(f"unknown graph family {name!r}; choose from {', '.join(FAMILIES)}")
    family = FAMILIES[name]
    try:
        shape = family.read(sizes)
    except InputError as error:
        raise InputError(f"{spec!r}: {error}") from None
    if shape is None:
        raise InputError(f"cannot read {spec!r}; write {family.usage}, as in {family.example}")
    if max(shape.n, shape.m) > MAX_SIZE:
        raise InputError(f"{spec!r} is too large: more than {MAX_SIZE:,} vertices or edges")
    return shape

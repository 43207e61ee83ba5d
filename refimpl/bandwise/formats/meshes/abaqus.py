"""What meshio does not tell of an Abaqus file: its nodes' numbers, and what it has passed over."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError

_KEYWORD = re.compile(rb"^\*(?!\*)([^,\r\n]*+)([^\r\n]*+)", re.M)
_NODES = re.compile(rb"^\*node[ \t]*+(?:,[^\n]*+)?\r?\n([^*]*+)", re.I | re.M)
_KEPT = ("heading", "node", "element", "nset", "elset")


def _keywords(data: bytes) -> list[tuple[str, str]]:
    found = _KEYWORD.findall(data)
    return [
        (word.decode("latin-1").strip().lower(), rest.decode("latin-1")) for word, rest in found
    ]


def check(data: bytes) -> None:
    """Refuse what meshio would read as another mesh."""
    words = [word for word, _ in _keywords(data)]
    if words.count("node") > 1:
        raise InputError("it has several *Node blocks, of which meshio reads only the last")
    if words.count("instance") > 1:
        raise InputError("it has several instances, which meshio does not assemble")
    for word in ("ngen", "nfill", "ncopy", "elgen", "elcopy"):
        if word in words:
            raise InputError(f"it generates part of the mesh with *{word}, which meshio ignores")
    if re.search(rb"^\*element[ \t]*+,[^*]*+(?:\*\*[^\n]*+\s++)++\d", data, re.I | re.M):
        raise InputError("it has a comment among its elements, at which meshio stops reading them")


def node_numbers(data: bytes) -> NDArray[np.int64] | None:
    """Return the number of each node in the file's order, or None if another file lists them."""
    if not (block := _NODES.search(data)):
        return None
    return np.array(re.findall(rb"^[ \t]*+(\d++)", block[1], re.M), dtype=np.int64)


def element_types(data: bytes) -> list[str]:
    """Return the type of each block of elements, such as CPS4R. meshio keeps only its shape."""
    blocks = (rest for word, rest in _keywords(data) if word == "element")
    return [re.findall(r"(?i)type\s*=\s*(\w*)", rest)[0] for rest in blocks]


def lost(data: bytes, in_order: bool) -> str:
    """Return something of the file that meshio drops or mixes up, or "" if there is nothing."""
    keywords = _keywords(data)
    for word, rest in keywords:
        if word not in _KEPT:
            return f"its keyword *{word}"
        if word == "node" and "=" in rest:
            return "the parameters of its *node"
    if len({"elset" in rest.lower() for word, rest in keywords if word == "element"}) > 1:
        return "its element sets, since only some blocks of elements name one"
    for kind, owners in (("nset", ("nset",)), ("elset", ("elset", "element"))):
        given = " ".join(rest for word, rest in keywords if word in owners).lower()
        names = re.findall(rf"{kind}\s*=\s*([^\s,]+)", given)
        if len(set(names)) < len(names):
            return "a set that is given in several pieces"
    if re.search(rb"^\*(?:n|el)set\b[^*\n]*+\n(?:[^*]*?[\n,])?[ \t]*+[a-z\"]", data, re.I | re.M):
        return "a set that is made of other sets"
    return ""

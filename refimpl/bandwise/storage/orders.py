"""Reads an order of the vertices, as NumPy prints or saves one."""

from __future__ import annotations

import re

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.files import display_name
from bandwise.graph import Graph
from bandwise.orders import labels_from_order
from bandwise.storage.atomic import FilePath
from bandwise.storage.label_rows import whole_number

_WORD = re.compile(r"[^\s,;()\[\]]+")


def load_order(path: FilePath, graph: Graph) -> NDArray[np.int64]:
    """The labels 1..n by vertex index, from a file of vertex indices 0..n-1 by position."""
    name = display_name(path)
    order = _from_npy(path, name) if name.lower().endswith(".npy") else _from_text(path, name)
    try:
        return labels_from_order(graph, order)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _from_text(path: FilePath, name: str) -> list[int]:
    order = []
    for number, line in enumerate(read_text(path).splitlines(), start=1):
        for word in _WORD.findall(line.partition("#")[0]):
            if (index := whole_number(word)) is None:
                raise InputError(f"{name}, line {number}: {word[:40]!r} is not a vertex index")
            order.append(index)
    return order


def _from_npy(path: FilePath, name: str) -> NDArray[np.integer]:
    try:
        # Mapped, so that a header cannot ask for more memory than the file has bytes.
        return np.lib.format.open_memmap(path, mode="r")
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{name} is not an array of numbers from numpy.save") from None

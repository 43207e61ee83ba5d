"""Reads a labeling from a saved result, a table, or a plain list of labels."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.files import display_name
from bandwise.graph import FRAME, Graph
from bandwise.labeling import check_labels, names_positions
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath
from bandwise.storage.documents import RESULT_FORMAT, check_format, parse_json
from bandwise.storage.label_rows import Entry, read_entries, whole_number
from bandwise.storage.tables import unguard

# What Python prints for a tuple or a NumPy array.
_PRINTED_LIST = re.compile(r"\s*+[\[(]([\d\s,.]++)[\])]\s*+")
# A table may begin with a bracket too, in a name such as "[red]".
_JSON = re.compile(r'\s*+(?:\{\s*+(?:["\'}]|\d++:)|\[\s*+(?:["\[{\]]|[-\d.]++\s*+,))')


def load_labels(path: FilePath, graph: Source) -> NDArray[np.int64]:
    """Read a labeling of a graph, for `evaluate` or as `solve`'s `initial`.

    Args:
        path: A saved result, a table of vertex and label, or the labels alone in the graph's
            vertex order. The content decides, not the extension. "-" is standard input.
        graph: A `Graph`, or anything that `load` takes.

    Returns:
        The labels 1..n, by vertex index.

    Raises:
        InputError: If the file does not give each vertex its own label from 1 to n.
    """
    loaded, text, name = load(graph), read_text(path), display_name(path)
    if printed := _PRINTED_LIST.fullmatch(text):
        text = "\n".join(printed[1].replace(",", " ").split())
    if _JSON.match(text):
        return labels_from_json(parse_json(text, name), loaded, name)
    return _labels(read_entries(text, name, set(map(str, loaded.names))), loaded, name)


def labels_from_json(document: Any, graph: Graph, name: str) -> NDArray[np.int64]:
    """The labels in a saved result, in an object from vertex to label, or in a list."""
    # Vertices may be called "version" and "labels" too, but then their entries are numbers.
    if isinstance(document, dict) and isinstance(document.get("version"), str):
        check_format(document, RESULT_FORMAT, name)
    if isinstance(document, dict) and isinstance(document.get("labels"), dict | list):
        first_release, document = document.get("version") == "0.1.0", document["labels"]
        if first_release and isinstance(document, dict):
            document = _renamed(document, graph)
    pairs = document.items() if isinstance(document, dict) else ((None, x) for x in document)
    return _labels([Entry(None, vertex, str(label)) for vertex, label in pairs], graph, name)


def _renamed(labels: dict[str, Any], graph: Graph) -> dict[str, Any] | list[Any]:
    """Release 0.1.0 had other names for some vertices, though it put them in the same order."""
    format, names = graph.origin.format, list(map(str, graph.names))
    if format == FRAME or (format in ("ucinet-dl", "dense") and labels.keys() != set(names)):
        numbers = [str(v + (format != FRAME)) for v in range(graph.n)]
        return [labels[key] for key in numbers] if labels.keys() == set(numbers) else labels
    # It cut a Pajek name off at a comma.
    cut = [re.split("[,;]", name)[0] for name in names] if format == "pajek" else []
    return list(labels.values()) if cut == list(labels) else labels


def _labels(entries: list[Entry], graph: Graph, name: str) -> NDArray[np.int64]:
    if not entries:
        raise InputError(f"{name} holds no labels")
    labels = [entry.number(name) for entry in entries]
    if entries[0].vertex is not None:
        labels = [labels[row] for row in _rows_by_vertex(entries, graph, name)]
    if min(labels) == 0 and sorted(labels) == list(range(graph.n)):
        # Guessing would be wrong for `Result.order`, which looks just the same.
        raise InputError(
            f"{name}: the numbers run from 0, but labels run from 1 to {graph.n}; "
            "add 1 to each; if they list vertices by position, give the file as --order or "
            "--initial-order"
        )
    try:
        return check_labels(graph, labels)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _rows_by_vertex(entries: list[Entry], graph: Graph, name: str) -> list[int]:
    """For each vertex index, the number of the entry that names it."""
    index = {str(vertex): v for v, vertex in enumerate(graph.names)}
    if len(index) < graph.n:
        raise InputError("two vertex names are the same as text, so no file can tell them apart")
    written = [entry.vertex or "" for entry in entries]
    if names_positions(graph, written):
        index = {str(v): v for v in range(graph.n)}
    if set(written) != index.keys():
        by_look = {_look(vertex): vertex for vertex in index}
        if len(by_look) < graph.n:
            by_look.clear()
        written = [by_look.get(_look(v), v) for v in (_as_in_graph(c, index) for c in written)]
    rows = [-1] * graph.n
    for row, (entry, vertex) in enumerate(zip(entries, written, strict=True)):
        if vertex not in index:
            raise InputError(f"{entry.place(name)}: the graph has no vertex {vertex!r}")
        if rows[index[vertex]] >= 0:
            raise InputError(f"{entry.place(name)}: vertex {vertex!r} is listed twice")
        rows[index[vertex]] = row
    if -1 in rows:
        raise InputError(f"{name}: there is no label for vertex {graph.names[rows.index(-1)]!r}")
    return rows


def _look(name: str) -> str:
    """One spelling for names that look the same: accents composed, and spaces plain."""
    return unicodedata.normalize("NFC", name).replace("\N{NO-BREAK SPACE}", " ")


def _as_in_graph(cell: str, index: dict[str, int]) -> str:
    """Undo our guard against formulas, a typist's spaces, or NumPy's way with integers."""
    for spelling in (unguard(cell), cell, unguard(cell.strip()), cell.strip()):
        if spelling in index:
            return spelling
    number = whole_number(cell)
    return cell if number is None else str(number)

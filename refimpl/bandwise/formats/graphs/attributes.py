"""Takes names and weights from the attributes of vertices and edges, in files and in memory."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.formats.text.document import shown
from bandwise.formats.text.names import as_written
from bandwise.formats.text.numerals import parse_real
from bandwise.formats.weighing import ATTRIBUTES_IGNORED, WEIGHTS_IGNORED, Weights
from bandwise.graph import counted, is_missing

Attributes = Mapping[Any, Any]
Note = Callable[[str], None]

_NAME_KEYS = ("name", "label", "shared name", "title")
# GML and D3 call a weight a value.
_WEIGHT_KEYS = ("weight", "value")
_MAX_KEYS = 10


def lookup(attributes: Attributes, key: object) -> Any:
    """Return the attribute with this name, or else with this name in another letter case."""
    if key in attributes:
        return attributes[key]
    folded = str(key).casefold()
    return next((value for k, value in attributes.items() if str(k).casefold() == folded), None)


def name_vertices(
    ids: Sequence[Hashable], nodes: Sequence[Attributes], options: ReadOptions, note: Note
) -> Sequence[Hashable]:
    """Return the names that the caller asked for; else the ids, pointing out any better names."""
    if options.names is None:
        for key in _NAME_KEYS if any(nodes) else ():
            labels = _labels(nodes, key)
            known = [(str(x), str(id)) for x, id in zip(labels, ids, strict=True) if x is not None]
            if any(label != id for label, id in known) and len(dict(known)) == len(known):
                flag = f"'{key}'" if " " in key else key
                note(f"the vertices also have a {key} (--names {flag} takes it)")
                break
        return ids
    labels = _labels(nodes, options.names)
    missing = sum(label is None for label in labels)
    if missing == len(labels) > 0:
        if options.names.lower() == "id":
            return ids
        known_keys = list(dict.fromkeys(str(key) for node in nodes for key in node))[:_MAX_KEYS]
        listed = ", ".join(map(shown, known_keys)) or "none"
        raise InputError(f"no vertex has the attribute {shown(options.names)}; they have {listed}")
    if missing:
        note(f"ids kept where the attribute {shown(options.names)} is missing: {missing:,}")
    names = [id if label is None else label for label, id in zip(labels, ids, strict=True)]
    for name, count in Counter(map(str, names)).most_common(1):
        if count > 1:
            problem = f"{count:,} vertices have the {options.names} {shown(name)}"
            raise InputError(f"{problem}, so it cannot name them")
    return as_written(list(map(str, names))) if any(isinstance(x, str) for x in names) else names


def _labels(nodes: Sequence[Attributes], key: str) -> list[Hashable | None]:
    values = (lookup(node, key) for node in nodes)
    hashable = (x if isinstance(x, Hashable) else str(x) for x in values)
    return [None if is_missing(x) or (isinstance(x, str) and not x) else x for x in hashable]


class EdgeAttributes:
    """Keeps those attributes of the edges that may be their weights.

    `error` turns a message and an edge's place, such as its offset in a file, into an error.
    """

    def __init__(self, options: ReadOptions, error: Callable[[str, Any], InputError]) -> None:
        self.options, self.error = options, error
        wanted = _WEIGHT_KEYS if options.weight_column is None else [options.weight_column]
        self._kept: dict[object, list[tuple[range, object, object]]] = {key: [] for key in wanted}
        self._seen: dict[object, object] = {}

    def add(self, edges: range, attributes: Attributes, place: object) -> None:
        """Record the attributes that some consecutive edges share."""
        if not attributes:
            return
        if not attributes.keys() <= self._seen.keys():
            self._seen.update(attributes)
        for key, kept in self._kept.items():
            if (value := lookup(attributes, key)) is not None:
                kept.append((edges, value, place))

    def weights(self, m: int, note: Note) -> Weights | None:
        """Return what converts the weights of the m edges. An edge without one weighs 1."""
        if kept := next(filter(None, self._kept.values()), None):
            note(WEIGHTS_IGNORED)
            if self.options.needs_weights and (lacking := m - sum(len(x[0]) for x in kept)):
                note(f"{counted(lacking, 'edge')} without a weight given the weight 1")
            return partial(self._convert, m, kept)
        numeric = [str(key) for key, value in self._seen.items() if _number(value) is not None]
        if self.options.needs_weights and m and (numeric or self.options.weight_column):
            listed = ", ".join(map(shown, numeric[:_MAX_KEYS])) or "none"
            problem = f"no edge has the attribute {shown(str(next(iter(self._kept))))}"
            advice = f"--weight-column takes one that holds numbers: {listed}"
            raise self.error(f"{problem}; {advice}", None)
        if self._seen:
            note(ATTRIBUTES_IGNORED)
        return None

    def _convert(self, m: int, kept: list[tuple[range, object, object]]) -> NDArray[np.float64]:
        values = np.ones(m)
        for edges, value, place in kept:
            if (number := _number(value)) is None:
                raise self.error(f"the weight {shown(str(value))} is not a finite number", place)
            values[edges.start : edges.stop] = number
        return values


def _number(value: Any) -> float | None:
    try:
        number = parse_real(value) if isinstance(value, str) else value
        number = float(abs(number) if np.iscomplexobj(number) else number)  # type: ignore[arg-type]
    except (TypeError, ValueError, OverflowError):
        return None
    return number if np.isfinite(number) else None

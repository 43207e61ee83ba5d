"""A result on disk: all of it as JSON, or its labeling alone."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from types import UnionType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.files import display_name
from bandwise.graph import Graph
from bandwise.problems import PROBLEMS
from bandwise.storage.atomic import FilePath, atomic_file, check_suffix
from bandwise.storage.documents import RESULT_FORMAT, check_format, parse_json
from bandwise.storage.fingerprints import has_fingerprint
from bandwise.storage.groups import stated_constraints
from bandwise.storage.labelings import labels_from_json
from bandwise.storage.tables import table_bytes

FIELD_TYPES: dict[str, type | UnionType] = {
    **dict.fromkeys(("version", "problem", "algorithm", "engine", "stopped_by", "trace_hash"), str),
    **dict.fromkeys(("seed", "value", "value_before", "evaluations", "total_evaluations"), int),
    **dict.fromkeys(("seconds", "seconds_to_best"), int | float),
    "params": dict,
    "bound": int | None,
    "renumbered": bool,
}
WEIGHTED_TYPES: dict[str, type | UnionType] = {
    **dict.fromkeys(("value", "value_before"), int | float),
    "bound": int | float | None,
}
LATER_FIELDS = {"weighted": False, "renumbered": False}
"""What a result from 0.1.0 lacks."""
CLAIM_TYPES = {"n": int, "m": int, "optimal": bool, "fingerprint": str}
"""What a `Result` works out for itself. A file that lacks one of these just claims less."""
ROWS_PER_CHUNK = 50_000
DELIMITERS = {".csv": ",", ".tsv": "\t"}


def check_result_path(path: FilePath) -> str:
    """The extension that decides how a result is saved. A name without one gets JSON."""
    return check_suffix(path, (".json", *DELIMITERS, ".txt", ""), "a result")


def save_result(
    facts: Mapping[str, Any], names: Sequence[Hashable], labels: NDArray[np.int64], path: FilePath
) -> None:
    """Write the result in the format that the extension names."""
    suffix = check_result_path(path)
    chunks: Iterable[bytes]
    if suffix in DELIMITERS:
        chunks = _table_chunks(names, labels, DELIMITERS[suffix])
    elif suffix == ".txt":
        chunks = map(str.encode, _rows("{1}\n", range(len(labels)), labels))
    else:
        chunks = map(str.encode, json_chunks(facts, names, labels))
    with atomic_file(path) as file:
        file.writelines(chunks)


def labels_by_text(names: Sequence[Hashable], labels: NDArray[np.int64]) -> dict[str, int]:
    """The label of each vertex, by its name as a file spells it."""
    by_text = dict(zip(map(str, names), labels.tolist(), strict=True))
    if len(by_text) < len(labels):
        raise InputError("two vertex names are the same as text, so they cannot be saved")
    return by_text


def json_chunks(
    facts: Mapping[str, Any], names: Sequence[Hashable], labels: NDArray[np.int64]
) -> Iterator[str]:
    """One line of JSON with the facts and the labels, piece by piece."""
    if not isinstance(names, range):
        yield json.dumps({**facts, "labels": labels_by_text(names, labels)}) + "\n"
        return
    # Numbers need no escaping, and a million of them in a dict would take 300 MB.
    yield f'{json.dumps(facts)[:-1]}, "labels": {{"{names[0]}": {labels[0]}'
    yield from _rows(', "{}": {}', names[1:], labels[1:])
    yield "}}\n"


def _table_chunks(
    names: Sequence[Hashable], labels: NDArray[np.int64], delimiter: str
) -> Iterator[bytes]:
    if isinstance(names, range):
        yield table_bytes({}, delimiter)
        yield from map(str.encode, _rows(f"{{}}{delimiter}{{}}\n", names, labels))
    else:
        yield table_bytes(labels_by_text(names, labels), delimiter)


def _rows(template: str, names: range, labels: NDArray[np.int64]) -> Iterator[str]:
    for start in range(0, len(labels), ROWS_PER_CHUNK):
        part = slice(start, start + ROWS_PER_CHUNK)
        yield "".join(map(template.format, names[part], labels[part].tolist()))


def read_document(path: FilePath) -> tuple[dict[str, Any], str]:
    """A saved result whose fields have the right types, and the file's name for messages."""
    name = display_name(path)
    document = parse_json(read_text(path), name)
    if not isinstance(document, dict) or not isinstance(document.get("labels"), dict):
        raise InputError(f"{name} is not a saved result; `load_labels` reads a labeling alone")
    check_format(document, RESULT_FORMAT, name)
    document = LATER_FIELDS | document
    types = FIELD_TYPES | {"weighted": bool} | (WEIGHTED_TYPES if document["weighted"] else {})
    types |= {field: kind for field, kind in CLAIM_TYPES.items() if field in document}
    for field, expected in types.items():
        item = document.get(field, ...)
        if not isinstance(item, expected) or (isinstance(item, bool) and expected is not bool):
            raise InputError(f'{name}: "{field}" is missing or has the wrong type')
    if document["problem"] not in PROBLEMS:
        raise InputError(f"{name}: unknown problem {document['problem']!r}")
    return document, name


def stated_fields(document: dict[str, Any], graph: Graph, name: str) -> dict[str, Any]:
    """The fields of a `Result` as the file states them. Only the labels are known to be sound."""
    if document["weighted"] != (graph.weights is not None):
        found, read = ("with", "without") if document["weighted"] else ("without", "with")
        raise InputError(f"{name} is a result {found} weights, but the graph was read {read} them")
    labels = labels_from_json(document, graph, name)
    stated = {field: document[field] for field in FIELD_TYPES}
    return {
        "labels": labels,
        "constraints": stated_constraints(document, graph.names, name),
        **stated,
    }


def other_graph(document: dict[str, Any], graph: Graph) -> str | None:
    """What shows that the file is about another graph, if anything does."""
    for field, what, count in (("n", "vertices", graph.n), ("m", "edges", graph.m)):
        if document.get(field, count) != count:
            return f"it is for a graph of {document[field]:,} {what}, and this one has {count:,}"
    if "fingerprint" in document and not has_fingerprint(graph, document["fingerprint"]):
        return f"its fingerprint is that of other edges{' or weights' * document['weighted']}"
    return None


def result_fields(document: dict[str, Any], graph: Graph, name: str) -> dict[str, Any]:
    """The fields of a `Result`, having checked that they belong to this graph."""
    fields = stated_fields(document, graph, name)
    value = PROBLEMS[document["problem"]].value(graph, fields["labels"])
    if (value, graph.m) != (document["value"], document.get("m")):
        raise InputError(
            f"{name} is not a result for this graph: it has value {document['value']} on "
            f"{document.get('m')} edges, but its labels give {value} on {graph.m}"
        )
    if cause := other_graph(document, graph):
        raise InputError(f"{name} is not a result for this graph: {cause}")
    if fields["constraints"] and (fault := fields["constraints"].fault(fields["labels"].argsort())):
        raise InputError(f"{name}: its labels break its own constraints, since {fault}")
    return fields

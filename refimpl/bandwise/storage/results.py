"""A result on disk: all of it as JSON, or its labeling alone."""

from __future__ import annotations

import json
from types import UnionType

from bandwise.errors import InputError
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.files import display_name
from bandwise.problems import PROBLEMS
from bandwise.result import FORMAT, Result
from bandwise.sources import Source, load
from bandwise.storage.atomic import FilePath, atomic_file, check_suffix
from bandwise.storage.documents import check_format, parse_json
from bandwise.storage.labelings import labels_from_json
from bandwise.storage.tables import table_bytes

FIELD_TYPES: dict[str, type | UnionType] = {
    **dict.fromkeys(("version", "problem", "algorithm", "engine", "stopped_by", "trace_hash"), str),
    **dict.fromkeys(("seed", "value", "value_before", "evaluations", "total_evaluations"), int),
    **dict.fromkeys(("seconds", "seconds_to_best"), int | float),
    "params": dict,
    "bound": int | None,
}
DELIMITERS = {".csv": ",", ".tsv": "\t"}


def check_result_path(path: FilePath) -> str:
    """The extension that decides how a result is saved. A name without one gets JSON."""
    return check_suffix(path, (".json", *DELIMITERS, ".txt", ""), "a result")


def save_result(result: Result, path: FilePath) -> None:
    """Write the result in the format that the extension names."""
    suffix = check_result_path(path)
    if suffix in DELIMITERS:
        content = table_bytes(result.to_dict()["labels"], DELIMITERS[suffix])
    elif suffix == ".txt":
        content = "".join(f"{label}\n" for label in result.labels.tolist()).encode()
    else:
        content = f"{json.dumps(result.to_dict())}\n".encode()
    with atomic_file(path) as file:
        file.write(content)


def load_result(path: FilePath, graph: Source) -> Result:
    """Read a result that was saved as JSON. The file holds no edges, history or trace.

    Args:
        path: A file from `--output`, `--json` or `Result.save`.
        graph: The graph that was solved: a `Graph`, or anything that `load` takes.

    Raises:
        InputError: If the file is no result, or its labels do not have its value on this graph.
    """
    loaded, name = load(graph), display_name(path)
    document = parse_json(read_text(path), name)
    if not isinstance(document, dict) or not isinstance(document.get("labels"), dict):
        raise InputError(f"{name} is not a saved result; `load_labels` reads a labeling alone")
    check_format(document, FORMAT, name)
    for field, expected in FIELD_TYPES.items():
        if not isinstance(document.get(field, ...), expected):
            raise InputError(f'{name}: "{field}" is missing or has the wrong type')
    if document["problem"] not in PROBLEMS:
        raise InputError(f"{name}: unknown problem {document['problem']!r}")
    labels = labels_from_json(document, loaded, name)
    value = PROBLEMS[document["problem"]].value(loaded, labels)
    if (value, loaded.m) != (document["value"], document.get("m")):
        raise InputError(
            f"{name} is not a result for this graph: it has value {document['value']} on "
            f"{document.get('m')} edges, but its labels give {value} on {loaded.m}"
        )
    fields = {field: document[field] for field in FIELD_TYPES}
    return Result(graph=loaded, labels=labels, history=(), **fields)

"""A trajectory on disk, as JSON Lines: one object about the run, then one array for each event."""

from __future__ import annotations

import gzip
import json
import os
from array import array
from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from typing import Any, NamedTuple

import numpy as np

from bandwise.errors import InputError
from bandwise.formats.text.decoding import read_text
from bandwise.formats.text.files import display_name
from bandwise.storage.atomic import FilePath, atomic_file
from bandwise.storage.documents import RESULT_FORMAT, check_format, parse_json
from bandwise.trace import EVENT_WORDS, Kind, Trace

# Nothing that depends on the engine or the clock, so that equal trajectories give equal files.
RUN_FIELDS = (
    *("format", "version", "problem", "algorithm", "params", "seed", "n", "m"),
    *("weighted", "renumbered", "value", "evaluations", "trace_hash"),
)
KINDS = {kind.name.lower(): kind for kind in Kind}
LINES_PER_WRITE = 10_000


class SavedTrace(NamedTuple):
    """What a trace file holds: its first line as `run`, and its events as `trace`."""

    run: dict[str, Any]
    trace: Trace


def save_trace(
    trace: Trace, facts: Mapping[str, Any], phases: Sequence[str], path: FilePath
) -> None:
    """Write a result's events under its `facts`, compressed if the name ends in `.gz`."""
    lines = list(_event_lines(trace))
    run = {
        **{field: facts[field] for field in RUN_FIELDS},
        "events": len(lines),
        "complete": trace.complete,
        "phases": list(phases),
        "unit": trace.unit,
        "vertices": list(facts["labels"]),
    }
    compress = os.fspath(path).lower().endswith(".gz")
    with (
        atomic_file(path) as file,
        gzip.GzipFile("", "wb", 3, file, mtime=0) if compress else nullcontext(file) as stream,
    ):
        stream.write(f"{json.dumps(run)}\n".encode())
        for start in range(0, len(lines), LINES_PER_WRITE):
            stream.write("".join(lines[start : start + LINES_PER_WRITE]).encode())


def _event_lines(trace: Trace) -> Iterator[str]:
    # `Trace.entries` takes three times as long, and there may be two million events.
    names, words, at = list(KINDS), trace.words.data, 0
    while at < len(words):
        kind, a, b, value, evaluations = words[at : at + EVENT_WORDS]
        at += EVENT_WORDS
        labels = ""
        if kind == Kind.LOAD:
            labels = f",[{','.join(map(str, words[at : at + trace.n]))}]"
            at += trace.n
        yield f'["{names[kind]}",{a},{b},{value},{evaluations}{labels}]\n'


def load_trace(path: FilePath) -> SavedTrace:
    """Read a file from `--trace` or `Result.save_trace`.

    Returns:
        A pair: the facts about the run, as a dict, and the trace. Iterate over the trace for its
        events, or over its `replay()` for each event with the labeling after it.

    Raises:
        InputError: If the file is no trace, is cut short, or has an impossible event.
    """
    name = display_name(path)
    first, *lines = read_text(path).rstrip().split("\n")
    run = parse_json(first, name)
    if not isinstance(run, dict) or "events" not in run:
        raise InputError(f"{name} is not a trace")
    check_format(run, RESULT_FORMAT, name)
    n, vertices = run.get("n"), run.get("vertices")
    if type(n) is not int or not isinstance(vertices, list) or len(vertices) != n:
        raise InputError(f'{name}, line 1: "vertices" must list "n" names')
    if len(lines) != run["events"]:
        raise InputError(f"{name} should have {run['events']} events, but has {len(lines)}")
    if type(unit := run.get("unit", 1)) not in (int, float) or not unit > 0:
        raise InputError(f'{name}, line 1: "unit" must be a positive number')
    words = array("q")
    for number, line in enumerate(lines, start=2):
        try:
            words.extend(_event_words(json.loads(line), n))
        except (ValueError, TypeError, KeyError, OverflowError, RecursionError):
            raise InputError(f"{name}, line {number}: not an event on {n} vertices") from None
    complete = run.get("complete") is True
    return SavedTrace(run, Trace(n, np.array(words, dtype=np.int64), complete, unit))


def _event_words(fields: Any, n: int) -> list[int]:
    """The words of one event; `ValueError` unless `Trace.replay` can play it."""
    name, a, b, value, evaluations, *rest = fields
    kind = KINDS[name]
    labels = rest[0] if rest else []
    if (
        sorted(labels) != list(range(n if kind == Kind.LOAD else 0))
        or (kind == Kind.SWAP and not (0 <= a < n and 0 <= b < n))
        or (kind == Kind.SHIFT and not (0 <= a < n and abs(b) <= n))
    ):
        raise ValueError
    return [kind, a, b, value, evaluations, *labels]

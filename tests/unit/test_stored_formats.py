"""Results and traces on disk. The samples were written by the first release: never edit them."""

import json
import os
from pathlib import Path

import numpy as np
import pytest

import bandwise
from bandwise import InputError
from bandwise.result import load_result
from bandwise.storage.atomic import atomic_file
from bandwise.storage.labelings import load_labels
from bandwise.storage.traces import load_trace
from bandwise.trace import Kind, Recorder

SAMPLES = Path(__file__).parent / "samples" / "format-1"
NAMES = ["Zürich", "=Bern", "St. Gallen", "Biel, Bienne", "Chur", "Sion", "7", "Thun"]
EDGES = [(0, 3), (0, 5), (0, 6), (1, 4), (1, 5), (2, 4), (2, 7), (3, 7), (4, 6), (5, 7), (1, 3)]
GRAPH = bandwise.Graph.from_edges([(NAMES[u], NAMES[v]) for u, v in EDGES], NAMES)
LABELS = [6, 8, 4, 3, 7, 5, 1, 2]


@pytest.mark.parametrize("name", ["result.json", "labels.csv", "labels.tsv", "labels.txt"])
def test_format_1_labelings_open(name):
    assert load_labels(SAMPLES / name, GRAPH).tolist() == LABELS


def test_a_format_1_result_opens_with_every_field():
    saved = json.loads((SAMPLES / "result.json").read_text())
    loaded = load_result(SAMPLES / "result.json", GRAPH).to_dict()
    assert {field: loaded[field] for field in saved} == saved


def test_a_format_1_trace_opens_and_replays():
    run, trace = load_trace(SAMPLES / "trace.jsonl")
    recorder, best = Recorder(capacity=0), None
    for event, labels in trace.replay():
        recorder.record(*event)
        if event.kind == Kind.BEST:
            best = [label + 1 for label in labels]
    assert {event.kind for event in trace} >= {Kind.LOAD, Kind.SWAP, Kind.SHIFT, Kind.PHASE}
    assert (f"{recorder.hash:016x}", best, run["vertices"]) == (run["trace_hash"], LABELS, NAMES)


@pytest.mark.parametrize("name", ["trace.jsonl", "trace.jsonl.gz"])
def test_a_trace_loads_as_it_was(tmp_path, name):
    result = bandwise.solve(GRAPH, "cb", "itps", max_evals=5000, trace=True)
    result.save_trace(tmp_path / name)
    trace = load_trace(tmp_path / name).trace
    assert (trace.n, trace.complete) == (8, True)
    assert np.array_equal(trace.words, result.trace.words)
    assert (tmp_path / name).read_bytes().startswith(b"\x1f\x8b") == name.endswith(".gz")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 3}, "upgrade"),
        ({"format": None}, "format"),
        ({"seed": "1"}, "seed"),
        ({"problem": "tsp"}, "unknown problem"),
        ({"value": 1}, "not a result for this graph"),
        ({"m": 12}, "not a result for this graph"),
        ({"labels": None}, "not a saved result"),
    ],
)
def test_a_faulty_result_is_refused(tmp_path, change, cause):
    saved = json.loads((SAMPLES / "result.json").read_text())
    (tmp_path / "r.json").write_text(json.dumps(saved | change))
    with pytest.raises(InputError, match=cause):
        load_result(tmp_path / "r.json", GRAPH)


@pytest.mark.parametrize(
    ("change", "last_line", "cause"),
    [
        ({"format": 3}, '["swap",0,1,0,0]', "upgrade"),
        ({"n": 10**12}, '["swap",0,1,0,0]', "line 1"),
        ({"events": 2}, '["swap",0,1,0,0]', "should have 2 events"),
        ({}, '["swap",0,1,', "line 2"),
        ({}, '["swap",0,8,0,0]', "line 2"),
        ({}, '["swap",0,1.5,0,0]', "line 2"),
        ({}, '["jump",0,1,0,0]', "line 2"),
        ({}, '["shift",0,99999999999,0,0]', "line 2"),
        ({}, '["load",0,0,0,0,[0,0,1,2,3,4,5,6]]', "line 2"),
    ],
)
def test_a_faulty_trace_is_refused(tmp_path, change, last_line, cause):
    run = load_trace(SAMPLES / "trace.jsonl").run | {"events": 1} | change
    (tmp_path / "t.jsonl").write_text(f"{json.dumps(run)}\n{last_line}\n")
    with pytest.raises(InputError, match=cause):
        load_trace(tmp_path / "t.jsonl")


def test_a_failed_write_leaves_the_old_file(tmp_path):
    def fill_the_disk():
        with atomic_file(tmp_path / "r.json") as file:
            file.write(b"half")
            raise OSError(28, "No space left on device")

    (tmp_path / "r.json").write_text("old")
    with pytest.raises(InputError, match="No space left"):
        fill_the_disk()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("r.json", "old")]


def test_a_write_follows_links_and_keeps_permissions(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(mode=0o600)
    link.symlink_to(real)
    with atomic_file(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_a_pipe_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    with atomic_file(tmp_path / "pipe") as file:
        file.write(b"new")
    assert os.read(reader, 9) == b"new"
    os.close(reader)

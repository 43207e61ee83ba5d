"""What 0.2.0 stored still opens whole. That release made the samples: never edit them.

The experiment's log holds the first three of its eight runs.
"""

import json
import shutil
from pathlib import Path

import pytest

import bandwise
from answer_support import command

SAMPLES = Path(__file__).parent / "samples" / "release-0.2.0"


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "copy"))


def stored(name):
    return json.loads(Path(name).read_text("utf-8"))


def test_its_weighted_result_opens_whole():
    saved = stored("weighted.json")
    result = bandwise.load_result("weighted.json", bandwise.load("towns.csv", weighted=True))
    assert {field: result.to_dict()[field] for field in saved} == saved
    assert (result.version, result.weighted, result.value) == ("0.2.0", True, 1072)


def test_its_weighted_trace_opens_whole():
    run, trace = bandwise.load_trace("weighted-trace.jsonl")
    lines = Path("weighted-trace.jsonl").read_text("utf-8").splitlines()
    assert (run["version"], run["trace_hash"]) == ("0.2.0", stored("weighted.json")["trace_hash"])
    assert len(list(trace)) == len(lines) - 1 > 3


def test_its_checkpoint_is_a_result_and_a_warm_start():
    graph = bandwise.load("random:30x70")
    result = bandwise.load_result("checkpoint.json", graph)
    assert (result.stopped_by, result.value) == ("checkpoint", 345)
    labels = bandwise.load_labels("checkpoint.json", graph)
    assert bandwise.solve(graph, "minla", initial=labels, max_evals=0).value == 345


@pytest.mark.parametrize(
    ("problem", "graph"), [("bw", "tree:2x4"), ("cab", "random:14x30"), ("minla", "mesh:3x4")]
)
def test_its_witnesses_still_prove_their_bounds(capsys, problem, graph):
    assert command(capsys, f"verify witness-{problem}.json {graph}").status == 0


def test_its_half_finished_experiment_goes_on_where_it_stopped(capsys):
    log = Path("half-finished/runs.jsonl")
    done = log.read_text("utf-8").splitlines()
    assert command(capsys, "bench study.toml --out half-finished --workers 1").status == 0
    lines = log.read_text("utf-8").splitlines()
    assert (len(done), len(lines), lines[:3]) == (3, 8, done)
    records = [record for record in map(json.loads, lines) if record["method"] == "rcm"]
    assert {each["run"]: each["trace_hash"] for each in records} == stored("finished-hashes.json")

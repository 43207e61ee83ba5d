"""What was written for 0.1.0, or by it, still works.

That release made the samples: never edit them.
The experiment stopped in the middle of its fifth line, on a disk that was full.
"""

import json
import runpy
import shutil
from pathlib import Path

import pytest

import bandwise
from answer_support import command

SAMPLES = Path(__file__).parent / "samples" / "release-0.1.0"


@pytest.fixture(autouse=True)
def _in_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "copy"))


def test_its_program_prints_the_same(capsys):
    runpy.run_path("program.py")
    assert capsys.readouterr().out == Path("program.out").read_text("utf-8")


def test_its_result_opens_whole_and_replays(capsys):
    saved = json.loads(Path("result.json").read_text("utf-8"))
    result = bandwise.load_result("result.json", "towns.csv")
    assert {field: result.to_dict()[field] for field in saved} == saved
    assert (result.version, result.weighted, result.renumbered) == ("0.1.0", False, False)
    again = command(capsys, "solve cbs towns.csv -a ma --seed 4 --max-evals 40 --json").json
    steady = saved.keys() - {"version", "seconds", "seconds_to_best", "bound", "optimal"}
    assert {field: again[field] for field in steady} == {field: saved[field] for field in steady}


def test_its_trace_opens_and_holds_todays_events():
    run, trace = bandwise.load_trace("trace.jsonl")
    today = bandwise.solve("towns.csv", "cbs", "ma", seed=4, max_evals=40, trace=True)
    assert (run["version"], run["trace_hash"]) == ("0.1.0", today.trace_hash)
    assert list(trace.entries()) == list(today.trace.entries())


def test_its_half_finished_experiment_goes_on_where_it_stopped(capsys):
    log = Path("half-finished/runs.jsonl")
    *done, _cut_short = log.read_text("utf-8").splitlines()
    assert command(capsys, "bench study.toml --out half-finished --workers 1").status == 0
    lines = log.read_text("utf-8").splitlines()
    assert (len(done), len(lines), lines[:4]) == (4, 8, done)
    hashes = {record["run"]: record["trace_hash"] for record in map(json.loads, lines)}
    assert hashes == json.loads(Path("finished-hashes.json").read_text("utf-8"))
    assert Path("half-finished/report.html").exists()

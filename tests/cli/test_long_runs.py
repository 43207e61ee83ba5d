"""A long run is not lost to a signal, a closed terminal or `kill -9`."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest

import bandwise
from answer_support import command
from bandwise.storage import checkpoint
from bandwise_tools import signals

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

GRAPH = "random:300x900@1"


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@contextmanager
def searching(**streams):
    """A process in the midst of its search, as its checkpoint shows."""
    line = f"-m bandwise_tools solve cbs {GRAPH} -t 100 --checkpoint kept.json -o r.json"
    process = subprocess.Popen(
        [sys.executable, *line.split()],
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        env=os.environ | {"TERM": "xterm"},
        **streams,
    )
    try:
        while not os.path.exists("kept.json"):
            assert process.poll() is None
            time.sleep(0.02)
        yield process
    finally:
        process.kill()
        process.wait()


def test_sigterm_keeps_the_result_even_if_it_comes_twice():
    with searching(stdout=subprocess.PIPE) as process:
        for _ in range(2):
            process.terminate()
            time.sleep(0.001)
        assert b"by Ctrl-C or a signal" in process.communicate()[0]
    assert process.returncode == 143
    assert bandwise.load_result("r.json", GRAPH).stopped_by == "interrupt"


def test_a_terminal_that_hangs_up_costs_no_file():
    ours, theirs = os.openpty()
    with searching(stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        os.close(ours)
        process.send_signal(signal.SIGHUP)
        process.wait(30)
    assert bandwise.load_result("r.json", GRAPH).stopped_by == "interrupt"


def test_an_ignored_signal_stays_ignored_and_handlers_are_put_back():
    previous, before = (
        signal.signal(signal.SIGHUP, signal.SIG_IGN),
        signal.getsignal(signal.SIGTERM),
    )
    try:
        with signals.handled_by(signals.Interruption()):
            assert signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
            with pytest.raises(KeyboardInterrupt):
                signal.raise_signal(signal.SIGTERM)
        assert signal.getsignal(signal.SIGTERM) == before
    finally:
        signal.signal(signal.SIGHUP, previous)


def test_a_checkpoint_survives_kill_9_and_serves_as_a_warm_start(capsys):
    with searching() as process:
        process.kill()
    kept = bandwise.load_result("kept.json", GRAPH)
    assert (kept.stopped_by, os.path.exists("r.json")) == ("checkpoint", False)
    line = f"solve cbs {GRAPH} --max-evals 9 --initial kept.json --checkpoint kept.json --json"
    resumed = command(capsys, line).json
    assert resumed["value"] <= resumed["value_before"] == kept.value
    with open("kept.json") as file:
        assert json.load(file) == resumed


def test_a_checkpoint_is_rewritten_only_when_better_and_due(monkeypatch):
    saved, keeper = [], checkpoint.Checkpoint("kept.json")
    monkeypatch.setattr(keeper, "write", lambda result: not saved.append(result))
    for now, value in [(1, 90), (5.9, 80), (6, 70), (20, 70), (21, 60)]:
        monkeypatch.setattr(checkpoint.time, "perf_counter", lambda now=now: now)
        keeper.refresh(value, lambda value=value: value, deadline=99)
    assert saved == [90, 70, 60]


def test_a_failing_checkpoint_warns_once_and_the_search_goes_on(tmp_path):
    (folder := tmp_path / "gone").mkdir()
    with pytest.warns(UserWarning, match="checkpoint is not up to date") as warned:
        result = bandwise.solve(
            GRAPH,
            "cbs",
            time_limit=0.15,
            checkpoint=folder / "kept.json",
            on_improve=lambda _: folder.exists() and folder.rmdir(),
        )
    assert (len(warned), result.stopped_by) == (1, "time")

"""An `Algorithm` without a twin, given to `solve` or named on the command line."""

import sys
import threading
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

import bandwise
from answer_support import assert_refused, command
from bandwise import Algorithm, InputError, Parameter

MODULE = """
import bandwise

def guess(run, settings):
    for _ in range(settings.tries):
        run.evaluate(run.rng.permutation(run.n))

def divide(run, settings):
    return 1 / 0

tries = (bandwise.Parameter("tries", 3, "Guesses", low=1, high=99),)
GUESS = bandwise.Algorithm(name="guess", problems=["bw"], reference=guess, parameters=tries)
CRASH = bandwise.Algorithm(name="crash", problems=["bw"], reference=divide)
"""


def guess(run, settings):
    run.phase(0)
    for _ in range(settings.tries):
        run.evaluate(run.rng.permutation(run.n))


GUESS = Algorithm(
    name="guess",
    problems=("bw", "ab"),
    reference=guess,
    parameters=(Parameter("tries", 3, "Guesses", low=1, high=99),),
    phases=(("guessing", "Try random labelings."),),
)


@pytest.fixture
def _beside_the_module(tmp_path, monkeypatch):
    (tmp_path / "mine.py").write_text(MODULE)
    (tmp_path / "broken.py").write_text("\nimport no_such_package\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield
    sys.modules.pop("mine", None)


@pytest.mark.parametrize(
    ("twin", "cause"), [("", "no twin in C"), ("bw_guess", "without bw_guess")]
)
def test_it_runs_in_the_reference_and_says_so(tmp_path, twin, cause):
    method = replace(GUESS, twin=twin)
    with pytest.warns(UserWarning, match=cause):
        result = bandwise.solve("path:9", "bw", method, params={"tries": 7}, trace=True)
    assert (result.algorithm, result.engine, result.evaluations) == ("guess", "python", 7)
    assert cause in dict(result.summary())["engine"]
    result.save_trace(tmp_path / "t.jsonl")
    assert bandwise.load_trace(tmp_path / "t.jsonl").run["phases"] == ["guessing"]


def test_ending_worse_than_the_input_shows_in_every_display():
    worse = bandwise.solve("path:30", "bw", GUESS, engine="python")
    better = bandwise.solve("path:30", "bw")
    assert "worse than the input's own order, 1" in repr(worse)
    assert "worse than" in worse._repr_html_()
    assert "worse" not in repr(better) + better._repr_html_()


def test_it_may_work_in_numpy_and_catch_its_own_errors(tmp_path):
    def search(run, settings):
        labels = np.arange(run.n, dtype=np.int32)[::-1]
        run.spend(np.int64(2))
        run.evaluate(labels)
        run.swapped(*labels[:2], np.int64(1))
        while True:
            with suppress(Exception):
                run.spend()

    method = replace(GUESS, reference=search)
    result = bandwise.solve("path:3", "bw", method, engine="python", max_evals=9, trace=True)
    result.save(tmp_path / "r.json")
    assert (result.labels.tolist(), result.evaluations) == ([3, 2, 1], 9)


def test_one_that_never_spends_is_named_and_yields_to_ctrl_c(monkeypatch):
    monkeypatch.setattr("bandwise.engines.solving.OVERDUE_SECONDS", 0.01)
    released, heard = threading.Event(), []

    def press_ctrl_c(message, **_):
        heard.append(message)
        raise KeyboardInterrupt

    monkeypatch.setattr("warnings.warn", press_ctrl_c)
    method = replace(GUESS, reference=lambda run, _: released.wait(60))
    with pytest.raises(KeyboardInterrupt):
        bandwise.solve("path:3", "bw", method, engine="python", time_limit=0)
    released.set()
    assert "until it calls run.spend()" in heard[0]


@pytest.mark.parametrize(
    ("search", "cause"),
    [
        (lambda run, _: None, "without offering a labeling"),
        (lambda run, _: run.offer([0, 1, 2, 3], 2), "does not have its value: 1, offered as 2"),
        (lambda run, _: run.offer([1, 2, 3, 4], 1), "not the numbers 0 to 3"),
        (lambda run, _: run.offer([0, 0, 1, 2], 1), "not the numbers 0 to 3"),
        (lambda run, _: run.offer([0, 1, 2], 1), "not the numbers 0 to 3"),
    ],
)
def test_a_false_answer_is_refused(search, cause):
    with pytest.raises(InputError, match=cause):
        bandwise.solve("path:4", "bw", replace(GUESS, reference=search), engine="python")


@pytest.mark.usefixtures("_beside_the_module")
@pytest.mark.parametrize("name", ["mine:GUESS", "./mine.py:GUESS"])
def test_the_command_line_imports_it(capsys, name):
    ran = command(capsys, f"solve bw path:9 -a {name} --param tries=5 --json")
    assert (ran.status, ran.json["engine"], ran.json["evaluations"]) == (0, "python", 5)
    assert "reference engine" in ran.err
    assert "tries=3" in command(capsys, f"algorithms {name}").out


@pytest.mark.usefixtures("_beside_the_module")
@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve bw path:9 -a yours:GUESS", "no module 'yours'"),
        ("solve bw path:9 -a broken:GUESS", "broken.py, line 2"),
        ("solve bw path:9 -a mine:GESS", "defines no 'GESS'"),
        ("solve bw path:9 -a mine:", "module:name"),
        ("solve bw path:9 -a mine:guess", "is a function, not"),
        ("solve cb path:9 -a mine:GUESS", "guess does not solve cb, only bw"),
        ("solve bw path:9 -a mine:CRASH --engine python", "mine.py, line 9"),
        ("diff bw path:9 -a mine:GUESS", "no twin"),
    ],
)
def test_its_faults_get_one_line(capsys, line, cause):
    assert_refused(command(capsys, line), cause)

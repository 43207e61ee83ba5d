import json

import pytest

from bandwise_tools.cli import run
from experiment_support import logged, rows, run_inline, write

# With hardly any hill climbing IMA is far worse, so there is a right answer.
TUNING = """
problem = "ab"
graphs = ["random:30x45@{1,2,3}"]
seeds = 4
max_evals = 5000
algorithm = "ima"
params = { population = 4, local_search_steps = 1000, generations = 2 }

[space]
"""
LEVELS = """
local_search_rate = [0.0, 1.0]
crossover = ["cx", "pmx"]
survival = ["plus", "comma"]
mutation_rate = [0.0, 0.5]
"""
RANGES = """
local_search_rate = { low = 0.001, high = 1, log = true }
crossover = ["cx", "pmx"]
"""


@pytest.fixture
def tune(tmp_path):
    def tune(space, *options, out="out"):
        return run(
            ["tune", write(tmp_path, TUNING + space), "--out", str(tmp_path / out), *options]
        )

    return tune


def test_a_covering_array_finds_the_setting_that_matters(tune, tmp_path, monkeypatch, capsys):
    pool = run_inline(monkeypatch)
    assert tune(LEVELS, "--strength", "2") == 0
    tuned = json.loads((tmp_path / "out/tuned.json").read_text())
    assert (tuned["params"]["local_search_rate"], tuned["confirmed"]) == (1, True)
    assert "--param local_search_rate=1.0" in capsys.readouterr().out
    assert len({task.method for task in pool.done if task.seed == 0}) < 16
    assert {task.method for task in pool.done if task.seed >= 4} == {"tuned", "defaults"}


def test_racing_drops_losers_and_resumes_as_if_never_stopped(tune, tmp_path, monkeypatch):
    pytest.importorskip("optuna")
    pool = run_inline(monkeypatch)
    assert tune(RANGES, "--strategy=optuna", "--trials=6") == 0
    assert tune(RANGES, "--strategy=optuna", "--trials=16") == 0
    assert len({task.key for task in pool.done}) == len(logged(tmp_path / "out"))
    assert tune(RANGES, "--strategy=optuna", "--trials=16", out="whole") == 0
    resumed, whole = (rows(tmp_path / out / "tables/trials.csv") for out in ("out", "whole"))
    assert resumed == whole
    dropped = [row for row in whole if row["State"] == "dropped"]
    assert dropped
    assert all(int(row["Runs"]) < 12 for row in dropped)
    assert (
        json.loads((tmp_path / "out/tuned.json").read_text())["params"]["local_search_rate"] > 0.15
    )
    assert tune(RANGES, "--strategy=optuna", "--seed=1") == 2


def test_another_release_of_optuna_keeps_the_trials(tune, tmp_path, monkeypatch, capsys):
    optuna = pytest.importorskip("optuna")
    pool, out = run_inline(monkeypatch), tmp_path / "out"

    def outcome():
        assert tune(RANGES, "--strategy=optuna", "--trials=3") == 0
        return rows(out / "tables/trials.csv"), (out / "tuned.json").read_text(), len(pool.done)

    first = outcome()
    # As release 0.1.0 left its folders.
    (out / "trials.json").unlink()
    assert outcome() == first
    sampler = optuna.samplers.TPESampler
    monkeypatch.setattr(optuna.samplers, "TPESampler", lambda seed, **more: sampler(seed=seed + 1))
    monkeypatch.setattr(optuna, "__version__", "99.0")
    assert outcome() == first
    assert "This is Optuna 99.0; the trials already made were kept" in capsys.readouterr().out
    (out / "trials.json").unlink()
    assert tune(RANGES, "--strategy=optuna", "--trials=3") == 2
    assert "does not propose the trials already made" in capsys.readouterr().err
    assert len(pool.done) == first[2]


@pytest.mark.parametrize(
    ("space", "complaint"),
    [
        ("", "at least one parameter"),
        ("speed = [1]", "no parameter 'speed'"),
        ("population = [4, 8]", "also fixed"),
        ("mutation_rate = 0.5", "write a list of levels"),
        ("mutation_rate = [0, 0.0]", "different values"),
        ("mutation_rate = { low = 0, high = 2 }", "from 0 to 1"),
        ("mutation_rate = { low = 0, high = 1, log = true }", "log scale"),
        ('crossover = { low = "cx", high = "ox" }', "not a number"),
        (RANGES, "--strategy optuna"),
    ],
)
def test_a_faulty_space_is_refused(tune, tmp_path, capsys, space, complaint):
    assert tune(space) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "out").exists()

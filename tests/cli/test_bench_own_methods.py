"""Functions, commands and algorithms of the user's, in real processes."""

import json
import re
import signal
import sys
from pathlib import Path

import numpy as np
import pytest

import bandwise
from bandwise.engines.renumbering import Renumbering
from bandwise_tools.cli import run
from experiment_support import (
    logged,
    rows,
    run_inline,
    skip_plots,
    start_bandwise,
    wait_until,
    write,
)
from support import ROOT

TOP = 'problem = "minla"\ngraphs = ["mesh:3x4"]\ntime_limit = 30\n'
ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

# Starts a process that leaves the group, and then both hang.
HANGING = """
import os, subprocess, sys, time
sleep = [sys.executable, "-S", "-c", "import time; time.sleep(600)"]
child = subprocess.Popen(sleep, start_new_session=True)
with open("pids.part", "w") as file:
    print(os.getpid(), child.pid, file=file)
os.rename("pids.part", "pids")
time.sleep(600)
"""
CLIMB = """
from bandwise import Algorithm, Parameter

def sample(run, settings):
    while True:
        run.evaluate(run.rng.permutation(run.n))

UNUSED = Parameter("k", 1, "It changes nothing", high=9)
ALGORITHM = Algorithm(name="sample", problems=("minla",), reference=sample, parameters=(UNUSED,))
"""


@pytest.fixture
def bench(tmp_path, monkeypatch, own_modules):
    run_inline(monkeypatch)
    skip_plots(monkeypatch)

    def bench(*methods, top=TOP, options=()):
        text = top + "".join(f"[[methods]]\n{method}\n" for method in methods)
        return run(["bench", write(tmp_path, text), "--out", str(tmp_path / "out"), *options])

    return bench


@pytest.fixture
def own_modules(monkeypatch):
    """Each test has its own `mine`."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    yield
    for name in ("mine", "helper"):
        sys.modules.pop(name, None)


def script(code, *arguments, name="it"):
    return (
        f"name = '{name}'\ncommand = {json.dumps([sys.executable, '-S', '-c', code, *arguments])}"
    )


def alive(folder):
    return [pid for pid in (folder / "pids").read_text().split() if Path("/proc", pid).exists()]


def test_the_tutorial_ends_in_its_report(tmp_path, monkeypatch, own_modules, capsys):
    run_inline(monkeypatch)
    page = (ROOT / "docs/manual/own-methods.md").read_text("utf-8")
    code, experiment = (
        re.search(rf"(?s)```{kind}\n(.*?)```", page)[1] for kind in ("python", "toml")
    )
    write(tmp_path, code, "mine.py")
    brief = experiment.replace("seeds = 3", "seeds = 1").replace("= 0.5", "= 0.2\nmax_evals = 9999")
    brief = re.sub(r', "(mesh:5x5x5|tree:3x4|graded-caterpillar:13)"( = \d+)?', "", brief)
    assert run(["bench", write(tmp_path, experiment), "--dry-run"]) == 0
    assert run(["bench", write(tmp_path, brief), "--out", str(tmp_path / "out")]) == 0
    (row,) = rows(tmp_path / "out/tables/published.csv")
    assert list(row) == ["Graph", "optimum", "pull", "SciPy RCM", "auto", "itps", "Source"]
    assert row["optimum"] == row["auto"] == "10"
    for record in logged(tmp_path / "out"):
        assert int(row[record["method"]]) == bandwise.evaluate("mesh:10x10", "cb", record["labels"])
    assert "Better" in capsys.readouterr().out


def test_a_function_and_a_command_get_one_renumbered_graph(bench, tmp_path):
    write(
        tmp_path,
        "def keep(graph, problem, seed, time_limit, step):\n"
        "    assert (problem, seed, time_limit) == ('minla', 7, 10)\n"
        "    return list(range(1, graph.n + 1))[::step]\n",
        "mine.py",
    )
    copy = "import sys; open('seen', 'w').write(sys.stdin.read()); print(*range(1, 13))"
    top = TOP.replace("time_limit = 30", "max_evals = 5\nrenumber = true\nseeds = [7]")
    assert bench('function = "mine:keep"\nparams.step = 1', script(copy), top=top) == 0
    shuffled = Renumbering.of(bandwise.load("mesh:3x4"), 7)
    assert np.array_equal(bandwise.load(tmp_path / "seen").edges, shuffled.graph.edges)
    for record in logged(tmp_path / "out"):
        assert list(record["labels"].values()) == (shuffled.new_index + 1).tolist()
        saved = write(tmp_path, json.dumps(record), "one.json")
        assert bandwise.load_result(saved, "mesh:3x4").value == record["value"]
        assert record["value"] > record["value_before"]


def test_arguments_stay_whole_and_meet_no_shell(bench, tmp_path, monkeypatch):
    odd = tmp_path / "a b; $(c) {seed}"
    odd.mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(odd))
    code = "import sys; open('seen', 'w').write('|'.join(sys.argv[1:])); print(*range(1, 13))"
    method = script(code, "{graph}", "{problem} > x", "-t={time_limit}", "{word}")
    assert bench(method + "\nparams.word = '* {seed}'") == 0
    graph, *rest = (tmp_path / "seen").read_text().split("|")
    assert Path(graph).parent.parent == odd
    assert rest == ["minla > x", "-t=30", "* {seed}"]
    assert not list(odd.iterdir())


@pytest.mark.parametrize(
    ("form", "lines"),
    [
        ("matrix-market", ["3 3 3", "2 1 0.1", "3 1 3.0", "3 2 2e-09"]),
        ("metis", ["3 3 1", "2 0.1 3 3", "1 0.1 3 2e-09", "1 3 2 2e-09"]),
    ],
)
def test_a_command_gets_the_weights(bench, tmp_path, form, lines):
    write(tmp_path, "a,b,weight\nx,y,0.1\nz,y,2e-9\nx,z,3\n", "g.csv")
    copy = "import sys; open('seen', 'w').write(sys.stdin.read()); print(2, 0, 1)"
    top = TOP.replace("mesh:3x4", "g.csv") + "read.weighted = true\n"
    methods = [
        f"{script(copy, name=prints)}\ngraph_format = '{form}'\nprints = '{prints}'"
        for prints in ("labels-from-0", "order-from-0")
    ]
    assert bench(*methods, top=top) == 0
    assert (tmp_path / "seen").read_text().splitlines()[-4:] == lines
    as_labels, as_order = logged(tmp_path / "out")
    assert as_labels["labels"] == {"x": 3, "y": 1, "z": 2}
    assert as_order["labels"] == {"x": 2, "y": 3, "z": 1}
    assert as_labels["value"] == pytest.approx(3.2 + 2e-9, rel=1e-14)


def test_each_failure_is_a_run_with_its_reason(bench, tmp_path, monkeypatch):
    monkeypatch.setattr("bandwise_tools.experiments.own.process.MOST_OUTPUT_BYTES", 1 << 20)
    write(
        tmp_path,
        "import os\n"
        "def boom(**given):\n    return 1 / 0\n"
        "def twice(graph, **given):\n    return [1] * graph.n\n"
        "def gone(**given):\n    os._exit(0)\n",
        "mine.py",
    )
    expected = {
        'function = "mine:boom"': "ZeroDivisionError: division by zero (mine.py, line 3)",
        'function = "mine:twice"': "both have label 1",
        'function = "mine:gone"': "without an answer",
        script(
            "raise SystemExit('no licence')", name="a"
        ): "status 1; its last message was: no lic",
        script("print(1, 2, 3)", name="b"): "has 3 labels",
        script("print(*range(12))", name="c"): 'prints = "labels-from-0"',
        script("", name="d"): "holds no labels",
        script("while True: print('x' * 999)", name="e"): "printed over 1 MB",
        'command = ["./absent"]': "cannot start ./absent",
    }
    assert bench(*expected, 'algorithm = "auto"\nmax_evals = 99') == 1
    failures = rows(tmp_path / "out/tables/failures.csv")
    for reason, row in zip(expected.values(), failures, strict=True):
        assert reason in row["Error"]
    assert [row["Method"] for row in rows(tmp_path / "out/tables/summary.csv")] == ["auto"]


@ON_LINUX
def test_one_that_hangs_is_ended_with_all_its_processes(bench, tmp_path, monkeypatch):
    monkeypatch.setattr("bandwise_tools.experiments.own.process.GRACE_SECONDS", 1)
    assert bench(script(HANGING) + "\ntime_limit = 0.5") == 1
    assert "past its time limit of 0.5 s" in logged(tmp_path / "out")[0]["error"]
    assert not alive(tmp_path)


@ON_LINUX
def test_killing_bench_ends_a_command_too(tmp_path):
    path = write(tmp_path, f"{TOP}[[methods]]\n{script(HANGING)}\ntime_limit = 600")
    process = start_bandwise("bench", path, "--out", tmp_path / "out")
    try:
        wait_until((tmp_path / "pids").exists)
        assert len(alive(tmp_path)) == 2
    finally:
        process.send_signal(signal.SIGKILL)
        process.communicate(timeout=60)
    wait_until(lambda: not alive(tmp_path), 30)


def test_an_algorithm_runs_in_the_reference_and_says_so(bench, tmp_path, capsys):
    write(tmp_path, CLIMB, "mine.py")
    methods = ['algorithm = "mine:ALGORITHM"\nparams.k = 2', 'algorithm = "auto"']
    methods += ['algorithm = "auto"\nname = "slow"\nengine = "python"']
    assert bench(*methods, top=TOP + "max_evals = 20\n") == 0
    assert "sample has no twin" in capsys.readouterr().err
    own, fast, slow = logged(tmp_path / "out")
    again = bandwise.solve(
        "mesh:3x4", "minla", sys.modules["mine"].ALGORITHM, engine="python", max_evals=20
    )
    assert (own["trace_hash"], own["params"]) == (again.trace_hash, {"k": 2})
    assert [each["engine"] for each in (own, fast, slow)] == ["python", "c", "python"]
    assert "Python engine (sample, slow)" in (tmp_path / "out/report.md").read_text("utf-8")


def test_a_run_that_passes_its_limit_counts_with_a_warning(bench, capsys, monkeypatch):
    monkeypatch.setattr("bandwise_tools.experiments.own.process.GRACE_SECONDS", 60)
    late = script("import time; time.sleep(0.2); print(*range(1, 13))")
    assert bench(late + "\ntime_limit = 0.01") == 0
    assert "it took longer than its 0.01 s in 1 run" in capsys.readouterr().err


def test_an_edit_sets_aside_the_runs_of_that_code_alone(bench, tmp_path, capsys):
    write(tmp_path, "from helper import labels\ndef f(**given):\n    return labels\n", "mine.py")
    methods = 'function = "mine:f"', 'algorithm = "auto"\nmax_evals = 99'
    write(tmp_path, "labels = range(1, 13)", "helper.py")
    assert bench(*methods) == bench(*methods) == 0
    write(tmp_path, "labels = [12, *range(1, 12)]", "helper.py")
    assert bench(*methods) == 0
    assert "The code of mine:f has changed" in capsys.readouterr().err
    first, _, second = logged(tmp_path / "out")
    assert first["value"] < second["value"]
    assert rows(tmp_path / "out/tables/runs.csv")[0]["value"] == str(second["value"])
    assert bench(*methods, 'algorithm = "rcm"', options=["--extend"]) == 0
    assert len(logged(tmp_path / "out")) == 4


@pytest.mark.parametrize(
    ("method", "complaint"),
    [
        ('function = "absent:f"', "no module 'absent'"),
        ('function = "mine:g"', "defines no 'g'"),
        ('function = "mine"', "module:name"),
        ('function = "mine:sample"', "must take the keywords graph, problem, seed, time_limit"),
        ('function = "mine:ALGORITHM"', 'write algorithm = "mine:ALGORITHM"'),
        ('function = "mine:sample"\nalgorithm = "auto"', "give one of the keys"),
        ('function = "mine:sample"\nmax_evals = 5', "max_evals does not go with function"),
        ('algorithm = "auto"\nengine = "rust"', "unknown engine"),
        ('command = "prog {graph}"', "write a list"),
        ("command = []", "begin with a program"),
        ('command = ["prog", "--in={grahp}"]', "unknown placeholder {grahp}"),
        ('command = ["prog"]\nparams.heat = 1', "has no {heat}"),
        ('command = ["prog", "{seed}"]\nparams.seed = 1', "no parameter"),
        ('command = ["prog"]\nprints = "ranks"', "prints must be one of"),
        ('command = ["prog"]\ngraph_format = "x"', "graph_format must be one of"),
    ],
)
def test_a_faulty_method_is_refused_before_any_run(bench, tmp_path, capsys, method, complaint):
    write(tmp_path, CLIMB, "mine.py")
    assert bench(method) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "out").exists()

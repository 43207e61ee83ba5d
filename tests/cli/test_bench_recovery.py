"""Real processes, killed or starved of disk in the middle of an experiment."""

import os
import signal
import sys
from dataclasses import replace

import pytest

import bandwise
from bandwise_tools.cli import run
from bandwise_tools.experiments.local import LocalPool
from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.spec import read_experiment
from experiment_support import SMALL, logged, run_inline, start_bandwise, wait_until, write

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")

# Nine runs, of which two quick ones come before the first that would take an hour.
STALLING = SMALL.replace("mesh:4x{5,6}", "random:200x600") + (
    '[[methods]]\nalgorithm = "itps"\nname = "slow"\ntime_limit = 3600\n'
)


def resume(path, out, monkeypatch):
    """Finish the experiment here, with the slow runs cut short. Returns the runs that it took."""

    def brief(*arguments, **options):
        return bandwise.solve(*arguments, **options | {"max_evals": 2000})

    monkeypatch.setattr("bandwise_tools.experiments.records.solve", brief)
    pool = run_inline(monkeypatch)
    assert run(["bench", path, "--out", str(out)]) == 0
    return pool.done


@pytest.mark.parametrize("ending", ["SIGKILL", "SIGINT", "SIGTERM"])
def test_the_same_command_goes_on(tmp_path, monkeypatch, ending):
    number = signal.Signals[ending]
    path, out = write(tmp_path, STALLING), tmp_path / "out"
    process = start_bandwise(
        *("bench", path, "--out", out, "--workers", 1),
        start_new_session=True,
        # A test run in the background would otherwise pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: len(logged(out)) == 2)
        if ending == "SIGKILL":
            process.kill()
        else:
            os.killpg(process.pid, number)
        # The worker shares these pipes, so they close only if it has ended too.
        _, errors = process.communicate(timeout=60)
    finally:
        process.kill()
    assert process.returncode == (-number if ending == "SIGKILL" else 128 + number)
    assert "Traceback" not in errors
    before = logged(out)
    assert len(before) == 2
    assert len(resume(path, out, monkeypatch)) == 7
    assert logged(out)[:2] == before
    assert len({record["run"] for record in logged(out)}) == len(logged(out)) == 9


def test_a_full_disk_loses_no_stored_run(tmp_path, monkeypatch):
    import resource

    path, out = write(tmp_path, SMALL), tmp_path / "out"
    process = start_bandwise(
        *("bench", path, "--out", out, "--workers", 1),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
    )
    _, errors = process.communicate(timeout=120)
    assert process.returncode == 2
    assert errors.splitlines()[-1].startswith(f"error: cannot write {out / 'runs.jsonl'}")
    stored = len(logged(out))
    assert 0 < stored < 12
    assert len(resume(path, out, monkeypatch)) == 12 - stored
    assert len({record["run"] for record in logged(out)}) == len(logged(out)) == 12


class Fatal:
    """Ends the process that unpickles it, as a crash in the C engine would."""

    def __reduce__(self):
        return os._exit, (7,)


def test_a_worker_that_dies_costs_one_run(tmp_path):
    write(tmp_path, SMALL)
    tasks = Plan.of(read_experiment(tmp_path / "experiment.toml")).tasks[:3]
    tasks[1] = replace(tasks[1], instance=replace(tasks[1].instance, graph=Fatal()))
    pool = LocalPool(1)
    try:
        records = list(pool.run(tasks))
    finally:
        pool.close()
    assert [record["status"] for record in records] == ["finished", "failed", "finished"]
    assert records[1]["error"] == "the worker process died with status 7"


@pytest.mark.parametrize(
    ("listed", "file"),
    [("0::/job/step", "job/memory.max"), ("4:memory:/job", "memory/job/memory.limit_in_bytes")],
)
def test_too_many_workers_for_the_memory_are_one_line(tmp_path, monkeypatch, capsys, listed, file):
    (tmp_path / file).parent.mkdir(parents=True)
    (tmp_path / file).write_text(f"{100 << 20}\n")
    (tmp_path / "cgroup").write_text(f"1:cpu:/\n{listed}\n")
    monkeypatch.setattr("bandwise_tools.experiments.memory.CGROUPS", tmp_path)
    monkeypatch.setattr("bandwise_tools.experiments.memory.OWN_CGROUPS", tmp_path / "cgroup")
    options = ["--out", str(tmp_path / "out"), "--workers", "8"]
    assert run(["bench", write(tmp_path, SMALL), *options]) == 2
    complaint = capsys.readouterr().err.splitlines()[-1]
    assert complaint.endswith("the memory limit is 100 MB; use --workers 2 or fewer")


def test_too_little_address_space_is_one_line(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("resource.getrlimit", lambda which: (200 << 20, -1))
    assert run(["bench", write(tmp_path, SMALL), "--out", str(tmp_path / "out")]) == 2
    assert capsys.readouterr().err.startswith("error: the memory limit of 200 MB a process")

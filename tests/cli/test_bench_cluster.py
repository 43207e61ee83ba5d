"""A real Dask scheduler and worker processes, all on loopback."""

import logging
import shutil
import subprocess
import sys

import pytest

from bandwise_tools.cli import run
from bandwise_tools.experiments.roster import Roster
from bandwise_tools.experiments.store import Store
from experiment_support import SMALL, logged, outcomes, run_inline, wait_until, write

distributed = pytest.importorskip("distributed")

WORKER = """
import asyncio, sys
from distributed import Worker

async def serve():
    options = dict(host="127.0.0.1", nthreads=1, dashboard=False, dashboard_address="127.0.0.1:0")
    async with Worker(sys.argv[1], name=sys.argv[2], local_directory=".", **options) as worker:
        await worker.finished()

asyncio.run(serve())
"""


@pytest.fixture
def cluster():
    with distributed.LocalCluster(
        n_workers=0,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    ) as cluster:
        yield cluster


@pytest.fixture
def workers(cluster, tmp_path_factory):
    """Two processes, in a folder of their own where the experiment's files are not."""
    elsewhere = tmp_path_factory.mktemp("workers")
    processes = {
        name: subprocess.Popen(
            [sys.executable, "-c", WORKER, cluster.scheduler_address, name],
            cwd=elsewhere,
            stderr=subprocess.DEVNULL,
        )
        for name in ("first", "second")
    }
    try:
        wait_until(lambda: len(cluster.scheduler.workers) == 2)
        yield processes
    finally:
        for process in processes.values():
            process.kill()
            process.wait()


def after_each_run(monkeypatch, action):
    add = Store.add
    monkeypatch.setattr(Store, "add", lambda store, record: (add(store, record), action(store)))
    monkeypatch.setattr("bandwise_tools.reports.plots._svg", lambda figure: b"<svg/>")


def test_results_equal_the_local_ones_though_a_worker_is_killed(
    cluster, workers, tmp_path, monkeypatch
):
    graph, edges = tmp_path / "own.txt", "".join(f"{v} {(v * 7 + 1) % 60}\n" for v in range(60))
    graph.write_text(edges)
    text = SMALL.replace('"mesh:4x{5,6}"', '"mesh:9x9", "own.txt"').replace("2000", "100_000")
    path, killed = write(tmp_path, text.replace("seeds = 3", "seeds = 6")), []

    def take_the_file_and_a_busy_worker(store):
        graph.unlink(missing_ok=True)
        busy = [w.name for w in list(cluster.scheduler.workers.values()) if w.processing]
        if len(store.records) >= 2 and busy and not killed:
            killed.append(busy[0])
            workers[busy[0]].kill()

    with monkeypatch.context() as patch:
        after_each_run(patch, take_the_file_and_a_busy_worker)
        options = ["--out", str(tmp_path / "dask"), "--scheduler", cluster.scheduler_address]
        assert run(["bench", path, *options]) == 0
    assert workers[killed[0]].wait(60) != 0

    graph.write_text(edges)
    run_inline(monkeypatch)
    assert run(["bench", path, "--out", str(tmp_path / "local")]) == 0
    assert len(logged(tmp_path / "dask")) == 24
    assert outcomes(logged(tmp_path / "dask")) == outcomes(logged(tmp_path / "local"))


def test_a_scheduler_that_goes_away_is_one_line(cluster, tmp_path, monkeypatch, capsys):
    import dask

    options = ["--out", str(tmp_path / "out"), "--scheduler", cluster.scheduler_address]
    cluster.scale(1)
    after_each_run(monkeypatch, lambda store: cluster.close())
    with dask.config.set({"distributed.comm.timeouts.connect": "2s"}):
        for complaint in ("lost the Dask scheduler", "cannot reach a Dask scheduler"):
            assert run(["bench", write(tmp_path, SMALL), *options]) == 2
            assert f"error: {complaint}" in capsys.readouterr().err
    assert 0 < len(logged(tmp_path / "out")) < 12


def test_a_worker_without_bandwise_is_named_and_ends_the_wait(
    cluster, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr("bandwise_tools.experiments.roster.PATIENCE_SECONDS", 0)
    code = f"import sys; sys.modules['bandwise'] = None\n{WORKER}"
    call = [sys.executable, "-c", code, cluster.scheduler_address, "bare"]
    options = ["--out", str(tmp_path / "out"), "--scheduler", cluster.scheduler_address]
    with subprocess.Popen(call, cwd=tmp_path, stderr=subprocess.DEVNULL) as process:
        try:
            assert run(["bench", write(tmp_path, SMALL), *options]) == 2
            assert process.poll() is None
        finally:
            process.kill()
    last = capsys.readouterr().err.splitlines()[-1]
    assert last.startswith("error: no Dask worker is left that can do the runs")
    assert "cannot import bandwise" in last
    assert not logged(tmp_path / "out")


def test_the_roster_follows_workers_as_they_come_and_go(capsys):
    class Client:
        def __init__(self):
            self.workers = {"fit": {}, "old": {"bandwise:__version__": "0.0.1"}}
            self.workers["other"] = {"distributed:__version__": "2020.1"}

        def nthreads(self):
            return dict.fromkeys(self.workers, 1)

        def run(self, function, name, workers):
            return {w: self.workers[w].get(name) or function(name) for w in workers}

    client, printed = Client(), []
    roster = Roster(client, "ADDRESS", distributed.__version__, needs_c=False)

    def settled():
        fit = roster.fit_workers()
        printed.extend(capsys.readouterr().err.splitlines())
        return fit == {"fit": 1} and len(printed) == 2

    wait_until(settled)
    assert "old has bandwise 0.0.1, not" in min(printed)
    assert "other has Dask 2020.1, not" in max(printed)
    client.workers.clear()
    assert roster.fit_workers() == roster.fit_workers() == {}
    assert capsys.readouterr().err.count("no Dask worker is left; waiting") == 1


def test_a_function_travels_to_a_worker_that_lacks_its_files(cluster, tmp_path, monkeypatch):
    folder = tmp_path / "mine"
    folder.mkdir()
    write(folder, "def f(graph, **given):\n    return range(graph.n, 0, -1)", "travelling.py")
    path = write(
        folder,
        SMALL.partition("[[")[0].replace("seeds = 3", "").replace("{5,6}", "5")
        + 'methods = [{ function = "travelling:f" }]',
    )
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr("bandwise_tools.cli.bench.announce", lambda *_: shutil.rmtree(folder))
    after_each_run(monkeypatch, lambda store: None)
    cluster.scale(1)
    options = ["--out", str(tmp_path / "out"), "--scheduler", cluster.scheduler_address]
    assert run(["bench", path, *options]) == 0
    assert [record["value"] for record in logged(tmp_path / "out")] == [5]

"""Small experiments, and ways to run them, for the tests of bench, tune and reproduce."""

import csv
import json
import subprocess
import sys
import time

from bandwise_tools.experiments.records import execute
from bandwise_tools.experiments.runner import Workforce
from bandwise_tools.reports.blocks import Plot
from bandwise_tools.statistics.results import Results

SMALL = """
problem = "cb"
graphs = ["mesh:4x{5,6}"]
seeds = 3
max_evals = 2000

[[methods]]
algorithm = "itps"
grid = { depth = [1, 2] }
"""


class InlinePool:
    """Does runs in the test's own process, which saves starting workers."""

    def __init__(self):
        self.done = []

    def run(self, tasks):
        for task in tasks:
            self.done.append(task)
            yield execute(task)

    def close(self):
        pass


def run_inline(monkeypatch, plots=False):
    pool = InlinePool()
    monkeypatch.setattr(Workforce, "open", lambda self: pool)
    monkeypatch.setattr("os.fsync", lambda descriptor: None)
    if not plots:
        monkeypatch.setattr("bandwise_tools.reports.plots._svg", lambda figure: b"<svg/>")
    return pool


def skip_plots(monkeypatch):
    """Setting up a figure costs more than a small experiment does."""
    for plot in ("bar_plot", "progress_plot"):
        blank = Plot("deviation", b"<svg/>", "")
        monkeypatch.setattr(f"bandwise_tools.reports.sections.{plot}", lambda *_, it=blank: it)


def write(folder, text, name="experiment.toml"):
    (folder / name).write_text(text, encoding="utf-8")
    return str(folder / name)


def logged(folder):
    """The whole lines of a folder's log."""
    path = folder / "runs.jsonl"
    return (
        [json.loads(line) for line in path.read_bytes().split(b"\n")[:-1]] if path.exists() else []
    )


def outcomes(records):
    """What must not depend on where, or in what order, the runs were done."""
    fields = "run", "value", "evaluations", "trace_hash", "labels"
    return sorted([record[field] for field in fields] for record in records)


def start_bandwise(*arguments, **options):
    call = [sys.executable, "-m", "bandwise_tools", *map(str, arguments)]
    return subprocess.Popen(
        call, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options
    )


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def results_of(values, maximise=False, given=None):
    """Results from {graph: {method: [one value for each seed]}}."""
    runs = {
        (graph, method): {
            seed: {"value": value, "seconds": 1.0, "seconds_to_best": 0.5}
            for seed, value in enumerate(column)
        }
        for graph, columns in values.items()
        for method, column in columns.items()
    }
    methods = list(next(iter(values.values())))
    return Results(maximise, dict.fromkeys(values, ""), methods, runs, given or {})


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))

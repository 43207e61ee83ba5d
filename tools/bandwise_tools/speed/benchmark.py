"""Runs the cases and writes the report."""

from __future__ import annotations

import platform
import sys
from collections.abc import Sequence
from pathlib import Path

from bandwise import InputError, __version__
from bandwise.algorithms import DEFAULT_ALGORITHM, all_algorithms
from bandwise_tools.speed.cases import HEADLINE_SIZE, KERNEL_SIZE, Case, all_cases, whole_runs
from bandwise_tools.speed.measure import measure
from bandwise_tools.speed.overheads import measure_overheads
from bandwise_tools.speed.plot import plot_ratios
from bandwise_tools.speed.tables import markdown, write_csv

# The reference's time for one repeat of one case. For a whole run it is only the upper limit.
STRETCH_SECONDS = {"kernel": 0.025, "algorithm": 0.1, "run": 20.0}
HEADLINE_SECONDS = 120.0
WORKER_SECONDS = 0.25


def run_engine_benchmark(out: Path | None, quick: bool) -> bool:
    """Time both engines and print the report. Returns False if their trajectories differed.

    Args:
        out: A folder for engines.md, engines.csv and engines.svg, or None to print only.
        quick: Time whole runs at the headline's size only, and the rest at n = 1,000.
    """
    if quick:
        return run_cases(all_cases([KERNEL_SIZE]) + whole_runs([HEADLINE_SIZE]), out, 1)
    return run_cases(all_cases() + whole_runs(), out, 1)


def run_cases(cases: Sequence[Case], out: Path | None, time_share: float) -> bool:
    """The benchmark on the given cases, with every time limit multiplied by `time_share`."""
    vector = _vector_path()
    if out is not None:
        _make_folder(out)
    measurements = []
    for done, case in enumerate(cases):
        _show_progress(f"{done + 1}/{len(cases)} {case}")
        headline = (case.kind, case.n) == ("run", HEADLINE_SIZE)
        seconds = HEADLINE_SECONDS if headline else STRETCH_SECONDS[case.kind]
        measurements.append(measure(case, seconds * time_share, vector))
    _show_progress("")
    row = all_algorithms()[DEFAULT_ALGORITHM]
    workload = Case("algorithm", row, "cbs", KERNEL_SIZE, "sparse").job()
    overheads = measure_overheads(workload, WORKER_SECONDS * time_share)
    report = markdown(measurements, overheads, _machine(vector))
    print(report, end="")
    if out is not None:
        try:
            (out / "engines.md").write_text(report, encoding="utf-8")
            write_csv(measurements, out / "engines.csv")
            plot_ratios(measurements, out / "engines.svg")
        except OSError as error:
            raise InputError(f"cannot write {error.filename or out}: {error.strerror}") from None
    return all(each.difference is None for each in measurements)


def _vector_path() -> bool:
    try:
        import bandwise_c
    except ImportError as error:
        raise InputError(
            f"the C engine is missing, so there is nothing to compare ({error})"
        ) from None
    return bandwise_c.vector_path()


def _make_folder(out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {out}: {error.strerror}") from None


def _show_progress(text: str) -> None:
    # Written between measurements: a progress bar's own thread would take time from the reference.
    if sys.stderr.isatty():
        print(f"\r\x1b[K{text}", end="", file=sys.stderr, flush=True)


def _machine(vector: bool) -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return (
        f"bandwise {__version__}, Python {platform.python_version()}, "
        f"{next(models, platform.machine())}, {'vector' if vector else 'portable'} kernels."
    )

"""`bandwise bench`: run an experiment file, or time the two engines."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bandwise import InputError
from bandwise_tools.cli.experiment_options import (
    DryRun,
    ReportOnly,
    Scheduler,
    Workers,
    announce,
    conclude,
    resumable,
)
from bandwise_tools.cli.status import Status
from bandwise_tools.terminal import complain

if TYPE_CHECKING:
    from bandwise_tools.experiments.plan import Plan
    from bandwise_tools.experiments.store import Store

TERMINAL_MEASURES = ("dev", "hit", "score", "rank", "rmse", "to_best")
TERMINAL_ROWS = 25


def register(app: typer.Typer) -> None:
    app.command()(bench)


def bench(
    experiment: Annotated[
        Path | None,
        typer.Argument(metavar="EXPERIMENT.toml", help="The graphs, methods, seeds and budget."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Folder for runs and report.", show_default="EXPERIMENT-results"
        ),
    ] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    extend: Annotated[
        bool, typer.Option("--extend", help="Keep DIR's runs, and add the file's further ones.")
    ] = False,
    dry_run: DryRun = False,
    report_only: ReportOnly = False,
    engines: Annotated[
        bool, typer.Option("--engines", help="Time the C engine against the reference instead.")
    ] = False,
    quick: Annotated[bool, typer.Option("--quick", help="With --engines: a shorter set.")] = False,
) -> None:
    """Compare algorithms, your own methods and published values on your graphs.

    Each run is stored as it finishes, and the same command resumes.
    """
    if engines:
        if experiment or workers is not None or scheduler or extend or dry_run or report_only:
            raise InputError("--engines takes only --out and --quick")
        from bandwise_tools.speed import run_engine_benchmark

        raise typer.Exit(Status.DONE if run_engine_benchmark(out, quick) else Status.CHECK_FAILED)
    if experiment is None:
        raise InputError("name an experiment file, or use --engines")
    if quick:
        raise InputError("--quick goes with --engines; an experiment's file sets its budget")

    from bandwise_tools.experiments.plan import Plan, describe_cost
    from bandwise_tools.experiments.runner import Workforce, open_runner
    from bandwise_tools.experiments.spec import read_experiment
    from bandwise_tools.experiments.store import open_store, read_store

    workforce = Workforce(workers, scheduler)
    plan = Plan.of(read_experiment(experiment))
    if dry_run:
        print(describe_cost(plan.tasks))
        return
    folder = out or Path(f"{experiment.stem}-results")
    if report_only:
        _report(plan, read_store(folder, plan.fingerprint))
        return
    title, planned = plan.experiment.title, {task.slot for task in plan.tasks}
    with resumable(), open_store(folder, title, plan.fingerprint, planned, extend) as store:
        announce(plan.tasks, store)
        with open_runner(store, workforce) as runner:
            runner.run(plan.tasks)
        _report(plan, store)


def _report(plan: Plan, store: Store) -> None:
    from bandwise_tools.reports.cautions import cautions
    from bandwise_tools.reports.output import show_table, write_report
    from bandwise_tools.reports.published import tally_table
    from bandwise_tools.reports.sections import bench_report
    from bandwise_tools.reports.tables import summary_table
    from bandwise_tools.statistics.results import Results

    results = Results.of(plan, store)
    try:
        write_report(store.folder, plan.experiment.title, bench_report(plan, store))
    finally:
        if results.graphs:
            show_table(summary_table("", results, TERMINAL_MEASURES), TERMINAL_ROWS)
        if (tally := tally_table(plan, results)).rows:
            print()
            show_table(tally, TERMINAL_ROWS)
        for caution in cautions(plan, results):
            complain("warning", caution)
    conclude(plan.tasks, store)

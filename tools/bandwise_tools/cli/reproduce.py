"""`bandwise reproduce`: rerun a paper's experiments and judge its claims."""

from __future__ import annotations

from collections.abc import Sequence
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
    say,
)
from bandwise_tools.papers import PAPERS
from bandwise_tools.terminal import print_table

if TYPE_CHECKING:
    from bandwise_tools.experiments.store import Store
    from bandwise_tools.papers.catalogue import Paper
    from bandwise_tools.papers.reproduction import Rerun
    from bandwise_tools.papers.sequence import Finding


def register(app: typer.Typer) -> None:
    app.command()(reproduce)


def reproduce(
    name: Annotated[
        str | None, typer.Argument(metavar="PAPER", help=f"One of {', '.join(PAPERS)}.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Folder for runs and report.")
    ] = None,
    quick: Annotated[
        bool, typer.Option("--quick", help="A few minutes on two cores. This is the default.")
    ] = False,
    standard: Annotated[
        bool,
        typer.Option("--standard", help="Verdicts to cite, in at most 30 minutes on two cores."),
    ] = False,
    confirm: Annotated[
        bool,
        typer.Option("--confirm", help="Some claims again at the paper's work, on fewer graphs."),
    ] = False,
    full: Annotated[
        bool, typer.Option("--full", help="The paper's protocol: see its cost with --dry-run.")
    ] = False,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Look for graph files here, before the cache."),
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="EXPERIMENT", help="Just this one. May be repeated.")
    ] = None,
    list_experiments: Annotated[
        bool, typer.Option("--list", help="Show the experiments, of one paper or of all.")
    ] = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    dry_run: DryRun = False,
    report_only: ReportOnly = False,
) -> None:
    """Rerun a paper's experiments and judge its claims.

    Each run is stored as it finishes, and the same command resumes.
    """
    if list_experiments:
        _list([name] if name else PAPERS)
        return
    if name is None:
        raise InputError(f"name a paper ({', '.join(PAPERS)}), or use --list")
    if quick + standard + confirm + full > 1:
        raise InputError("give only one of --quick, --standard, --confirm and --full")

    from bandwise_tools.experiments.plan import describe_cost
    from bandwise_tools.experiments.runner import Workforce, open_runner
    from bandwise_tools.experiments.store import open_store, read_store
    from bandwise_tools.papers.catalogue import read_paper
    from bandwise_tools.papers.reproduction import (
        certain_tasks,
        choose_studies,
        describe_skipped,
        prepare,
    )
    from bandwise_tools.papers.sequence import CEILING_SECONDS, settle
    from bandwise_tools.papers.trials import Mode

    workforce, paper = Workforce(workers, scheduler), read_paper(name)
    if out is None and not dry_run:
        raise InputError("name a folder for the runs and the report with --out DIR")
    chosen = {Mode.FULL: full, Mode.STANDARD: standard, Mode.CONFIRM: confirm}
    mode = next((each for each in chosen if chosen[each]), Mode.QUICK)
    reruns = prepare(paper, choose_studies(paper, only or []), mode, data)
    tasks, trials = certain_tasks(reruns), [trial for each in reruns for trial in each.trials]
    for rerun in reruns:
        cuts = f"; cut to {', '.join(rerun.cuts)}" if rerun.cuts else ""
        say(f"{rerun.study.name}: {describe_cost(certain_tasks([rerun]))}{cuts}")
    if standard:
        say(f"Open claims then get more seeds, up to {CEILING_SECONDS // 60} core-minutes in all.")
    for line in describe_skipped(reruns):
        say(line)
    if dry_run or out is None:
        print(describe_cost(tasks))
        return
    # Not the runs' own fingerprint: data fetched later, or another --only, adds to the folder.
    identity = f"reproduce {paper.key} --{mode}"
    if report_only:
        store = read_store(out, identity)
        _report(paper, reruns, settle(trials, store), store)
        return
    with resumable(), open_store(out, identity, identity) as store:
        announce(tasks, store)
        with open_runner(store, workforce) as runner:
            runner.run(tasks)
            findings = settle(trials, store, runner.run)
        _report(paper, reruns, findings, store)


def _list(names: Sequence[str]) -> None:
    from bandwise_tools.papers.catalogue import read_paper

    rows = [["paper", "experiment", "source", "claims", "runs", "subject"]]
    for paper in map(read_paper, names):
        for study in paper.studies:
            full = study.full
            runs = len(full.graphs) * len(full.methods) * len(full.seeds)
            rows.append(
                [
                    paper.key,
                    study.name,
                    study.source,
                    str(len(study.claims)),
                    f"{runs:,}",
                    full.title,
                ]
            )
    print_table(rows)


def _report(
    paper: Paper, reruns: Sequence[Rerun], findings: Sequence[Finding], store: Store
) -> None:
    from bandwise_tools.papers.findings import verdict_row, verdict_table
    from bandwise_tools.papers.report import paper_report, tasks_behind
    from bandwise_tools.reports.output import write_report

    write_report(store.folder, paper.title, paper_report(paper, reruns, findings, store))
    literal, usual = ([f for f in findings if f.trial.reading == name] for name in ("literal", ""))
    for heading, under in (("As written (reading=literal)", literal), ("Defaults", usual)):
        if under:
            print(heading)
            rows = [verdict_row(each, store) for each in under]
            print_table([[str(row[c]) for c in ("Verdict", "Size", "Claim")] for row in rows])
            print(verdict_table(under, store).caption, end="\n\n")
    for departure in paper.departures:
        print(f"Departure from the paper: {departure}")
    conclude(tasks_behind(reruns, findings), store)

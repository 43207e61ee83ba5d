"""The report of `bandwise reproduce`: verdicts first, then each experiment's figures."""

from __future__ import annotations

import re
from collections.abc import Sequence

from bandwise_tools.experiments.plan import Task, distinct
from bandwise_tools.experiments.store import Store
from bandwise_tools.papers.catalogue import Paper, Study
from bandwise_tools.papers.claims import Figures
from bandwise_tools.papers.findings import claim_table, graph_table, verdict_table
from bandwise_tools.papers.reproduction import Rerun, certain_tasks, describe_skipped
from bandwise_tools.papers.rules import METHOD, RULES, WORDS
from bandwise_tools.papers.sequence import Finding
from bandwise_tools.papers.trials import Mode, Selection
from bandwise_tools.reports import sections
from bandwise_tools.reports.blocks import Block, Bullets, Cell, Heading, Paragraph, Table
from bandwise_tools.reports.plots import bar_plot
from bandwise_tools.reports.tables import summary_table
from bandwise_tools.statistics.measures import MEASURES, label_of, summarise
from bandwise_tools.statistics.results import Results

SIDES = ("paper", "ours")
PLOTTED = ("dev", "dev_ref", "rmse", "mean", "best")
PROTOCOLS = {
    Mode.QUICK: (
        "This is a quick run, on a small part of the paper's budget. Its verdicts hold for that "
        "budget and for the graphs that ran; each experiment says what was cut."
    ),
    Mode.STANDARD: (
        "This is a standard run. Budgets are in evaluations, and a claim gets more seeds only "
        "while it is open. Each verdict holds for the work that stands beside it."
    ),
    Mode.CONFIRM: (
        "This run repeats some claims with the paper's whole work, on fewer graphs. Their standard "
        "runs are shorter, and speak only of early search."
    ),
    Mode.FULL: (
        "This run has the paper's graphs, numbers of runs and budgets, as far as they are known. "
        "The algorithm departs from the paper's text as listed below."
    ),
}


def paper_report(
    paper: Paper, reruns: Sequence[Rerun], findings: Sequence[Finding], store: Store
) -> list[Block]:
    mode, tasks = reruns[0].mode, tasks_behind(reruns, findings)
    blocks: list[Block] = [
        Paragraph(paper.citation),
        Paragraph(PROTOCOLS[mode]),
        *map(Paragraph, describe_skipped(reruns)),
        Heading("Verdicts"),
        verdict_table([each for each in findings if not each.trial.reading], store),
        Heading("Departures from the paper"),
        Bullets(paper.departures),
    ]
    for reading in {r.name: r for rerun in reruns for r in rerun.study.readings}.values():
        if under := [each for each in findings if each.trial.reading == reading.name]:
            blocks.append(Heading(f"Verdicts for {reading.meaning}", 3))
            blocks.append(verdict_table(under, store, f"verdicts-{reading.name}"))
    blocks += [
        Heading("Conditions"),
        Bullets([*paper.notes, *([paper.conversion] if mode.is_sequential else [])]),
        *sections.conditions(tasks, store),
        graph_table("graphs", findings, store),
    ]
    for rerun in reruns:
        own = [each for each in findings if each.trial.study is rerun.study]
        blocks += _section(rerun, own, {task.key for task in tasks}, store)
    return [
        *blocks,
        Heading("Rules"),
        Paragraph(METHOD),
        Bullets([f"{word}: {meaning}" for word, meaning in WORDS.items()]),
        Bullets([f"{name}: {rule}" for name, rule in RULES.items()]),
        *sections.glossary(),
    ]


def tasks_behind(reruns: Sequence[Rerun], findings: Sequence[Finding]) -> list[Task]:
    """All the runs that the report is about."""
    return distinct([*certain_tasks(reruns), *(task for each in findings for task in each.tasks)])


def _section(
    rerun: Rerun, findings: Sequence[Finding], made: set[str], store: Store
) -> list[Block]:
    study, experiment = rerun.study, rerun.plan.experiment
    tasks = [task for task in rerun.plan.tasks if task.key in made]
    plan = Selection(experiment, rerun.plan.instances, given=tasks)
    results = Results.of(plan, store)
    notes = [sections.describe(experiment), *study.notes]
    if rerun.mode is Mode.STANDARD:
        looks = ", then ".join(map(str, study.standard.looks))
        notes[0] = f"Seeds: {looks}. A run has {study.standard}, unless a verdict says otherwise."
    elif rerun.mode is Mode.CONFIRM:
        notes[0] = "Each verdict gives its graphs, seeds and work."
    if rerun.cuts:
        notes.append(f"Cut: {'; '.join(rerun.cuts)}.")
    if rerun.skipped:
        notes.append(f"Skipped for want of data: {len(rerun.skipped)} of those graphs.")
    blocks: list[Block] = [
        Heading(f"{study.name}: {study.full.title} ({study.source})"),
        Bullets(notes),
    ]
    for finding in findings:
        trial = finding.trial
        number = 1 + [claim.text for claim in study.claims].index(trial.claim.text)
        name = f"{study.name}-claim-{number}-{trial.reading}".removesuffix("-")
        blocks += filter(None, [claim_table(name, finding)])
    if not results.graphs:
        return [*blocks, Paragraph("There are no runs to compare.")]
    blocks.append(Heading("The paper's tables, in its own measures", 3))
    for table in dict.fromkeys(row.table for row in study.published):
        blocks += _side_by_side(
            study, [row for row in study.published if row.table == table], results
        )
    return [
        *blocks,
        summary_table(f"{study.name}-summary", results),
        sections.progress(f"{study.name}-progress", plan, results),
        *sections.details(f"{study.name}-", plan, results, store, as_links=True),
    ]


def _side_by_side(study: Study, published: Sequence[Figures], results: Results) -> list[Block]:
    """A published table with our figure beside each of its own, and a plot of one measure."""
    source = published[0].table
    measures = [m for m in MEASURES if any(m in row.values for row in published)]
    plotted = next(m for m in PLOTTED if all(m in row.values for row in published))
    by_graph = all(row.scope in study.full.graphs for row in published)
    rows: list[list[Cell]] = []
    bars: dict[str, tuple[float, float]] = {}
    for row in published:
        wanted = row.graphs(study.full)
        ran = results.on(wanted)
        ours = summarise(ran)[row.method] if ran.graphs and row.method in ran.methods else {}
        pairs = [
            (row.values[m], ours.get(m)) if m in row.values else (None, None) for m in measures
        ]
        coverage = [] if by_graph else [f"{len(ran.graphs)} of {len(wanted)}"]
        rows.append(
            [row.scope or "all", row.method, *coverage, *(x for pair in pairs for x in pair)]
        )
        if ours:
            label = f"{row.scope}, {row.method}".removeprefix(", ")
            bars[label] = row.values[plotted], ours[plotted]
    columns = ["Graph", "Method"] if by_graph else ["Graphs", "Method", "Ran"]
    columns += [f"{label_of(m, not by_graph)} {whose}" for m in measures for whose in SIDES]
    name = f"{study.name}-{re.sub(r'[^a-z0-9]+', '-', source.lower())}"
    blocks: list[Block] = [Table(name, columns, rows, f"{source}: the paper's figure, then ours.")]
    # Values on graphs of many sizes do not share an axis.
    if bars and not by_graph:
        series = dict(zip(SIDES, zip(*bars.values(), strict=True), strict=True))
        axis = label_of(plotted, overall=True)
        blocks.append(bar_plot(name, list(bars), series, axis, f"{source}, published and ours."))
    return blocks

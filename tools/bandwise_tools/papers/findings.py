"""Findings as tables: the verdicts, each claim's measure by graph, and all the runs by graph."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from bandwise.graph import counted
from bandwise_tools.experiments.records import Record
from bandwise_tools.experiments.store import Store
from bandwise_tools.papers.effects import by_graph, is_maximised, leads
from bandwise_tools.papers.published import (
    against_column,
    compared_measure,
    covered_rows,
    our_figures,
)
from bandwise_tools.papers.sequence import Finding
from bandwise_tools.papers.verdicts import MARGIN, Verdict
from bandwise_tools.reports.blocks import Cell, Table

MEASURES = {
    "mean": "mean value",
    "best": "best value",
    "seconds": "seconds",
    "evaluations": "evaluations",
}
DEFAULT = "default"
COLUMNS = (
    *("Experiment", "Claim", "Rule", "Verdict", "Ours", "Paper", "Reading", "Measure", "Effect"),
    *("Claimed", "Runs", "Against the published rival", "To settle it"),
)


def verdict_table(findings: Sequence[Finding], store: Store, name: str = "verdicts") -> Table:
    rows = [[verdict_row(each, store)[column] for column in COLUMNS] for each in findings]
    counts = Counter(each.judgement.verdict for each in findings)
    listed = ", ".join(f"{counts[each]} {each}" for each in Verdict if counts[each])
    return Table(name, COLUMNS, rows, f"Of {counted(len(rows), 'claim')}: {listed}.")


def verdict_row(finding: Finding, store: Store) -> dict[str, str]:
    trial, judgement, look = finding.trial, finding.judgement, finding.look
    claim, effect, unit = trial.claim, judgement.effect, judgement.unit
    cells = dict.fromkeys(COLUMNS, "") | {
        "Experiment": trial.study.name,
        "Claim": claim.text,
        "Rule": claim.rule,
        "Verdict": str(judgement.verdict),
        "Ours": judgement.evidence,
        "Paper": claim.published,
        "Reading": trial.reading or DEFAULT,
        "Measure": "Pearson's r" if claim.rule == "correlation" else MEASURES[claim.measure],
    }
    digits = {"%": "+.1f", " graphs": ".0f"}.get(unit, "+.2f")
    if effect:
        cells["Effect"] = f"{effect.size + 0.0:{digits}}{unit}"
        if np.isfinite(effect.low):
            cells["Effect"] += f" ({effect.low + 0.0:{digits}} to {effect.high + 0.0:{digits}})"
    if judgement.claimed is not None:
        cells["Claimed"] = f"{judgement.claimed:{digits}}{unit}"
    elif effect and claim.rule == "better":
        cells["Claimed"] = f"not given; {MARGIN:g}% assumed"
    if look and claim.rule != "correlation":
        graphs = counted(len(claim.graphs), "graph")
        graphs = graphs if look.whole else f"{len(look.results.graphs)} of {graphs}"
        cells["Runs"] = f"{graphs}, {counted(finding.seeds, 'seed')}, {trial.work}"
        cells["To settle it"] = _to_settle(finding, store)
        if column := against_column(look):
            differs = column.supports != (judgement.verdict is Verdict.REPRODUCED)
            mark = (
                f"Differs: this {'supports' if column.supports else 'does not support'} the claim. "
            )
            cells["Against the published rival"] = (mark if differs else "") + column.evidence
    return cells


def _to_settle(finding: Finding, store: Store) -> str:
    need, look = finding.judgement.need, finding.look
    if need is None or look is None:
        return ""
    spent = sum(store.records[task.key]["cpu_seconds"] for task in finding.tasks)
    minutes = spent / 60 * need.seeds / finding.seeds * need.graphs / len(look.results.graphs)
    amount, unit = (minutes / 60, "core-hour") if minutes > 120 else (minutes, "core-minute")
    cost = counted(max(1, round(amount)), unit)
    graphs = counted(need.graphs, "graph")
    if need.graphs > len(look.claim.graphs):
        graphs += ", more than the paper has"
    return f"about {counted(need.seeds, 'seed')} on {graphs}: {cost}"


def claim_table(name: str, finding: Finding) -> Table | None:
    """The figures that the verdict was drawn from, in the verdict's own measure."""
    look = finding.look
    if look is None or look.claim.rule == "correlation":
        return None
    claim, results = look.claim, look.results
    measure = MEASURES[claim.measure]
    reading = f" ({finding.trial.reading} reading)" if finding.trial.reading else ""
    caption = f"{claim.text}{reading}: {measure}, from {counted(finding.seeds, 'seed')}."
    if claim.rule == "reaches":
        method = claim.methods[0]
        published = covered_rows(look, claim.table, method)
        scopes = [row.scope or "all" for row in published]
        names = [f"{method}, ours", f"{method}, published"]
        columns = [
            our_figures(look, published, method, compared_measure(look)),
            np.array([row.values[claim.measure] for row in published]),
        ]
    else:
        two_sides = claim.rule in ("better", "tied", "wins")
        sides = [claim.methods, claim.against] if two_sides else [[m] for m in claim.involved]
        scopes = list(results.graphs)
        names = [
            " or ".join(side) if len(side) < 3 else f"{side[0]} and {len(side) - 1} more"
            for side in sides
        ]
        columns = [by_graph(results, side, claim.measure) for side in sides]
    headings = [f"{each}: {measure}" for each in names]
    if len(columns) == 2:
        headings.append("Lead %")
        columns.append(leads(columns[0], columns[1], is_maximised(results.maximise, claim.measure)))
    rows: list[list[Cell]] = [
        [scope, *map(float, values)] for scope, *values in zip(scopes, *columns, strict=True)
    ]
    return Table(name, ["Graph", *headings], rows, caption, shown=40)


def graph_table(name: str, findings: Sequence[Finding], store: Store) -> Table:
    """Every finished run that a verdict rests on, summed up by graph, method and budget."""
    runs: dict[tuple[str, ...], dict[str, Record]] = defaultdict(dict)
    listed = set()
    for finding in sorted(findings, key=lambda each: bool(each.trial.reading)):
        trial = finding.trial
        for task in finding.tasks:
            # A run that a reading leaves as it was is listed once, under the default.
            if store.is_finished(task.key) and not (trial.reading and task.key in listed):
                listed |= set() if trial.reading else {task.key}
                place = trial.study.name, trial.reading or DEFAULT, task.instance.name, task.method
                limits = str(task.allowance), "" if task.target is None else str(task.target)
                runs[*place, *limits][task.key] = store.records[task.key]
    maximise = any(each.trial.study.full.problem.maximise for each in findings)
    rows: list[list[Cell]] = []
    for heading, records in runs.items():
        values = [record["value"] for record in records.values()]
        evaluations, seconds = (
            np.mean([record[field] for record in records.values()])
            for field in ("evaluations", "cpu_seconds")
        )
        best = max(values) if maximise else min(values)
        figures = round(float(np.mean(values)), 2), round(evaluations), round(float(seconds), 2)
        rows.append([*heading, len(values), best, *figures, " ".join(map(str, values))])
    columns = [
        "Experiment",
        "Reading",
        "Graph",
        "Method",
        "Limit",
        "Target",
        "Runs",
        "Best",
        "Mean",
    ]
    columns += ["Mean evaluations", "Mean CPU seconds", "Values"]
    return Table(name, columns, rows, "The runs behind the verdicts, by graph.", shown=0)

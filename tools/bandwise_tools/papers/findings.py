"""Findings as tables: the verdicts, each claim's measure by graph, and all the runs by graph."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from bandwise.graph import counted
from bandwise_tools.experiments.records import Record
from bandwise_tools.experiments.store import Store
from bandwise_tools.papers.comparisons import operator_gaps
from bandwise_tools.papers.effects import by_graph, is_maximised, leads
from bandwise_tools.papers.levels import FIGURES
from bandwise_tools.papers.published import (
    against_column,
    compared_measure,
    covered_rows,
    our_figures,
)
from bandwise_tools.papers.rules import MARGIN
from bandwise_tools.papers.sequence import Finding
from bandwise_tools.papers.trials import DEFAULT
from bandwise_tools.papers.verdicts import Look, worded
from bandwise_tools.reports.blocks import Cell, Table
from bandwise_tools.statistics.results import Floats

MEASURES = {
    "mean": "mean value",
    "best": "best value",
    "seconds": "seconds",
    "evaluations": "evaluations",
    "std": "standard deviation",
    "shortfall": "shortfall from the optimum",
    "to_best": "share of the run until its best value",
}
PAPER, RECONSTRUCTION = "the paper", "our reconstruction"
COLUMNS = (
    *("Experiment", "Claim", "Rule", "Verdict", "Ours", "Paper", "Reading", "Measure", "Effect"),
    *("Claimed", "Runs", "Against the published rival", "To settle it"),
    *("Source", "Tests", "Size", "Work", "Estimate", "Low", "High"),
)


def verdict_table(findings: Sequence[Finding], store: Store, name: str = "verdicts") -> Table:
    rows = [verdict_row(each, store) for each in findings]
    sentences = []
    for subject in (PAPER, RECONSTRUCTION):
        if counts := Counter(row["Verdict"] for row in rows if row["Tests"] == subject):
            listed = ", ".join(f"{count} {word}" for word, count in counts.most_common())
            sentences.append(f"Of {counted(counts.total(), 'claim')} on {subject}: {listed}.")
    cells = [[row[column] for column in COLUMNS] for row in rows]
    return Table(name, COLUMNS, cells, " ".join(sentences) or "No claim rests on these runs.")


def verdict_row(finding: Finding, store: Store) -> dict[str, Cell]:
    trial, judgement, look = finding.trial, finding.judgement, finding.look
    claim, effect, unit = trial.claim, judgement.effect, judgement.unit
    # A small figure is no failing where the claim is that it is small, or large.
    is_lead = claim.rule not in ("level", "correlation")
    early = trial.early and claim.rule != "correlation"
    cells: dict[str, Cell] = dict.fromkeys(COLUMNS, "")
    cells |= {
        "Experiment": trial.study.name,
        "Claim": claim.text,
        "Rule": claim.rule,
        "Verdict": worded(judgement.verdict, early),
        "Ours": judgement.evidence,
        "Paper": claim.published,
        "Reading": trial.reading or DEFAULT,
        "Measure": "Pearson's r" if claim.rule == "correlation" else MEASURES[claim.measure],
        "Source": claim.source,
        "Tests": RECONSTRUCTION if trial.tests_a_reconstruction else PAPER,
        "Size": worded(judgement.size, early and is_lead),
    }
    if effect:
        interval = ""
        cells["Estimate"] = round(effect.size, 3) + 0.0
        if np.isfinite(effect.low):
            interval = f" ({_number(effect.low, unit)} to {_number(effect.high, unit)})"
            cells["Low"], cells["High"] = round(effect.low, 3) + 0.0, round(effect.high, 3) + 0.0
        cells["Effect"] = _number(effect.size, unit) + unit + interval
    if judgement.claimed is not None:
        cells["Claimed"] = _number(judgement.claimed, unit) + unit
    if look and claim.rule != "correlation":
        graphs = counted(len(claim.graphs), "graph")
        graphs = graphs if look.whole else f"{len(look.results.graphs)} of {graphs}"
        seeds = ("up to " if claim.rule == "records" else "") + counted(finding.seeds, "seed")
        cells["Runs"] = f"{graphs}, {seeds}, {trial.work}"
        cells["Work"] = "early search" if early else "whole"
        cells["To settle it"] = _to_settle(finding, store)
        cells["Against the published rival"] = against_column(look)
    return cells


def _number(value: float, unit: str) -> str:
    """With more digits where rounding would put it on a line that decides a word."""
    digits = {"%": 1, " graphs": 0}.get(unit, 2)
    value = round(value, 9) + 0.0
    while digits < 3 and abs(shown := round(value, digits)) in (0, MARGIN) and shown != value:
        digits += 1
    return f"{value:+.{digits}f}"


def _to_settle(finding: Finding, store: Store) -> str:
    need, look = finding.judgement.need, finding.look
    if need is None or look is None:
        return ""
    if need.graphs > len(look.claim.graphs):
        return "more seeds would not do it: the effect varies too much between the graphs"
    spent = sum(store.records[task.key]["cpu_seconds"] for task in finding.tasks)
    minutes = spent / 60 / len(finding.tasks) * len(look.claim.involved) * need.seeds * need.graphs
    amount, unit = (minutes / 60, "core-hour") if minutes > 120 else (minutes, "core-minute")
    cost = counted(max(1, round(amount)), unit)
    return f"about {counted(need.seeds, 'seed')} on {counted(need.graphs, 'graph')}: {cost}"


def claim_table(name: str, finding: Finding) -> Table | None:
    """The figures that the verdict was drawn from, in the verdict's own measure."""
    look = finding.look
    if look is None or look.claim.rule == "correlation":
        return None
    claim, results = look.claim, look.results
    measure = MEASURES[claim.measure]
    reading = f" ({finding.trial.reading} reading)" if finding.trial.reading else ""
    caption = f"{claim.text}{reading}: {measure}, from {counted(finding.seeds, 'seed')}."
    scopes, columns = _figures_behind(look)
    headings, figures = [f"{each}: {measure}" for each in columns], list(columns.values())
    if len(figures) == 2 and claim.rule != "matters":
        headings.append("Lead %")
        figures.append(leads(figures[0], figures[1], is_maximised(results.maximise, claim.measure)))
    rows: list[list[Cell]] = [
        [scope, *map(float, values)] for scope, *values in zip(scopes, *figures, strict=True)
    ]
    return Table(name, ["Graph", *headings], rows, caption, shown=40)


def _figures_behind(look: Look) -> tuple[list[str], dict[str, Floats]]:
    """The graphs or groups, and the columns of figures by name."""
    claim, results, method = look.claim, look.results, look.claim.methods[0]
    graphs = list(results.graphs)
    if claim.rule == "records":
        bests = [results.best(results.column(graph, method)) for graph in graphs]
        goals = look.study.goals(claim)
        return graphs, {method: np.array(bests), "Goal": np.array([goals[g] for g in graphs])}
    if claim.rule == "level":
        graphs = [g for g in graphs if g in results.given or claim.measure != "shortfall"]
        values = FIGURES[claim.measure][0](results, method)
        return graphs[: len(values)], {method: values}
    if claim.rule == "matters":
        return graphs, {f"Gap % by {o}": operator_gaps(look, o)[:, 0] for o in claim.operators}
    if claim.rule == "reaches" or (claim.rule == "beats" and claim.figure != "dev_ref"):
        theirs = claim.rival or method
        rows = covered_rows(look, claim.table, theirs)
        published = [row.values[claim.figure or claim.measure] for row in rows]
        return [row.scope or "all" for row in rows], {
            f"{method}, ours": our_figures(look, rows, method, compared_measure(look)),
            f"{theirs}, published": np.array(published),
        }
    two_sides = claim.against and claim.rule not in ("ranks", "best")
    sides = [claim.methods, claim.against] if two_sides else [[m] for m in claim.involved]
    names = [
        " or ".join(side) if len(side) < 3 else f"{side[0]} and {len(side) - 1} more"
        for side in sides
    ]
    columns = [by_graph(results, side, claim.measure) for side in sides]
    return graphs, dict(zip(names, columns, strict=True))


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

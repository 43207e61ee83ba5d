"""The tables of measures and tests that any experiment yields."""

from __future__ import annotations

import json
from collections.abc import Sequence

import numpy as np

from bandwise.graph import counted
from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.store import Store
from bandwise_tools.reports.blocks import Cell, Table, Value, value_cell
from bandwise_tools.statistics.measures import label_of, measures_on, ranking, summarise
from bandwise_tools.statistics.results import Floats, Results
from bandwise_tools.statistics.significance import (
    ALPHA,
    compare_samples,
    friedman,
    holm,
    sign_test,
    wilcoxon,
)

OVERALL = (
    "dev",
    "hit",
    "score",
    "rank",
    "dev_ref",
    "hit_ref",
    "rmse",
    "best",
    "mean",
    "to_best",
    "seconds",
)
BY_GRAPH = ("best", "mean", "std", "dev", "rmse", "to_best")
RUN_FIELDS = (
    *("status", "value", "bound", "evaluations", "seconds", "seconds_to_best", "stopped_by"),
    *("trace_hash", "version", "error"),
)


def summary_table(name: str, results: Results, measures: Sequence[str] = OVERALL) -> Table:
    summary, weighted = summarise(results), _is_weighted(results)
    rows = [
        [method, *(_cell(m, summary[method][m], weighted) for m in measures)]
        for method in ranking(results)
    ]
    caption = f"Measures over {counted(len(results.graphs), 'graph')}, best method first."
    return Table(name, ["Method", *(label_of(m, overall=True) for m in measures)], rows, caption)


def group_table(name: str, results: Results) -> Table:
    rows = [
        [group, *row]
        for group in results.groups
        for row in summary_table("", results.in_group(group)).rows
    ]
    columns = ["Group", "Method", *(label_of(measure, overall=True) for measure in OVERALL)]
    return Table(name, columns, rows, "Measures by group of graphs.")


def graph_table(name: str, results: Results) -> Table:
    rows: list[list[Cell]] = []
    weighted = _is_weighted(results)
    for graph in results.graphs:
        reference = value_cell(results.reference(graph))
        for method, values in measures_on(results, graph).items():
            runs, best = len(results.runs[graph, method]), value_cell(values["best"])
            cells = [_cell(m, values[m], weighted) for m in BY_GRAPH[1:]]
            rows.append([graph, reference, method, runs, best, *cells])
    columns = ["Graph", "Reference", "Method", "Runs", *(label_of(m, False) for m in BY_GRAPH)]
    return Table(name, columns, rows, "Measures by graph.")


def paired_table(name: str, results: Results) -> Table:
    """The best method against each other one, with a pair of means for each graph."""
    leader, *others = methods = ranking(results)
    means = np.array([[results.column(g, m).mean() for m in methods] for g in results.graphs])
    means /= _unit(means)
    leads = (means[:, :1] - means[:, 1:]).T * (1 if results.maximise else -1)
    ranks = [wilcoxon(lead) for lead in leads]
    adjusted = holm([each.p for each in ranks])
    rows: list[list[Cell]] = [
        [leader, other, *sign_test(lead), *signed, corrected]
        for other, lead, signed, corrected in zip(others, leads, ranks, adjusted, strict=True)
    ]
    caption = "The best method against each other, pairing their means graph by graph."
    if len(methods) > 2:
        caption += f" Friedman's test over all {len(methods)} gives p = {friedman(means):.2g}."
    columns = ["Method", "Against", "Wins", "Ties", "Losses", "Sign p", "R+", "R-", "Wilcoxon p"]
    return Table(name, [*columns, "Wilcoxon p, Holm"], rows, caption)


def sample_table(name: str, results: Results) -> Table:
    """The best method against each other one, on each graph alone."""
    leader, *others = ranking(results)
    rows: list[list[Cell]] = [
        [graph, leader, other, *judge_on_graph(results, graph, leader, other)]
        for graph in results.graphs
        for other in others
    ]
    caption = (
        "The same on each graph, over the seeds: Shapiro-Wilk, then Bartlett, then ANOVA, Welch "
        f"or Kruskal-Wallis, at the {ALPHA} level and without adjustment."
    )
    return Table(name, ["Graph", "Method", "Against", "Test", "p", "Outcome"], rows, caption)


def judge_on_graph(results: Results, graph: str, method: str, other: str) -> tuple[str, float, str]:
    """The test that applies, its p-value, and "win", "tie" or "loss" for `method`."""
    ours, theirs = results.column(graph, method), results.column(graph, other)
    test, p = compare_samples(ours / (unit := _unit(ours)), theirs / unit)
    behind = results.shortfall(ours.mean(), theirs.mean())
    return test, p, "tie" if p >= ALPHA or behind == 0 else "loss" if behind > 0 else "win"


def run_table(name: str, plan: Plan, store: Store) -> Table:
    rows: list[list[Cell]] = []
    for task in plan.tasks:
        record = store.records.get(task.key, {"status": "not run"})
        heading = [task.instance.name, task.instance.group, task.method, task.algorithm]
        fields = [record.get(field) for field in RUN_FIELDS]
        rows.append([*heading, task.seed, *fields, json.dumps(task.params), task.key])
    columns = ["graph", "group", "method", "algorithm", "seed", *RUN_FIELDS, "params", "run"]
    return Table(name, columns, rows, "Every run; the labelings are in runs.jsonl.", shown=0)


def _unit(values: Floats) -> float:
    """What to divide small weighted values by: the tests take tiny differences for ties."""
    return float(values[values > 0].min(initial=1))


def _is_weighted(results: Results) -> bool:
    return any(run.get("weighted") for runs in results.runs.values() for run in runs.values())


def _cell(measure: str, value: float, weighted: bool) -> Cell:
    if weighted and measure in ("best", "mean", "std"):
        return Value(value)
    return int(value) if measure == "score" else value

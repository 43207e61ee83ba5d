"""Sets the methods beside published values."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.published import Figure, Published
from bandwise_tools.reports.blocks import Block, Cell, Heading, Table, value_cell
from bandwise_tools.statistics.results import Results, rounded

MOST_ROWS = 500


def published_section(plan: Plan, results: Results) -> list[Block]:
    published = plan.experiment.published
    if not published or not results.methods:
        return []
    blocks: list[Block] = [Heading("Against published values"), tally_table(plan, results)]
    sources = list(dict.fromkeys(f.source for c in published.values() for f in c.values()))
    sources = [source for source in sources if source]
    blocks.append(_value_table(plan, published, results, sources))
    if sources:
        rows: list[list[Cell]] = [[number, source] for number, source in enumerate(sources, 1)]
        caption = "Where the values come from. Their budgets and machines are not those used here."
        blocks.append(Table("published-sources", ["Source", "Work"], rows, caption))
    return blocks


def tally_table(plan: Plan, results: Results) -> Table:
    """On how many graphs each method's best run is better than, equal to and worse than a value."""
    rows: list[list[Cell]] = []
    for name, column in plan.experiment.published.items():
        for method in results.methods:
            if len(leads := np.array(_leads(results, method, column))):
                counts = [int(each.sum()) for each in (leads > 0, leads == 0, leads < 0)]
                rows.append([method, name, len(leads), *counts, float(leads.mean())])
    columns = ["Method", "Against", "Graphs", "Better", "Equal", "Worse", "Mean lead %"]
    caption = "Each method's best run against the published value, on the graphs that have both."
    return Table("published-tally", columns, rows, caption)


def _leads(results: Results, method: str, column: Mapping[str, Figure]) -> list[float]:
    return [
        0.0 - float(results.shortfall(best, rounded(figure.value)))
        for graph, figure in column.items()
        if (best := _best(results, graph, method)) is not None
    ]


def _best(results: Results, graph: str, method: str) -> float | None:
    return results.best(results.column(graph, method)) if (graph, method) in results.runs else None


def _value_table(plan: Plan, published: Published, results: Results, sources: list[str]) -> Table:
    rows: list[list[Cell]] = []
    for graph in (instance.name for instance in plan.instances):
        figures = [column.get(graph) for column in published.values()]
        values = [None if figure is None else figure.value for figure in figures]
        values += [_best(results, graph, method) for method in results.methods]
        row: list[Cell] = [graph, *(None if v is None else value_cell(v) for v in values)]
        cited = [str(sources.index(f.source) + 1) for f in figures if f and f.source]
        rows.append([*row, ", ".join(dict.fromkeys(cited))] if sources else row)
    columns = ["Graph", *published, *results.methods, *(["Source"] if sources else [])]
    caption = "The published values, and the best value of each method's runs."
    return Table("published", columns, rows, caption, MOST_ROWS)

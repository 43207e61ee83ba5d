"""Each measure is taken on one graph and then averaged over graphs; Score is summed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.stats import rankdata

from bandwise_tools.statistics.results import Results, rounded


class Measure(NamedTuple):
    label: str
    meaning: str


MEASURES = {
    "best": Measure("Best", "the best value of a method's runs"),
    "mean": Measure("Mean", "the mean value of its runs"),
    "std": Measure("Std", "their sample standard deviation"),
    "dev": Measure("%Dev", "the mean's shortfall from the best value that any method found"),
    "hit": Measure("%Best", "the share of graphs on which a run reached that best value"),
    "dev_ref": Measure("%Dev-Ref", "as %Dev, from the graph's reference value"),
    "hit_ref": Measure("%Best-Ref", "as %Best, for the reference value"),
    "score": Measure("Score", "the number of methods with a better mean, summed over graphs"),
    "rank": Measure("Rank", "the rank by mean, 1 being best and ties sharing theirs"),
    "rmse": Measure("RMSE %", "the root mean square of the runs' shortfalls from the reference"),
    "to_best": Measure("To best s", "the seconds until a run's final value was reached"),
    "seconds": Measure("Time s", "the seconds that a run took"),
}

Measures = dict[str, dict[str, float]]


def label_of(measure: str, overall: bool) -> str:
    """A column's heading. Averaged over graphs, RMSE goes by the name O-RMSE."""
    return ("O-" if overall and measure == "rmse" else "") + MEASURES[measure].label


def measures_on(results: Results, graph: str) -> Measures:
    """Every measure of every method on one graph."""
    found, reference = results.found(graph), results.reference(graph)
    columns = [results.column(graph, method) for method in results.methods]
    costs = [rounded(values.mean()) * (-1 if results.maximise else 1) for values in columns]
    ranks, lowest_ranks = rankdata(costs), rankdata(costs, method="min")
    return {
        method: {
            "best": results.best(values),
            "mean": float(values.mean()),
            "std": float(values.std(ddof=1)) if len(values) > 1 else 0.0,
            "dev": float(results.shortfall(values, found).mean()),
            "hit": 100.0 * (results.best(values) == found),
            "dev_ref": float(results.shortfall(values, reference).mean()),
            "hit_ref": 100.0 * (results.best(values) == reference),
            "score": float(lowest_rank - 1),
            "rank": float(rank),
            "rmse": float(np.sqrt(np.mean(results.shortfall(values, reference) ** 2))),
            "to_best": float(results.column(graph, method, "seconds_to_best").mean()),
            "seconds": float(results.column(graph, method, "seconds").mean()),
        }
        for method, values, rank, lowest_rank in zip(
            results.methods, columns, ranks, lowest_ranks, strict=True
        )
    }


def summarise(results: Results) -> Measures:
    """Every measure of every method over all the graphs, of which there must be at least one."""
    tables = [measures_on(results, graph) for graph in results.graphs]
    return {
        method: {
            name: sum(table[method][name] for table in tables)
            / (1 if name == "score" else len(tables))
            for name in MEASURES
        }
        for method in results.methods
    }


def ranking(results: Results) -> list[str]:
    """The methods from best to worst: by %Dev, then mean rank, then as listed."""
    summary = summarise(results)
    return sorted(summary, key=lambda method: (summary[method]["dev"], summary[method]["rank"]))

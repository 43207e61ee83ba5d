"""How runs progress: deviation over time, and the time to a target."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise_tools.statistics.results import Floats, Results, rounded

# The columns of a run's history, after the value.
CLOCKS = {"evaluations": 1, "seconds": 2}
POINTS = 80


def moments(results: Results, clock: str) -> Floats:
    """Moments, evenly spaced in logarithm, from the first labelings to the end of the runs."""
    runs = [
        run for g in results.graphs for m in results.methods for run in results.runs[g, m].values()
    ]
    firsts = [run["history"][0, CLOCKS[clock]] for run in runs if len(run["history"])]
    end = max(max(run[clock] for run in runs), *firsts, 1e-6)
    return np.geomspace(max(min(firsts, default=0), end / 10_000), end, POINTS)


def deviation_over_time(results: Results, method: str, clock: str, at: Floats) -> Floats:
    """The mean shortfall from the reference at each moment; NaN until every run has a labeling."""
    curves = []
    for reference, history in _histories(results, method):
        shortfalls = np.concatenate([[np.nan], results.shortfall(history[:, 0], reference)])
        curves.append(shortfalls[np.searchsorted(history[:, CLOCKS[clock]], at, side="right")])
    return np.asarray(np.mean(curves, axis=0)) if curves else np.zeros_like(at)


def times_to_target(results: Results, method: str, clock: str, target: float | None) -> Floats:
    """When each run reached the target, or else its graph's reference, in order; inf if never."""
    times = []
    for reference, history in _histories(results, method):
        goal = reference if target is None else rounded(target)
        reached = results.shortfall([rounded(value) for value in history[:, 0]], goal) <= 0
        times.append(history[reached, CLOCKS[clock]].min(initial=np.inf))
    return np.sort(np.array(times, dtype=float))


def _histories(results: Results, method: str) -> Iterator[tuple[float, Floats]]:
    for graph in results.graphs:
        reference = results.reference(graph)
        for run in results.runs[graph, method].values():
            if len(run["history"]):
                yield reference, run["history"]

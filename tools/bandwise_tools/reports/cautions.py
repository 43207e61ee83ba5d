"""What makes a comparison unfair, in sentences for the report and the terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from bandwise.graph import counted
from bandwise_tools.experiments.plan import Plan, Task
from bandwise_tools.experiments.store import Store
from bandwise_tools.statistics.results import Results, rounded

MOST_NAMED = 5
# Passing a time limit by less than this share of it, plus these seconds, is not worth a word.
SLIGHT_SHARE, SLIGHT_SECONDS = 0.1, 0.1


def cautions(plan: Plan, results: Results) -> list[str]:
    return [*_input_order(plan, results), *_overruns(plan, results)]


def describe_edited(tasks: Iterable[Task], store: Store) -> list[str]:
    """Each method whose stored runs come from code that has since been edited."""
    done = {each.get("slot") for each in store.records.values() if each["status"] == "finished"}
    stale = Counter(t.method for t in tasks if t.slot in done and not store.is_finished(t.key))
    return [
        f"The code of {method} has changed, which sets aside {counted(count, 'stored run')}"
        for method, count in stale.items()
    ]


def _input_order(plan: Plan, results: Results) -> list[str]:
    problem = plan.experiment.problem
    if plan.experiment.renumber:
        return []
    names = [
        each.name
        for each in plan.instances
        if each.graph.m
        and (found := _found(results, each.name)) is not None
        and not problem.better(found, rounded(each.input_value(problem)))
    ]
    if not names:
        return []
    listed = ", ".join(names[:MOST_NAMED]) + (", ..." if len(names) > MOST_NAMED else "")
    return [
        f"the input order already has the best value on {len(names):,} of "
        f"{counted(len(plan.instances), 'graph')} ({listed}), which flatters any method that "
        "starts from it. Set renumber = true."
    ]


def _found(results: Results, graph: str) -> float | None:
    """The best value of any run, even on a graph on which another method has none."""
    columns = [results.column(graph, m) for m in results.methods if (graph, m) in results.runs]
    return results.best([results.best(column) for column in columns]) if columns else None


def _overruns(plan: Plan, results: Results) -> list[str]:
    limits = {m.name: m.allowance.time_limit for m in plan.experiment.methods if m.own is not None}
    late = Counter(
        method
        for (_, method), runs in results.runs.items()
        for run in runs.values()
        if (limit := limits.get(method))
        and run["seconds"] > limit * (1 + SLIGHT_SHARE) + SLIGHT_SECONDS
    )
    return [
        f"{method} took longer than its {limits[method]:g} s in {counted(count, 'run')}."
        for method, count in late.items()
    ]

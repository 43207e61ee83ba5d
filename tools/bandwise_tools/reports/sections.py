"""The parts of a report that `bench`, `tune` and `reproduce` share."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from bandwise.graph import counted
from bandwise_tools.experiments.methods import EXTERNAL
from bandwise_tools.experiments.plan import Plan, Task, distinct
from bandwise_tools.experiments.spec import Experiment
from bandwise_tools.experiments.store import LOG, Store
from bandwise_tools.reports import tables
from bandwise_tools.reports.blocks import Block, Bullets, Heading, Paragraph, Table
from bandwise_tools.reports.cautions import cautions, describe_edited
from bandwise_tools.reports.plots import bar_plot, progress_plot
from bandwise_tools.reports.published import published_section
from bandwise_tools.statistics.measures import MEASURES, ranking, summarise
from bandwise_tools.statistics.results import Results

MOST_BARS = 60
# A time-limited run that got less of a core than this was not given its budget.
FAIR_SHARE = 0.8


def bench_report(plan: Plan, store: Store) -> list[Block]:
    """Everything that can be said about one experiment."""
    results = Results.of(plan, store)
    blocks: list[Block] = [Paragraph(describe(plan.experiment)), *warnings_on(plan, results)]
    blocks += conditions(plan.tasks, store)
    if results.graphs:
        summary, ranked = summarise(results), ranking(results)[:MOST_BARS]
        deviations = {"%Dev": [summary[method]["dev"] for method in ranked]}
        caption = "Mean deviation from the best value found on each graph."
        blocks += [Heading("Summary"), tables.summary_table("summary", results)]
        blocks += [bar_plot("deviation", ranked, deviations, "%Dev", caption)]
        blocks += [progress("progress", plan, results)]
    blocks += [*published_section(plan, results), Heading("Details")]
    return [*blocks, *details("", plan, results, store), *glossary()]


def warnings_on(plan: Plan, results: Results) -> list[Block]:
    return [Paragraph(f"Warning: {caution}") for caution in cautions(plan, results)]


def describe(experiment: Experiment) -> str:
    """The size and budget of an experiment, in a sentence."""
    sizes = (experiment.graphs, "graph"), (experiment.methods, "method"), (experiment.seeds, "seed")
    return (
        f"{experiment.problem.name.capitalize()}: "
        f"{', '.join(counted(len(items), noun) for items, noun in sizes)}; "
        f"{budgets(experiment)} a run{_engines(experiment)}."
        + (" Edges count by their weights." if experiment.weighted else "")
        + (" Each run gets the graph renumbered from its seed." if experiment.renumber else "")
    )


def _engines(experiment: Experiment) -> str:
    """Where the algorithms run, with their methods named if that is not the same for all."""
    users: dict[str, list[str]] = {}
    for method in experiment.methods:
        users.setdefault(method.engine, []).append(method.name)
    places = [
        f"in the {engine.capitalize()} engine" + (f" ({', '.join(names)})" * (len(users) > 1))
        for engine, names in users.items()
        if engine != EXTERNAL
    ]
    return f", {' and '.join(places)}" if places else ""


def budgets(experiment: Experiment) -> str:
    """The allowance of a run, with the algorithms named if it is not the same for all."""
    users: dict[str, dict[str, None]] = {}
    for method in experiment.methods:
        users.setdefault(str(method.allowance), {})[method.algorithm] = None
    if len(users) == 1:
        return next(iter(users))
    return " and ".join(f"{budget} ({', '.join(names)})" for budget, names in users.items())


def conditions(tasks: Sequence[Task], store: Store) -> list[Block]:
    """What ran, on what, and whatever should make a reader wary."""
    planned = distinct(tasks)
    records = [store.records[task.key] for task in planned if task.key in store.records]
    finished = [record for record in records if record["status"] == "finished"]
    failed = [record for record in records if record["status"] != "finished"]
    seconds = sum(record["cpu_seconds"] for record in finished)
    notes = [f"{len(finished):,} of {len(planned):,} runs finished, in {seconds:,.0f} CPU seconds."]
    for setting in sorted(
        {f"bandwise {each['version']} on {each['machine']}" for each in finished}
    ):
        notes.append(f"Run by {setting}.")
    timed = [record for record in finished if record["stopped_by"] == "time"]
    if starved := [each for each in timed if each["cpu_seconds"] < FAIR_SHARE * each["seconds"]]:
        notes.append(
            f"The machine was busy: {len(starved):,} of the {len(timed):,} runs that the clock "
            f"stopped had less than {FAIR_SHARE:.0%} of a core."
        )
    graphs = {task.instance.name: task.instance.graph for task in planned}
    for name, graph in graphs.items():
        if graph.origin.remarks and not name.startswith("hb:"):
            notes.append(f"{name}: {'; '.join(graph.origin.remarks)}.")
    notes += [f"{line}." for line in describe_edited(planned, store)]
    if store.damaged_lines:
        notes.append(f"Ignored {counted(len(store.damaged_lines), 'damaged line')} of {LOG}.")
    if len(finished) < len(planned):
        notes.append("Measures leave out any graph on which a method has no finished run.")
    if not failed:
        return [Bullets(notes)]
    rows = [[each["graph"], each["method"], each["seed"], each["error"]] for each in failed]
    caption = f"{counted(len(failed), 'run')} failed; the same command tries them again."
    return [Bullets(notes), Table("failures", ["Graph", "Method", "Seed", "Error"], rows, caption)]


def progress(name: str, plan: Plan, results: Results) -> Block:
    """Progress by the clock or, where no method looks at the clock, by evaluations."""
    methods = plan.experiment.methods
    one_algorithm = len({method.algorithm for method in methods}) == 1
    untimed = all(method.allowance.time_limit is None for method in methods)
    clock = "evaluations" if untimed and one_algorithm else "seconds"
    return progress_plot(name, results, clock, plan.experiment.target)


def details(
    prefix: str, plan: Plan, results: Results, store: Store, as_links: bool = False
) -> list[Block]:
    """The longer tables, each only where it has something to say."""
    found = []
    if results.graphs:
        if len(results.groups) > 1:
            found.append(tables.group_table(f"{prefix}groups", results))
        found.append(tables.graph_table(f"{prefix}graphs", results))
        if len(results.methods) > 1 and len(results.graphs) > 1:
            found.append(tables.paired_table(f"{prefix}paired-tests", results))
        if len(results.methods) > 1 and len(plan.experiment.seeds) > 1:
            found.append(tables.sample_table(f"{prefix}graph-tests", results))
    found.append(tables.run_table(f"{prefix}runs", plan, store))
    return [replace(table, shown=0) if as_links else table for table in found]


def glossary() -> list[Block]:
    return [
        Heading("Measures"),
        Paragraph(
            "Each is taken on one graph and then averaged over graphs; averaged RMSE is O-RMSE. "
            "A graph's reference is the value given for it or its family's proven optimum; "
            "without one, or if a run beat it, it is the best value found."
        ),
        Bullets([f"{measure.label}: {measure.meaning}." for measure in MEASURES.values()]),
    ]

"""Runs a tuning strategy, tries its winner on fresh seeds, and writes down the result."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass

from bandwise import __version__
from bandwise.graph import counted
from bandwise_tools.experiments.methods import Method, as_text
from bandwise_tools.experiments.plan import Plan, Task
from bandwise_tools.experiments.runner import Runner
from bandwise_tools.experiments.store import Store
from bandwise_tools.reports.blocks import Block, Cell, Heading, Paragraph, Table
from bandwise_tools.reports.output import write_report
from bandwise_tools.reports.plots import bar_plot
from bandwise_tools.reports.sections import bench_report, conditions, glossary, warnings_on
from bandwise_tools.reports.tables import summary_table
from bandwise_tools.statistics.measures import ranking
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA, sign_test, wilcoxon
from bandwise_tools.tuning.proposals import Proposals
from bandwise_tools.tuning.racing import leaders, race
from bandwise_tools.tuning.space import Tuning

FORMAT = 1
MOST_BARS = 20


@dataclass(frozen=True)
class Choice:
    """A strategy's winner (None if failed runs left none), its runs and its part of the report."""

    winner: Method | None
    tasks: Sequence[Task]
    blocks: Sequence[Block]
    remarks: Sequence[str] = ()


def choose_by_covering(plan: Plan, runner: Runner) -> Choice:
    runner.run(plan.tasks)
    results = Results.of(plan, runner.store)
    methods = {method.name: method for method in plan.experiment.methods}
    winner = methods[ranking(results)[0]] if results.graphs else None
    return Choice(winner, plan.tasks, bench_report(plan, runner.store))


def choose_by_racing(tuning: Tuning, seed: int, runner: Runner, trials: int, batch: int) -> Choice:
    proposals = Proposals(runner.store.folder, seed)
    entrants = race(tuning, proposals, runner, trials, batch)
    tried = [task for each in entrants for task in each.tasks if task.key in runner.store.records]
    tasks = [*tuning.plan.tasks, *tried]
    rows: list[list[Cell]] = [
        [number, each.method.name, each.state, len(each.losses), each.loss]
        for number, each in enumerate(entrants)
    ]
    caption = "Each trial's mean shortfall from the defaults' mean, in percent: below 0 is better."
    table = Table("trials", ["Trial", "Setting", "State", "Runs", "Loss %"], rows, caption)
    complete = tuning.plan_for([each.method for each in leaders(entrants)])
    blocks = warnings_on(complete, Results.of(complete, runner.store))
    blocks += [*conditions(tasks, runner.store), table]
    if best := leaders(entrants)[:MOST_BARS]:
        names, losses = [each.method.name for each in best], [each.loss or 0 for each in best]
        blocks.append(
            bar_plot("trials", names, {"": losses}, "Loss %", "The best complete trials.")
        )
    return Choice(
        best[0].method if best else None, tasks, [*blocks, *glossary()], proposals.remarks()
    )


def confirm(tuning: Tuning, choice: Choice, runner: Runner) -> Plan | None:
    """Try the winner again: the best of many noisy figures flatters its setting."""
    if choice.winner is None or choice.winner == tuning.defaults:
        return None
    plan = tuning.confirming_plan(choice.winner)
    runner.run(plan.tasks)
    return plan


def write_outcome(tuning: Tuning, choice: Choice, check: Plan | None, store: Store) -> None:
    """Write the report and tuned.json, and print the findings, whether or not that works."""
    experiment, winner = tuning.plan.experiment, choice.winner
    lines = ["No setting could be chosen, because runs failed."]
    tables: list[Block] = []
    files = {}
    if winner is not None:
        flags = "".join(f" --param {key}={as_text(value)}" for key, value in winner.params.items())
        lines = [f"Best setting: --algorithm {winner.algorithm}{flags}"]
        confirmed = False
        if check is None:
            lines.append("No setting that was tried beat the defaults.")
        elif len((results := Results.of(check, store)).methods) == 2 and results.graphs:
            confirmed, sentence = _judge(results)
            lines.append(sentence)
            tables.append(summary_table("confirmation", results))
        tuned = {
            "format": FORMAT,
            "version": __version__,
            "problem": experiment.problem.key,
            "algorithm": winner.algorithm,
            "params": winner.resolve(experiment.problem),
            "confirmed": confirmed,
        }
        files["tuned.json"] = (json.dumps(tuned, indent=2) + "\n").encode()
    lines += choice.remarks
    blocks = [*map(Paragraph, lines), *tables, Heading("The search"), *choice.blocks]
    try:
        write_report(store.folder, experiment.title, blocks, files)
    finally:
        print(*lines, sep="\n")


def _judge(results: Results) -> tuple[bool, str]:
    tuned, defaults = results.paired(results.methods).T
    leads = -results.shortfall(tuned, defaults)
    ranks, signs = wilcoxon(leads), sign_test(leads)
    confirmed = ranks.p < ALPHA and ranks.plus > ranks.minus
    return confirmed, (
        f"On fresh seeds it won {signs.wins}, tied {signs.ties} and lost {signs.losses} of "
        f"{counted(len(leads), 'run')} against the defaults (Wilcoxon p = {ranks.p:.2g}), "
        f"which {'confirms' if confirmed else 'does not confirm'} that it is better."
    )

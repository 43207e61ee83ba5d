"""The sequential rule: judge each claim at its looks, and run more seeds only while it is open.

A claim's looks are fixed in advance and share ALPHA equally. By Bonferroni's inequality the chance
of a false verdict at any of them is then at most ALPHA, wherever the sequence stops.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.store import Store
from bandwise_tools.papers import comparisons, levels, published
from bandwise_tools.papers.rules import FEWEST_GRAPHS
from bandwise_tools.papers.trials import Selection, Trial
from bandwise_tools.papers.verdicts import Judgement, Look, Verdict
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA

# Of expected time, not measured time, so that every machine makes the same runs. It leaves five
# of the sixty core-minutes for loading, judging and the report.
CEILING_SECONDS = 55 * 60

JUDGES: dict[str, Callable[[Look], Judgement]] = {
    "better": comparisons.better,
    "tied": comparisons.tied,
    "wins": comparisons.wins,
    "ranks": comparisons.ranks,
    "best": comparisons.best,
    "matters": comparisons.matters,
    "reaches": published.reaches,
    "beats": published.beats,
    "records": published.records,
    "level": levels.level,
    "correlation": levels.correlation,
}


@dataclass(frozen=True)
class Finding:
    """Where a trial ended: after which runs, and with the look that it was judged on, if any."""

    trial: Trial
    seeds: int
    tasks: Sequence[Task]
    judgement: Judgement
    look: Look | None = None

    def tasks_for(self, seeds: int) -> list[Task]:
        """The runs of a later look."""
        return [
            *self.tasks,
            *(
                task
                for task in self.trial.up_to(seeds).tasks
                if task.seed >= self.seeds and task.instance.name not in self.judgement.done
            ),
        ]


def settle(
    trials: Sequence[Trial], store: Store, run: Callable[[Sequence[Task]], object] | None = None
) -> list[Finding]:
    """Every trial's first look, then further looks for the open ones while the ceiling allows.

    Without `run`, this follows the same path through the stored runs as far as they go.
    """
    planned: dict[str, float] = {}

    def take(trial: Trial, seeds: int, tasks: Sequence[Task]) -> Finding:
        planned.update(_costs(tasks))
        if run:
            run(tasks)
        return judge(trial, store, seeds, tasks, last=seeds == trial.looks[-1])

    findings = [take(each, each.looks[0], each.up_to(each.looks[0]).tasks) for each in trials]
    # The paper's claims come before their repeats under other readings.
    order = sorted(range(len(trials)), key=lambda i: bool(trials[i].reading))
    for number in range(1, max((len(trial.looks) for trial in trials), default=0)):
        for i in order:
            trial, found = trials[i], findings[i]
            if not found.judgement.is_open or (found.look and found.look.last):
                continue
            seeds = trial.looks[number]
            tasks = found.tasks_for(seeds)
            if sum((planned | _costs(tasks)).values()) <= CEILING_SECONDS:
                findings[i] = take(trial, seeds, tasks)
            else:
                findings[i] = judge(trial, store, found.seeds, found.tasks, last=True)
    return findings


def judge(trial: Trial, store: Store, seeds: int, tasks: Sequence[Task], last: bool) -> Finding:
    """The verdict on those runs. Later ones, made for another claim, are ignored."""
    claim, plan = trial.claim, Selection(trial.plan.experiment, trial.plan.instances, given=tasks)
    obstacle, fewest = claim.reason, min(FEWEST_GRAPHS, len(claim.graphs))
    if not obstacle and trial.missing and len(plan.instances) < fewest:
        obstacle = f"{len(trial.missing)} of its graphs could not be found"
    if obstacle or not tasks:
        obstacle = obstacle or "this protocol omits its graphs"
        return Finding(trial, 0, [], Judgement(Verdict.UNCHECKABLE, obstacle))
    if left := sum(not store.is_finished(task.key) for task in tasks):
        evidence = f"{left:,} of {len(tasks):,} runs failed or are still to do"
        return Finding(trial, seeds, tasks, Judgement(Verdict.NOT_RUN, evidence))
    look = Look(claim, trial.study, Results.of(plan, store), ALPHA / len(trial.looks), last)
    return Finding(trial, seeds, tasks, JUDGES[claim.rule](look), look)


def _costs(tasks: Sequence[Task]) -> dict[str, float]:
    return {task.key: task.allowance.seconds or 0 for task in tasks}

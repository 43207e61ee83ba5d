"""The sequential rule: judge each claim at its looks, and run more seeds only while it is open.

A claim's looks are fixed in advance and share ALPHA equally. By Bonferroni's inequality the chance
of a false verdict at any of them is then at most ALPHA, wherever the sequence stops.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.store import Store
from bandwise_tools.papers import comparisons
from bandwise_tools.papers.correlation import correlation
from bandwise_tools.papers.published import reaches
from bandwise_tools.papers.trials import Trial
from bandwise_tools.papers.verdicts import FEWEST_UNITS, Judgement, Look, Verdict
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA

# Of expected time, not measured time, so that every machine makes the same runs. It leaves five
# of the sixty core-minutes for loading, judging and the report.
CEILING_SECONDS = 55 * 60

JUDGES: dict[str, Callable[[Look], Judgement]] = {
    "better": comparisons.better,
    "tied": comparisons.tied,
    "similar": comparisons.similar,
    "reaches": reaches,
    "wins": comparisons.wins,
    "ranks": comparisons.ranks,
    "correlation": correlation,
}


@dataclass(frozen=True)
class Finding:
    """Where a trial ended: at that many seeds, and with the look that it was judged on, if any."""

    trial: Trial
    seeds: int
    judgement: Judgement
    look: Look | None = None

    @property
    def tasks(self) -> list[Task]:
        return self.trial.up_to(self.seeds).tasks


def settle(
    trials: Sequence[Trial], store: Store, run: Callable[[Sequence[Task]], object] | None = None
) -> list[Finding]:
    """Every trial's first look, then further looks for the open ones while the ceiling allows.

    Without `run`, this follows the same path through the stored runs as far as they go.
    """
    planned: dict[str, float] = {}

    def take(trial: Trial, seeds: int) -> Finding:
        tasks = trial.up_to(seeds).tasks
        planned.update(_costs(tasks))
        if run:
            run(tasks)
        return judge(trial, store, seeds, last=seeds == trial.looks[-1])

    findings = [take(trial, trial.looks[0]) for trial in trials]
    # The paper's claims come before their repeats under other readings.
    order = sorted(range(len(trials)), key=lambda i: bool(trials[i].reading))
    for number in range(1, max((len(trial.looks) for trial in trials), default=0)):
        for i in order:
            trial, found = trials[i], findings[i]
            if found.judgement.verdict is not Verdict.UNDECIDED or (found.look and found.look.last):
                continue
            seeds = trial.looks[number]
            if sum((planned | _costs(trial.up_to(seeds).tasks)).values()) <= CEILING_SECONDS:
                findings[i] = take(trial, seeds)
            else:
                findings[i] = judge(trial, store, found.seeds, last=True)
    return findings


def judge(trial: Trial, store: Store, seeds: int, last: bool) -> Finding:
    """The verdict on the trial's first seeds. Later ones, run for another claim, are ignored."""
    plan, claim = trial.up_to(seeds), trial.claim
    if trial.missing and len(plan.instances) < min(FEWEST_UNITS, len(claim.graphs)):
        absent = f"{len(trial.missing)} of its graphs could not be found"
        return Finding(trial, 0, Judgement(Verdict.UNCHECKABLE, absent))
    if not plan.tasks:
        return Finding(trial, 0, Judgement(Verdict.UNCHECKABLE, "this protocol omits its graphs"))
    if left := sum(not store.is_finished(task.key) for task in plan.tasks):
        evidence = f"{left:,} of {len(plan.tasks):,} runs failed or are still to do"
        return Finding(trial, seeds, Judgement(Verdict.NOT_RUN, evidence))
    look = Look(claim, trial.study, Results.of(plan, store), ALPHA / len(trial.looks), last)
    return Finding(trial, seeds, JUDGES[claim.rule](look), look)


def _costs(tasks: Sequence[Task]) -> dict[str, float]:
    return {task.key: task.allowance.seconds or 0 for task in tasks}

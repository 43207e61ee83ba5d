"""Optuna in the role of irace: it proposes settings, and those that fall behind are dropped.

Every setting and every run is in the folder, so a command that is run again replays the earlier
trials at no cost and goes on from there. Optuna needs no storage of its own.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bandwise import InputError
from bandwise_tools.experiments.methods import Method
from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.runner import Runner
from bandwise_tools.experiments.store import Store
from bandwise_tools.statistics.results import Results
from bandwise_tools.statistics.significance import ALPHA, wilcoxon
from bandwise_tools.tuning.proposals import Proposals
from bandwise_tools.tuning.space import TUNED, Range, Tuning

# As in irace, five runs come before the first test. Each later stage doubles their number.
FIRST_STAGE = 5
SIGNIFICANT_DIGITS = 3


@dataclass
class Entrant:
    """A setting in the race. Each loss is a run's shortfall from the defaults' mean, in percent."""

    method: Method
    tasks: list[Task]
    trial: Any = None
    losses: list[float] = field(default_factory=list)
    state: str = "complete"

    @property
    def loss(self) -> float | None:
        return round(float(np.mean(self.losses)), 9) if self.losses else None


def race(
    tuning: Tuning, proposals: Proposals, runner: Runner, trials: int, batch: int
) -> list[Entrant]:
    """The defaults and then each trial. `batch` trials are proposed, and run, together."""
    runner.run(tuning.plan.tasks)
    baseline = Results.of(tuning.plan, runner.store)
    if len(baseline.graphs) < len(tuning.plan.instances):
        return []
    entrants, study = [Entrant(tuning.defaults, tuning.plan.tasks)], proposals.study
    _score(entrants[0], len(tuning.plan.tasks), baseline, runner)
    runner.progress.reset(runner.bar, total=trials, description=f"0 of {trials} trials")
    for done in range(0, trials, batch):
        heat = [_propose(tuning, study.ask()) for _ in range(min(batch, trials - done))]
        _check_replay(heat, entrants, proposals, runner.store)
        proposals.keep([entrant.trial for entrant in heat])
        _run_heat(heat, leaders(entrants)[0], baseline, runner)
        for entrant in heat:
            _tell(study, entrant)
        entrants += heat
        runner.progress.update(
            runner.bar, advance=len(heat), description=f"{done + len(heat)} of {trials} trials"
        )
    return entrants


def leaders(entrants: list[Entrant]) -> list[Entrant]:
    """The different settings that ran to the end, best first, and the earliest among equals."""
    complete = {each.method.name: each for each in entrants if each.state == "complete"}
    return sorted(complete.values(), key=lambda each: each.loss or 0)


def _propose(tuning: Tuning, trial: Any) -> Entrant:
    setting = {}
    for name, values in tuning.space.items():
        if not isinstance(values, Range):
            setting[name] = trial.suggest_categorical(name, values)
        elif isinstance(values.low, int):
            setting[name] = trial.suggest_int(name, values.low, values.high, log=values.log)
        else:
            drawn = trial.suggest_float(name, values.low, values.high, log=values.log)
            short = float(f"{drawn:.{SIGNIFICANT_DIGITS}g}")
            setting[name] = min(max(short, values.low), values.high)
    method = tuning.method(setting)
    return Entrant(method, tuning.plan_for([method]).tasks, trial)


def _check_replay(
    heat: list[Entrant], earlier: list[Entrant], proposals: Proposals, store: Store
) -> None:
    """Release 0.1.0 stored no settings, so its trials return only if the sampler repeats itself."""
    if all(proposals.is_stored(e.trial) or e.tasks[0].key in store.records for e in heat):
        return
    known = {TUNED, *(entrant.method.name for entrant in earlier + heat)}
    if any(record["method"] not in known for record in store.records.values()):
        raise InputError(
            f"Optuna {proposals.release} does not propose the trials already made in "
            f"{store.folder}, which has no list of them; resume with the release of Optuna that "
            "began it, or use another --out"
        )


def _run_heat(heat: list[Entrant], leader: Entrant, baseline: Results, runner: Runner) -> None:
    total, stage = len(heat[0].tasks), FIRST_STAGE
    while heat := [e for e in heat if e.state == "complete" and len(e.losses) < total]:
        for _ in runner.each([task for entrant in heat for task in entrant.tasks[:stage]]):
            pass
        for entrant in heat:
            _score(entrant, stage, baseline, runner)
            if entrant.state == "complete" and stage < total and _trails(entrant, leader):
                entrant.state = "dropped"
        stage *= 2


def _trails(entrant: Entrant, leader: Entrant) -> bool:
    """Wilcoxon's test, one-sided, on the runs that both have had."""
    ranks = wilcoxon(np.subtract(entrant.losses, leader.losses[: len(entrant.losses)]))
    return ranks.plus > ranks.minus and ranks.p / 2 < ALPHA


def _score(entrant: Entrant, stage: int, baseline: Results, runner: Runner) -> None:
    for task in entrant.tasks[len(entrant.losses) : stage]:
        if not runner.store.is_finished(task.key):
            entrant.state = "failed"
            return
        base = baseline.column(task.instance.name, baseline.methods[0]).mean()
        entrant.losses.append(
            float(baseline.shortfall(runner.store.records[task.key]["value"], base))
        )


def _tell(study: Any, entrant: Entrant) -> None:
    from optuna.trial import TrialState

    if entrant.state == "complete":
        study.tell(entrant.trial, entrant.loss)
    elif entrant.state == "dropped":
        entrant.trial.report(entrant.loss, len(entrant.losses))
        study.tell(entrant.trial, state=TrialState.PRUNED)
    else:
        study.tell(entrant.trial, state=TrialState.FAIL)

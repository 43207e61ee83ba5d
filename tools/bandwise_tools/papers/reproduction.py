"""A paper's experiments with the graphs that are at hand."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bandwise import InputError
from bandwise.families import is_family
from bandwise.families.datasets import cached_path, plain_name
from bandwise_tools.data.further import further_folder
from bandwise_tools.experiments.instances import Instance, instance_in
from bandwise_tools.experiments.plan import Plan, Task, distinct
from bandwise_tools.experiments.spec import Experiment
from bandwise_tools.papers.catalogue import Paper, Study
from bandwise_tools.papers.standard import Standard
from bandwise_tools.papers.trials import (
    Mode,
    Selection,
    Trial,
    experiment_of,
    plan_of,
    protocols_of,
    trials_of,
)
from bandwise_tools.reports.sections import budgets


@dataclass(frozen=True)
class Rerun:
    """A study as it will be run here. `skipped` are the graphs that could not be found.

    In a sequential mode, `plan` holds the most that might run, and the trials decide what does.
    """

    study: Study
    plan: Plan
    skipped: Sequence[str]
    mode: Mode
    trials: Sequence[Trial]

    @property
    def cuts(self) -> list[str]:
        """Each way in which the experiment is smaller than the paper's, skipped graphs apart."""
        ours, full = self.plan.experiment, self.study.full
        cuts = [
            f"{len(kept)} of {len(every)} {noun}"
            for kept, every, noun in (
                (ours.graphs, full.graphs, "graphs"),
                (ours.seeds, full.seeds, "seeds"),
            )
            if len(kept) < len(every)
        ]
        if self.mode is Mode.CONFIRM:
            return []  # each claim has a protocol of its own
        if self.mode is Mode.STANDARD:
            standard = self.study.standard
            return cuts + ([str(standard)] if standard.counted or standard.work < 1 else [])
        if budgets(ours) != budgets(full):
            cuts.append(f"{budgets(ours)} a run instead of {budgets(full)}")
        for name, value in ours.methods[0].params.items():
            if value != (theirs := full.methods[0].params.get(name)):
                cuts.append(f"{name} {value} instead of {theirs}")
        return cuts


def choose_studies(paper: Paper, names: Sequence[str]) -> list[Study]:
    """The named studies, or all of them."""
    known = [study.name for study in paper.studies]
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{paper.key} has no experiment {unknown[0]!r}; it has {', '.join(known)}")
    return [study for study in paper.studies if not names or study.name in names]


def prepare(paper: Paper, studies: Sequence[Study], mode: Mode, data: Path | None) -> list[Rerun]:
    """Load each graph once: a family by its name, any other from `data` or the cache."""
    files = _files_by_name(further_folder()) if os.path.isdir(further_folder()) else {}
    files |= _files_by_name(data) if data else {}
    drawn_on = {name for study in studies for claim in study.claims for name in claim.also}
    if mode is Mode.CONFIRM:
        studies = [study for study in studies if study.confirmations]
        if not studies:
            raise InputError(f"--confirm has no claim of {paper.key} to repeat here")
    graphs: dict[str, Instance | None] = {}
    for study in [*studies, *(each for each in paper.studies if each.name in drawn_on)]:
        experiment = experiment_of(study, mode, _widest(study, mode))
        for source in experiment.graphs:
            if source not in graphs:
                graphs[source] = _find(experiment, source, files)
    reruns = []
    for study in studies:
        plan = plan_of(experiment_of(study, mode, _widest(study, mode)), graphs)
        if mode.is_sequential:
            tasks = [study.standard.adapt(task, {}) for task in plan.tasks]
            plan = Selection(plan.experiment, plan.instances, given=tasks)
        skipped = [source for source in plan.experiment.graphs if graphs[source] is None]
        trials = trials_of(study, paper.studies, mode, graphs)
        reruns.append(Rerun(study, plan, skipped, mode, trials))
    return reruns


def certain_tasks(reruns: Sequence[Rerun]) -> list[Task]:
    """The runs that are made whatever their results."""
    tasks = [task for each in reruns if not each.mode.is_sequential for task in each.plan.tasks]
    for rerun in reruns:
        tasks += [task for trial in rerun.trials for task in trial.up_to(trial.looks[0]).tasks]
    return distinct(tasks)


def describe_skipped(reruns: Sequence[Rerun]) -> list[str]:
    """Which graphs are missing, and how to get them."""
    skipped = dict.fromkeys(source for rerun in reruns for source in rerun.skipped)
    names = ", ".join(source.partition(":")[2] for source in skipped)
    return [f"Skipped for want of data (run `bandwise data fetch`): {names}."] if names else []


def _widest(study: Study, mode: Mode) -> Standard:
    """The study's protocol, on every graph that one of its claims needs."""
    protocols = protocols_of(study, mode).values() or [study.standard]
    graphs = dict.fromkeys(graph for each in protocols for graph in each.graphs)
    return replace(study.standard, graphs=list(graphs))


def _find(experiment: Experiment, source: str, files: dict[str, Path]) -> Instance | None:
    if is_family(source):
        return instance_in(experiment, source)
    name = source.partition(":")[2]
    path = files.get(name, cached_path(name))
    return instance_in(experiment, source, path) if os.path.isfile(path) else None


def _files_by_name(folder: Path) -> dict[str, Path]:
    """Where one name has several files, the .rnd file is the literature's form of the graph."""
    if not os.path.isdir(folder):
        raise InputError(
            f"--data {folder} is not a folder; `bandwise data import` takes an archive"
        )
    paths = sorted(folder.rglob("*"), key=lambda path: (path.suffix == ".rnd", path))
    return {plain_name(path.name): path for path in paths if os.path.isfile(path)}

"""A paper's experiments with the graphs that are at hand."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from bandwise import InputError
from bandwise.families import is_family
from bandwise.families.datasets import cached_path, plain_name
from bandwise_tools.experiments.instances import Instance, instance_in
from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.spec import Experiment
from bandwise_tools.papers.catalogue import Paper, Study
from bandwise_tools.reports.sections import budgets


@dataclass(frozen=True)
class Rerun:
    """A study as it will be run here. `skipped` are the graphs that could not be found."""

    study: Study
    plan: Plan
    skipped: Sequence[str]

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


def prepare(studies: Sequence[Study], full: bool, data: Path | None) -> list[Rerun]:
    """Load each graph once: a family by its name, any other from `data` or the cache."""
    files = _files_by_name(data) if data else {}
    loaded: dict[str, Instance | None] = {}
    reruns = []
    for study in studies:
        experiment = study.full if full else study.quick
        instances, skipped = [], []
        for source, group in experiment.graphs.items():
            if source not in loaded:
                loaded[source] = _find(experiment, source, files)
            if instance := loaded[source]:
                instances.append(replace(instance, group=group))
            else:
                skipped.append(source)
        reruns.append(Rerun(study, Plan(experiment, instances), skipped))
    return reruns


def describe_skipped(reruns: Sequence[Rerun]) -> list[str]:
    """Which graphs are missing, and how to get them."""
    skipped = dict.fromkeys(source for rerun in reruns for source in rerun.skipped)
    remedies = {
        "hb:": "run `bandwise data fetch`",
        "data:": "name a folder that has them with --data",
    }
    return [
        f"Skipped for want of data ({remedy}): {', '.join(names)}."
        for prefix, remedy in remedies.items()
        if (names := [s.removeprefix(prefix) for s in skipped if s.startswith(prefix)])
    ]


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

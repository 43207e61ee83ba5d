"""A trial is one claim under one reading, with the runs that would settle it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property

from bandwise_tools.experiments.instances import Instance
from bandwise_tools.experiments.plan import Plan, Task
from bandwise_tools.experiments.spec import Experiment
from bandwise_tools.papers.catalogue import Reading, Study
from bandwise_tools.papers.claims import Claim
from bandwise_tools.papers.standard import Standard

DEFAULT = "default"
Graphs = Mapping[str, Instance | None]


class Mode(StrEnum):
    QUICK = "quick"
    STANDARD = "standard"
    CONFIRM = "confirm"
    FULL = "full"

    @property
    def is_sequential(self) -> bool:
        """Whether budgets are in evaluations, and the claims decide what runs."""
        return self in (Mode.STANDARD, Mode.CONFIRM)


@dataclass(frozen=True)
class Selection(Plan):
    """A plan whose runs are given, since their budgets need not be alike."""

    given: Sequence[Task] = field(kw_only=True)

    @cached_property
    def tasks(self) -> list[Task]:
        return list(self.given)


@dataclass(frozen=True)
class Trial:
    """A claim, and how it is to be tried.

    Attributes:
        reading: The name of the reading, or "" for the algorithms' defaults.
        plan: Every run that the last look would need.
        looks: The numbers of seeds at which the claim may be judged.
        work: What a run gets, in words.
        early: True if that is less than the paper's work.
        missing: The claim's graphs that could not be found.
    """

    study: Study
    claim: Claim
    reading: str
    plan: Plan
    looks: Sequence[int]
    work: str
    missing: Sequence[str]
    early: bool = False

    @property
    def tests_a_reconstruction(self) -> bool:
        return not self.study.reconstructions.isdisjoint(self.claim.involved)

    def up_to(self, seeds: int) -> Plan:
        tasks = [task for task in self.plan.tasks if task.seed < seeds]
        return Selection(self.plan.experiment, self.plan.instances, given=tasks)


def experiment_of(study: Study, mode: Mode, standard: Standard) -> Experiment:
    """The study's graphs and seeds in that mode."""
    if not mode.is_sequential:
        return study.full if mode is Mode.FULL else study.quick
    graphs = {source: study.full.graphs[source] for source in standard.graphs}
    return replace(study.full, graphs=graphs, seeds=tuple(range(standard.looks[-1])))


def plan_of(experiment: Experiment, graphs: Graphs) -> Plan:
    found = ((graphs[source], group) for source, group in experiment.graphs.items())
    return Plan(experiment, [replace(each, group=group) for each, group in found if each])


def protocols_of(study: Study, mode: Mode) -> Mapping[str, Standard]:
    """The protocol of each claim that the mode judges, by its text."""
    return study.confirmations if mode is Mode.CONFIRM else study.standards


def trials_of(study: Study, studies: Sequence[Study], mode: Mode, graphs: Graphs) -> list[Trial]:
    """Each claim under the defaults and then, but for `--quick`, under each other reading."""
    trials, protocols = [], protocols_of(study, mode)
    for claim in (each for each in study.claims if each.text in protocols):
        sources = [study, *(each for each in studies if each.name in claim.also)]
        usual = _trial(claim, sources, None, mode, graphs)
        chosen = protocols[claim.text].readings if mode.is_sequential else ()
        if not chosen or DEFAULT in chosen:
            trials.append(usual)
        for reading in () if mode is Mode.QUICK else study.readings:
            if chosen and reading.name not in chosen:
                continue
            other = _trial(claim, sources, reading, mode, graphs)
            pairs = zip(usual.plan.tasks, other.plan.tasks, strict=False)
            if any(a.params != b.params for a, b in pairs):
                trials.append(other)
    return trials


def _trial(
    claim: Claim, sources: Sequence[Study], reading: Reading | None, mode: Mode, graphs: Graphs
) -> Trial:
    study = sources[0]
    own = protocols_of(study, mode)[claim.text]
    own = replace(own, looks=own.reading_looks) if reading else own
    if mode.is_sequential:
        claim = replace(
            claim,
            methods=[each for each in claim.methods if each in own.methods],
            against=[each for each in claim.against if each in own.methods],
            # Seconds are not the same on every machine, and these protocols convert them to work.
            measure="evaluations" if claim.measure == "seconds" else claim.measure,
        )
    tasks: list[Task] = []
    instances: list[Instance] = []
    wanted: list[str] = []
    for source in sources:
        standard = own if source is study else replace(source.standard, looks=own.looks)
        experiment = experiment_of(source, mode, standard)
        experiment = replace(
            reading.applied_to(experiment) if reading else experiment,
            graphs={g: group for g, group in experiment.graphs.items() if g in claim.graphs},
        )
        methods = tuple(each for each in experiment.methods if each.name in claim.involved)
        plan = plan_of(replace(experiment, methods=methods), graphs)
        runs = plan.tasks
        if mode.is_sequential:
            goals = source.goals(claim) if standard.stop == "published" else {}
            runs = [standard.adapt(task, goals) for task in runs]
        tasks += runs
        instances += plan.instances
        wanted += list(experiment.graphs)
    looks, work, early = [len(experiment.seeds)], "the paper's budget", False
    if mode.is_sequential:
        looks, work, early = list(own.looks), str(own), own.work < 1
    elif mode is Mode.QUICK:
        work, early = "a quick run's budget", True
    selection = Selection(plan.experiment, instances, given=tasks)
    missing = [source for source in wanted if graphs[source] is None]
    name = reading.name if reading else ""
    return Trial(study, claim, name, selection, looks, work, missing, early)

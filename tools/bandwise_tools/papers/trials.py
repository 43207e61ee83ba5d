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
from bandwise_tools.statistics.significance import ALPHA

Graphs = Mapping[str, Instance | None]


class Mode(StrEnum):
    QUICK = "quick"
    STANDARD = "standard"
    FULL = "full"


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
        missing: The claim's graphs that could not be found.
    """

    study: Study
    claim: Claim
    reading: str
    plan: Plan
    looks: Sequence[int]
    work: str
    missing: Sequence[str]

    def up_to(self, seeds: int) -> Plan:
        tasks = [task for task in self.plan.tasks if task.seed < seeds]
        return Selection(self.plan.experiment, self.plan.instances, given=tasks)


def experiment_of(study: Study, mode: Mode, standard: Standard) -> Experiment:
    """The study's graphs and seeds in that mode."""
    if mode is not Mode.STANDARD:
        return study.full if mode is Mode.FULL else study.quick
    graphs = {source: study.full.graphs[source] for source in standard.graphs}
    return replace(study.full, graphs=graphs, seeds=tuple(range(standard.looks[-1])))


def plan_of(experiment: Experiment, graphs: Graphs) -> Plan:
    found = ((graphs[source], group) for source, group in experiment.graphs.items())
    return Plan(experiment, [replace(each, group=group) for each, group in found if each])


def trials_of(study: Study, studies: Sequence[Study], mode: Mode, graphs: Graphs) -> list[Trial]:
    """Each claim under the defaults and then, but for `--quick`, under each other reading."""
    trials = []
    for claim in study.claims:
        sources = [study, *(each for each in studies if each.name in claim.also)]
        usual = _trial(claim, sources, None, mode, graphs)
        trials.append(usual)
        for reading in () if mode is Mode.QUICK else study.readings:
            other = _trial(claim, sources, reading, mode, graphs)
            if any(
                a.params != b.params
                for a, b in zip(usual.plan.tasks, other.plan.tasks, strict=True)
            ):
                trials.append(other)
    return trials


def usable_looks(looks: Sequence[int], graphs: int) -> Sequence[int]:
    """The last looks, but no more than leave a win on every graph significant at each.

    On a single graph the seeds are the units, so this limit does not apply.
    """
    most = len(looks) if graphs == 1 else int(ALPHA * 2 ** (min(graphs, 30) - 1))
    return looks[-max(1, most) :]


def _trial(
    claim: Claim, sources: Sequence[Study], reading: Reading | None, mode: Mode, graphs: Graphs
) -> Trial:
    study = sources[0]
    own = study.standards[claim.text]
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
        if mode is Mode.STANDARD:
            published = _published_values(source, claim)
            runs = [standard.adapt(task, published) for task in runs]
        tasks += runs
        instances += plan.instances
        wanted += list(experiment.graphs)
    looks, work = [len(experiment.seeds)], "the paper's budget"
    if mode is Mode.STANDARD:
        looks, work = list(own.looks), str(own)
        if claim.rule != "reaches":
            looks = list(usable_looks(looks, len(wanted)))
        # Seconds are not the same on every machine, and this protocol converts them to work.
        claim = replace(claim, measure="evaluations") if claim.measure == "seconds" else claim
    elif mode is Mode.QUICK:
        work = "a quick run's budget"
    selection = Selection(plan.experiment, instances, given=tasks)
    missing = [source for source in wanted if graphs[source] is None]
    return Trial(study, claim, reading.name if reading else "", selection, looks, work, missing)


def _published_values(study: Study, claim: Claim) -> dict[str, int]:
    return {
        row.scope: int(row.values["best"])
        for row in study.published
        if (row.table, row.method) == (claim.table, claim.methods[0]) and "best" in row.values
    }

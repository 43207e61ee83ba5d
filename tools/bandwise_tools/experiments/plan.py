"""The runs that an experiment asks for, each known by what determines its result."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bandwise import __version__
from bandwise_tools.experiments.allowance import Allowance
from bandwise_tools.experiments.fields import within
from bandwise_tools.experiments.instances import Instance, instance_in
from bandwise_tools.experiments.own.code import Code
from bandwise_tools.experiments.own.commands import Command
from bandwise_tools.experiments.spec import Experiment


def digest_of(value: object) -> str:
    """A short name for anything that JSON can hold."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:20]


@dataclass(frozen=True)
class Task:
    """One run. It carries its graph, so that a worker needs no files."""

    instance: Instance
    method: str
    problem: str
    algorithm: str
    params: Mapping[str, Any]
    seed: int
    engine: str
    allowance: Allowance
    target: float | None
    version: str
    renumber: bool = False
    own: Code | Command | None = None

    @cached_property
    def key(self) -> str:
        """The run's name in the store. Runs of code that has since been edited do not count."""
        return self.slot if self.own is None else digest_of([self.slot, self.own.revision])

    @cached_property
    def slot(self) -> str:
        """The run's place in the experiment. A method's display name is no part of it."""
        graph = self.instance.name, self.instance.digest
        search = self.problem, self.algorithm, self.params, self.seed, self.engine
        limits = self.allowance.time_limit, self.allowance.max_evals, self.target
        # These come in only when used, so that the runs of release 0.1.0 keep their keys.
        further: list[object] = ["renumber"] if self.renumber else []
        if isinstance(self.own, Command):
            further += [self.own.words, self.own.graph_format, self.own.prints]
        return digest_of([graph, search, limits, *further])


@dataclass(frozen=True)
class Plan:
    """An experiment with its graphs loaded."""

    experiment: Experiment
    instances: Sequence[Instance]

    @classmethod
    def of(cls, experiment: Experiment) -> Plan:
        """The plan, having checked that the problem and every method take each graph."""
        instances = [instance_in(experiment, source) for source in experiment.graphs]
        for instance in instances:
            if instance.graph.weights is not None:
                with within(instance.name):
                    experiment.problem.check(instance.graph)
                    for method in experiment.methods:
                        method.check_graph(instance.graph, experiment.problem)
        return cls(experiment, instances)

    @cached_property
    def tasks(self) -> list[Task]:
        """Methods take turns, so that a change in the machine's load falls on all alike."""
        experiment = self.experiment
        params = {
            (method.name, each.name): method.resolve(experiment.problem, [each.group, each.name])
            for method in experiment.methods
            for each in self.instances
        }
        return [
            Task(
                instance,
                method.name,
                experiment.problem.key,
                method.algorithm,
                params[method.name, instance.name],
                seed,
                method.engine,
                method.allowance,
                instance.reference if experiment.stop_at_reference else experiment.target,
                __version__,
                experiment.renumber,
                method.own,
            )
            for seed in experiment.seeds
            for instance in self.instances
            for method in experiment.methods
        ]

    @property
    def fingerprint(self) -> str:
        """Equal for two plans if and only if they ask for the same runs."""
        return digest_of(sorted({task.slot for task in self.tasks}))


def distinct(tasks: Iterable[Task]) -> list[Task]:
    """The tasks, without those that repeat an earlier one under another name."""
    first: dict[str, Task] = {}
    for task in tasks:
        first.setdefault(task.key, task)
    return list(first.values())


def describe_cost(tasks: Iterable[Task]) -> str:
    """The number of runs and the processor time that they need, in words."""
    allowances = [task.allowance for task in distinct(tasks)]
    timed = [each.seconds for each in allowances if each.seconds is not None]
    untimed = sum(each.max_evals or 0 for each in allowances if each.seconds is None)
    costs = [f"up to about {_core_time(sum(timed))}"] if timed else []
    costs += [f"up to {untimed:,} evaluations"] if untimed else []
    return f"{len(allowances):,} runs, {' and '.join(costs)}" if costs else "no runs"


def _core_time(seconds: float) -> str:
    if seconds < 120:
        return f"{seconds:.3g} core-seconds"
    if seconds < 7200:
        return f"{seconds / 60:.1f} core-minutes"
    return f"{seconds / 3600:,.0f} core-hours"

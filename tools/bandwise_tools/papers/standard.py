"""The protocols of `--standard` and `--confirm`: work in evaluations, and seeds in looks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from bandwise_tools.experiments.fields import Fields
from bandwise_tools.experiments.methods import Allowance
from bandwise_tools.experiments.plan import Task
from bandwise_tools.experiments.spec import Experiment
from bandwise_tools.papers.claims import matching

KEYS = (
    *("looks", "reading_looks", "work", "counted", "sets", "methods", "readings", "stop"),
    *("changes", "expected_seconds"),
)
# For runs that end after so many generations or constructions.
NO_LIMIT = 10**12


@dataclass(frozen=True)
class Change:
    """Other parameters, or another expected time, for some methods on some graphs."""

    graphs: Sequence[str]
    methods: Sequence[str]
    params: Mapping[str, Any]
    expected_seconds: float | None


@dataclass(frozen=True)
class Standard:
    """How `--standard` or `--confirm` runs an experiment.

    Attributes:
        looks: The numbers of seeds at which a claim is judged, until it is settled.
        reading_looks: The same under a reading other than the default.
        work: The share of the paper's budget that a run gets, or the least share if they differ.
        counted: For runs that end by their own count, that count in words.
        rate: The evaluations that one of the paper's seconds stands for.
        methods: The methods that run.
        readings: The readings that are tried, by name; if empty, all of the experiment's.
        stop: "reference" or "published", if a run ends on reaching that value.
        expected_seconds: What a run costs our twins, on average. Only the ceiling uses it.
    """

    looks: Sequence[int]
    reading_looks: Sequence[int]
    work: float
    counted: str
    rate: float
    graphs: Sequence[str]
    methods: Sequence[str]
    readings: Sequence[str]
    stop: str
    changes: Sequence[Change]
    expected_seconds: float

    def adapt(self, task: Task, published: Mapping[str, int]) -> Task:
        """The run that stands for one of the paper's protocol."""
        graph, params, seconds = task.instance.name, dict(task.params), self.expected_seconds
        for change in self.changes:
            if graph in change.graphs and task.method in change.methods:
                params |= change.params
                seconds = change.expected_seconds or seconds
        targets = {"reference": task.instance.reference, "published": published.get(graph)}
        return replace(
            task,
            params=params,
            allowance=Allowance(None, self._evaluations(task.allowance), seconds),
            target=targets.get(self.stop, task.target),
        )

    def _evaluations(self, theirs: Allowance) -> int:
        if self.counted:
            return NO_LIMIT
        return round(self.work * (theirs.max_evals or self.rate * (theirs.time_limit or 0)))

    def __str__(self) -> str:
        return self.counted or f"{float(f'{100 * self.work:.2g}'):g}% of the paper's work"


def read_standard(
    table: Mapping[str, Any], full: Experiment, sets: Mapping[str, list[str]], rate: float
) -> Standard:
    def graphs(fields: Fields) -> list[str]:
        return [g for name in fields.items("sets", str) for g in sets[name]] or list(full.graphs)

    def change(table: Mapping[str, Any]) -> Change:
        own = Fields(table, "sets", "methods", "params", "expected_seconds")
        methods = matching(own.items("methods", str) or ["*"], full)
        seconds = own.maybe("expected_seconds", float)
        return Change(graphs(own), methods, own.get("params", dict, {}), seconds)

    fields = Fields(table, *KEYS)
    return Standard(
        looks=fields.items("looks", int),
        reading_looks=fields.items("reading_looks", int) or fields.items("looks", int),
        work=fields.get("work", float, 1.0),
        counted=fields.get("counted", str, ""),
        rate=rate,
        graphs=graphs(fields),
        methods=matching(fields.items("methods", str) or ["*"], full),
        readings=fields.items("readings", str),
        stop=fields.get("stop", str, ""),
        changes=[change(each) for each in fields.items("changes", dict)],
        expected_seconds=fields.need("expected_seconds", float),
    )

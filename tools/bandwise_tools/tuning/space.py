"""A tuning file: an experiment whose methods are still to be chosen."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from bandwise import InputError
from bandwise_tools.experiments.fields import Fields, read_toml, within
from bandwise_tools.experiments.methods import Method, as_text, grid_rows
from bandwise_tools.experiments.plan import Plan
from bandwise_tools.experiments.spec import SHARED_KEYS, parse_experiment

DEFAULTS, TUNED = "defaults", "tuned"
Setting = Mapping[str, Any]


@dataclass(frozen=True)
class Range:
    """Numbers from `low` to `high`, whole if the parameter is."""

    low: float
    high: float
    log: bool


@dataclass(frozen=True)
class Tuning:
    """The parameters to choose, and a plan whose one method has them at their defaults."""

    plan: Plan
    space: Mapping[str, list[Any] | Range]

    @property
    def defaults(self) -> Method:
        return self.plan.experiment.methods[0]

    def method(self, setting: Setting) -> Method:
        name = " ".join(f"{key}={as_text(value)}" for key, value in setting.items())
        return replace(self.defaults, name=name, params={**self.defaults.params, **setting})

    def plan_for(self, methods: Sequence[Method], seeds: Sequence[int] | None = None) -> Plan:
        experiment = self.plan.experiment
        changed = replace(
            experiment, methods=tuple(methods), seeds=tuple(seeds or experiment.seeds)
        )
        return Plan(changed, self.plan.instances)

    def covering_plan(self, strength: int) -> Plan:
        """The defaults, and a method for each row of a covering array over the levels."""
        grid = {name: levels for name, levels in self.space.items() if isinstance(levels, list)}
        if ranges := self.space.keys() - grid.keys():
            raise InputError(
                f"a covering array needs a list of levels for {min(ranges)}; "
                "give one, or use --strategy optuna"
            )
        return self.plan_for([self.defaults, *map(self.method, grid_rows(grid, strength))])

    def confirming_plan(self, winner: Method) -> Plan:
        """The winner against the defaults, on as many seeds again, none used in choosing it."""
        used = set(self.plan.experiment.seeds)
        fresh = [seed for seed in range(2 * len(used)) if seed not in used][: len(used)]
        return self.plan_for([replace(winner, name=TUNED), self.defaults], fresh)


def read_tuning(path: Path) -> Tuning:
    table = {"title": path.stem} | read_toml(path)
    with within(path):
        fields = Fields(table, *SHARED_KEYS, "algorithm", "params", "space")
        fixed, space = fields.get("params", dict, {}), fields.need("space", dict)
        method = {"name": DEFAULTS, "algorithm": fields.need("algorithm", str), "params": fixed}
        shared = {key: table[key] for key in SHARED_KEYS if key in table}
        experiment = parse_experiment(shared | {"methods": [method]}, path.parent)
        if not space:
            raise InputError("space must name at least one parameter")

        def check(name: str, value: object) -> Any:
            return experiment.methods[0].check(experiment.problem, name, value)

        dimensions: dict[str, list[Any] | Range] = {}
        for name, given in space.items():
            with within(f"space.{name}"):
                if name in fixed:
                    raise InputError("it is also fixed in params")
                if isinstance(given, list):
                    dimensions[name] = levels = [check(name, level) for level in given]
                    grid_rows({name: levels}, None)
                else:
                    low, high, log = _range_fields(given)
                    dimensions[name] = _range(check(name, low), check(name, high), log)
    return Tuning(Plan.of(experiment), dimensions)


def _range_fields(given: object) -> tuple[object, object, bool]:
    if not isinstance(given, dict) or not {"low", "high"} <= given.keys():
        raise InputError("write a list of levels, or { low = ..., high = ... }")
    return given["low"], given["high"], Fields(given, "low", "high", "log").get("log", bool, False)


def _range(low: Any, high: Any, log: bool) -> Range:
    if type(low) not in (int, float):
        raise InputError("it is not a number, so write a list of levels")
    if not low < high or (log and low <= 0):
        raise InputError("low must be below high, and above 0 for a log scale")
    return Range(low, high, log)

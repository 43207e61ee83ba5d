"""The `[[methods]]` of an experiment: an algorithm, its parameters and its budget."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from bandwise import InputError
from bandwise.algorithms import find_algorithm
from bandwise.engines.budget import UNLIMITED
from bandwise.engines.limits import check_whole
from bandwise.problems import Problem
from bandwise_tools.experiments.covering import covering_array
from bandwise_tools.experiments.fields import Fields

ALLOWANCE_KEYS = ("time_limit", "max_evals", "expected_seconds")
METHOD_KEYS = ("algorithm", "name", "params", "params_on", "grid", "strength", *ALLOWANCE_KEYS)
MAX_SETTINGS = 100_000


@dataclass(frozen=True)
class Allowance:
    """What one run may spend. `expected_seconds` serves estimates only."""

    time_limit: float | None = None
    max_evals: int | None = None
    expected_seconds: float | None = None

    @classmethod
    def read(cls, fields: Fields) -> Allowance:
        seconds, evaluations = fields.maybe("time_limit", float), fields.maybe("max_evals", int)
        expected = fields.maybe("expected_seconds", float)
        for key, value in (("time_limit", seconds), ("expected_seconds", expected)):
            if value is not None and not 0 < value < math.inf:
                raise InputError(f"{key} must be a positive number of seconds, not {value}")
        if evaluations is not None:
            check_whole("max_evals", evaluations, 1, UNLIMITED)
        return cls(seconds, evaluations, expected)

    @property
    def is_set(self) -> bool:
        return self.time_limit is not None or self.max_evals is not None

    @property
    def seconds(self) -> float | None:
        """How long a run should take, if anything says so."""
        return self.expected_seconds or self.time_limit

    def __str__(self) -> str:
        limits = [f"{self.time_limit:g} s"] if self.time_limit else []
        limits += [f"{self.max_evals:,} evaluations"] if self.max_evals else []
        return " or ".join(limits)


@dataclass(frozen=True)
class Method:
    """One column of a comparison. `params_on` adds parameters on a group or on one graph."""

    name: str
    algorithm: str
    params: Mapping[str, Any]
    allowance: Allowance
    params_on: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def resolve(self, problem: Problem, places: Sequence[str] = ()) -> dict[str, Any]:
        """Every parameter's checked value on those groups or graphs, of which the last prevails."""
        given = dict(self.params)
        for place in places:
            given |= self.params_on.get(place, {})
        return find_algorithm(self.algorithm, problem).resolve(given)

    def check(self, problem: Problem, name: str, value: object) -> Any:
        """A value for the parameter with that name or symbol, in its proper type."""
        algorithm = find_algorithm(self.algorithm, problem)
        values = algorithm.resolve({name: value})
        return next(values[p.name] for p in algorithm.parameters if name in (p.name, p.symbol))


def read_methods(table: Mapping[str, Any], problem: Problem, default: Allowance) -> list[Method]:
    """The methods that one table stands for: one, or one for each row of its grid."""
    fields = Fields(table, *METHOD_KEYS)
    algorithm = find_algorithm(fields.need("algorithm", str), problem).name
    own = Allowance.read(fields)
    allowance = own if own.is_set else default
    if not allowance.is_set:
        raise InputError("it needs a budget: set time_limit or max_evals, here or at the top")
    params, grid = fields.get("params", dict, {}), fields.entries("grid", list)
    if both := params.keys() & grid.keys():
        raise InputError(f"{min(both)} is in both params and grid")
    template = fields.get("name", str, " ".join([algorithm, *(f"{k}={{{k}}}" for k in grid)]))
    params_on = fields.entries("params_on", dict)
    methods = []
    settings = grid_rows(grid, fields.maybe("strength", int))
    for row, setting in enumerate(settings, 1):
        name = _fill(template, {"row": str(row).zfill(len(str(len(settings)))), **setting})
        methods.append(Method(name, algorithm, params | setting, allowance, params_on))
        for place in ("", *params_on):
            methods[-1].resolve(problem, [place])
    return methods


def grid_rows(grid: Mapping[str, list[Any]], strength: int | None) -> list[dict[str, Any]]:
    """Every combination of the levels or, given a strength, a covering array of them."""
    for name, levels in grid.items():
        if not levels or len(set(map(repr, levels))) < len(levels):
            raise InputError(f"the levels of {name} must be one or more different values")
    counts = [len(levels) for levels in grid.values()]
    if strength is not None:
        rows = covering_array(counts, strength)
    elif math.prod(counts) > MAX_SETTINGS:
        raise InputError(f"the grid has {math.prod(counts):,} settings; set a strength to thin it")
    else:
        rows = list(product(*map(range, counts)))
    return [{name: grid[name][i] for name, i in zip(grid, row, strict=True)} for row in rows]


def as_text(value: object) -> str:
    """A parameter's value as TOML and the command line spell it."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def _fill(template: str, values: Mapping[str, object]) -> str:
    return re.sub(r"\{([^{}]+)\}", lambda found: as_text(values.get(found[1], found[0])), template)

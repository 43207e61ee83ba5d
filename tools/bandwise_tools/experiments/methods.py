"""The `[[methods]]` of an experiment: what runs, with which parameters and on what budget."""

from __future__ import annotations

import json
import math
import re
import sys
from collections.abc import Collection, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path
from typing import Any

from bandwise import Algorithm, Graph, InputError
from bandwise.engines.limits import DEFAULT_SECONDS
from bandwise.engines.searches import choose_engine
from bandwise.plugins import resolve_algorithm
from bandwise.problems import Problem
from bandwise_tools.experiments.allowance import ALLOWANCE_KEYS, Allowance
from bandwise_tools.experiments.covering import covering_array
from bandwise_tools.experiments.fields import Fields
from bandwise_tools.experiments.own.code import Code, Function
from bandwise_tools.experiments.own.commands import COMMAND_KEYS, PLACEHOLDERS, Command

__all__ = [
    "ALLOWANCE_KEYS",
    "EXTERNAL",
    "Allowance",
    "Method",
    "as_text",
    "grid_rows",
    "read_methods",
]

KINDS = ("algorithm", "function", "command")
METHOD_KEYS = (
    *("algorithm", "function", "name", "engine", "params", "params_on", "grid", "strength"),
    *COMMAND_KEYS,
    *ALLOWANCE_KEYS,
)
MAX_SETTINGS = 100_000
# The engine of a function or a command.
EXTERNAL = "external"


@dataclass(frozen=True)
class Method:
    """One column of a comparison.

    Attributes:
        algorithm: A name from the table, "module:name", or a command's program.
        params_on: Further parameters on a group or on one graph.
        row: The algorithm's description; None for a function or a command.
        own: The user's code or command; None for an algorithm of ours.
    """

    name: str
    algorithm: str
    params: Mapping[str, Any]
    allowance: Allowance
    params_on: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    engine: str = EXTERNAL
    row: Algorithm | None = None
    own: Code | Command | None = None

    def resolve(self, problem: Problem, places: Sequence[str] = ()) -> dict[str, Any]:
        """The parameters' checked values on those groups or graphs, of which the last prevails."""
        given = dict(self.params)
        for place in places:
            given |= self.params_on.get(place, {})
        return given if self.row is None else self.row.recorded(self.row.resolve(given))

    def check(self, problem: Problem, name: str, value: object) -> Any:
        """A value for the parameter with that name or symbol, in its proper type."""
        assert self.row is not None, "only an algorithm describes its parameters"
        values = self.row.resolve({name: value})
        known = (*self.row.parameters, *self.row.constants)
        return next(values[p.name] for p in known if name in (p.name, p.symbol))

    def check_graph(self, graph: Graph, problem: Problem) -> None:
        """Refuse weights that the method would not honour."""
        if self.row is not None:
            self.row.check(graph, problem)
        elif isinstance(self.own, Command):
            self.own.check(graph)


def read_methods(
    table: Mapping[str, Any], problem: Problem, default: Allowance, engine: str, folder: Path
) -> list[Method]:
    """The methods that one table stands for: one, or one for each row of its grid."""
    fields = Fields(table, *METHOD_KEYS)
    own = Allowance.read(fields)
    allowance = own if own.is_set else default
    params, grid = fields.get("params", dict, {}), fields.entries("grid", list)
    if both := params.keys() & grid.keys():
        raise InputError(f"{min(both)} is in both params and grid")
    params_on = fields.entries("params_on", dict)
    # Whatever a user's module prints on import must not pass for our output.
    with redirect_stdout(sys.stderr):
        if _kind(fields) == "algorithm":
            base = _algorithm(fields, problem, allowance, engine, folder)
        else:
            base = _outsider(fields, allowance, folder, [*params, *grid])
    if not allowance.is_set:
        raise InputError("it needs a budget: set time_limit or max_evals, here or at the top")
    template = fields.get("name", str, " ".join([base.name, *(f"{k}={{{k}}}" for k in grid)]))
    methods = []
    settings = grid_rows(grid, fields.maybe("strength", int))
    for row, setting in enumerate(settings, 1):
        name = _fill(template, {"row": str(row).zfill(len(str(len(settings)))), **setting})
        methods.append(replace(base, name=name, params=params | setting, params_on=params_on))
        for place in ("", *params_on):
            _check_storable(methods[-1].resolve(problem, [place]))
    return methods


def _kind(fields: Fields) -> str:
    kinds = [kind for kind in KINDS if kind in fields.table]
    if len(kinds) != 1:
        raise InputError("give one of the keys algorithm, function and command")
    unfit: tuple[str, ...] = () if kinds == ["command"] else COMMAND_KEYS
    unfit += () if kinds == ["algorithm"] else ("engine", "max_evals")
    if stray := [key for key in unfit if key in fields.table]:
        raise InputError(f"{stray[0]} does not go with {kinds[0]}")
    return kinds[0]


def _algorithm(
    fields: Fields, problem: Problem, allowance: Allowance, engine: str, folder: Path
) -> Method:
    name = fields.need("algorithm", str)
    code = Code.find(name, folder) if ":" in name else None
    row = resolve_algorithm(name, problem, folder)
    engine = choose_engine(fields.get("engine", str, engine), row)
    return Method(row.name, name if code else row.name, {}, allowance, {}, engine, row, code)


def _outsider(fields: Fields, allowance: Allowance, folder: Path, names: Collection[str]) -> Method:
    """A function or a command. Its evaluations cannot be counted, so it always has a time limit."""
    allowance = Allowance(allowance.time_limit or DEFAULT_SECONDS, None, allowance.expected_seconds)
    if taken := set(names) & set(PLACEHOLDERS):
        raise InputError(f"every run gives the method its {min(taken)}, so that is no parameter")
    for place, further in fields.entries("params_on", dict).items():
        if unset := further.keys() - set(names):
            raise InputError(f"params_on.{place} sets {min(unset)}, so params must set it too")
    if "command" in fields.table:
        command = Command.read(fields, folder, names)
        return Method(command.name, command.name, {}, allowance, own=command)
    function = Function.find(name := fields.need("function", str), folder)
    function.check([*PLACEHOLDERS, *names])
    return Method(name, name, {}, allowance, own=function)


def _check_storable(params: Mapping[str, Any]) -> None:
    try:
        json.dumps(params)
    except TypeError:
        raise InputError("a parameter cannot be a date or a time; put it in quotes") from None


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

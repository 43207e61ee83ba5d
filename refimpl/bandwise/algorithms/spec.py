"""The description of an algorithm: a row of our table, or the user's own."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from bandwise.algorithms.parameters import LITERAL, Parameter
from bandwise.constraints import Constraints
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Problem, find_problem
from bandwise.run import Run

Values = Mapping[str, Any]


def plain_settings(values: Values, graph: Graph) -> tuple[Any, ...]:
    """The parameters' values as they are, as a named tuple."""
    if not values:
        return ()
    return _settings_class(*values)(*values.values())


@cache
def _settings_class(*names: str) -> Callable[..., tuple[Any, ...]]:
    return namedtuple("Settings", names, rename=True)


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    """A search with its description. Give one of your own to `solve` as its `algorithm`.

    Only `name`, `problems` and `reference` are needed.

    Attributes:
        name: What results and reports call it.
        summary: One line on the method.
        problems: The keys of the problems that it solves.
        paper: The citation, or "" for our own work.
        reconstruction: True if we built it from summaries, without the original description.
        departure: How its defaults depart from the paper's text, if they do.
        reference: The Python search, called with a `Run` and the settings.
        twin: The name of the C function that follows the same trajectory. Without one the
            algorithm runs in the reference engine.
        parameters: What the user may set.
        constants: Tuned numbers that the user may also set. Their values are passed on, and
            recorded in results, only when they are given.
        presets: For a text parameter's name and one of its choices, the defaults that it replaces.
        settings: Turns the parameters' values and the graph into the settings; by default, a
            named tuple of the values. A twin reads them in order as a struct of `int64_t`, so
            for a twin they must be integers and integer tables.
        phases: Name and one-sentence explanation of each number passed to `Run.phase`.
        exact: True if returning, rather than being stopped, proves the best labeling optimal.
        always_stops_at_bound: True if a proven optimum ends even a run with an evaluation budget.
        takes_weights: True if it honours `Run.weights`. Any other refuses a weighted graph.
        constrained_problems: Those on which it honours `Run.constraints`.
        turns_band: True if its answer for bw is to be reversed where that lowers the profile.
    """

    name: str
    summary: str = ""
    problems: tuple[str, ...]
    paper: str = ""
    reconstruction: bool = False
    departure: str = ""
    reference: Callable[[Run, Any], None]
    twin: str = ""
    parameters: tuple[Parameter, ...] = ()
    constants: tuple[Parameter, ...] = ()
    presets: Mapping[str, Mapping[str, Values]] = field(default_factory=dict)
    settings: Callable[[Values, Graph], tuple[Any, ...]] = plain_settings
    phases: tuple[tuple[str, str], ...] = ()
    exact: bool = False
    always_stops_at_bound: bool = False
    takes_weights: bool = False
    constrained_problems: tuple[str, ...] = ()
    turns_band: bool = False

    def __post_init__(self) -> None:
        given = (self.problems,) if isinstance(self.problems, str) else self.problems
        object.__setattr__(self, "problems", tuple(find_problem(key).key for key in given))
        if not callable(self.reference):
            raise InputError(f"the reference of {self.name} must be a function (run, settings)")

    def check(self, graph: Graph, problem: Problem) -> None:
        """Refuse a graph whose weights the problem or this algorithm would ignore."""
        problem.check(graph)
        if graph.weights is not None and not self.takes_weights:
            raise InputError(
                f"{self.name} does not take weights; use auto, or read the graph without them"
            )

    def check_constraints(self, problem: Problem, constraints: Constraints) -> None:
        """Refuse groups and fixed ends that this algorithm would ignore."""
        if problem.key not in self.constrained_problems:
            raise InputError(
                f"{self.name} on {problem.key} takes no groups, first or last; "
                "auto does, on minla and cbs"
            )
        if problem.cyclic and len(constraints.fixed):
            raise InputError("a ring has no ends for first or last; use minla, or groups alone")

    def resolve(self, params: Mapping[str, object] | None = None) -> dict[str, Any]:
        """Every parameter's value: the caller's, else a chosen preset's, else the default."""
        if params is not None and not isinstance(params, Mapping):
            raise InputError(f"params must map names to values, not be a {type(params).__name__}")
        given = {}
        for key, value in (params or {}).items():
            parameter = self._parameter(key)
            given[parameter.name] = parameter.check(value)
        values: dict[str, Any] = {each.name: each.default for each in self.parameters}
        for name, presets in self.presets.items():
            values |= presets[str(given.get(name, values[name]))]
        return values | given

    def recorded(self, values: Values) -> dict[str, Any]:
        """The resolved values that results keep: all but added parameters at their defaults."""
        unsaid = [(each.name, each.default) for each in self.parameters if each.added]
        return dict(item for item in values.items() if item not in unsaid)

    def departs(self, values: Values) -> bool:
        """Whether those resolved values keep the departure that `reading=literal` undoes."""
        literal = self.presets.get("reading", {}).get(LITERAL, {})
        return any(values[name] != value for name, value in literal.items())

    def _parameter(self, key: str) -> Parameter:
        """The parameter with that name, or with that symbol in the paper."""
        for parameter in (*self.parameters, *self.constants):
            if key == parameter.name or (key and key == parameter.symbol):
                return parameter
        names = ", ".join(parameter.name for parameter in self.parameters) or "none"
        if self.constants:
            names += f", apart from the constants that `bandwise algorithms {self.name}` lists"
        raise InputError(f"{self.name} has no parameter {key!r}; it has {names}")

"""One row of the algorithm table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from bandwise.algorithms.parameters import Parameter
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.run import Run

Values = Mapping[str, Any]


def no_settings(values: Values, graph: Graph) -> tuple[()]:
    """The settings of an algorithm without parameters."""
    return ()


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    """An algorithm, or a kernel's driver, as the tools and tests see it.

    Attributes:
        name: What the user types.
        summary: One line on the method.
        problems: The keys of the problems that it solves.
        paper: The citation, or "" for our own work.
        reconstruction: True if we built it from summaries, without the original description.
        reference: The Python search, called with a `Run` and the settings.
        twin: The name of the C function that follows the same trajectory.
        parameters: What the user may set.
        presets: For a text parameter's name and one of its choices, the defaults that it replaces.
        settings: Turns parameter values into a named tuple of integers and integer tables. The
            twin reads the same words, in order, as a struct of `int64_t`.
        phases: Name and one-sentence explanation of each number passed to `Run.phase`.
        exact: True if returning, rather than being stopped, proves the best labeling optimal.
        always_stops_at_bound: True if a proven optimum ends even a run with an evaluation budget.
        takes_weights: True if it honours `Run.weights`. Any other refuses a weighted graph.
    """

    name: str
    summary: str
    problems: tuple[str, ...]
    paper: str = ""
    reconstruction: bool = False
    reference: Callable[[Run, Any], None]
    twin: str
    parameters: tuple[Parameter, ...] = ()
    presets: Mapping[str, Mapping[str, Values]] = field(default_factory=dict)
    settings: Callable[[Values, Graph], tuple[Any, ...]] = no_settings
    phases: tuple[tuple[str, str], ...] = ()
    exact: bool = False
    always_stops_at_bound: bool = False
    takes_weights: bool = False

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

    def _parameter(self, key: str) -> Parameter:
        """The parameter with that name, or with that symbol in the paper."""
        for parameter in self.parameters:
            if key == parameter.name or (key and key == parameter.symbol):
                return parameter
        names = ", ".join(parameter.name for parameter in self.parameters) or "none"
        raise InputError(f"{self.name} has no parameter {key!r}; it has {names}")

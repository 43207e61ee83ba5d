"""`bandwise algorithms`: the table of algorithms and their parameters."""

from __future__ import annotations

import json
from typing import Annotated, Any

import typer

from bandwise import InputError
from bandwise.algorithms import DEFAULT_ALGORITHM, all_algorithms
from bandwise.algorithms.parameters import Parameter
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.plugins import import_algorithm
from bandwise_tools.cli import options
from bandwise_tools.terminal import print_table, print_wrapped

RECONSTRUCTION = "a reconstruction, built from summaries without the original description"
TYPE_NAMES = {bool: "boolean", int: "integer", float: "number", str: "string"}


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(algorithms)


def algorithms(
    name: Annotated[
        str | None, typer.Argument(metavar="NAME", help="Describe this one, with its parameters.")
    ] = None,
    as_json: options.JsonOption = False,
) -> None:
    """List the algorithms, or describe one."""
    table = all_algorithms()
    rows = sorted(table.values(), key=lambda row: (row.name != DEFAULT_ALGORITHM, row.name))
    if name is not None and ":" in name:
        rows = [import_algorithm(name)]
    elif name is not None:
        if name.lower() not in table:
            raise InputError(f"unknown algorithm {name!r}; choose from {', '.join(table)}")
        rows = [table[name.lower()]]
    if as_json:
        print(json.dumps([_facts(row) for row in rows]))
    elif name is None:
        _list(rows)
    else:
        _describe(rows[0])


def departure_rows(row: Algorithm, values: Values) -> list[tuple[str, str]]:
    """A line for a summary, if the algorithm with those values is not the paper's as written."""
    text = f"departs from the paper: {row.departure}; --param reading=literal follows the text"
    return [("reading", text)] if row.departure and row.departs(values) else []


def _list(rows: list[Algorithm]) -> None:
    lines = [(row.name, " ".join(row.problems), _origin(row), row.summary) for row in rows]
    print_table([("name", "problems", "origin", "method"), *lines])
    print(f"\nThe default is {DEFAULT_ALGORITHM}. `bandwise algorithms NAME` gives the parameters.")
    print("A reconstruction was built from summaries, without the original description.")
    print("* Its default departs from the paper's text; --param reading=literal follows the text.")


def _origin(row: Algorithm) -> str:
    if row.departure:
        return "paper*"
    return "reconstruction" if row.reconstruction else "paper" if row.paper else "ours"


def _describe(row: Algorithm) -> None:
    facts = [("name", row.name), ("method", row.summary), ("problems", " ".join(row.problems))]
    facts.append(("weights", "taken" if row.takes_weights else "refused"))
    facts.append(("paper", row.paper or ("none; this is our own work" if row.twin else "none")))
    if row.reconstruction:
        facts.append(("origin", RECONSTRUCTION))
    defaults = row.resolve()
    print_table([*facts, *departure_rows(row, defaults)])
    print("\nParameters (--param KEY=VALUE), with their defaults:" if row.parameters else "")
    for parameter in row.parameters:
        symbol = f"  (the paper's {parameter.symbol})" if parameter.symbol else ""
        print(f"  {_setting(parameter.name, defaults[parameter.name])}{symbol}")
        print_wrapped(f"{parameter.help.rstrip('.')}; {parameter.allowed}.", indent=6)
        for choice, values in row.presets.get(parameter.name, {}).items():
            if values:
                settings = " ".join(_setting(*item) for item in values.items())
                print_wrapped(f"{choice}: {settings}", indent=8)
    if row.constants:
        print("Tuned constants (--param KEY=VALUE), whose defaults may depend on the problem:")
        print_table([(each.name, str(each.default), each.help) for each in row.constants])


def _setting(name: str, value: object) -> str:
    return f"{name}={str(value).lower() if isinstance(value, bool) else value}"


def _facts(row: Algorithm) -> dict[str, Any]:
    defaults = row.resolve()
    return {
        "name": row.name,
        "summary": row.summary,
        "problems": list(row.problems),
        "paper": row.paper or None,
        "reconstruction": row.reconstruction,
        "departure": row.departure or None,
        "exact": row.exact,
        "takes_weights": row.takes_weights,
        "parameters": [_parameter_facts(each, defaults[each.name]) for each in row.parameters],
        "presets": {
            name: {choice: dict(values) for choice, values in presets.items()}
            for name, presets in row.presets.items()
        },
    }


def _parameter_facts(parameter: Parameter, default: object) -> dict[str, Any]:
    kind = type(parameter.default)
    return {
        "name": parameter.name,
        "type": TYPE_NAMES[kind],
        "default": default,
        "range": [kind(parameter.low), kind(parameter.high)] if kind in (int, float) else None,
        "choices": list(parameter.choices) or None,
        "symbol": parameter.symbol or None,
        "help": parameter.help,
    }

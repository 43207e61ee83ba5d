"""Arguments and options that several commands share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from decimal import Decimal, InvalidOperation
from typing import Annotated, Any

import numpy as np
import typer
from numpy.typing import NDArray

from bandwise import Graph, InputError, load_labels
from bandwise.storage.groups import load_groups
from bandwise.storage.orders import load_order

MAX_COUNT_DIGITS = 30


def parse_count(text: str) -> int:
    """A whole number, which may be written as 1e6 or 1_000_000."""
    try:
        number = Decimal(text)
        if number.is_finite() and number.adjusted() < MAX_COUNT_DIGITS and number == int(number):
            return int(number)
    except InvalidOperation:
        pass
    raise typer.BadParameter(f"{text!r} is not a whole number such as 50000 or 1e6.")


def parse_params(pairs: Iterable[str] | None) -> dict[str, str]:
    """Turn each KEY=VALUE into an entry. The algorithm checks names and values."""
    params = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"--param takes KEY=VALUE, not {pair!r}")
        params[key.strip()] = value
    return params


def parse_value(text: str) -> float:
    """An objective value: an int where it is whole, since only weights allow any other."""
    try:
        return parse_count(text)
    except typer.BadParameter:
        try:
            return float(text)
        except ValueError:
            raise typer.BadParameter(f"{text!r} is not a number.") from None


def load_start(graph: Graph, initial: str | None, order: str | None) -> NDArray[np.int64] | None:
    """The labels that --initial or --initial-order names, if either does."""
    if initial is None:
        return None if order is None else load_order(order, graph)
    if order is not None:
        raise InputError("give either --initial or --initial-order, not both")
    return load_labels(initial, graph)


def load_constraints(
    names: Sequence[Hashable], groups: str | None, first: list[str] | None, last: list[str] | None
) -> dict[str, Any]:
    """The keywords for --groups, --first and --last. Commas separate, unless a name holds them."""
    known = set(map(str, names)) if first or last else set()

    def listed(given: list[str] | None) -> list[str] | None:
        split = ([x] if x in known else map(str.strip, x.split(",")) for x in given or ())
        return [name for each in split for name in each] or None

    grouping = None if groups is None else load_groups(groups, names)
    return {"groups": grouping, "first": listed(first), "last": listed(last)}


ORDER_HELP = "vertex indices from 0 by position, as SciPy returns them (text or .npy)."

ProblemArgument = Annotated[
    str,
    typer.Argument(
        metavar="PROBLEM",
        help="bw (a matrix's band), profile, minla, cb, cbs, ab or cab; see `bandwise --help`.",
    ),
]
AlgorithmOption = Annotated[
    str,
    typer.Option(
        "--algorithm",
        "-a",
        metavar="NAME",
        help="See `bandwise algorithms`; or your own, as module:name.",
    ),
]
ParamOption = Annotated[
    list[str] | None,
    typer.Option("--param", metavar="KEY=VALUE", help="Set a parameter. Repeat for each."),
]
SeedOption = Annotated[
    int, typer.Option("--seed", metavar="N", help="The same seed gives the same search.")
]
EngineOption = Annotated[
    str, typer.Option("--engine", metavar="c|python", help="Both follow the same trajectory.")
]
TimeLimitOption = Annotated[
    float | None, typer.Option("--time-limit", "-t", metavar="S", help="Stop after S seconds.")
]
MaxEvalsOption = Annotated[
    int | None,
    typer.Option("--max-evals", metavar="N", parser=parse_count, help="Stop after N evaluations."),
]
InitialOption = Annotated[
    str | None,
    typer.Option("--initial", metavar="FILE", help="Start from a saved result or labeling."),
]
InitialOrderOption = Annotated[
    str | None,
    typer.Option("--initial-order", metavar="FILE", help=f"Start from an order: {ORDER_HELP}"),
]
GroupsOption = Annotated[
    str | None,
    typer.Option(
        "--groups", metavar="FILE", help="Rows of name and group; a group stays together."
    ),
]
FirstOption = Annotated[
    list[str] | None,
    typer.Option("--first", metavar="NAME,...", help="These come first, in this order."),
]
LastOption = Annotated[
    list[str] | None,
    typer.Option("--last", metavar="NAME,...", help="These come last, in this order."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]

"""`bandwise evaluate`: the value of a given labeling."""

from __future__ import annotations

import json
from typing import Annotated

import typer

from bandwise import InputError, __version__
from bandwise.problems import find_problem
from bandwise.storage.documents import format_for
from bandwise_tools.cli import options
from bandwise_tools.cli.graph_options import GraphInput, takes_graph


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(evaluate)


@takes_graph
def evaluate(
    problem: options.ProblemArgument,
    source: GraphInput,
    labeling: Annotated[
        str | None,
        typer.Argument(
            metavar="LABELING",
            help="A saved result, a table of vertex and label, or one label per line.",
        ),
    ] = None,
    order: Annotated[
        str | None, typer.Option(metavar="FILE", help=f"In place of LABELING: {options.ORDER_HELP}")
    ] = None,
    as_json: options.JsonOption = False,
) -> None:
    """Print the value of a labeling, computed afresh."""
    objective = find_problem(problem)
    if (labeling is None) == (order is None):
        raise InputError("give either a LABELING or --order FILE (see `bandwise evaluate --help`)")
    if source.name == "-" and "-" in (labeling, order):
        raise InputError("the graph and the labeling cannot both come from standard input")
    graph = source.load()
    labels = options.load_start(graph, labeling, order)
    assert labels is not None
    value, weighted = objective.value(graph, labels), graph.weights is not None
    facts = {
        "format": format_for(weighted),
        "version": __version__,
        "problem": objective.key,
        "n": graph.n,
        "m": graph.m,
        "weighted": weighted,
        "value": value,
    }
    print(json.dumps(facts) if as_json else str(value).removesuffix(".0"))

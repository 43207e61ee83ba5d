"""`bandwise generate`: write a member of a graph family, or say what is known of it."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bandwise import InputError, __version__, families
from bandwise.engines.limits import check_whole
from bandwise.engines.renumbering import Renumbering
from bandwise.problems import PROBLEMS
from bandwise.rng import MASK
from bandwise.storage.atomic import atomic_file, check_writable
from bandwise.storage.graphs import DEFAULT_FORMAT, WRITERS, format_for, graph_chunks
from bandwise_tools.terminal import print_table

JSON_FORMAT = 1


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(generate)


def generate(
    spec: Annotated[
        str | None, typer.Argument(metavar="FAMILY:SIZE", help="Such as torus:8x8.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
    ] = None,
    graph_format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="NAME",
            help=f"One of {', '.join(WRITERS)}. By default FILE's extension, or {DEFAULT_FORMAT}.",
        ),
    ] = None,
    renumber: Annotated[
        bool,
        typer.Option(
            "--renumber", help="Shuffle the vertices, whose usual order is often optimal."
        ),
    ] = False,
    seed: Annotated[
        int | None,
        typer.Option(metavar="N", help="Which shuffle --renumber makes; 0 by default."),
    ] = None,
    list_families: Annotated[bool, typer.Option("--list", help="List the families.")] = False,
    optima: Annotated[
        bool, typer.Option("--optima", help="Print the known optima in place of the graph.")
    ] = False,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the list or optima as JSON.")
    ] = False,
) -> None:
    """Write a member of a graph family, or show its known optima."""
    if spec is None or list_families:
        if spec or output or graph_format or optima or renumber:
            raise InputError("give either --list, or a family member such as torus:8x8")
        _list(as_json)
        return
    if seed is not None and not renumber:
        raise InputError("--seed goes with --renumber; a random family takes its seed after an @")
    seed = check_whole("the seed", seed or 0, 0, MASK)
    optima = optima or as_json
    if output is not None:
        check_writable(output)
    if output is not None or not optima:
        chosen = format_for(graph_format, output)
        graph, title = families.generate(spec), spec
        if renumber:
            graph, title = Renumbering.of(graph, seed).graph, f"{spec}, renumbered with seed {seed}"
        chunks = graph_chunks(graph, chosen, title=title)
        if output is None:
            sys.stdout.writelines(chunks)
        else:
            with atomic_file(output) as file:
                file.writelines(chunk.encode() for chunk in chunks)
    if optima:
        _optima(spec, as_json)


def _list(as_json: bool) -> None:
    fields = ("name", "usage", "example", "description")
    rows = [[getattr(family, field) for field in fields] for family in families.FAMILIES.values()]
    if as_json:
        print(json.dumps([dict(zip(fields, row, strict=True)) for row in rows]))
    else:
        print_table([row[1:] for row in (fields, *rows)])


def _optima(spec: str, as_json: bool) -> None:
    optima = {key: families.known_optimum(spec, key) for key in PROBLEMS}
    if as_json:
        facts = {"format": JSON_FORMAT, "version": __version__, "graph": spec, "optima": optima}
        print(json.dumps(facts))
    else:
        known = {key: "not known" if value is None else str(value) for key, value in optima.items()}
        print_table([(key, PROBLEMS[key].name, text) for key, text in known.items()])

"""`bandwise verify`: recheck the value and the bound of a saved result."""

from __future__ import annotations

import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from bandwise import InputError
from bandwise.budget import UNLIMITED
from bandwise.proof import verification
from bandwise.proof.question import clause_limit
from bandwise.storage.display import number
from bandwise_tools.cli import options
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.prove import DimacsOption, DratOption
from bandwise_tools.cli.status import Status
from bandwise_tools.terminal import print_table


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(verify)


@takes_graph
def verify(
    result: Annotated[
        Path, typer.Argument(metavar="RESULT", help="From `prove --witness`, or any saved result.")
    ],
    source: GraphInput,
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds for the check of the bound.")
    ] = verification.DEFAULT_SECONDS,
    dimacs: DimacsOption = None,
    drat: DratOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Recheck the value and the bound of a saved result.

    It needs only the file and the graph, and exits with 1 unless all that the file claims holds.
    """
    inputs = {os.path.realpath(path) for path in (result, source.name)}
    outputs = [os.path.realpath(path) for path in (dimacs, drat) if path]
    if len(set(outputs) - inputs) < len(outputs):
        raise InputError("--dimacs and --drat each need a file that is no other input or output")
    graph = source.load()
    if dimacs or drat:
        refutation = verification.saved_refutation(result, graph)
        if dimacs:
            refutation.save_dimacs(dimacs, clause_limit(UNLIMITED))
        if drat:
            refutation.save_drat(drat)
    verdict = verification.verify(result, graph, time_limit=time_limit)
    if as_json:
        print(json.dumps({"format": 1, "holds": verdict.holds, **asdict(verdict)}))
    else:
        right = verdict.value == verdict.claimed
        value = "checked" if right else f"failed: the labels give {number(verdict.value)}"
        bound = f"{number(verdict.bound)}, {verdict.standing}: {verdict.remark}"
        rows = [("value", f"{number(verdict.claimed)}, {value}"), ("bound", bound)]
        print_table(rows + [("fault", fault) for fault in verdict.faults])
    if not verdict.holds:
        raise typer.Exit(Status.CHECK_FAILED)

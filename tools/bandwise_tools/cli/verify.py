"""`bandwise verify`: recheck the value and the bound of a saved result."""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from bandwise.proof import verification
from bandwise.storage.display import number
from bandwise_tools.cli import options
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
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
        float, typer.Option(metavar="S", help="Seconds for repeating an exhaustive search.")
    ] = verification.DEFAULT_SECONDS,
    as_json: options.JsonOption = False,
) -> None:
    """Recheck the value and the bound of a saved result.

    It needs only the file and the graph, and exits with 1 unless both hold.
    """
    verdict = verification.verify(result, source.load(), time_limit=time_limit)
    if as_json:
        print(json.dumps({"format": 1, "holds": verdict.holds, **asdict(verdict)}))
    else:
        right = verdict.value == verdict.claimed
        value = "checked" if right else f"failed: the labels give {number(verdict.value)}"
        bound = f"{number(verdict.bound)}, {verdict.standing}: {verdict.remark}"
        print_table([("value", f"{number(verdict.claimed)}, {value}"), ("bound", bound)])
    if not verdict.holds:
        raise typer.Exit(Status.CHECK_FAILED)

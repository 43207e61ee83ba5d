"""`bandwise data`: install the Harwell-Boeing graphs, so that `hb:494_bus` names one."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

from bandwise import InputError
from bandwise.families.datasets import HARWELL_BOEING, cache_folder
from bandwise_tools.cli.experiment_options import say
from bandwise_tools.data import ARCHIVE_URL, fetch_graphs, import_graphs, install, installed_graphs
from bandwise_tools.data.further import (
    fetch_further,
    further_folder,
    further_in,
    further_sources,
    installed_further,
)


def register(app: typer.Typer) -> None:
    data = typer.Typer(
        help="Install the papers' graphs.\n\nThey go to $BANDWISE_DATA, or else your cache.",
        no_args_is_help=True,
    )
    data.command("fetch")(fetch)
    data.command("import")(import_)
    data.command("list")(list_)
    app.add_typer(data, name="data")


def fetch(
    url: Annotated[
        str,
        typer.Option(
            help="A mirror of the archive, with the further graphs beside it.",
            show_default=False,
        ),
    ] = ARCHIVE_URL,
) -> None:
    """Download and check the graphs, unless all are there."""
    if len(installed_graphs()) < len(HARWELL_BOEING):
        fetch_graphs(url)
    try:
        fetch_further(None if url == ARCHIVE_URL else url)
    except InputError as error:
        # No failure of the command: a mirror may hold the archive alone, which is all `hb:` needs.
        say(f"Some graphs for `bandwise reproduce` are still missing: {error}")
    _tell()


def import_(
    path: Annotated[
        Path, typer.Argument(help="instances.zip, or a folder with the graphs' files.")
    ],
) -> None:
    """Install the graphs from a copy, without a network."""
    further = further_in(path) if os.path.isdir(path) else {}
    import_graphs(path, required=not further)
    for name, content in further.items():
        install(further_folder() / name, content)
    _tell()


def list_() -> None:
    """Name each graph and say whether it is installed."""
    installed = installed_graphs()
    for name in HARWELL_BOEING:
        print(f"hb:{name:<10}{'installed' if name in installed else 'missing'}")
    print(_further())


def _tell() -> None:
    names = installed_graphs()
    print(f"{len(names)} of {len(HARWELL_BOEING)} graphs installed in {cache_folder()}")
    print(_further())


def _further() -> str:
    count = f"{len(installed_further())} of {len(further_sources())}"
    return f"{count} further graphs for `bandwise reproduce`: can_292 and the Rome graphs"

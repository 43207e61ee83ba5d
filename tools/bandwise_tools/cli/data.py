"""`bandwise data`: install the Harwell-Boeing graphs, so that `hb:494_bus` names one."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from bandwise.families.datasets import HARWELL_BOEING, cache_folder
from bandwise_tools.data import ARCHIVE_URL, fetch_graphs, import_graphs, installed_graphs


def register(app: typer.Typer) -> None:
    data = typer.Typer(
        help="Install the Harwell-Boeing graphs.\n\nThey go to $BANDWISE_DATA, or else your cache.",
        no_args_is_help=True,
    )
    data.command("fetch")(fetch)
    data.command("import")(import_)
    data.command("list")(list_)
    app.add_typer(data, name="data")


def fetch(
    url: Annotated[
        str,
        typer.Option(help="A mirror of the archive. Its checksum must match.", show_default=False),
    ] = ARCHIVE_URL,
) -> None:
    """Download and check the graphs, unless all are there."""
    installed = installed_graphs()
    _tell(installed if len(installed) == len(HARWELL_BOEING) else fetch_graphs(url))


def import_(
    path: Annotated[Path, typer.Argument(help="instances.zip, or a folder with its files.")],
) -> None:
    """Install the graphs from a copy, without a network."""
    _tell(import_graphs(path))


def list_() -> None:
    """Name each graph and say whether it is installed."""
    installed = installed_graphs()
    for name in HARWELL_BOEING:
        print(f"hb:{name:<10}{'installed' if name in installed else 'missing'}")


def _tell(names: list[str]) -> None:
    print(f"{len(names)} of {len(HARWELL_BOEING)} graphs installed in {cache_folder()}")

"""Writes a report into an experiment's folder, and a table to the terminal."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from bandwise.storage.display import printable
from bandwise.storage.tables import guard
from bandwise_tools.experiments.store import write_whole
from bandwise_tools.reports.blocks import Block, Cell, Plot, Table, shown
from bandwise_tools.reports.pages import to_html, to_markdown
from bandwise_tools.terminal import print_table


def write_report(folder: Path, title: str, blocks: Sequence[Block]) -> None:
    # Left from an earlier report, this table would tell of failures that have been made good.
    (folder / "tables" / "failures.csv").unlink(missing_ok=True)
    for block in blocks:
        if isinstance(block, Table):
            write_whole(folder / block.path, to_csv(block).encode())
        elif isinstance(block, Plot):
            write_whole(folder / block.path, block.svg)
    write_whole(folder / "report.md", to_markdown(title, blocks).encode())
    write_whole(folder / "report.html", to_html(title, blocks).encode())


def to_csv(table: Table) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in [table.columns, *table.rows])
    return text.getvalue()


def show_table(table: Table, rows: int | None = None) -> None:
    """Print the first rows on standard output."""
    print_table([[shown(cell) for cell in row] for row in [table.columns, *table.rows[:rows]]])


def _inert(cell: Cell) -> Cell:
    return guard(printable(cell)) if isinstance(cell, str) else cell

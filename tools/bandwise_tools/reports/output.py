"""Writes a report into an experiment's folder, and a table to the terminal."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from bandwise import InputError
from bandwise.storage.display import printable
from bandwise.storage.tables import guard
from bandwise_tools.experiments.store import write_whole, writing
from bandwise_tools.reports.blocks import Block, Cell, Plot, Table, shown
from bandwise_tools.reports.pages import to_html, to_markdown
from bandwise_tools.terminal import complain, print_table

# Left from an earlier report, these would tell of failures made good, or of values withdrawn.
OCCASIONAL = tuple(
    f"tables/{name}.csv"
    for name in ("failures", "published", "published-tally", "published-sources")
)


def write_report(
    folder: Path, title: str, blocks: Sequence[Block], more: Mapping[str, bytes] | None = None
) -> None:
    """Write every file that can be written, `more` first, and then name those that could not."""
    files = dict(more or {})
    files["report.html"] = to_html(title, blocks).encode()
    files["report.md"] = to_markdown(title, blocks).encode()
    for block in blocks:
        if isinstance(block, Table):
            files[block.path] = to_csv(block).encode()
        elif isinstance(block, Plot):
            files[block.path] = block.svg
    faults = []
    for name in dict.fromkeys([*files, *OCCASIONAL]):
        try:
            if name in files:
                write_whole(folder / name, files[name])
            elif os.path.isfile(folder / name):
                with writing(folder / name):
                    (folder / name).unlink()
        except InputError as error:
            faults.append(str(error))
    for fault in faults[:-1]:
        complain("error", fault)
    if faults:
        raise InputError(faults[-1])


def to_csv(table: Table) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in [table.columns, *table.rows])
    return text.getvalue()


def show_table(table: Table, rows: int | None = None) -> None:
    """Print the first rows on standard output."""
    print_table([[shown(cell) for cell in row] for row in [table.columns, *table.rows[:rows]]])


def _inert(cell: Cell) -> Cell:
    return guard(printable(cell)) if isinstance(cell, str) else cell

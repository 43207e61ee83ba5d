"""Writes the reordered data, or the orders."""

from __future__ import annotations

import json

import numpy as np

from bandwise.seriation.result import Seriation
from bandwise.storage.atomic import FilePath, atomic_file, check_suffix
from bandwise.storage.results import DELIMITERS
from bandwise.storage.tables import named_lines


def check_table_path(path: FilePath) -> str:
    """The extension that decides how the reordered data are saved."""
    return check_suffix(path, (*DELIMITERS, ".npy"), "the reordered data")


def check_orders_path(path: FilePath) -> None:
    """Refuse a name that promises anything but JSON."""
    check_suffix(path, (".json", ""), "the orders")


def save_orders(result: Seriation, path: FilePath) -> None:
    """Write what `--json` prints."""
    with atomic_file(path) as file:
        file.write(f"{json.dumps(result.to_dict())}\n".encode())


def save_table(result: Seriation, path: FilePath) -> None:
    """A table gets the names and the columns of text too. A missing cell stays missing."""
    suffix, cells = check_table_path(path), result.cells
    values = cells.values[np.ix_(result.rows, result.column_order)]
    with atomic_file(path) as file:
        if suffix == ".npy":
            np.save(file, values)
            return
        headings = [cells.corner, *(heading for heading, _ in cells.texts), *result.column_names]
        sides = [cells.rows, *(words for _, words in cells.texts)]
        names = [[side[row] for side in sides] for row in result.rows.tolist()]
        numbers = (
            [str(x).removesuffix(".0") if x == x else "NA" for x in row.tolist()] for row in values
        )
        file.writelines(named_lines(headings, names, numbers, DELIMITERS[suffix]))

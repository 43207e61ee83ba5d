"""The `[[published]]` tables of an experiment: other people's values, to set beside the runs."""

from __future__ import annotations

import csv
import io
import os
import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from bandwise import InputError
from bandwise.families.datasets import plain_name
from bandwise.formats.text.decoding import read_text
from bandwise_tools.experiments.fields import Fields, checked_value, within

PUBLISHED_KEYS = ("name", "source", "values", "file", "column")
NO_VALUE = ("", "-", "\N{EN DASH}", "\N{EM DASH}", "na", "n/a")


class Figure(NamedTuple):
    value: float
    source: str


Published = Mapping[str, Mapping[str, Figure]]
"""By the column's name, and then by graph."""


def read_published(fields: Fields, folder: Path, graphs: Collection[str]) -> Published:
    """The columns. Tables with one name make one column, each bringing its own source."""
    columns: dict[str, dict[str, Figure]] = {}
    names = _names_of(graphs)
    for number, table in enumerate(_tables(fields), 1):
        with within(f"published table {number}"):
            own = Fields(table, *PUBLISHED_KEYS)
            column = columns.setdefault(own.get("name", str, "published"), {})
            if ("values" in table) == ("file" in table):
                raise InputError("give either values or file")
            rows = _inline(own, names) if "values" in table else _from_file(own, folder, names)
            for graph, figure in rows:
                if graph in column:
                    raise InputError(f"the graph {graph!r} has two values in one column")
                column[graph] = figure
            if not column:
                raise InputError("it has a value for none of the experiment's graphs")
    return columns


def graphs_with_values(fields: Fields) -> list[str]:
    """The graphs that the tables spell out, which serve an experiment that lists none."""
    tables = [table["values"] for table in _tables(fields) if isinstance(table.get("values"), dict)]
    return list(dict.fromkeys(graph for values in tables for graph in values))


def _tables(fields: Fields) -> list[dict[str, Any]]:
    table = fields.table.get("published")
    return [table] if isinstance(table, dict) else fields.items("published", dict)


def _names_of(graphs: Collection[str]) -> dict[str, list[str]]:
    """The graphs that each name may stand for: a paper says 494_bus for `data/494_bus.mtx`."""
    names: dict[str, list[str]] = {}
    for graph in graphs:
        file = _spelling(os.path.basename(graph.removeprefix("hb:")))
        for name in {file, os.path.splitext(file)[0], plain_name(file)}:
            names.setdefault(name, []).append(graph)
    return names | {graph: [graph] for graph in graphs}


def _spelling(name: str) -> str:
    return re.sub("_+", "_", name.lower())


def _find(name: str, names: Mapping[str, list[str]]) -> str | None:
    found = names.get(name) or names.get(_spelling(name), [])
    if len(found) > 1:
        raise InputError(f"{name!r} may be {found[0]!r} or {found[1]!r}; write it as graphs does")
    return found[0] if found else None


def _inline(fields: Fields, names: Mapping[str, list[str]]) -> Iterator[tuple[str, Figure]]:
    for name, value in fields.need("values", dict).items():
        if isinstance(value, dict):
            raise InputError(f"put a name with a dot in quotes, as it begins with {name!r}")
        if (graph := _find(name, names)) is None:
            raise InputError(f"values names {name!r}, which is not among the graphs")
        number = checked_value(f"the value of {name}", value)
        yield graph, Figure(number, fields.get("source", str, ""))


def _from_file(
    fields: Fields, folder: Path, names: Mapping[str, list[str]]
) -> Iterator[tuple[str, Figure]]:
    """A table under a heading, with the graphs first. It may hold graphs that are not run."""
    path = folder / os.path.expanduser(fields.need("file", str))
    text = read_text(path).lstrip("\r\n")
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    try:
        heading = [cell.strip().lower() for cell in next(reader, [])]
        column = _value_column(fields, heading, path)
        for cells in reader:
            row = [cell.strip() for cell in cells] + [""] * len(heading)
            with within(f"{path}, line {reader.line_num}"):
                graph = _find(row[heading.index("graph") if "graph" in heading else 0], names)
                if graph is None or row[column].lower() in NO_VALUE:
                    continue
                if any(row[len(heading) :]):
                    raise InputError("the row has more cells than the heading")
                value = checked_value("the value", _number(row[column]))
            source = row[heading.index("source")] if "source" in heading else ""
            yield graph, Figure(value, source or fields.get("source", str, ""))
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}") from None


def _value_column(fields: Fields, heading: list[str], path: Path) -> int:
    if len(heading) < 2 or not isinstance(_number(heading[1]), str):
        raise InputError(f"{path} must begin with a heading, such as graph,value")
    wanted = fields.maybe("column", str)
    others = [name for name in heading[1:] if name != "source"]
    if wanted is None and len(others) == 1:
        return heading.index(others[0], 1)
    if (name := (wanted or "value").lower()) not in heading:
        raise InputError(f"{path} has no column {name!r}; set column to one of {', '.join(others)}")
    return heading.index(name)


def _number(cell: str) -> float | str:
    try:
        return int(cell) if cell.isdecimal() else float(cell)
    except ValueError:
        return cell

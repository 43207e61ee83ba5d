"""`bandwise seriate`: order a heat map."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import bandwise
from bandwise.formats.options import ReadOptions
from bandwise.plotting import check_plot_path
from bandwise.seriation.files import read_cells
from bandwise.seriation.writing import check_orders_path, check_table_path, save_orders, save_table
from bandwise_tools import signals
from bandwise_tools.cli import options
from bandwise_tools.cli.answer import PlotOption, attempt, check_destinations, conclude
from bandwise_tools.terminal import print_table


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(seriate)


def _option(flags: str, text: str, metavar: str | None = None) -> Any:
    return typer.Option(*flags.split(), help=text, metavar=metavar, show_default=False)


def seriate(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="A table as text, .xlsx or .npy; - is standard input."),
    ],
    kind: Annotated[
        str | None,
        _option("--kind", "table, distances or similarities. By default the data decide.", "NAME"),
    ] = None,
    aim: Annotated[
        str,
        _option("--aim", "blocks (default) joins near neighbours; trend finds a gradient.", "NAME"),
    ] = "blocks",
    metric: Annotated[
        str,
        _option("--metric", "For a table: one of SciPy's, or hellinger for counts.", "NAME"),
    ] = "euclidean",
    groups: options.GroupsOption = None,
    first: options.FirstOption = None,
    last: options.LastOption = None,
    seed: options.SeedOption = 0,
    engine: options.EngineOption = "c",
    time_limit: options.TimeLimitOption = None,
    max_evals: options.MaxEvalsOption = None,
    workers: Annotated[int, _option("--workers", "Threads with independent seeds.", "N")] = 1,
    as_json: options.JsonOption = False,
    output: Annotated[
        Path | None, _option("--output -o", "Save the orders and names as .json.", "FILE")
    ] = None,
    reordered: Annotated[
        Path | None, _option("--reordered", "Write the ordered data: .csv, .tsv or .npy.", "FILE")
    ] = None,
    plot: PlotOption = None,
    header: Annotated[
        bool | None, _option("--header/--no-header", "Whether the first row names the columns.")
    ] = None,
    row_names: Annotated[
        bool | None,
        _option("--row-names/--no-row-names", "Whether the first column names the rows."),
    ] = None,
    delimiter: Annotated[
        str | None, _option("--delimiter", "A character, tab or space.", "CHAR")
    ] = None,
    encoding: Annotated[
        str | None, _option("--encoding", "The text encoding, such as cp1251.", "NAME")
    ] = None,
    sheet: Annotated[
        int | None, _option("--sheet --graph-number", "Which sheet to take, from 1.", "N")
    ] = None,
) -> None:
    """Order the rows and columns of a heat map: a table, distances or similarities.

    Without a limit the work is scaled to the data, and the same command gives the same orders.
    """
    if output:
        check_orders_path(output)
    if reordered:
        check_table_path(reordered)
    for path in plot or ():
        check_plot_path(path)
    check_destinations(
        [output, reordered, *(plot or ())], {file: "the input", groups: "the groups"}
    )
    reading = ReadOptions(header=header, delimiter=delimiter, encoding=encoding, graph_number=sheet)
    cells = read_cells(file, reading, row_names)
    result = bandwise.seriate(
        cells,
        kind=kind,
        aim=aim,
        metric=metric,
        seed=seed,
        engine=engine,
        time_limit=time_limit,
        max_evals=max_evals,
        workers=workers,
        **options.load_constraints(cells.rows, groups, first, last),
    )
    with signals.ignored():
        failures = attempt([partial(save_orders, result, output)] if output else [])
    steps: list[Callable[[], object]] = [partial(_print, result, as_json)]
    if reordered:
        steps.append(partial(save_table, result, reordered))
    steps += [partial(bandwise.plot, result, path=path) for path in plot or ()]
    conclude([*failures, *attempt(steps)], result.stopped_by)


def _print(result: bandwise.Seriation, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result.to_dict()))
    else:
        print_table(result.summary())

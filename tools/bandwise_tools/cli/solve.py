"""`bandwise solve`: search for a labeling."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import bandwise
from bandwise.algorithms import DEFAULT_ALGORITHM
from bandwise.engines.limits import DEFAULT_SECONDS
from bandwise.plugins import resolve_algorithm
from bandwise.problems import find_problem
from bandwise_tools.cli import options
from bandwise_tools.cli.algorithms import departure_rows
from bandwise_tools.cli.answer import Answer, OutputOption, PlotOption, ReorderedOption
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.progress import progress_bar


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(solve)


@takes_graph
def solve(
    problem: options.ProblemArgument,
    source: GraphInput,
    algorithm: options.AlgorithmOption = DEFAULT_ALGORITHM,
    param: options.ParamOption = None,
    seed: options.SeedOption = 0,
    engine: options.EngineOption = "c",
    time_limit: options.TimeLimitOption = None,
    max_evals: options.MaxEvalsOption = None,
    target: Annotated[
        float | None,
        typer.Option(
            metavar="V", parser=options.parse_value, help="Stop at this value or a better one."
        ),
    ] = None,
    workers: Annotated[
        int, typer.Option(metavar="N", help="Threads that search from independent seeds.")
    ] = 1,
    initial: options.InitialOption = None,
    initial_order: options.InitialOrderOption = None,
    groups: options.GroupsOption = None,
    first: options.FirstOption = None,
    last: options.LastOption = None,
    renumber: Annotated[
        bool,
        typer.Option(
            "--renumber", help="Hide the input's order: shuffle the vertices by the seed."
        ),
    ] = False,
    no_bounds: Annotated[
        bool, typer.Option("--no-bounds", help="Work out only the trivial bound.")
    ] = False,
    checkpoint: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Keep the best result so far here, for --initial."),
    ] = None,
    as_json: options.JsonOption = False,
    output: OutputOption = None,
    reordered: ReorderedOption = None,
    trace: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the search's events as JSON Lines.")
    ] = None,
    plot: PlotOption = None,
) -> None:
    """Search for the best labeling of a graph. To narrow the band of a matrix, solve bw.

    Without a limit it stops at a proven optimum, on stagnation, or after 10 seconds.
    Ctrl-C, SIGTERM or SIGHUP stops it too, and the best so far is printed and saved.
    """
    # A mistyped name should not have to wait for a large file to load.
    method = resolve_algorithm(algorithm, find_problem(problem))
    params = method.resolve(options.parse_params(param))
    # The last checkpoint is an output like any other: its failure shows in the exit status.
    saved = [*(output or ()), *filter(None, [checkpoint])]
    answer = Answer(as_json, saved, plot, reordered, trace, replayable=True)
    graph = answer.prepare(source, groups=groups)
    start = options.load_start(graph, initial, initial_order)
    constraints = options.load_constraints(graph.names, groups, first, last)
    seconds = DEFAULT_SECONDS if time_limit is None and max_evals is None else time_limit
    with progress_bar(f"{problem} {method.name}", seconds) as on_improve:
        result = bandwise.solve(
            graph,
            problem,
            method,
            seed=seed,
            engine=engine,
            time_limit=time_limit,
            max_evals=max_evals,
            target=target,
            initial=start,
            workers=workers,
            params=params,
            on_improve=on_improve,
            trace=trace is not None,
            renumber=renumber,
            bounds=not no_bounds,
            checkpoint=checkpoint,
            **constraints,
        )
    answer.deliver(result, departure_rows(method, params))

"""`bandwise solve`: search for a labeling."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import bandwise
from bandwise.algorithms import DEFAULT_ALGORITHM, find_algorithm
from bandwise.engines.limits import DEFAULT_SECONDS
from bandwise.problems import find_problem
from bandwise.storage.labelings import load_labels
from bandwise_tools.cli import options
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
        int | None, typer.Option(metavar="V", help="Stop at this value or a better one.")
    ] = None,
    workers: Annotated[
        int, typer.Option(metavar="N", help="Threads that search from independent seeds.")
    ] = 1,
    initial: options.InitialOption = None,
    as_json: options.JsonOption = False,
    output: OutputOption = None,
    reordered: ReorderedOption = None,
    trace: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the search's events as JSON Lines.")
    ] = None,
    plot: PlotOption = None,
) -> None:
    """Search for the best labeling of a graph.

    Without a limit it stops at a proven optimum, on stagnation, or after 10 seconds.
    Ctrl-C stops it too, and the best so far is printed and saved.
    """
    # A mistyped name should not have to wait for a large file to load.
    method = find_algorithm(algorithm, find_problem(problem))
    params = method.resolve(options.parse_params(param))
    answer = Answer(as_json, output, plot, reordered, trace, replayable=True)
    graph = answer.prepare(source)
    start = None if initial is None else load_labels(initial, graph)
    seconds = DEFAULT_SECONDS if time_limit is None and max_evals is None else time_limit
    with progress_bar(f"{problem} {method.name}", seconds) as on_improve:
        result = bandwise.solve(
            graph,
            problem,
            algorithm,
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
        )
    answer.deliver(result)

"""`bandwise explain`: narrate a short search, phase by phase."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

import typer

import bandwise
from bandwise.algorithms import DEFAULT_ALGORITHM
from bandwise.plugins import resolve_algorithm
from bandwise.problems import find_problem
from bandwise.storage.atomic import atomic_file, check_writable
from bandwise_tools.cli import options
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.explain.page import as_page
from bandwise_tools.explain.scenes import AMPLE, BRIEF, EVERYTHING
from bandwise_tools.explain.short_run import check_small, short_run
from bandwise_tools.explain.story import tell
from bandwise_tools.explain.text import as_text


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(explain)


@takes_graph
def explain(
    problem: options.ProblemArgument,
    source: GraphInput,
    algorithm: options.AlgorithmOption = DEFAULT_ALGORITHM,
    param: options.ParamOption = None,
    seed: options.SeedOption = 0,
    engine: options.EngineOption = "c",
    max_evals: options.MaxEvalsOption = None,
    initial: options.InitialOption = None,
    initial_order: options.InitialOrderOption = None,
    every_move: Annotated[
        bool, typer.Option("--all", help="Tell every move, not only the first and the best.")
    ] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save a page that steps through the moves.")
    ] = None,
) -> None:
    """Watch a short search on a small graph, phase by phase.

    Without --max-evals the run is just long enough to show each of the algorithm's phases.
    """
    method = resolve_algorithm(algorithm, find_problem(problem))
    params = options.parse_params(param)
    if html is not None:
        _check_page_path(html, [source.name, initial, initial_order])
    graph = source.load()
    check_small(graph)
    start = options.load_start(graph, initial, initial_order)

    def traced_solve(variant: bandwise.Algorithm, budget: int) -> bandwise.Result:
        return bandwise.solve(
            graph,
            problem,
            variant,
            seed=seed,
            engine=engine,
            max_evals=budget,
            initial=start,
            params=params,
            trace=True,
        )

    result = short_run(traced_solve, method, max_evals)
    # The page is for passing on, so it names the file without its folders.
    name = "standard input" if source.name == "-" else Path(source.name).name
    if html is not None:
        with atomic_file(html) as file:
            file.write(
                as_page(tell(result, method, name, EVERYTHING if every_move else AMPLE)).encode()
            )
    print(as_text(tell(result, method, name, EVERYTHING if every_move else BRIEF)))


def _check_page_path(path: Path, inputs: list[str | None]) -> None:
    check_writable(path)
    if os.path.realpath(path.expanduser()) in map(os.path.realpath, filter(None, inputs)):
        raise bandwise.InputError(f"cannot write {path}: it is also an input")

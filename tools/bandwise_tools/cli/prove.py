"""`bandwise prove`: close the gap between value and bound with a SAT solver."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from bandwise import InputError
from bandwise.proof import driver
from bandwise.proof.question import Question
from bandwise.proof.result import check_size
from bandwise.storage.labelings import load_labels
from bandwise_tools.cli import options
from bandwise_tools.cli.answer import Answer, OutputOption, PlotOption, ReorderedOption
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.progress import progress_bar
from bandwise_tools.terminal import complain


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(prove)


@takes_graph
def prove(
    problem: Annotated[str, typer.Argument(metavar="PROBLEM", help="bw, cb, ab or cab.")],
    source: GraphInput,
    time_limit: options.TimeLimitOption = driver.DEFAULT_SECONDS,
    seed: options.SeedOption = 0,
    workers: Annotated[
        int, typer.Option(metavar="N", help="Threads for the search that comes first.")
    ] = 1,
    initial: options.InitialOption = None,
    max_clauses: Annotated[
        int, typer.Option(metavar="N", parser=options.parse_count, help="Build no larger formula.")
    ] = driver.DEFAULT_MAX_CLAUSES,
    dimacs: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the unsatisfiable formula behind the bound."),
    ] = None,
    as_json: options.JsonOption = False,
    output: OutputOption = None,
    reordered: ReorderedOption = None,
    plot: PlotOption = None,
) -> None:
    """Find a labeling and prove that none is better.

    When time runs out, or on Ctrl-C, it prints the best value and the best bound so far.
    """
    objective = driver.check_provable(problem)
    answer = Answer(as_json, output, plot, reordered)
    graph = answer.prepare(source, dimacs)
    whole, limit = Question.whole(graph, objective, 1), driver.clause_limit(max_clauses)
    if dimacs:
        check_size(whole, limit)
    start = None if initial is None else load_labels(initial, graph)
    with progress_bar(f"{problem} prove", time_limit) as on_improve:
        proof = driver.prove(
            graph,
            problem,
            time_limit=time_limit,
            seed=seed,
            initial=start,
            workers=workers,
            max_clauses=max_clauses,
            on_improve=on_improve,
        )
    if not proof.optimal:
        try:
            check_size(whole, limit)
        except InputError as error:
            complain("note", f"the solver was not given the whole graph, because {error}")
    try:
        answer.deliver(proof, rows=[("because", proof.evidence.reason)])
    finally:
        if dimacs:
            proof.save_dimacs(dimacs)

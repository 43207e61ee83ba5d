"""`bandwise prove`: close the gap between value and bound."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bandwise import InputError
from bandwise.proof import driver
from bandwise.proof.question import Question, check_size, clause_limit
from bandwise.proof.result import check_has_formula
from bandwise_tools.cli import options
from bandwise_tools.cli.answer import Answer, OutputOption, PlotOption, ReorderedOption
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.progress import progress_bar
from bandwise_tools.terminal import complain

DimacsOption = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write the unsatisfiable formula behind the bound."),
]
DratOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the SAT solver's proof of that.")
]


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(prove)


@takes_graph
def prove(
    problem: options.ProblemArgument,
    source: GraphInput,
    time_limit: options.TimeLimitOption = driver.DEFAULT_SECONDS,
    seed: options.SeedOption = 0,
    workers: Annotated[
        int, typer.Option(metavar="N", help="Threads for the search that comes first.")
    ] = 1,
    initial: options.InitialOption = None,
    initial_order: options.InitialOrderOption = None,
    max_clauses: Annotated[
        int, typer.Option(metavar="N", parser=options.parse_count, help="Build no larger formula.")
    ] = driver.DEFAULT_MAX_CLAUSES,
    dimacs: DimacsOption = None,
    drat: DratOption = None,
    witness: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Save the result as JSON with what `verify` needs."),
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
    graph = answer.prepare(source, dimacs, drat, witness)
    whole, limit = Question.whole(graph, objective, 1), clause_limit(max_clauses)
    if dimacs or drat:
        check_has_formula(objective)
    if dimacs:
        check_size(whole, limit)
    start = options.load_start(graph, initial, initial_order)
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
    if not proof.optimal and driver.needs_sat(objective):
        try:
            check_size(whole, limit)
        except InputError as error:
            complain("note", f"the solver was not given the whole graph, because {error}")
    if drat and "proof" not in proof.evidence.details:
        complain("note", f"there is no proof for --drat, because {proof.evidence.reason}")
        drat = None
    writers = [(proof.save_witness, witness), (proof.save_dimacs, dimacs), (proof.save_drat, drat)]
    more = [partial(save, path) for save, path in writers if path]
    answer.deliver(proof, rows=[("because", proof.evidence.reason)], more=more)

"""`bandwise diff`: run one search in both engines and compare the trajectories."""

from __future__ import annotations

import json
import time
from dataclasses import replace
from typing import Annotated, Any

import numpy as np
import typer

from bandwise import InputError, __version__
from bandwise.algorithms import DEFAULT_ALGORITHM
from bandwise.budget import UNLIMITED
from bandwise.engines.differential import compare_engines, timed_run
from bandwise.engines.limits import check_seconds, check_whole
from bandwise.engines.scaling import Scale
from bandwise.engines.searches import has_c_engine, new_search, obstacle_to_c
from bandwise.engines.supervise import Watch, supervise
from bandwise.job import Job
from bandwise.plugins import resolve_algorithm
from bandwise.problems import find_problem
from bandwise.rng import MASK
from bandwise.solve import TRACE_CAPACITY
from bandwise.storage.documents import format_for
from bandwise_tools.cli import options
from bandwise_tools.cli.graph_options import GraphInput, takes_graph
from bandwise_tools.cli.status import Status
from bandwise_tools.terminal import print_table

DEFAULT_SECONDS = 1.5


def register(app: typer.Typer) -> None:
    """Add the command to the application."""
    app.command()(diff)


@takes_graph
def diff(
    problem: options.ProblemArgument,
    source: GraphInput,
    algorithm: options.AlgorithmOption = DEFAULT_ALGORITHM,
    param: options.ParamOption = None,
    seed: options.SeedOption = 0,
    max_evals: options.MaxEvalsOption = None,
    time_limit: Annotated[
        float,
        typer.Option(
            "--time-limit",
            "-t",
            metavar="S",
            help="Without --max-evals, the budget is the reference's work in S seconds.",
        ),
    ] = DEFAULT_SECONDS,
    initial: options.InitialOption = None,
    initial_order: options.InitialOrderOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Check that both engines follow the same trajectory.

    Prints the C engine's speed-up, or the first event that differs (exit status 1).
    """
    objective = find_problem(problem)
    method = resolve_algorithm(algorithm, objective)
    params = method.resolve(options.parse_params(param))
    if not has_c_engine():
        raise InputError("diff needs the C engine; install bandwise again, with a C compiler")
    if obstacle := obstacle_to_c(method):
        raise InputError(f"{obstacle}, so there is nothing to compare")
    graph = source.load()
    method.check(graph, objective)
    if graph.m == 0:
        raise InputError("the graph has no edges, so there is no search to compare")
    start = options.load_start(graph, initial, initial_order)
    job = Job(
        graph,
        objective,
        method,
        method.settings(params, graph),
        seed=check_whole("the seed", seed, 0, MASK),
        initial=None if start is None else (start - 1).astype(np.int32),
        weights=Scale.of(graph).weights,
    )
    if max_evals is None:
        max_evals = _work_within(job, check_seconds(time_limit))
    max_evals = check_whole("max_evals", max_evals, 0, UNLIMITED)
    job = replace(job, max_evals=max_evals)
    comparison = compare_engines(replace(job, trace_capacity=TRACE_CAPACITY))
    # Keeping the events is little to the reference, but can take the twin longer than its search.
    comparison = replace(comparison, twin_seconds=timed_run(job, "c")[1])
    identical = comparison.difference is None
    labels, weighted = comparison.reference.labels, graph.weights is not None
    facts = {
        "format": format_for(weighted),
        "version": __version__,
        "problem": objective.key,
        "algorithm": method.name,
        "params": params,
        "weighted": weighted,
        "seed": seed,
        "max_evals": max_evals,
        "identical": identical,
        "difference": comparison.difference,
        "evaluations": comparison.reference.evaluations,
        "value": None if labels is None else objective.value(graph, labels),
        "trace_hash": f"{comparison.reference.trace_hash:016x}",
        "python_seconds": comparison.reference_seconds,
        "c_seconds": comparison.twin_seconds,
        "speed_up": comparison.speed_up if identical else None,
    }
    if as_json:
        print(json.dumps(facts))
    else:
        print_table(_rows(facts))
    if not identical:
        raise typer.Exit(Status.CHECK_FAILED)


def _work_within(job: Job, seconds: float) -> int:
    """The evaluations that the reference gets through in that time.

    No fixed budget would do: one evaluation costs from a microsecond to a tenth of a second.
    """
    search, started = new_search(job, "python"), time.perf_counter()
    watch = Watch(job.problem, started, started + seconds, None)
    (outcome,) = supervise([search], watch, job.algorithm.exact)
    if watch.stopped_by == "interrupt":
        raise KeyboardInterrupt
    return max(outcome.evaluations, 1)


def _rows(facts: dict[str, Any]) -> list[tuple[str, str]]:
    run = "--algorithm {algorithm} --seed {seed} --max-evals {max_evals}".format_map(facts)
    if not facts["identical"]:
        return [("run", run), ("different", facts["difference"])]
    return [
        ("run", run),
        ("identical", "{evaluations} evaluations, trace hash {trace_hash}".format_map(facts)),
        ("python", f"{facts['python_seconds']:.4f} s"),
        ("c", f"{facts['c_seconds']:.4f} s"),
        ("speed-up", f"{facts['speed_up']:.0f} times"),
    ]

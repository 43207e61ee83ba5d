"""`bandwise tune`: choose an algorithm's parameters for a set of graphs."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from bandwise.engines.limits import check_whole
from bandwise_tools.cli.experiment_options import (
    DryRun,
    Scheduler,
    Workers,
    announce,
    conclude,
    resumable,
    say,
)

MAX_TRIALS = 1_000_000


class Strategy(StrEnum):
    COVERING = "covering"
    OPTUNA = "optuna"


def register(app: typer.Typer) -> None:
    app.command()(tune)


def tune(
    file: Annotated[
        Path, typer.Argument(metavar="TUNING.toml", help="The graphs, algorithm, space and budget.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Folder for runs and report.", show_default="TUNING-results"
        ),
    ] = None,
    strategy: Annotated[
        Strategy, typer.Option(help="A covering array of the levels, or racing with Optuna.")
    ] = Strategy.COVERING,
    strength: Annotated[
        int, typer.Option(metavar="T", help="Covering: try every combination of any T parameters.")
    ] = 3,
    trials: Annotated[int, typer.Option(metavar="N", help="Optuna: settings to try.")] = 50,
    batch: Annotated[int, typer.Option(metavar="N", help="Optuna: settings run together.")] = 4,
    seed: Annotated[int, typer.Option(metavar="N", help="Optuna: the sampler's seed.")] = 0,
    workers: Workers = None,
    scheduler: Scheduler = None,
    dry_run: DryRun = False,
) -> None:
    """Choose an algorithm's parameters for your graphs.

    The winner is then tried against the defaults on fresh seeds. The same command resumes.
    """
    from bandwise_tools.experiments.plan import describe_cost, digest_of
    from bandwise_tools.experiments.runner import Workforce, open_runner
    from bandwise_tools.experiments.store import open_store
    from bandwise_tools.tuning import outcome
    from bandwise_tools.tuning.proposals import import_optuna
    from bandwise_tools.tuning.space import read_tuning

    check_whole("--trials", trials, 1, MAX_TRIALS)
    check_whole("--batch", batch, 1, MAX_TRIALS)
    check_whole("--seed", seed, 0, 2**32 - 1)
    workforce = Workforce(workers, scheduler)
    tuning = read_tuning(file)
    if strategy is Strategy.COVERING:
        array = tuning.covering_plan(strength)
        fingerprint = digest_of([strategy, array.fingerprint])
        names = [method.name for method in array.experiment.methods]
        forecast = [*names, describe_cost(array.tasks)]
    else:
        import_optuna()
        array = None
        # Without `trials`, so that asking for more goes on in the same folder.
        fingerprint = digest_of(
            [strategy, tuning.plan.fingerprint, repr(tuning.space), batch, seed]
        )
        forecast = [f"Each of {trials} trials, unless dropped: {describe_cost(tuning.plan.tasks)}"]
    if dry_run:
        print(*forecast, sep="\n")
        return
    folder = out or Path(f"{file.stem}-results")
    with resumable(), open_store(folder, tuning.plan.experiment.title, fingerprint) as store:
        if array is None:
            say(forecast[0])
        else:
            announce(array.tasks, store)
        with open_runner(store, workforce) as runner:
            if array is None:
                choice = outcome.choose_by_racing(tuning, seed, runner, trials, batch)
            else:
                choice = outcome.choose_by_covering(array, runner)
            check = outcome.confirm(tuning, choice, runner)
        outcome.write_outcome(tuning, choice, check, store)
        conclude([*choice.tasks, *(check.tasks if check else [])], store)

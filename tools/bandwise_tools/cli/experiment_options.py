"""What `bench`, `reproduce` and `tune` share: their options, and how they begin and end."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Annotated

import typer

from bandwise.graph import counted
from bandwise.storage.display import printable
from bandwise_tools.cli.status import Status

if TYPE_CHECKING:
    from bandwise_tools.experiments.plan import Task
    from bandwise_tools.experiments.store import Store

Workers = Annotated[
    int | None,
    typer.Option(metavar="N", help="Runs at a time on this machine.", show_default="every core"),
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
]
DryRun = Annotated[
    bool, typer.Option("--dry-run", help="Check the input and print the cost; run nothing.")
]
ReportOnly = Annotated[
    bool, typer.Option("--report-only", help="Report on the runs stored so far; run nothing.")
]


def say(message: str) -> None:
    """Tell the user how things stand, apart from the results on standard output."""
    with suppress(OSError):  # after a hang-up there is no terminal
        print(printable(message), file=sys.stderr, flush=True)


def announce(tasks: Sequence[Task], store: Store) -> None:
    from bandwise_tools.experiments.plan import describe_cost, distinct
    from bandwise_tools.reports.cautions import describe_edited

    for line in describe_edited(distinct(tasks), store):
        say(line)
    done = sum(store.is_finished(task.key) for task in distinct(tasks))
    cost = describe_cost(task for task in tasks if not store.is_finished(task.key))
    say(f"{counted(done, 'run')} already stored; to do: {cost}" if done else f"To do: {cost}")


@contextmanager
def resumable() -> Iterator[None]:
    """On Ctrl-C, SIGTERM or SIGHUP, say how to go on and exit."""
    try:
        yield
    except KeyboardInterrupt:
        say("Interrupted. Finished runs are stored, and the same command goes on from them.")
        raise typer.Exit(Status.INTERRUPTED) from None


def conclude(tasks: Sequence[Task], store: Store) -> None:
    """Point to the report, and exit with status 1 if a run failed."""
    say(f"Report: {store.folder / 'report.html'}")
    keys = dict.fromkeys(task.key for task in tasks if task.key in store.records)
    if failed := [store.records[key] for key in keys if not store.is_finished(key)]:
        first = "{method} on {graph}, seed {seed}: {error}".format_map(failed[0])
        say(f"{counted(len(failed), 'run')} failed, such as {first}")
        raise typer.Exit(Status.CHECK_FAILED)

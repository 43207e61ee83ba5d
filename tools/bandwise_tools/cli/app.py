"""Builds the Typer application and runs it, turning each foreseeable failure into one line."""

from __future__ import annotations

import sys
import warnings
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.main import get_command

from bandwise import InputError
from bandwise_tools.cli import print_version
from bandwise_tools.cli.status import Status
from bandwise_tools.terminal import complain

COMMANDS = (
    "solve",
    "seriate",
    "evaluate",
    "prove",
    "verify",
    "info",
    "algorithms",
    "generate",
    "diff",
    "explain",
    "bench",
    "reproduce",
    "tune",
    "data",
)

# Typer does not export this class, and its home differs between releases.
UsageError: Any = typer.BadParameter.__base__


def build_app(names: tuple[str, ...] = COMMANDS) -> typer.Typer:
    """The application with the named subcommands."""
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
    )
    app.callback()(_root)
    for name in names:
        import_module(f"{__package__}.{name}").register(app)
    return app


def run_command(arguments: list[str]) -> int:
    """Run a subcommand and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: complain("warning", str(message))
            status = _invoke(arguments)
        if status != Status.BAD_INPUT:  # which may have been this very failure
            sys.stdout.flush()
        return status
    except BrokenPipeError:
        raise
    except MemoryError as error:
        complain("error", f"out of memory: {error}" if str(error) else "out of memory")
    except (InputError, OSError) as error:
        complain("error", str(error))
    return Status.BAD_INPUT


def _invoke(arguments: list[str]) -> int:
    """Run the subcommand that the arguments name, importing no other, and return its status."""
    wanted = tuple(name for name in COMMANDS if name in arguments[:1])
    command = get_command(build_app(wanted or COMMANDS))
    try:
        # Typer's own runner would turn a closed pipe into status 1, which means a failed check.
        with command.make_context("bandwise", arguments or ["--help"]) as context:
            command.invoke(context)
    except typer.Exit as ending:
        return ending.exit_code
    except UsageError as error:
        if type(error).__name__ != "NoArgsIsHelpError":
            path = error.ctx.command_path if error.ctx else " ".join(["bandwise", *wanted])
            message = " ".join(error.format_message().split())
            raise InputError(f"{message} (see `{path} --help`)") from None
        print(error.format_message())
    return Status.DONE


def _show_version(asked: bool) -> None:
    if asked:
        print_version()
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Label a graph's vertices 1..n so that its edges are short, or long, on a line or a ring.

    \b
    Problems:
      bw       bandwidth                   line  minimise the longest edge
      profile  profile                     line  minimise a matrix's envelope
      minla    minimum linear arrangement  line  minimise the total length
      cb       cyclic bandwidth            ring  minimise the longest edge
      cbs      cyclic bandwidth sum        ring  minimise the total length
      ab       antibandwidth               line  maximise the shortest edge
      cab      cyclic antibandwidth        ring  maximise the shortest edge

    \b
    Try:                        bandwise solve cb torus:8x8
    To narrow a matrix's band:  bandwise solve bw A.mtx --reordered banded.mtx
    To order a heat map:        bandwise seriate table.csv --plot heat.png
    """

"""The `bandwise` command. Each subcommand is a module here with a `register(app)` function.

This module imports nothing heavy, so that `--version` is quick and an early Ctrl-C is quiet.
"""

from __future__ import annotations

import gc
import io
import os
import runpy
import sys
from collections.abc import Sequence
from importlib.util import find_spec

from bandwise_tools import signals
from bandwise_tools.cli.status import Status

_OBJECTS_PER_COLLECTION = 200_000


def main() -> None:
    """Run the command line and exit with its status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A vertex name that the terminal cannot encode must not cost the user the answer.
        sys.stdout.reconfigure(errors="backslashreplace")
    # Imports make many objects and no garbage, so frequent collections only delay the start.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # `run` has dealt with it; Python's last flush would report it again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    # Spares the collector a last pass over every imported module.
    gc.freeze()
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status. A foreseeable failure prints one line."""
    interruption = signals.Interruption()
    with signals.handled_by(interruption):
        status = _run(arguments)
    if status == Status.INTERRUPTED and interruption.cause:
        return Status(128 + interruption.cause)
    return status


def _run(arguments: Sequence[str]) -> int:
    try:
        if list(arguments) == ["--version"]:
            print_version()
            return Status.DONE
        from bandwise_tools.cli.app import run_command

        return run_command(list(arguments))
    except BrokenPipeError:
        return Status.CLOSED_PIPE
    except KeyboardInterrupt:
        return Status.INTERRUPTED


def print_version() -> None:
    """Read `bandwise.version` by its path, since importing the package would load NumPy."""
    package = find_spec("bandwise")
    assert package is not None
    assert package.origin is not None
    path = os.path.join(os.path.dirname(package.origin), "version.py")
    print(f"bandwise {runpy.run_path(path)['__version__']}", flush=True)

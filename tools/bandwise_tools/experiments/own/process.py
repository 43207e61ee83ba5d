"""Runs a program under the keeper, and puts into words why it failed."""

from __future__ import annotations

import json
import math
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from bandwise_tools.experiments.own import keeper

# A method may pass its time limit by this share, plus these seconds, to hand in its labeling.
GRACE_SHARE = 0.1
GRACE_SECONDS = 2.0
# Python gets this long to import a method, before the method's own time begins.
START_SECONDS = 120.0
MOST_OUTPUT_BYTES = 1 << 27
BYTES_PER_VERTEX = 100
QUOTED_CHARACTERS = 300


class RunFailure(Exception):  # noqa: N818 - named as the report's table of failures is
    """The reason that a run has no result."""


@dataclass(frozen=True)
class Spent:
    """The time that a method took, by the clock and on the processor."""

    seconds: float
    cpu_seconds: float


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A folder for the files of one run."""
    with TemporaryDirectory(prefix="bandwise-", ignore_cleanup_errors=True) as name:
        yield Path(name).absolute()


def run_program(
    command: Sequence[str],
    *,
    scratch: Path,
    cwd: Path,
    time_limit: float | None,
    vertices: int,
    stdin: Path | None = None,
    signals_start: bool = False,
) -> Spent:
    """Run the program to a clean exit, or raise `RunFailure`. None of its processes is left.

    With `signals_start`, its time begins once it has made the file `keeper.STARTED` in `scratch`.
    """
    request = {
        "command": list(command),
        "cwd": str(cwd),
        "stdin": str(stdin or os.devnull),
        "seconds": (time_limit or math.inf) * (1 + GRACE_SHARE) + GRACE_SECONDS,
        "start_seconds": START_SECONDS if signals_start else None,
        "bytes": MOST_OUTPUT_BYTES + BYTES_PER_VERTEX * vertices,
    }
    (scratch / keeper.REQUEST).write_text(json.dumps(request), "utf-8")
    with subprocess.Popen(
        [sys.executable, "-I", "-S", keeper.__file__, str(scratch)],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    ) as process:
        process.wait()
    if not (scratch / keeper.VERDICT).exists():
        raise RunFailure("it was stopped from outside")
    verdict = json.loads((scratch / keeper.VERDICT).read_bytes())
    if verdict["ending"] != "exit" or verdict["status"] != 0:
        raise RunFailure(_reason(verdict, command[0], time_limit) + _last_words(scratch))
    return Spent(verdict["seconds"], verdict["cpu_seconds"])


def _reason(verdict: dict[str, Any], program: str, time_limit: float | None) -> str:
    match verdict["ending"]:
        case "no start":
            return f"cannot start {program}: {verdict['error']}"
        case "late":
            return f"it ran past its time limit of {time_limit:g} s and was ended"
        case "slow start":
            return f"importing it took over {START_SECONDS:g} s"
        case "flood":
            return f"it printed over {MOST_OUTPUT_BYTES >> 20} MB and was ended"
    status = verdict["status"]
    if status > 0:
        return f"it exited with status {status}"
    return f"it was killed by signal {-status} ({signal.strsignal(-status)})"


def _last_words(scratch: Path) -> str:
    with (scratch / keeper.STDERR).open("rb") as file:
        file.seek(max(0, file.seek(0, os.SEEK_END) - QUOTED_CHARACTERS))
        lines = file.read().decode(errors="replace").strip().splitlines()
    return f"; its last message was: {lines[-1].strip()}" if lines else ""

"""The progress bar: on standard error, and on a terminal only."""

from __future__ import annotations

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, cast

from bandwise.job import Improvement
from bandwise.storage.display import number

BAR_WIDTH = 30


@contextmanager
def progress_bar(title: str, seconds: float | None) -> Iterator[Callable[[Improvement], None]]:
    """Show the time used out of `seconds`, and the best value. Yields `solve`'s `on_improve`."""
    best: list[Improvement] = []

    def on_improve(improvement: Improvement) -> None:
        best[:] = [improvement]

    if not sys.stderr.isatty():
        yield on_improve
        return

    from rich.console import Console
    from rich.live import Live
    from rich.progress_bar import ProgressBar
    from rich.table import Table
    from rich.text import Text

    total = seconds if seconds and math.isfinite(seconds) else None
    started = time.perf_counter()

    def draw() -> Table:
        elapsed = time.perf_counter() - started
        clock = f"{elapsed:.1f} s" if total is None else f"{elapsed:.1f} of {total:g} s"
        found = f"best {number(best[0].value)} at {best[0].seconds:.1f} s" if best else "starting"
        line = Table.grid(padding=(0, 2))
        line.add_row(Text(title), ProgressBar(total, elapsed, BAR_WIDTH), Text(clock), Text(found))
        return line

    # A terminal that has hung up refuses every write, and that must not cost the user the result.
    console = Console(file=cast(IO[str], _Forgiving(sys.stderr)))
    with Live(console=console, get_renderable=draw, transient=True, redirect_stdout=False):
        yield on_improve


class _Forgiving:
    """A stream that drops what it cannot write."""

    def __init__(self, stream: IO[str]) -> None:
        self._stream = stream

    def write(self, text: str) -> None:
        with suppress(OSError):
            self._stream.write(text)

    def flush(self) -> None:
        with suppress(OSError):
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

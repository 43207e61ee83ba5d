"""Makes SIGTERM, which `timeout` and SLURM send, and SIGHUP act like Ctrl-C."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

# Windows has no SIGHUP.
STOPPING = tuple(each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP"))
REPEAT_SECONDS = 1.0
"""`timeout` signals the process and then its group. The echo must not undo the first's saving."""


class Interruption:
    """A signal handler that raises `KeyboardInterrupt`, and remembers which signal came first."""

    def __init__(self) -> None:
        self.cause: int | None = None
        self._raised_at = -math.inf

    def __call__(self, number: int, frame: FrameType | None) -> None:
        self.cause = self.cause or number
        if time.monotonic() - self._raised_at > REPEAT_SECONDS:
            self._raised_at = time.monotonic()
            raise KeyboardInterrupt


@contextmanager
def handled_by(interruption: Interruption) -> Iterator[None]:
    """Handle the stopping signals, but for those that the caller ignores, as `nohup` does."""
    heeded = [each for each in STOPPING if signal.getsignal(each) != signal.SIG_IGN]
    with _handling(heeded, interruption):
        yield


@contextmanager
def ignored() -> Iterator[None]:
    """Ignore the stopping signals. A process that is started meanwhile ignores them for good."""
    with _handling(STOPPING, signal.SIG_IGN):
        yield


@contextmanager
def _handling(numbers: Iterable[int], handler: Any) -> Iterator[None]:
    # Only the main thread may set handlers, and only it is ever interrupted.
    mine = numbers if threading.current_thread() is threading.main_thread() else ()
    previous = {number: signal.signal(number, handler) for number in mine}
    try:
        yield
    finally:
        for number, each in previous.items():
            signal.signal(number, each)

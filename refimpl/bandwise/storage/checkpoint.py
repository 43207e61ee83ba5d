"""Keeps the best result so far on disk, for a run that may be killed."""

from __future__ import annotations

import time
import warnings
from collections.abc import Callable
from typing import Protocol

from bandwise.errors import InputError
from bandwise.storage.atomic import FilePath, check_writable
from bandwise.storage.results import check_result_path

INTERVAL_SECONDS = 5.0
WRITING_SHARE = 0.1
"""The part of the time that writing may take, which counts on graphs of millions of vertices."""


class Savable(Protocol):
    def save(self, path: FilePath) -> None: ...


class Checkpoint:
    """A file that is rewritten, whole or not at all, when there is something better to keep."""

    def __init__(self, path: FilePath) -> None:
        check_result_path(path)
        check_writable(path)
        self._path = path
        self._due = self._cost = 0.0
        self._saved_edition: float | None = None
        self._failing = False

    def refresh(self, edition: float, result: Callable[[], Savable], deadline: float) -> None:
        """Save the result if its edition is new, and saving is due and will not delay the end."""
        started = time.perf_counter()
        if edition != self._saved_edition and self._due <= started < deadline - self._cost:
            if self.write(result()):
                self._saved_edition = edition
            self._cost = time.perf_counter() - started
            self._due = started + max(INTERVAL_SECONDS, self._cost / WRITING_SHARE)

    def write(self, result: Savable) -> bool:
        """Save now. A failure only warns, since the search that it insures is still sound."""
        try:
            result.save(self._path)
        except (InputError, OSError) as error:
            if not self._failing:
                warnings.warn(f"the checkpoint is not up to date: {error}", stacklevel=2)
            self._failing = True
        else:
            self._failing = False
        return not self._failing

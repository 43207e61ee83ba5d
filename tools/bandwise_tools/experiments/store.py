"""An experiment's folder: a manifest, and a log that gains one line for each run.

A line counts once its newline is on disk. Whatever follows the last newline was cut short by a
kill or a full disk, and is dropped when the folder is next opened for writing.
"""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import numpy as np

from bandwise import InputError, __version__
from bandwise.storage.atomic import atomic_file
from bandwise_tools.experiments.records import FORMAT, Record

MANIFEST = "experiment.json"
LOG = "runs.jsonl"
OUTPUTS = ("report.md", "report.html", "tuned.json", "trials.json", "tables", "plots")


class Store:
    """The latest record of each run, by key. Labelings stay on disk."""

    def __init__(self, folder: Path, log: FileIO | None = None) -> None:
        self.folder = folder
        self.records: dict[str, Record] = {}
        self.damaged_lines: list[int] = []
        self._log = log
        self._size = 0
        with (folder / LOG).open("rb") as file:
            for number, line in enumerate(file, 1):
                if line.endswith(b"\n"):
                    self._size += len(line)
                    self._read(line, number)

    @property
    def slots(self) -> set[str]:
        """The places in an experiment that have a record, from whichever revision of the code."""
        return {record.get("slot", key) for key, record in self.records.items()}

    def is_finished(self, key: str) -> bool:
        return key in self.records and self.records[key]["status"] == "finished"

    def add(self, record: Record) -> None:
        """Put the record on disk before returning."""
        assert self._log is not None, "the store was opened for reading"
        line = json.dumps(record, separators=(",", ":")).encode() + b"\n"
        with writing(self.folder / LOG):
            self._log.truncate(self._size)
            written = 0
            while written < len(line):
                written += self._log.write(line[written:])
            os.fsync(self._log.fileno())
        self._size += len(line)
        self._keep(record)

    def _read(self, line: bytes, number: int) -> None:
        try:
            record = json.loads(line)
            if record["log_format"] == FORMAT:
                self._keep(record)
                return
        except (ValueError, KeyError, TypeError):
            self.damaged_lines.append(number)
            return
        raise InputError(f"{self.folder / LOG}, line {number}: written in another format")

    def _keep(self, record: Record) -> None:
        brief = {name: value for name, value in record.items() if name != "labels"}
        if record["status"] == "finished":
            brief["history"] = np.array(record["history"], dtype=float).reshape(-1, 3)
        self.records[record["run"]] = brief


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failed write into one line that says how to go on."""
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write {path}: {error.strerror}; stored runs are safe, "
            "and the same command goes on from them"
        ) from None


def write_whole(path: Path, content: bytes) -> None:
    """Replace the file in one step, or leave it as it was."""
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    with atomic_file(path) as file:
        file.write(content)


@contextmanager
def open_store(
    folder: Path,
    title: str,
    fingerprint: str,
    planned: Collection[str] | None = None,
    extend: bool = False,
) -> Iterator[Store]:
    """Claim the folder for this experiment, or refuse it if it holds another.

    With `extend`, another experiment's folder is taken over if all of its slots are `planned`.
    """
    _check_unclaimed_is_clear(folder)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        log = FileIO(folder / LOG, "a")
    except OSError as error:
        raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None
    with log:
        _lock(log, folder)
        manifest = _read_manifest(folder)
        store = Store(folder, log)
        if manifest is None or manifest["fingerprint"] != fingerprint:
            fits = planned is not None and all(slot in planned for slot in store.slots)
            if manifest is not None and not (fits and extend):
                hint = ", or --extend to add this one's further runs to it" if fits else ""
                raise InputError(f"{_holds_another(folder, manifest)}; use another --out{hint}")
            fresh = {"format": FORMAT, "version": __version__, "title": title}
            text = json.dumps(fresh | {"fingerprint": fingerprint}, indent=2) + "\n"
            write_whole(folder / MANIFEST, text.encode())
        yield store


def read_store(folder: Path, fingerprint: str) -> Store:
    """The runs so far, without disturbing a command that is adding to them."""
    manifest = _read_manifest(folder)
    if manifest is None or not os.path.isfile(folder / LOG):
        raise InputError(f"{folder} holds no runs to report on")
    if manifest["fingerprint"] != fingerprint:
        raise InputError(_holds_another(folder, manifest))
    _check_can_report(folder)
    return Store(folder)


def _check_can_report(folder: Path) -> None:
    """Refuse a read-only folder before any work is spent on its report."""
    try:
        TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(
            f"cannot write a report into {folder}: {error.strerror}; "
            "copy the folder to a place that you can write to, and name the copy with --out"
        ) from None


def _holds_another(folder: Path, manifest: dict[str, Any]) -> str:
    return (
        f"{folder} holds a different experiment ({manifest['title']!r}): "
        "the graphs, methods, seeds, budgets or renumbering are not the same"
    )


def _check_unclaimed_is_clear(folder: Path) -> None:
    if os.path.exists(folder / MANIFEST):
        return
    taken = [name for name in OUTPUTS if os.path.exists(folder / name)]
    taken += [LOG] if os.path.isfile(folder / LOG) and os.path.getsize(folder / LOG) else []
    if taken:
        raise InputError(f"{folder} has {taken[0]} but no {MANIFEST}; use another --out")


def _read_manifest(folder: Path) -> dict[str, Any] | None:
    path = folder / MANIFEST
    if not os.path.exists(path):
        return None
    try:
        manifest = json.loads(path.read_bytes())
        if manifest["format"] == FORMAT:
            return {key: manifest[key] for key in ("title", "fingerprint")}
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(f"cannot read {path} as an experiment's manifest") from None
    raise InputError(f"{path} has format {manifest['format']!r}, and this release reads {FORMAT}")


def _lock(log: FileIO, folder: Path) -> None:
    """The system drops this lock with the process, so a kill leaves none behind."""
    if sys.platform == "win32":
        return
    import fcntl

    # Some cluster file systems have no locks; that must not stop the work.
    with suppress(OSError):
        try:
            fcntl.flock(log, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another command is writing to {folder}") from None

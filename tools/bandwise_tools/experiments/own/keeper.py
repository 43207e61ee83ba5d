"""Runs one program, and ends it and all its descendants when it is done, late or unwanted.

This is a script, so that it outlives a worker that is killed: the end of its standard input tells
it so. It imports the standard library alone, to start quickly. Its one argument is a folder with
the request, in which it leaves the program's output and its own verdict.
"""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

REQUEST, VERDICT, STARTED = "request.json", "verdict.json", "started"
STDOUT, STDERR = "stdout", "stderr"
POLL_SECONDS = 0.05
PR_SET_CHILD_SUBREAPER = 36


def keep(folder: Path, request: dict[str, Any]) -> dict[str, Any]:
    """How the program ended ("exit", "late", "slow start", "flood", "stopped" or "no start")."""
    over = threading.Event()
    _listen(over)
    _adopt_orphans()
    started = time.perf_counter()
    try:
        process = _start(folder, request)
    except (OSError, ValueError) as error:
        return {"ending": "no start", "error": getattr(error, "strerror", None) or str(error)}
    _set_after(process.wait, over)
    try:
        ending = _watch(folder, request, over)
        seconds, status = time.perf_counter() - started, process.returncode
    finally:
        _end_all(process)
    times = os.times()
    return {
        "ending": ending or ("stopped" if status is None else "exit"),
        "status": status,
        "seconds": seconds,
        "cpu_seconds": times.children_user + times.children_system,
    }


def _listen(over: threading.Event) -> None:
    """Handlers also undo an inherited deafness to these signals, which the program would keep."""
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            # On a thread, since the handler may interrupt `over.wait` while it holds the lock.
            signal.signal(getattr(signal, name), lambda *_: _set_after(lambda: None, over))
    _set_after(lambda: os.read(0, 1), over)


def _set_after(wait: Callable[[], object], over: threading.Event) -> None:
    def wait_and_set() -> None:
        wait()
        over.set()

    threading.Thread(target=wait_and_set, daemon=True).start()


def _adopt_orphans() -> None:
    """On Linux, become the parent of any descendant that loses its own."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes

            ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def _start(folder: Path, request: dict[str, Any]) -> subprocess.Popen[bytes]:
    with (
        open(request["stdin"], "rb") as stdin,
        open(folder / STDOUT, "wb") as stdout,
        open(folder / STDERR, "wb") as stderr,
    ):
        return subprocess.Popen(
            request["command"],
            cwd=request["cwd"],
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            start_new_session=True,
        )


def _watch(folder: Path, request: dict[str, Any], over: threading.Event) -> str | None:
    """The limit that the program broke, if any. One with `start_seconds` says when it is ready."""
    since, starting = time.monotonic(), request["start_seconds"] is not None
    while not over.wait(POLL_SECONDS):
        if starting and (folder / STARTED).exists():
            since, starting = time.monotonic(), False
        if time.monotonic() - since > request["start_seconds" if starting else "seconds"]:
            return "slow start" if starting else "late"
        if any((folder / name).stat().st_size > request["bytes"] for name in (STDOUT, STDERR)):
            return "flood"
    return None


def _end_all(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        if process.poll() is None:
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], check=False)
        process.wait()
    else:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        # Those that left the group, as under `timeout` or `mpirun`, are by now our children.
        with suppress(OSError):
            while True:
                for child in _children() if os.waitpid(-1, os.WNOHANG)[0] == 0 else ():
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)


def _children() -> list[int]:
    found = []
    for name in filter(str.isdigit, os.listdir("/proc")):
        with suppress(OSError):
            parent = Path("/proc", name, "stat").read_bytes().rpartition(b")")[2].split()[1]
            found += [int(name)] if int(parent) == os.getpid() else []
    if not found:
        raise ChildProcessError
    return found


def main() -> None:
    folder = Path(sys.argv[1])
    verdict = keep(folder, json.loads((folder / REQUEST).read_bytes()))
    if verdict["ending"] == "stopped":
        import shutil

        # The worker, which would clear the folder away, may be dead.
        shutil.rmtree(folder, ignore_errors=True)
    else:
        (folder / VERDICT).write_text(json.dumps(verdict), "utf-8")


if __name__ == "__main__":
    main()

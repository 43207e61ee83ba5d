"""How many worker processes the machine's memory will hold."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from bandwise import InputError
from bandwise_tools.experiments.plan import Task

# Less than any process of ours takes, so that no number of workers that would fit is refused.
PROCESS_BYTES = 30 << 20
BYTES_PER_VERTEX_OR_EDGE = 30
# Below this SciPy and Matplotlib cannot make a report, and loading OpenBLAS may spin for ever.
LEAST_ADDRESS_SPACE = 300 << 20
CGROUPS = Path("/sys/fs/cgroup")
OWN_CGROUPS = Path("/proc/self/cgroup")


def check_address_space() -> None:
    """Refuse a limit on each process's memory under which no experiment could be finished."""
    if sys.platform != "win32":
        import resource

        limit = resource.getrlimit(resource.RLIMIT_AS)[0]
        if 0 <= limit < LEAST_ADDRESS_SPACE:
            raise InputError(
                f"the memory limit of {limit >> 20} MB a process (ulimit -v) is too low for any "
                f"number of workers: an experiment needs over {LEAST_ADDRESS_SPACE >> 20} MB"
            )


def worker_bytes(tasks: Sequence[Task]) -> int:
    """The least that a worker needs for the largest of these tasks."""
    graphs = {task.instance.name: task.instance.graph for task in tasks}.values()
    return PROCESS_BYTES + BYTES_PER_VERTEX_OR_EDGE * max(each.n + each.m for each in graphs)


def memory_limit() -> int | None:
    """The machine's memory, or less under a container's or batch job's limit; None if unknown."""
    limits = list(_cgroup_limits())
    if sys.platform != "win32":
        with suppress(ValueError, OSError):
            limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    return min((limit for limit in limits if limit > 0), default=None)


def _cgroup_limits() -> Iterator[int]:
    """Those of this process's control group and the groups above it, in either version."""
    with suppress(OSError, ValueError):
        for line in OWN_CGROUPS.read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if controllers in ("", "memory"):
                name = "memory.limit_in_bytes" if controllers else "memory.max"
                group = Path(path.lstrip("/"))
                for each in (group, *group.parents):
                    with suppress(OSError, ValueError):
                        yield int((CGROUPS / controllers / each / name).read_text())

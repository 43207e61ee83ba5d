"""Clang and aarch64 build the engine without a warning, and keep its trajectories.

`make platforms` runs this. On Debian it needs clang, gcc-aarch64-linux-gnu, libc6-dev-arm64-cross
and qemu-user.
"""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from bandwise.algorithms import all_algorithms
from bandwise.engines.differential import first_difference
from bandwise.engines.kernels import all_kernels
from bandwise.engines.searches import new_search
from bandwise.problems import PROBLEMS
from bandwise.rng import Rng
from differential import test_golden
from standalone import StandaloneSearch, build
from support import job_for, random_graph

# The compiler, and what runs its program. On aarch64 `char` is unsigned and there is no AVX2.
PLATFORMS = {
    "clang": ("clang", []),
    "aarch64": ("aarch64-linux-gnu-gcc", ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]),
}
WARNINGS = ["-Wall", "-Wextra", "-Werror"]
UNPINNED = {name: row for name, row in all_algorithms().items() if name not in test_golden.PINNED}


@pytest.fixture(scope="module", params=PLATFORMS)
def search_there(request, tmp_path_factory):
    """Sets a job up in another build."""
    compiler, emulator = PLATFORMS[request.param]
    program = tmp_path_factory.mktemp(request.param) / "engine"
    build([compiler, *WARNINGS], program)
    return partial(StandaloneSearch, [*emulator, program])


@pytest.mark.parametrize("name", test_golden.PINNED)
def test_golden_hashes_hold(search_there, name, monkeypatch):
    monkeypatch.setattr(test_golden, "new_search", lambda job, engine: search_there(job))
    test_golden.test_trajectory_is_the_released_one(name)


def jobs(row, max_evals):
    """Each of the row's problems on a sparse and a dense graph, and with weights if it can."""
    for problem in row.problems:
        for graph in (random_graph(200, 450), random_graph(70, 1500)):
            job = job_for(row, graph, problem, seed=3, max_evals=max_evals, trace_capacity=0)
            yield job
            if row.takes_weights and PROBLEMS[problem].takes_weights:
                rng = Rng(graph.n)
                weights = [1 + rng.below(1 << rng.below(31)) for _ in range(graph.m)]
                yield replace(job, weights=np.array(weights, np.int32))


@pytest.mark.parametrize("name", [*UNPINNED, *all_kernels()])
def test_the_rest_agrees_with_the_installed_engine(search_there, name):
    row, max_evals = (UNPINNED[name], 500_000) if name in UNPINNED else (all_kernels()[name], 500)
    for job in jobs(row, max_evals):
        assert first_difference(new_search(job, "c").run(), search_there(job).run()) is None

"""Every kernel and algorithm in both engines, for pytest-benchmark.

    pytest tests/benchmarks -k "n1000-sparse and itps" --benchmark-autosave

The engines of one case share a group and a trajectory. Times include the algorithm's start, which
`bandwise bench --engines` leaves out of a main loop. The clock sizes each budget anew, so
compare saved runs by their `evaluations_per_second`.
"""

from dataclasses import replace
from functools import cache

import pytest
from bandwise_c._native import lib

from bandwise.engines.differential import first_difference
from bandwise_tools.speed.cases import all_cases
from bandwise_tools.speed.clock import prepare
from bandwise_tools.speed.stretch import choose_stretch

CASES = {
    f"{case.kind}-{case.algorithm.name}-{case.problem}-n{case.n}-{case.density}": case
    for case in all_cases()
    if case.kind != "run"
}
ROUNDS = {"python": 3, "c": 15, "portable": 15}
REFERENCE_SECONDS = 0.1


@cache
def sized(name):
    """The job that the reference got through in the time allowed, and its outcome."""
    stretch, _, whole = choose_stretch(CASES[name], REFERENCE_SECONDS)
    return stretch.whole, whole.outcome


@pytest.mark.parametrize("path", ROUNDS)
@pytest.mark.parametrize("name", CASES)
def test_engine(benchmark, name, path):
    job, expected = sized(name)
    benchmark.group = name
    outcome = benchmark.pedantic(
        lambda search: search.run(), setup=lambda: ((prepare(job, path),), {}), rounds=ROUNDS[path]
    )
    assert first_difference(replace(expected, ending=outcome.ending), outcome) is None
    if benchmark.stats:
        benchmark.extra_info["evaluations"] = outcome.evaluations
        benchmark.extra_info["evaluations_per_second"] = (
            outcome.evaluations / benchmark.stats["median"]
        )


def test_one_cffi_call(benchmark):
    benchmark.group = "binding"
    assert benchmark(lib.bw_has_vector_unit) is lib.bw_has_vector_unit()

"""Both engines agree under groups and fixed ends, and never work on an order that breaks them."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import bandwise
from bandwise import InputError
from bandwise.algorithms.auto import ALGORITHM
from bandwise.constraints import Constraints
from bandwise.engines.scaling import Scale
from support import HASTY, agreed_outcome, constrained_cases, job_for, meets


def check(graph, problem, demands, params, **fields):
    constraints = Constraints.of(range(graph.n), **demands)
    if constraints is None:
        return
    start = constraints.conform_labels(np.arange(graph.n)) - 1
    fields |= {"initial": start.astype(np.int32), "weights": Scale.of(graph).weights}
    job = job_for(ALGORITHM, graph, problem, params, constraints=constraints, **fields)
    loads = [labels for _, labels in agreed_outcome(job).trace.entries() if labels]
    assert loads
    assert all(meets(np.argsort(labels), **demands) for labels in loads)


@settings(max_examples=30)
@given(constrained_cases(max_n=24), st.integers(0, 2**64 - 1), st.integers(0, 12_000))
def test_random_demands(case, seed, max_evals):
    try:
        check(*case, HASTY, seed=seed, max_evals=max_evals)
    except InputError:
        assume(False)


@pytest.mark.parametrize(
    ("problem", "groups", "first", "last"),
    [
        ("minla", {v: v // 12 for v in range(30)}, [35, 3], [14, 31]),
        ("cbs", {v: v % 3 for v in range(30)}, [], []),
        ("cbs", dict.fromkeys(range(36), 0), [], []),
        ("minla", dict.fromkeys(range(36), 0), [7], [8]),
        ("minla", {}, list(range(20)), list(range(35, 19, -1))),
    ],
)
@pytest.mark.parametrize("small", [1, 2000])
def test_chosen_demands(problem, groups, first, last, small):
    demands = {"groups": groups, "first": first, "last": last}
    check(bandwise.load("mesh:6x6"), problem, demands, HASTY | {"small": small}, max_evals=14_000)

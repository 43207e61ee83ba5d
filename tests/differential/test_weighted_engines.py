"""`auto`'s search on weighted graphs, in both engines."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.weighted.search import LONGEST_MENU, TOTAL_MENU
from bandwise.engines.differential import compare_engines, first_difference
from bandwise.engines.searches import new_search
from bandwise.problems import PROBLEMS
from bandwise.trace import Kind
from support import AWKWARD_GRAPHS, graphs, job_for, random_graph

KEYS = ["bw", "cb", "minla", "cbs"]


def weighted_job(graph, key, bits, seed=0, **fields):
    """With weights from 2 ** bits[0] to 2 ** bits[1], evenly spread over the magnitudes."""
    weights = np.round(2 ** np.random.default_rng(seed).uniform(*bits, graph.m)).astype(np.int32)
    return job_for(ALGORITHM, graph, key, weights=weights, seed=seed, **fields)


def agreed_outcome(job):
    comparison = compare_engines(job)
    assert comparison.difference is None
    costs = job.problem.lengths(job.graph, comparison.twin.labels) * job.weights
    assert comparison.twin.value == job.problem.combine(costs.tolist())
    return comparison.twin


@pytest.mark.parametrize("key", KEYS)
@settings(max_examples=10)
@given(
    graph=graphs(),
    bits=st.sampled_from([(0, 0), (0, 3), (0, 30), (29, 30)]),
    seed=st.integers(0, 2**32),
    max_evals=st.integers(0, 6000),
    warm=st.booleans(),
)
def test_runs_agree(key, graph, bits, seed, max_evals, warm):
    initial = np.random.default_rng(seed).permutation(graph.n).astype(np.int32) if warm else None
    agreed_outcome(weighted_job(graph, key, bits, seed, max_evals=max_evals, initial=initial))


@pytest.mark.parametrize("key", KEYS)
def test_awkward_graphs_agree(key):
    for graph in AWKWARD_GRAPHS.values():
        if graph.m:
            agreed_outcome(weighted_job(graph, key, (0, 4), max_evals=2000))


@pytest.mark.parametrize("key", ["cb", "cbs"])
def test_every_recipe_agrees(key):
    outcome = agreed_outcome(weighted_job(random_graph(14, 24), key, (0, 3), 1, max_evals=70_000))
    played = {event.a for event in outcome.trace if event.kind == Kind.PHASE}
    assert played >= set(TOTAL_MENU if PROBLEMS[key].total else LONGEST_MENU)


@pytest.mark.parametrize(
    ("key", "max_evals"), [("bw", 16_000), ("cb", 16_000), ("minla", 90_000), ("cbs", 90_000)]
)
def test_dense_graphs_agree(monkeypatch, key, max_evals):
    """The twin has a matrix of weights for them, and a vector kernel."""
    job = weighted_job(random_graph(44, 3000), key, (28, 30), max_evals=max_evals)
    outcome = agreed_outcome(job)
    assert sum(event.kind == Kind.PHASE for event in outcome.trace) > 2
    monkeypatch.setenv("BANDWISE_PORTABLE", "1")
    assert first_difference(outcome, new_search(job, "c").run()) is None


@pytest.mark.parametrize(("key", "max_evals"), [("bw", 80_000), ("cbs", 300_000)])
def test_many_levels_and_long_edges_agree(key, max_evals):
    outcome = agreed_outcome(weighted_job(random_graph(100, 220), key, (0, 2), max_evals=max_evals))
    assert sum(event.kind == Kind.PHASE for event in outcome.trace) > 2

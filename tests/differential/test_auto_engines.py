"""Every branch of `auto`, in both engines. `make coverage` shows that none is left out.

The constants in `HASTY` bring what large graphs and long runs do within the reference's reach.
"""

import os
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.recipes import RECIPES, Phase, Trait
from bandwise.algorithms.auto.search import settings_from
from bandwise.algorithms.auto.tuning import CONSTANTS
from bandwise.engines.differential import first_difference
from bandwise.engines.searches import new_search
from bandwise.problems import PROBLEMS
from bandwise.trace import Kind
from support import AWKWARD_GRAPHS, HASTY, agreed_outcome, graph_of, graphs, job_for, random_graph

KEYS = ["ab", "cab", "bw", "cb", "minla", "cbs"]
WEIGHTED = ["bw", "cb", "minla", "cbs"]
SIZES = {"tiny": {}, "small": {"tiny": 5}, "large": {"tiny": 5, "small": 10}}


def job_of(graph, key, max_evals, bits=None, seed=2, **constants):
    """Any weights run from 2 ** bits[0] to 2 ** bits[1], evenly spread over the magnitudes."""
    weights = bits and np.round(2 ** np.random.default_rng(seed).uniform(*bits, graph.m))
    weights = None if bits is None else weights.astype(np.int32)
    return job_for(
        ALGORITHM, graph, key, constants, seed=seed, max_evals=max_evals, weights=weights
    )


def phases_of(outcome):
    return {event.a for event in outcome.trace if event.kind == Kind.PHASE}


def loads_in(outcome, phase):
    now, count = None, 0
    for event in outcome.trace:
        now = event.a if event.kind == Kind.PHASE else now
        count += now == phase and event.kind == Kind.LOAD
    return count


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("key", KEYS)
def test_the_race_and_the_cycles_agree(key, size):
    job = job_of(random_graph(12, 16), key, 12_000, **HASTY | SIZES[size])
    assert Phase.REHEAT in phases_of(agreed_outcome(job))


@pytest.mark.parametrize("key", KEYS)
def test_the_default_constants_agree(key):
    outcome = agreed_outcome(job_of(random_graph(6, 7, seed=1), key, 8000))
    assert len(phases_of(outcome)) > 2


@pytest.mark.parametrize("row", RECIPES, ids=lambda row: f"{row.objective.name}-{row.phase.name}")
def test_each_recipe_agrees_alone(row):
    key = next(
        key for key in ("cab", "cb", "cbs", *PROBLEMS) if PROBLEMS[key].objective is row.objective
    )
    bits = (0, 6) if key in WEIGHTED and row.needs else None
    job = job_of(bandwise.load("torus:4x5"), key, 6000, bits)
    job = replace(job, settings=settings_from(HASTY, (row._replace(needs=Trait.ANY),)))
    outcome = agreed_outcome(job)
    assert phases_of(outcome) == {Phase.STARTS, row.phase}
    assert loads_in(outcome, row.phase) > 0


@settings(max_examples=40)
@given(data=st.data())
def test_any_constants_agree(data):
    constants = dict(HASTY)
    for each in data.draw(st.lists(st.sampled_from(CONSTANTS), max_size=12)):
        constants[each.name] = data.draw(st.sampled_from([each.low, each.high]))
    key = data.draw(st.sampled_from(KEYS))
    bits = data.draw(st.sampled_from([None, (0, 3), (0, 30)] if key in WEIGHTED else [None]))
    agreed_outcome(job_of(data.draw(graphs()), key, 3000, bits, **constants))


@pytest.mark.parametrize("key", WEIGHTED)
@settings(max_examples=10)
@given(
    graph=graphs(),
    bits=st.sampled_from([(0, 0), (0, 3), (0, 30), (29, 30), (29.99, 30)]),
    seed=st.integers(0, 2**32),
    warm=st.booleans(),
)
def test_weighted_runs_agree(key, graph, bits, seed, warm):
    initial = np.random.default_rng(seed).permutation(graph.n).astype(np.int32) if warm else None
    job = replace(job_of(graph, key, 5000, bits, seed, **HASTY), initial=initial)
    outcome = agreed_outcome(job)
    costs = job.problem.lengths(graph, outcome.labels) * job.weights
    assert outcome.value == job.problem.combine(costs.tolist())


@pytest.mark.parametrize("key", WEIGHTED)
def test_awkward_graphs_agree_under_weights(key):
    for graph in AWKWARD_GRAPHS.values():
        if graph.m:
            agreed_outcome(job_of(graph, key, 2000, (0, 4), **HASTY))


@pytest.mark.parametrize("key", WEIGHTED)
def test_dense_graphs_agree(key):
    """The twin has a matrix of weights for them."""
    max_evals = 40_000 if PROBLEMS[key].total else 8000
    outcome = agreed_outcome(job_of(random_graph(36, 3000), key, max_evals, (28, 30), **HASTY))
    assert phases_of(outcome) & {Phase.GROUPS, Phase.LINE}


@pytest.mark.parametrize(("reach", "lines"), [(99, 1), (1, 2)])
def test_only_a_racer_that_keeps_up_gets_further_tries(reach, lines):
    """A lattice orders the hypercube better than a hasty line round can."""
    constants = HASTY | SIZES["large"] | {"scout_reach": reach, "race_sweeps": 16}
    outcome = agreed_outcome(job_of(bandwise.load("hypercube:5"), "minla", 12_000, **constants))
    phases = [event.a for event in outcome.trace if event.kind == Kind.PHASE]
    scouting = phases[phases.index(Phase.LATTICE) + 1 :]
    assert scouting[: lines + 1] == [Phase.LINE] * lines + [Phase.REHEAT]


def test_flow_on_the_heavier_edges_agrees():
    job = job_of(random_graph(12, 30), "bw", 12_000, (0, 20), **HASTY | SIZES["large"])
    assert Phase.REHEAT in phases_of(agreed_outcome(job))


def test_repairs_beside_a_hub_agree():
    edges = [*random_graph(90, 60).edges.tolist(), *((0, v) for v in range(1, 70))]
    outcome = agreed_outcome(job_of(graph_of(90, edges), "bw", 9000, **HASTY, hub=20))
    assert any(event.kind == Kind.SWAP for event in outcome.trace)


@pytest.mark.parametrize("key", KEYS)
def test_labels_beyond_16_bits_take_one_trajectory_on_both_paths(monkeypatch, key):
    max_evals = 6_000_000 if os.environ.get("BANDWISE_EXHAUSTIVE") else 3_000_000
    job = job_of(random_graph(70_000, 90_000), key, max_evals)
    vector = new_search(job, "c").run()
    monkeypatch.setenv("BANDWISE_PORTABLE", "1")
    assert first_difference(vector, new_search(job, "c").run()) is None


def lacking(spec, one_in):
    whole = bandwise.load(spec)
    return graph_of(whole.n, [edge for i, edge in enumerate(whole.edges.tolist(), 1) if i % one_in])


@pytest.mark.parametrize("key", ["cab", "cb"])
@pytest.mark.parametrize(
    ("spec", "one_in"),
    [
        *(("torus:7x9", 19), ("mesh:9x10", 19), ("hamming:3x4x4", 19)),
        *(("hamming:2x3x3", 999), ("torus:5x7", 999), ("product:p3xk4", 999)),
    ],
)
def test_lattices_agree(spec, one_in, key):
    outcome = agreed_outcome(job_of(lacking(spec, one_in), key, 6000, most_lattices=12))
    assert loads_in(outcome, Phase.LATTICE) >= 12


@pytest.mark.parametrize(
    ("graph", "constants"),
    [
        (bandwise.load("star:300"), {}),
        (lacking("mesh:9x10", 4), {"seeds": 1}),
        (
            graph_of(35, [edge for edge in bandwise.load("mesh:6x6").edges if 35 not in edge]),
            {"spare_cells": 1},
        ),
    ],
)
def test_graphs_that_are_no_product_agree(graph, constants):
    outcome = agreed_outcome(job_of(graph, "cab", 6000, **HASTY | constants))
    assert Phase.LATTICE in phases_of(outcome)


@pytest.mark.parametrize("key", ["ab", "cab"])
@pytest.mark.parametrize("spec", ["wheel:8", "random:30x70@1", "random:20x110"])
def test_colourings_that_fail_agree(spec, key):
    constants = HASTY | {"trial_steps": 1, "colour_halving": 1, "echo_degree": 5}
    outcome = agreed_outcome(job_of(bandwise.load(spec), key, 12_000, **constants))
    assert loads_in(outcome, Phase.COLOURS) > 0

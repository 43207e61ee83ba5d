"""Pieces, twins, dense rows and planes, in both engines."""

import numpy as np
import pytest

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.recipes import Phase
from bandwise.trace import Kind, digest
from support import (
    HASTY,
    agreed_outcome,
    graph_of,
    job_for,
    random_graph,
    with_dense_rows,
    with_unknowns,
)

KEYS = ["bw", "cb", "minla", "cbs", "profile"]
NODES = random_graph(10, 16)
CASES = {
    "components": (random_graph(60, 24), {"piece_part": 8}),
    "equal twins": (with_unknowns(NODES, [2] * 10), {"small": 5}),
    "unequal twins": (with_unknowns(NODES, [1, 2, 3, 2, 2] * 2), {}),
    "dense rows": (with_dense_rows(random_graph(20, 26), 2), {"dense_row": 3}),
    "twins and dense rows": (with_dense_rows(with_unknowns(NODES, [2] * 10), 1), {"dense_row": 2}),
    "a star": (bandwise.load("star:12"), {"dense_row": 1}),
    "cliques": (with_unknowns(graph_of(3, []), [3, 2, 3]), {}),
}


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("case", CASES)
def test_reduced_searches_agree_and_report_true_labelings(case, key):
    graph, constants = CASES[case]
    start = np.random.default_rng(0).permutation(graph.n).astype(np.int32)
    job = job_for(ALGORITHM, graph, key, HASTY | constants, max_evals=5000, initial=start)
    for event, labels in agreed_outcome(job).trace.replay():
        if event.kind in (Kind.LOAD, Kind.BEST):
            assert (event.a, event.value) == (
                digest(labels),
                job.problem.value(graph, np.array(labels)),
            )


def test_weighted_components_agree():
    graph = CASES["components"][0]
    weights = np.random.default_rng(0).integers(1, 99, graph.m).astype(np.int32)
    for key in ("bw", "cbs"):
        agreed_outcome(job_for(ALGORITHM, graph, key, HASTY, max_evals=5000, weights=weights))


@pytest.mark.parametrize(("reach", "tried"), [(0, False), (300, True)])
def test_planes_agree(reach, tried):
    cells = np.argwhere(np.ones((5, 4, 3)))
    near = np.abs(cells[:, None] - cells).max(axis=2) == 1
    job = job_for(
        ALGORITHM,
        bandwise.load(near),
        "bw",
        HASTY | {"wave_reach": reach, "most_waves": 4},
        max_evals=6000,
    )
    events = [event for event in agreed_outcome(job).trace if event.kind != Kind.BEST]
    begun = next(i for i, each in enumerate(events) if each[:2] == (Kind.PHASE, Phase.PLANES))
    assert (events[begun + 1].kind == Kind.LOAD) == tried

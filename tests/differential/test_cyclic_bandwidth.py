"""Long runs of itps, tscb and sa, where the twins depart most from their references."""

from dataclasses import replace

import numpy as np
import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.engines.differential import first_difference
from bandwise.engines.searches import new_search
from bandwise.trace import Kind
from support import job_for, random_graph

QUICK_PHASES = {"descent_limit": 5, "threshold_limit": 0.2, "depth": 1}
VARIANTS = [
    ("itps", {"reading": "authors", **QUICK_PHASES}),
    ("itps", {"reading": "paper", **QUICK_PHASES}),
    ("itps", {"reading": "authors", "extended_evaluation": False, "tenure": 3}),
    ("itps", {"reading": "paper", "extended_evaluation": False, "preset": "harwell-boeing"}),
    ("tscb", {"cycle": 0.5}),
    ("sa", {"moves": 0.5, "cooling": 0.8}),
]
GRAPHS = {
    "mesh": lambda: bandwise.load("mesh:5x18"),
    "scattered": lambda: random_graph(100, 80),
    "wound": lambda: random_graph(37, 150),
}


def agreed_events(job, monkeypatch):
    reference = new_search(job, "python").run()
    for portable in "01":
        monkeypatch.setenv("BANDWISE_PORTABLE", portable)
        assert first_difference(reference, new_search(job, "c").run()) is None
    return list(reference.trace)


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.parametrize(("name", "params"), VARIANTS)
def test_engines_agree_near_a_good_labeling(name, params, graph, monkeypatch):
    job = job_for(all_algorithms()[name], GRAPHS[graph](), params=params, max_evals=100_000)
    warm = new_search(job, "c").run().labels
    events = agreed_events(replace(job, initial=warm, max_evals=5000), monkeypatch)
    assert sum(event.kind == Kind.SWAP for event in events) > 10


@pytest.mark.parametrize("name", ["itps", "tscb"])
def test_engines_agree_over_a_whole_period_of_the_tenure(name, monkeypatch):
    job = job_for(all_algorithms()[name], bandwise.load("tree:2x3"), max_evals=45_000)
    events = agreed_events(job, monkeypatch)
    assert sum(event.kind in (Kind.SWAP, Kind.NOTE) for event in events) > 1600


def test_engines_agree_when_the_sieve_takes_several_blocks(monkeypatch):
    params = {"sample_share": 0.5, "p_n1": 0.5, **QUICK_PHASES}
    job = job_for(all_algorithms()["itps"], bandwise.load("path:400"), params=params)
    # A few long edges, but short of half the ring, so that the slack applies.
    initial = np.arange(400, dtype=np.int32)
    initial[[0, 90, 250, 330]] = 90, 0, 330, 250
    events = agreed_events(replace(job, initial=initial, max_evals=15_000), monkeypatch)
    assert any(event.kind == Kind.SWAP for event in events)

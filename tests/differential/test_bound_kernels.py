"""The packing and the narrowing take the same steps in both engines, and never overshoot."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pytest

from bandwise import evaluate
from bandwise.bounds.ends import count_balls
from bandwise.bounds.narrowing import Narrowing
from bandwise.bounds.packing import Packing
from bandwise.bounds.work import Work
from bandwise.budget import UNLIMITED
from bandwise.engines.differential import first_difference
from bandwise.engines.searches import new_search
from bandwise.families import generate
from bandwise.problems import PROBLEMS
from bandwise.proof import doubling
from bandwise.proof.checkers import ranges
from bandwise.proof.checkers.forms import WitnessError
from bandwise.proof.checkers.winding import cannot_wind, longest_after_doubling
from bandwise.proof.doubling import doubled_width, doubling_bounds
from bandwise.proof.ladder import climb
from bandwise.proof.recheck import recheck
from bandwise.proof.unrolling import flat_edges
from brute_force import (
    least_linear_arrangement,
    searched_to_the_end,
    solved_graphs,
    some_solved_graphs,
    weighted_optimum,
    whole_weights,
    with_weights,
)
from support import AWKWARD_GRAPHS, random_graph

SUMS = ["cbs", "minla"]
GRAPHS = [
    *(graph for graph in AWKWARD_GRAPHS.values() if graph.m),
    random_graph(20, 45),
    random_graph(35, 36, 1),
    generate("mesh:5x5"),
]


def assert_engines_agree(job):
    jobs = [replace(job, memory=job.memory.copy(), trace_capacity=100_000) for _ in range(2)]
    outcomes = [new_search(*each).run() for each in zip(jobs, ("python", "c"), strict=True)]
    assert first_difference(*outcomes) is None
    assert np.array_equal(jobs[0].memory, jobs[1].memory)


def narrowing_of(graph, work=10**8):
    return Narrowing(graph, count_balls(graph, Work(work)))


def packed(graph, key, sweeps):
    packing = Packing(graph, PROBLEMS[key], graph.n, clusters=4)
    packing.sweeps = 64  # so that few calls make many sweeps
    while packing.sweeps < 64 + sweeps:
        packing.advance(10**6, with_clusters=True)
    return packing.bound().value


@pytest.mark.parametrize("index", range(len(GRAPHS)))
def test_engines_agree_on_the_packing(index):
    graph, key = GRAPHS[index], SUMS[index % 2]
    for each in (graph, with_weights(graph, whole_weights(graph, index))):
        packing = Packing(each, PROBLEMS[key], graph.n, clusters=5)
        packing.sweeps = 16
        for evaluations, with_clusters in ((UNLIMITED, True), (3_000, True), (UNLIMITED, False)):
            assert_engines_agree(packing.job(evaluations, with_clusters))
            packing.advance(min(evaluations, 10**6), with_clusters=with_clusters)
            assert packing.bound().value > 0
        assert_engines_agree(Packing(each, PROBLEMS[key], graph.n // 2).job(UNLIMITED, False))


@pytest.mark.parametrize("index", range(len(GRAPHS)))
def test_engines_agree_on_the_narrowing(index):
    narrowing = narrowing_of(GRAPHS[index])
    for width in (1, 2, 3, 4, 6, 8):
        if job := narrowing.job(width, 25_000):
            assert_engines_agree(job)


@pytest.mark.parametrize("key", SUMS)
def test_the_packing_agrees_with_brute_force(key):
    shares = []
    for seed, (graph, optima) in enumerate(some_solved_graphs(25)):
        weights = whole_weights(graph, seed)
        shares.append(packed(graph, key, 60) / optima[key])
        weighted = packed(with_weights(graph, weights), key, 60)
        shares.append(weighted / weighted_optimum(graph, key, weights))
    assert max(shares) == 1
    assert np.mean(shares) > 0.9


def test_the_packing_stays_below_the_optima_of_larger_graphs():
    for seed in range(6):
        graph = random_graph(14, 16 + 8 * seed, seed)
        assert 0.85 < packed(graph, "minla", 300) / least_linear_arrangement(graph) <= 1


def test_the_narrowing_agrees_with_brute_force():
    cases = [(graph, optima["bw"]) for graph, optima in solved_graphs()]
    for seed in range(60):
        graph = random_graph(10 + seed % 5, 8 + seed // 2, seed)
        cases.append((graph, searched_to_the_end(graph, "bw")))
    for index, (graph, optimum) in enumerate(cases):
        narrowing = narrowing_of(graph, index % 2 * 10**8)
        answer = narrowing.ask(optimum, 10**6)
        assert evaluate(graph, "bw", answer.labels + 1) == optimum, graph.edges.tolist()
        answer = narrowing.ask(optimum - 1, 10**6)
        assert answer.fits is False, graph.edges.tolist()
        if index % 4 == 0 or graph.n > 8:
            assert ranges.rules_out(graph, optimum - 1, **answer.record, deadline=np.inf)
            assert not ranges.rules_out(graph, optimum, **answer.record, deadline=np.inf)


def test_unrolling_never_excludes_the_cyclic_optimum():
    cases = [(graph, optima["cb"]) for graph, optima in some_solved_graphs(16)]
    graphs = [random_graph(12 + seed % 4, 12 + seed // 2, seed) for seed in range(30)]
    graphs += map(generate, ["cycle:9", "cycle-power:12x2", "torus:3x5", "product:c7xp2"])
    cases += [(graph, searched_to_the_end(graph, "cb")) for graph in graphs]
    tight = 0
    for graph, optimum in cases:
        assert cannot_wind(graph, flat_edges(graph, np.arange(graph.n), optimum), optimum)
        steps = list(climb(graph, PROBLEMS["cb"], optimum + 1, 0, np.inf))
        assert steps[-1].value <= optimum, graph.edges.tolist()
        tight += steps[-1].value == optimum
    assert 3 * tight > len(cases)


def test_doubling_the_labels_gives_the_promised_width():
    for graph, _ in some_solved_graphs(8):
        n, labels = graph.n, np.random.default_rng(graph.m).permutation(graph.n)
        doubled = 2 * labels % n + (n % 2 == 0) * (2 * labels >= n)
        width = doubled_width(n, evaluate(graph, "cab", labels + 1))
        assert evaluate(graph, "cb", doubled + 1) <= width
        assert longest_after_doubling(n, evaluate(graph, "cab", labels + 1)) == width


def test_doubling_never_excludes_the_optimum(monkeypatch):
    monkeypatch.setattr(doubling, "SHORT_CYCLE", 1)
    cases = [(graph, optima["cab"]) for graph, optima in some_solved_graphs(16)]
    graphs = [random_graph(12 + seed % 4, 8 + seed // 3, seed) for seed in range(20)]
    graphs += map(generate, ["mesh:3x5", "mesh:4x4", "cycle:14", "tree:2x3"])
    cases += [(graph, searched_to_the_end(graph, "cab")) for graph in graphs]
    tight = 0
    for graph, optimum in cases:
        for bound in doubling_bounds(graph, optimum - 1, graph.n // 2, np.inf):
            assert bound.value >= optimum, graph.edges.tolist()
            assert recheck(graph, PROBLEMS["cab"], bound) == "checked"
            with suppress(WitnessError):
                false = replace(bound, value=optimum - 1)
                assert recheck(graph, PROBLEMS["cab"], false) == "failed"
            tight += bound.value == optimum
    assert tight > 10


def test_a_cycle_that_can_wind_is_caught():
    graph = generate("cycle:6")
    assert not cannot_wind(graph, graph.edges, 1)
    assert len(flat_edges(graph, np.arange(6), 1)) == 5

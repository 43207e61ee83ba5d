"""`auto` for weighted graphs: its parts against recomputation, the whole against brute force."""

from copy import deepcopy
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwise
from bandwise.algorithms.auto.weighted.chain import Chain
from bandwise.algorithms.auto.weighted.links import HEAVIEST, all_links, heaviest_links
from bandwise.algorithms.auto.weighted.merge import Level, merge
from bandwise.algorithms.auto.weighted.tethers import Tethers
from bandwise.job import Job
from bandwise.problems import PROBLEMS, length
from bandwise.run import Run
from brute_force import weighted_optimum, with_weights
from support import graph_of, graphs, random_graph

KEYS = ["bw", "cb", "minla", "cbs"]
SEEDS = st.integers(0, 2**32)
few = settings(max_examples=25)


def spread_weights(graph, seed, bits):
    return np.round(2 ** np.random.default_rng(seed).uniform(0, bits, graph.m)).astype(np.int32)


def weighted_run(graph, key, seed, bits=20):
    weights = spread_weights(graph, seed, bits)
    return Run(Job(graph, PROBLEMS[key], None, (), seed=seed, weights=weights))


def finest_level(run):
    return Level(all_links(run), [1] * run.n)


def doubled_cost(chain):
    """From scratch, between the vertices' middles."""
    ends = accumulate(chain.sizes[v] for v in chain.at.order)
    middles = {v: 2 * end - chain.sizes[v] for v, end in zip(chain.at.order, ends, strict=True)}
    ring = 2 * chain.run.ring
    edges = ((u, v, w) for u, own in enumerate(chain.links) for v, w in own if u < v)
    return sum(w * length(middles[u], middles[v], ring) for u, v, w in edges)


def random_segment(run, chain):
    first, end = sorted(run.rng.pair(chain.n + 1))
    return chain.segment(range(first, end))


@few
@given(graphs(12), SEEDS, st.booleans())
def test_every_slide_on_a_line_costs_what_it_says(graph, seed, merged):
    run = weighted_run(graph, "minla", seed)
    level = merge(run, finest_level(run), None)[1] if merged else finest_level(run)
    chain = Chain(run, level, run.rng.permutation(len(level.sizes)), cyclic=False)
    for _ in range(4):
        segment, before = random_segment(run, chain), doubled_cost(chain)
        outcomes = []
        for slide in chain.slides(segment, chain.n):
            after = deepcopy(chain, {id(run): run})
            after.move(segment, slide)
            assert doubled_cost(after) == before + 2 * slide.delta
            outcomes.append(after)
        assert len(outcomes) == chain.n - len(segment.places) + 1
        chain = outcomes[run.rng.below(len(outcomes))]


@few
@given(graphs(12), SEEDS)
def test_an_opened_ring_never_costs_too_little_and_is_exact_after_a_cut(graph, seed):
    run = weighted_run(graph, "cbs", seed)
    chain = Chain(run, finest_level(run), run.rng.permutation(run.n), cyclic=True)
    for _ in range(6):
        segment = random_segment(run, chain)
        slides = list(chain.slides(segment, run.n))
        chain.move(segment, slides[run.rng.below(len(slides))])
        assert chain.cost >= run.objective(chain.at.labels)
    chain.cut_open(run.rng.below(run.n))
    assert chain.cost == run.objective(chain.at.labels)


@few
@given(graphs(), SEEDS)
def test_merging_halves_a_graph_and_keeps_the_weight_between_groups(graph, seed):
    run = weighted_run(graph, "minla", seed)
    groups, coarse = merge(run, finest_level(run), None)
    assert coarse.sizes == np.bincount(groups).tolist()
    assert len(coarse.sizes) <= (run.n + 1) // 2
    between = [
        w for (u, v), w in zip(run.edges, run.weights, strict=True) if groups[u] != groups[v]
    ]
    assert sum(w for own in coarse.links for _, w in own) == 2 * sum(between)


def test_the_outline_of_a_dense_graph_is_sparse_and_has_each_vertex_s_heaviest_edge():
    run = weighted_run(random_graph(60, 5000), "bw", 1, bits=2)
    links = all_links(run)
    outline = heaviest_links(run, links)
    assert sum(map(len, outline)) <= 2 * HEAVIEST * run.n
    for kept, own in zip(outline, links, strict=True):
        assert max(w for _, w in kept) == max(w for _, w in own)


@few
@given(graphs(12), SEEDS, st.sampled_from(["bw", "cb"]))
def test_tethers_agree_with_recomputation(graph, seed, key):
    run = weighted_run(graph, key, seed, bits=8)
    labels = run.rng.permutation(run.n)
    best = run.evaluate(labels)
    tethers = Tethers(run, all_links(run), labels)
    tethers.relax(100)
    tethers.aim(max(best * 3 // 4, tethers.heaviest))

    def penalty():
        return sum(each.strain * max(0, tethers.length(each) - each.limit) for each in tethers)

    for _ in range(10):
        a, b = run.rng.pair(run.n)
        expected = penalty() + tethers.swap_delta(a, b)
        tethers.at.swap(tethers.at.order[a], tethers.at.order[b])
        assert penalty() == expected
        assert tethers.value() == run.objective(tethers.at.labels)
        assert (penalty() == 0) == (tethers.value() <= tethers.goal)


@pytest.mark.parametrize("key", KEYS)
@pytest.mark.parametrize("bits", [3, 25])
def test_it_finds_the_optima_of_small_graphs(key, bits):
    for seed, m in enumerate([6, 9, 14, 20, 60]):
        graph = random_graph(7, m, seed)
        weights = spread_weights(graph, seed, bits)
        result = bandwise.solve(with_weights(graph, weights), key, max_evals=100_000)
        assert result.value == weighted_optimum(graph, key, weights)


@pytest.mark.parametrize("key", ["bw", "minla"])
def test_it_finds_the_line_that_couplings_came_from(key):
    sites = np.random.default_rng(0).permutation(80)
    distances = np.abs(sites[:, None] - sites) + np.eye(80)
    result = bandwise.solve(distances**-6, key, weighted=True, max_evals=1_000_000)
    assert np.abs(np.diff(sites[np.argsort(result.labels)])).max() == 1


@pytest.mark.parametrize("key", KEYS)
def test_no_budget_is_too_small_for_the_input_order_or_the_warm_start(key):
    path = with_weights(graph_of(30, zip(range(29), range(1, 30), strict=True)), range(1, 30))
    own_order = bandwise.evaluate(path, key, range(1, 31))
    backwards = list(range(30, 0, -1))
    assert bandwise.solve(path, key, max_evals=0).value == own_order
    assert list(bandwise.solve(path, key, max_evals=0, initial=backwards).labels) == backwards

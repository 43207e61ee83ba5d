"""`auto` under weights: its parts against recomputation, the whole against brute force."""

from copy import deepcopy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay

import bandwise
from bandwise.algorithms.auto.chain import Chain
from bandwise.algorithms.auto.contraction import Contraction, find_leaders
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import Penalty
from bandwise.job import Job
from bandwise.problems import PROBLEMS
from bandwise.run import Run
from brute_force import weighted_optimum, with_weights
from support import graph_of, graphs, random_graph

KEYS = ["bw", "cb", "minla", "cbs"]
SEEDS = st.integers(0, 2**32)
BITS = st.sampled_from([0, 3, 20])


def spread_weights(graph, seed, bits):
    return np.round(2 ** np.random.default_rng(seed).uniform(0, bits, graph.m)).astype(np.int32)


def network_of(graph, key, seed, bits, contracted=False):
    """With a random labeling."""
    weights = spread_weights(graph, seed, bits) if bits else None
    run = Run(Job(graph, PROBLEMS[key], None, (), seed=seed, weights=weights))
    net = Network.of(run, run.ring)
    if contracted:
        net = Contraction(net, find_leaders(net), net.cyclic).coarse
    net.place(run.rng.permutation(net.n))
    return net


def all_moves(chain):
    first, end = sorted(chain.net.run.rng.pair(chain.net.n + 1))
    block = chain.block(first, end - first)
    return block, list(chain.moves(block, chain.net.n, hopeless=2**62))


@given(graphs(10), SEEDS, BITS, st.booleans())
def test_every_slide_on_a_line_costs_what_it_says(graph, seed, bits, contracted):
    chain = Chain(net := network_of(graph, "minla", seed, bits, contracted))
    for _ in range(3):
        block, moves = all_moves(chain)
        assert {move.to for move in moves} == set(range(net.n - len(block.ranks) + 1))
        outcomes = [
            deepcopy(chain, {id(net.run): net.run, id(net.tuning): net.tuning}) for _ in moves
        ]
        for after, move in zip(outcomes, moves, strict=True):
            after.make(block, move)
            assert after.cost == after.net.value() == chain.cost + move.delta
        chain = outcomes[net.run.rng.below(len(outcomes))]


@given(graphs(12), SEEDS, BITS, st.booleans())
def test_an_opened_ring_never_costs_too_little_and_is_exact_after_a_cut(graph, seed, bits, small):
    chain = Chain(net := network_of(graph, "cbs", seed, bits, small))
    for _ in range(6):
        block, moves = all_moves(chain)
        chain.make(block, moves[net.run.rng.below(len(moves))])
        assert chain.cost >= net.value()
    chain.cut_open(net.run.rng.below(net.n))
    assert chain.cost == net.value()


@given(graphs(), SEEDS, BITS, st.sampled_from(KEYS))
def test_a_network_has_the_run_s_objective(graph, seed, bits, key):
    net = network_of(graph, key, seed, bits)
    assert net.value() == net.run.objective(net.at.labels)


@given(graphs(), SEEDS, BITS)
def test_contraction_keeps_every_vertex_and_the_weight_between_groups(graph, seed, bits):
    net = network_of(graph, "bw", seed, bits)
    level = Contraction(net, find_leaders(net), cyclic=False)
    groups, coarse = level.groups, level.coarse
    assert coarse.sizes == np.bincount(groups).tolist()
    assert coarse.n < net.n
    between = [edge.weight for edge in net.edges if groups[edge.tail] != groups[edge.head]]
    assert sum(edge.weight for edge in coarse.edges) == sum(between)
    assert coarse.heaviest_peak == max(between, default=1)
    coarse.place(wanted := net.run.rng.permutation(coarse.n))
    level.expand()
    assert [wanted[groups[v]] for v in net.at.order] == sorted(wanted[group] for group in groups)


@given(graphs(12), SEEDS, BITS, st.sampled_from(["ab", "cab", "bw", "cb"]))
def test_the_penalty_agrees_with_recomputation(graph, seed, bits, key):
    net = network_of(graph, key, seed, 0 if PROBLEMS[key].maximise else bits)
    penalty, rng = Penalty(net, 8, 1, 32), net.run.rng
    penalty.aim(max(net.value() * 3 // 4, net.heaviest))
    penalty.toll = rng.below(5)
    for _ in range(10):
        penalty.tighten(rng.below(graph.m), 9)
        a, b = rng.pair(net.n)
        expected = penalty.total() + penalty.swap_delta(a, b)
        net.at.swap(net.at.order[a], net.at.order[b])
        assert penalty.total() == expected
        assert (expected > 0) == PROBLEMS[key].better(penalty.goal, net.value())


@pytest.mark.parametrize("key", KEYS)
def test_equal_weights_take_the_unweighted_search_as_far(key):
    corners = Delaunay(np.random.default_rng(0).random((3000, 2))).simplices
    mesh = bandwise.Graph.from_indices(3000, corners.ravel(), np.roll(corners, 1, axis=1).ravel())
    plain, weighted = (
        bandwise.solve(graph, key, max_evals=3_000_000)
        for graph in (mesh, with_weights(mesh, np.ones(mesh.m)))
    )
    assert plain.trace_hash == weighted.trace_hash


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

"""The incremental evaluations for ab and cab, against recomputation from the edges."""

from collections import Counter

import pytest
from hypothesis import given

from bandwise.algorithms.habc.local_search import fast_local_search
from bandwise.labeling import Labeling
from bandwise.moves.best_label import best_label
from bandwise.moves.consecutive_swap import ConsecutiveSwaps
from bandwise.moves.ejection_chain import random_chains, try_chain
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import construct
from bandwise.problems import length
from support import graph_of, graphs, run_on

both_hosts = pytest.mark.parametrize("problem", ["ab", "cab"])


def values_of(run, labels):
    values = [run.ring] * run.n
    for edge in run.edges:
        for v in edge:
            values[v] = min(values[v], length(labels[edge[0]], labels[edge[1]], run.ring))
    return values


def set_sizes(run, labels):
    sizes = Counter(values_of(run, labels))
    return [sizes[i] for i in range(run.ring + 1)]


def exchanged(labels, u, v):
    labeling = Labeling(labels)
    labeling.swap(u, v)
    return labeling.labels


def improved_value(run, labeling, label):
    u, v = labeling.order[label : label + 2]
    before, after = (
        min(values[u], values[v])
        for values in (
            values_of(run, labeling.labels),
            values_of(run, exchanged(labeling.labels, u, v)),
        )
    )
    return after if after > before else 0


@both_hosts
@given(graph=graphs(max_n=16))
def test_formulas_5_to_8_equal_recomputation(problem, graph):
    run = run_on(graph, problem)
    labeling = Labeling(run.start())
    swaps = ConsecutiveSwaps(run, labeling)
    for _ in range(20):
        label = run.rng.below(run.n - 1)
        assert swaps.improved_value(label) == improved_value(run, labeling, label)
        if labeling.order[label] not in run.adjacency[labeling.order[label + 1]]:
            swaps.swap(label)
        assert swaps.extremes == [swaps.find_extremes(w) for w in range(run.n)]
        assert swaps.shortest_edge() == run.objective(labeling.labels)


@given(graph=graphs(max_n=16))
def test_the_fast_local_search_ends_at_a_local_optimum_and_no_lower(graph):
    run = run_on(graph, "cab")
    labeling = Labeling(run.start())
    before = run.objective(labeling.labels)
    assert before <= fast_local_search(run, labeling) == run.objective(labeling.labels)
    assert not any(improved_value(run, labeling, label) for label in range(run.n - 1))


@both_hosts
@given(graph=graphs(max_n=16))
def test_an_exchange_is_made_exactly_when_the_set_sizes_fall(problem, graph):
    run = run_on(graph, problem)
    sets = VertexSets(run, run.start())
    for _ in range(20):
        u, v = run.rng.pair(run.n)
        before = list(sets.labeling.labels)
        after = exchanged(before, u, v)
        improving = set_sizes(run, after) < set_sizes(run, before)
        assert sets.try_exchange(u, v) == improving
        assert sets.labeling.labels == (after if improving else before)
        assert sets.values == values_of(run, sets.labeling.labels)


@both_hosts
@given(graph=graphs(max_n=16))
def test_a_chain_lowers_the_set_sizes_or_is_undone(problem, graph):
    run = run_on(graph, problem)
    sets, pool = VertexSets(run, run.start()), list(range(run.n))
    for first in range(run.n):
        before = list(sets.labeling.labels)
        if try_chain(sets, first, pool, width=run.n, depth=4):
            assert set_sizes(run, sets.labeling.labels) < set_sizes(run, before)
            assert sum(a != b for a, b in zip(before, sets.labeling.labels, strict=True)) <= 5
        else:
            assert sets.labeling.labels == before
        assert sets.values == values_of(run, sets.labeling.labels)


@given(graph=graphs(max_n=16))
def test_random_chains_cost_the_sample_and_the_free_label_at_each_step(graph):
    run = run_on(graph, "cab")
    labeling = Labeling(run.start())
    random_chains(run, labeling, list(range(run.n)), steps=10, sample=2)
    assert run.budget.evaluations == 30
    assert [labeling.labels[v] for v in labeling.order] == list(range(run.n))


@pytest.mark.parametrize(("problem", "expected"), [("ab", (7, 6)), ("cab", (5, 4))])
def test_the_best_label_is_the_far_end_of_a_line_or_opposite_on_a_ring(problem, expected):
    run = run_on(graph_of(8, [(0, 1)]), problem)
    assert best_label(run, list(range(8)), 0, range(8)) == expected


@both_hosts
@pytest.mark.parametrize("sweeps", [1, 2])
@given(graph=graphs(max_n=16))
def test_the_construction_uses_each_label_once(problem, sweeps, graph):
    assert sorted(construct(run_on(graph, problem), sweeps)) == list(range(graph.n))

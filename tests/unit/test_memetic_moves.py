"""Crossovers, survival and the swap-based searches, against definitions and recomputation."""

from itertools import combinations, islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bandwise.budget import UNLIMITED
from bandwise.labeling import Labeling
from bandwise.moves.crossovers import Crossover, recombine
from bandwise.moves.hill_climb import hill_climb
from bandwise.moves.insertion_sweep import best_insertion
from bandwise.moves.shift_insert import shift_insert
from bandwise.moves.swap import sum_delta
from bandwise.moves.swap_descent import endless_pairs, swap_descent
from bandwise.parts.survival import Individual, Survival, survivors
from support import graph_of, graphs, random_graph, run_on

SEEDS = st.integers(0, 2**32)


@st.composite
def couples(draw):
    n = draw(st.integers(2, 12))
    start, last = sorted(draw(st.tuples(*[st.integers(0, n - 1)] * 2)))
    return draw(st.permutations(range(n))), draw(st.permutations(range(n))), range(start, last + 1)


@pytest.mark.parametrize("kind", Crossover)
@given(couples())
def test_a_child_is_a_labeling_and_twins_have_their_like(kind, couple):
    first, second, segment = couple
    assert sorted(recombine(kind, first, second, segment)) == sorted(first)
    assert recombine(kind, first, first, segment) == first


@given(couples())
def test_the_two_cx_children_share_out_the_parents_labels(couple):
    first, second, segment = couple
    one = recombine(Crossover.CX, first, second, segment)
    other = recombine(Crossover.CX, second, first, segment)
    assert all({one[v], other[v]} == {first[v], second[v]} for v in range(len(first)))


@given(couples())
def test_pmx_follows_the_textbook_mapping(couple):
    first, second, segment = couple
    mapping = {first[v]: second[v] for v in segment}
    for v, label in enumerate(recombine(Crossover.PMX, *couple)):
        expected = first[v] if v in segment else second[v]
        while v not in segment and expected in mapping:
            expected = mapping[expected]
        assert label == expected


@pytest.mark.parametrize(
    ("problem", "scheme", "expected"),
    [
        ("ab", Survival.PLUS, "p9 c5 p5"),
        ("ab", Survival.COMMA, "c5 c3 c2"),
        ("ab", Survival.ELITIST, "p9 c5 c3"),
        ("cbs", Survival.PLUS, "c2 p2 c3"),
        ("cbs", Survival.ELITIST, "c2 c3 c5"),
    ],
)
def test_survival(problem, scheme, expected):
    parents = [Individual("p", value) for value in (5, 9, 2)]
    children = [Individual("c", value) for value in (3, 5, 2)]
    chosen = survivors(run_on(graph_of(2, [(0, 1)]), problem), scheme, parents, children)
    assert " ".join(f"{each.labels}{each.value}" for each in chosen) == expected


@given(graphs(max_n=10), SEEDS)
def test_sum_delta_equals_recomputation(graph, seed):
    run = run_on(graph, "cbs", seed)
    labeling = Labeling(run.start())
    for u, v in combinations(range(run.n), 2):
        expected = run.objective(labeling.labels) + sum_delta(run, labeling.labels, u, v)
        labeling.swap(u, v)
        assert run.objective(labeling.labels) == expected


@given(graphs(), SEEDS, st.booleans())
def test_the_climbers_value_is_true_and_never_falls(graph, seed, local):
    run = run_on(graph, "ab", seed)
    labeling, values = Labeling(run.start()), []
    for _ in range(10):
        values.append(hill_climb(run, labeling, 20, local))
        assert values[-1] == run.objective(labeling.labels)
    assert values == sorted(values)


@pytest.mark.parametrize("n", range(2, 9))
def test_a_scan_meets_every_pair_once(n):
    pairs = list(combinations(range(n), 2))
    assert sorted(tuple(sorted(p)) for p in islice(endless_pairs(range(n)), len(pairs))) == pairs


@given(graphs(max_n=12), SEEDS)
def test_swap_descent_ends_at_a_local_optimum(graph, seed):
    run = run_on(graph, "cbs", seed)
    labeling = Labeling(run.start())
    value = swap_descent(run, labeling, run.objective(labeling.labels), UNLIMITED)
    assert value == run.objective(labeling.labels)
    assert all(sum_delta(run, labeling.labels, *p) >= 0 for p in combinations(range(run.n), 2))


def test_swap_descent_stops_after_its_moves():
    run = run_on(random_graph(30, 60), "cbs")
    labeling = Labeling(run.start())
    swap_descent(run, labeling, run.objective(labeling.labels), max_moves=3)
    assert len(run.history) == 3


@given(graphs(max_n=10), SEEDS)
def test_the_forward_walk_finds_the_best_insertion_either_way(graph, seed):
    run = run_on(graph, "cbs", seed)
    labels, values = run.start(), {}
    for steps in range(1 - run.n, run.n):
        moved = Labeling(labels)
        shift_insert(moved, 0, steps)
        values[steps] = run.objective(moved.labels)
    change, steps = best_insertion(run, labels, 0)
    assert values[0] + change == values[steps] == min(values.values())

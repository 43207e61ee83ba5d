"""The memetic algorithms' parts against the paper, and the worked example of their chapter."""

from collections import Counter
from itertools import permutations

import pytest

import bandwise
from bandwise.algorithms.ma import ALGORITHM
from bandwise.algorithms.ma.mutation import (
    insertion,
    invert,
    random_triple,
    reduced_3_swap,
    shorter_way,
)
from bandwise.algorithms.ma.selection import SELECTIONS, weights
from bandwise.labeling import Labeling, inverse
from bandwise.moves.swap import sum_delta
from bandwise.rng import CERTAIN
from support import graph_of, random_graph, run_on

NAMES = "abcdefgh"
A, B, C, D, E, F, G, H = range(8)
CYCLE = graph_of(8, [(v, (v + 1) % 8) for v in range(8)])


def ring(text):
    return Labeling(inverse([NAMES.index(name) for name in text]))


@pytest.mark.parametrize(
    ("config", "operators"),
    [
        ("MA-01", ("stochastic", "cx", "insertion")),
        ("MA-06", ("stochastic", "ox", "cumulative-swap")),
        ("MA-10", ("roulette", "ox", "insertion")),
        ("MA-14", ("random", "cx", "reduced-3-swap")),
        ("MA-23", ("tournament", "ox", "reduced-3-swap")),
    ],
)
def test_configurations_are_numbered_as_in_table_2(config, operators):
    values = ALGORITHM.resolve({"config": config})
    assert (values["selection"], values["crossover"], values["mutation"]) == operators


def test_an_operator_overrides_its_configuration():
    values = ALGORITHM.resolve({"config": "MA-01", "crossover": "ox"})
    assert (values["selection"], values["crossover"]) == ("stochastic", "ox")


def test_figure_1_takes_five_steps_not_seven():
    assert (shorter_way(2, 9, 12), shorter_way(9, 2, 12)) == (-5, 5)


@pytest.mark.parametrize("on_ring", [True, False])
def test_figure_2_makes_two_exchanges_not_three(on_ring):
    child = Labeling(range(10))
    invert(child, 9, 3, on_ring)
    assert child.labels == [2, 1, 0, 9, 4, 5, 6, 7, 8, 3]


def test_example_child():
    run, child = run_on(CYCLE, "cbs"), ring("bfaedchg")
    assert run.objective(child.labels) == 16
    run.rng.pair = lambda n: (2, 0)
    assert insertion(run, child, 16, CERTAIN) == 14
    assert child.order == ring("abfedchg").order
    invert(child, F, C, on_ring=True)
    assert (child.order, run.objective(child.labels)) == (ring("abcdefhg").order, 10)
    assert sum_delta(run, child.labels, G, H) == -2


@pytest.mark.parametrize(("on_ring", "after"), [(True, "afbedchg"), (False, "hgfedcab")])
def test_example_of_the_two_inversions(on_ring, after):
    child = ring("abfedchg")
    invert(child, B, F if on_ring else G, on_ring)
    assert child.order == ring(after).order


@pytest.mark.parametrize(
    ("selection", "copies"),
    [
        ("stochastic", [4, 8 / 6, 0, 16 / 6]),
        ("roulette", [4, 8 / 6, 0, 16 / 6]),
        ("random", [2, 2, 2, 2]),
        ("tournament", [3.5, 1.5, 0.5, 2.5]),
    ],
)
def test_example_expected_copies(selection, copies):
    run, values, pools = run_on(CYCLE, "cbs"), [10, 14, 16, 12], 1000
    drawn = Counter(index for _ in range(pools) for index in SELECTIONS[selection](run, values))
    assert weights(values) == [6, 2, 0, 4]
    assert [drawn[index] / pools for index in range(4)] == pytest.approx(copies, abs=0.15)


@pytest.mark.parametrize("seed", range(10))
def test_reduced_3_swap_takes_the_best_of_five(seed):
    graph = random_graph(9, 16, seed)
    run, replica, child = run_on(graph, "cbs", seed), run_on(graph, "cbs", seed), Labeling(range(9))
    replica.rng.chance(CERTAIN)
    triple = random_triple(replica)
    others = [dict(zip(triple, moved, strict=True)) for moved in permutations(triple)][1:]
    best = min(run.objective([moved.get(v, v) for v in range(9)]) for moved in others)
    assert reduced_3_swap(run, child, run.objective(child.labels), CERTAIN) == best
    assert (run.objective(child.labels), run.budget.evaluations) == (best, 5)


@pytest.mark.parametrize(
    ("graph", "best"),
    [("product:p9xk9", 1728), ("cycle-power:100x10", 5500), ("product:c9xk9", 1809)],
)
def test_table_3_values_are_reached(graph, best):
    values = (
        bandwise.solve(graph, "cbs", "ma", seed=seed, max_evals=20_000_000, target=best).value
        for seed in range(5)
    )
    assert best in values


def test_example_of_the_other_mutations():
    run = run_on(CYCLE, "cbs")
    ends = {"fgh": 8, "hfg": 12, "hgf": 12, "gfh": 10, "ghf": 12}
    assert {end: run.objective(ring(f"abcde{end}").labels) for end in ends} == ends
    labels = ring("abcdefhg").labels
    assert (sum_delta(run, labels, A, E), sum_delta(run, labels, G, H)) == (6, -2)

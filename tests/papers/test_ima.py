"""IMA's parts against the paper, and the worked example of its chapter."""

from itertools import pairwise

import pytest

import bandwise
from bandwise.algorithms.ima import ALGORITHM, level_labeling, partition, select_parents
from bandwise.engines.searches import new_search
from bandwise.labeling import Labeling
from bandwise.moves.crossovers import Crossover, recombine
from bandwise.moves.hill_climb import hill_climb
from bandwise.parts.survival import Individual
from bandwise.trace import Kind
from support import graph_of, job_for, random_graph, run_on

A, B, C, D, E, F, G, H = range(8)
PATH = graph_of(8, pairwise(range(8)))


def labels(text):
    return [int(label) - 1 for label in text.split()]


def climb(start, swaps, local):
    run, labeling, script = run_on(PATH, "ab"), Labeling(labels(start)), iter(swaps)
    run.rng.pair = lambda n: next(script)
    return hill_climb(run, labeling, len(swaps), local), labeling.labels


def test_example_level_labeling():
    built = [level_labeling(run_on(PATH, "ab", seed)) for seed in range(100)]
    assert labels("2 5 1 6 3 7 4 8") in built
    assert {run_on(PATH, "ab").objective(each) for each in built} == {3, 4}


@pytest.mark.parametrize(
    ("kind", "child"),
    [
        (Crossover.CX, "3 1 6 5 2 8 4 7"),
        (Crossover.PMX, "1 3 4 2 6 7 5 8"),
        (Crossover.OX, "3 5 4 2 6 7 8 1"),
    ],
)
def test_example_crossovers(kind, child):
    first, second = labels("3 1 4 2 6 8 5 7"), labels("1 3 6 5 2 7 4 8")
    assert recombine(kind, first, second, range(C, E + 1)) == labels(child)


def test_example_climb():
    start, swaps = "3 1 6 5 2 8 4 7", [(A, H), (D, H), (C, H)]
    assert climb(start, swaps[:1], local=True) == (1, labels(start))
    assert climb(start, swaps[:1], local=False) == (1, labels("7 1 6 5 2 8 4 3"))
    assert climb(start, swaps[:2], local=True) == (1, labels("3 1 6 7 2 8 4 5"))
    assert climb(start, swaps, local=True) == (2, labels("3 1 5 7 2 8 4 6"))


def test_one_partition_mates_the_best_two_of_each_four():
    population = [Individual([], value) for value in range(12)]
    for seed in range(20):
        run = run_on(PATH, "ab", seed)
        couples = [select_parents(run, group) for group in partition(run, population)]
        mated = [each.value for couple in couples for each in couple]
        assert len(set(mated)) == 6
        assert {10, 11} <= set(mated) <= set(range(2, 12))


def test_the_first_population_has_no_repeats():
    # 40 draws from 120 labelings would all but surely repeat one.
    job = job_for(ALGORITHM, graph_of(5, pairwise(range(5))), max_evals=40)
    loaded = [each for _, each in new_search(job, "c").run().trace.entries() if each]
    assert len({tuple(each) for each in loaded}) == 40


def test_generations_end_the_run():
    params = {"generations": 3, "local_search_rate": 1, "local_search_steps": 5, "population": 8}
    result = bandwise.solve(PATH, "ab", "ima", params=params, max_evals=10**6, trace=True)
    assert (result.stopped_by, result.evaluations) == ("finished", 8 + 3 * 8 * (1 + 5))
    assert sum(event.kind == Kind.LOAD for event in result.trace) == 8 + 3 * 8


def test_local_acceptance_beats_global():
    graph = random_graph(80, 100)
    local, whole = (
        bandwise.solve(graph, "ab", "ima", max_evals=500_000, params={"acceptance": rule}).value
        for rule in ("local", "global")
    )
    assert local >= 1.2 * whole

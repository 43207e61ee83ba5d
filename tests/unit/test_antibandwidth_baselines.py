"""The parts of MAAMP and of GRASP with path relinking."""

from collections import Counter

import pytest
from hypothesis import given

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.algorithms.grasp_pr.elite import Member, admit, difference
from bandwise.algorithms.grasp_pr.search import best_on_path, grow
from bandwise.algorithms.maamp.evolution import select
from bandwise.algorithms.maamp.offspring import Individual, mutated_copy, resume_search
from bandwise.labeling import inverse
from bandwise.parts.construction import follow_plan, random_plan
from support import graph_of, graphs, random_graph, run_on


@pytest.mark.parametrize("name", ["maamp", "macab", "grasp-pr"])
def test_the_baselines_say_that_they_are_reconstructions(name):
    assert all_algorithms()[name].reconstruction


def test_each_individual_plays_two_tournaments():
    population = [Individual([], value, None) for value in range(9)]
    wins = Counter(each.value for each in select(run_on(graph_of(2, [(0, 1)]), "ab"), population))
    assert (wins[8], wins[0], wins.total(), max(wins.values())) == (2, 0, 9, 2)


@given(graph=graphs())
def test_a_resumed_search_keeps_its_start_and_its_levels(graph):
    run = run_on(graph, "ab")
    plan, kept = random_plan(run), run.rng.below(run.n)
    visited = resume_search(run, plan, kept).visited
    assert visited[:kept] == plan.visited[:kept]
    assert sorted(visited) == list(range(run.n))
    assert [plan.level[v] for v in visited] == [plan.level[v] for v in plan.visited]


@given(graph=graphs())
def test_completing_a_labeling_by_its_own_plan_gives_it_back(graph):
    run = run_on(graph, "cab")
    plan = random_plan(run)
    labels = follow_plan(run, plan, 2)
    assert follow_plan(run, plan, 2, inverse(labels)[: run.n // 4]) == labels


def test_a_mutated_copy_survives_only_if_it_is_no_worse():
    run = run_on(random_graph(20, 25), "ab")
    parent, rejected = Individual(run.start(), 1, None), 0
    for _ in range(300):
        child = mutated_copy(run, parent)
        rejected += child is None
        if child:
            assert parent.value <= child.value == run.objective(child.labels)
            parent = child
    assert parent.value > 1
    assert rejected


@given(graph=graphs())
def test_growth_uses_each_label_once(graph):
    assert sorted(grow(run_on(graph, "ab"))) == list(range(graph.n))


def test_the_path_lies_strictly_between_its_ends():
    run = run_on(random_graph(12, 15), "ab")
    start, guide = run.start(), run.start()
    between = best_on_path(run, start, guide)
    assert 0 < difference(between, guide) < difference(start, guide)
    assert best_on_path(run, start, start) is None
    assert best_on_path(run, start, [start[1], start[0], *start[2:]]) is None


@pytest.mark.parametrize(
    ("new", "values"),
    [
        (Member([0, 1, 3, 2], 4), [3, 5]),  # too like the first, and no new best
        (Member([0, 1, 3, 2], 6), [6, 5]),  # a new best evicts the most similar
        (Member([3, 2, 0, 1], 6), [3, 6]),
        (Member([2, 3, 0, 1], 4), [4, 5]),  # unlike both: it evicts the only worse one
        (Member([2, 3, 0, 1], 3), [3, 5]),  # it beats no member
    ],
)
def test_admission_to_a_full_elite_set(new, values):
    elite = [Member([0, 1, 2, 3], 3), Member([3, 2, 1, 0], 5)]
    admit(elite, new, size=2, diversity=2)
    assert [member.value for member in elite] == values


@pytest.mark.parametrize(
    ("name", "problem", "optimum"),
    [("maamp", "ab", 36), ("macab", "cab", 36), ("grasp-pr", "ab", 36)],
)
def test_a_small_grid_is_solved(name, problem, optimum):
    result = bandwise.solve("mesh:9x9", problem, name, max_evals=10**7, target=optimum)
    assert result.value == optimum

"""ITPS against its paper's figures, formulas and tables, and its chapter's worked example."""

from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

import bandwise
from bandwise.algorithms.itps import ALGORITHM
from bandwise.algorithms.itps.ceilings import margin, slack_ceiling, threshold_ceiling
from bandwise.algorithms.itps.search import DESCENT, PERTURBATION, THRESHOLD_SEARCH, Search
from bandwise.moves.longest_edge import Cost
from bandwise.parts.neighbourhoods import middle
from bandwise.run import Run
from bandwise.trace import Kind
from support import graph_of, job_for

NAMES = "abcdefghij"
EDGES = ["ab", "ae", "af", "ah", "bd", "bg", "ce", "cj", "di", "eg", "fg", "fj", "hi"]
FIGURE_1 = graph_of(10, [(NAMES.index(u), NAMES.index(v)) for u, v in EDGES])
FIGURE_4 = [5, 9, 6, 1, 2, 3, 10, 4, 8, 7]
C, E = NAMES.index("c"), NAMES.index("e")


def search_at_figure_4(**params):
    initial = np.array(FIGURE_4, np.int32) - 1
    job = job_for(ALGORITHM, FIGURE_1, params={"reading": "paper", **params}, initial=initial)
    return Search(Run(job), job.settings)


def labels_of(search):
    return [label + 1 for label in search.embedding.labels]


def events_of(**params):
    return list(
        bandwise.solve("mesh:6x7", "cb", "itps", max_evals=200_000, params=params, trace=True).trace
    )


def steps_in(phase, events):
    """Cb before and after each swap of that phase."""
    current, value = None, None
    for event in events:
        if event.kind == Kind.PHASE:
            current = event.a
        else:
            if event.kind == Kind.SWAP and current == phase:
                yield value, event.value
            value = event.value


def test_figure_4_has_four_critical_edges():
    embedding = search_at_figure_4().embedding
    assert embedding.cost[:2] == (4, 4)
    assert [NAMES[u] + NAMES[v] for u, v in embedding.critical_edges()] == ["ab", "ce", "fj", "hi"]


def test_figure_4_suitable_vertices():
    search = search_at_figure_4()
    assert middle(search.embedding, C) + 1 == 4
    swaps = [(NAMES[swap.v], swap.cost[:2]) for swap in search.neighbourhoods.swaps(C, True)]
    assert swaps == [("h", (4, 2)), ("a", (4, 3)), ("f", (4, 4))]


def test_figure_5_shift_insert():
    search = search_at_figure_4()
    search.shift_beside(C, E)
    assert labels_of(search) == [6, 9, 3, 1, 2, 4, 10, 5, 8, 7]
    assert search.embedding.cost[:2] == (4, 3)


def test_three_best_moves_lead_from_figure_4_to_an_optimum():
    search = search_at_figure_4(p_best=1)
    for labels, cost in [
        ([5, 9, 6, 1, 8, 3, 10, 4, 2, 7], (4, 2)),
        ([5, 9, 6, 1, 3, 8, 10, 4, 2, 7], (4, 1)),
        ([6, 9, 5, 1, 3, 8, 10, 4, 2, 7], (3, 3)),
    ]:
        assert search.iterate(True, search.embedding.cost)
        assert (labels_of(search), search.embedding.cost[:2]) == (labels, cost)
    assert not search.iterate(True, search.embedding.cost)


@pytest.mark.parametrize(("cb", "ratio"), [(2, 2), (150, 0.7), (3000, 0.2)])
def test_threshold_ratio_meets_the_points_that_it_was_fitted_to(cb, ratio):
    assert float(margin(cb) / cb) == pytest.approx(ratio, abs=1e-6)


def test_threshold_ceiling_admits_exactly_the_costs_under_t():
    threshold = 4 + margin(4)
    assert float(threshold) == pytest.approx(11.7671, abs=1e-4)
    ceiling = threshold_ceiling(search_at_figure_4().embedding)
    for longest in range(1, 14):
        for critical in range(1, 14):
            admitted = Cost(longest, critical, 0) <= ceiling
            assert admitted == (longest + Fraction(critical, 13) <= threshold)


def test_slack_that_reaches_half_the_ring_is_withdrawn():
    embedding = search_at_figure_4(reading="authors").embedding
    assert slack_ceiling(embedding, 1) == embedding.cost == (4, 4, 3)


def test_only_the_authors_descent_worsens_and_by_one():
    for reading, worst_rise in [("paper", 0), ("authors", 1)]:
        steps = steps_in(DESCENT, events_of(reading=reading))
        assert max(after - before for before, after in steps) == worst_rise


def test_the_threshold_search_worsens_within_the_threshold():
    steps = list(steps_in(THRESHOLD_SEARCH, events_of(reading="paper")))
    assert any(after > before + 1 for before, after in steps)
    assert all(after < before + margin(before) for before, after in steps)


def test_no_swap_is_undone_within_the_least_tenure():
    iterations = [
        each for each in events_of(reading="paper") if each.kind in (Kind.SWAP, Kind.NOTE)
    ]
    made = {}
    for iteration, event in enumerate(iterations):
        if event.kind == Kind.SWAP:
            made.setdefault(frozenset((event.a, event.b)), []).append(iteration)
    assert min(b - a for times in made.values() for a, b in pairwise(times)) == 101


@pytest.mark.parametrize(
    ("params", "cycle"),
    [
        ({}, [DESCENT, THRESHOLD_SEARCH] * 3 + [PERTURBATION]),
        ({"preset": "harwell-boeing"}, [DESCENT, THRESHOLD_SEARCH] * 2 + [PERTURBATION]),
        ({"threshold_search": False}, [DESCENT] * 3 + [PERTURBATION]),
        ({"shift_insert": False}, [DESCENT, THRESHOLD_SEARCH] * 4),
    ],
)
def test_phases_follow_algorithm_1(params, cycle):
    phases = [event.a for event in events_of(**params) if event.kind == Kind.PHASE]
    assert phases[: 2 * len(cycle)] == 2 * cycle


def test_without_the_extended_evaluation_only_cb_counts():
    assert search_at_figure_4(extended_evaluation=False).embedding.cost == (4, 0, 0)


@pytest.mark.parametrize("algorithm", ["itps", "tscb", "sa"])
@pytest.mark.parametrize(
    ("name", "best"), [("A-pores_1", 7), ("B-ibm32", 9), ("D-bcsstk01", 12), ("H-impcol_b", 17)]
)
def test_table_10_on_small_graphs(shared_data, algorithm, name, best):
    path = shared_data / "instances" / "cb" / f"{name}.mtx.rnd"
    assert bandwise.solve(path, "cb", algorithm, max_evals=20_000_000, target=best).value == best


def test_the_threshold_search_in_the_chapter():
    search = search_at_figure_4(p_best=1)
    for _ in range(4):
        search.iterate(use_n1=True, ceiling=search.embedding.cost)
    seen = []
    for _ in range(3):
        moved = search.iterate(use_n1=True, ceiling=threshold_ceiling(search.embedding))
        seen.append((moved, labels_of(search), search.embedding.cost[:2]))
    assert seen == [
        (True, [6, 8, 5, 1, 3, 9, 10, 4, 2, 7], (3, 4)),
        (True, [6, 8, 5, 10, 3, 9, 1, 4, 2, 7], (3, 3)),
        (False, [6, 8, 5, 10, 3, 9, 1, 4, 2, 7], (3, 3)),
    ]
    assert search.tabu.forbids(NAMES.index("f"), NAMES.index("b"))
    assert (round(float(3 + margin(3)), 1), round(100 + margin(100))) == (8.9, 187)

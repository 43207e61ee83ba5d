from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from bandwise import InputError
from bandwise.job import Improvement
from bandwise_tools.experiments.covering import IMA_TABLE_2, covering_array
from bandwise_tools.experiments.records import _thin
from bandwise_tools.statistics.curves import deviation_over_time, times_to_target
from bandwise_tools.statistics.measures import ranking, summarise
from bandwise_tools.statistics.significance import (
    compare_samples,
    friedman,
    holm,
    sign_test,
    wilcoxon,
)
from experiment_support import results_of

BELL = stats.norm.ppf(np.linspace(0.02, 0.98, 30))


@pytest.mark.parametrize(
    ("other", "test"),
    [(BELL + 3, "ANOVA"), (4 * BELL + 9, "Welch"), (np.exp(2 * BELL) + 2, "Kruskal-Wallis")],
)
def test_the_data_choose_the_test(other, test):
    finding = compare_samples(BELL, other)
    assert finding.test == test
    assert finding.p < 0.001


@pytest.mark.filterwarnings("error")
def test_equal_results_are_no_evidence():
    assert compare_samples(np.ones(5), np.ones(5)).p == 1
    assert wilcoxon([0] * 20).p == sign_test([0] * 20).p == friedman(np.ones((4, 3))) == 1


def test_small_samples_get_exact_p_values():
    assert wilcoxon([1] * 6).p == pytest.approx(2 / 2**6)
    assert wilcoxon([1] * 3 + [0] * 40).p == pytest.approx(2 / 2**3)
    assert sign_test([1] * 6 + [0]) == (6, 1, 0, pytest.approx(2 / 2**6))


def test_holm_steps_down():
    assert holm([0.04, 0.01, 0.03]) == pytest.approx([0.06, 0.03, 0.06])


def test_a_reference_counts_until_a_run_beats_it():
    values = {"g": {"a": [12, 10], "b": [15, 15]}}
    summary = summarise(results_of(values, given={"g": 8}))["a"]
    assert [summary[m] for m in ("dev", "hit", "dev_ref", "hit_ref")] == [10, 100, 37.5, 0]
    assert results_of(values, given={"g": 11}).reference("g") == 10
    assert ranking(results_of(values, maximise=True)) == ["b", "a"]


def test_curves_follow_the_histories():
    histories = [[[20, 1, 1.0], [10, 50, 4.0]], [[30, 1, 2.0], [12, 9, 3.0]]]
    runs = {s: {"value": h[-1][0], "history": np.array(h)} for s, h in enumerate(histories)}
    results = replace(results_of({"g": {"a": [0]}}), runs={("g", "a"): runs})
    curve = deviation_over_time(results, "a", "seconds", np.array([1.5, 2, 3, 9]))
    np.testing.assert_allclose(curve, [np.nan, 150, 60, 10])
    assert times_to_target(results, "a", "seconds", None).tolist() == [4, np.inf]
    assert times_to_target(results, "a", "evaluations", 12).tolist() == [9, 50]


def test_a_long_history_keeps_its_ends_and_is_never_late_by_over_five_percent():
    history = [Improvement(10_000 - i, i + 1, i / 100) for i in range(5000)]
    kept = _thin(history)
    assert len(kept) < 200
    assert (kept[0], kept[-1]) == (history[0], history[-1])
    for each in history[::37]:
        seen = next(k for k in kept if k.value <= each.value)
        assert seen.evaluations + 1 <= 1.05 * (each.evaluations + 1)


@given(st.lists(st.integers(1, 4), min_size=1, max_size=8), st.integers(1, 4))
def test_covering_arrays_cover(levels, strength):
    rows = covering_array(levels, strength)
    assert len(set(rows)) == len(rows)
    for columns in combinations(range(len(levels)), min(strength, len(levels))):
        wanted = set(product(*(range(levels[c]) for c in columns)))
        assert {tuple(row[c] for c in columns) for row in rows} == wanted


def test_covering_arrays_are_short():
    assert covering_array([3] * 7) == IMA_TABLE_2
    assert len(covering_array([3] * 8)) <= 60
    with pytest.raises(InputError, match="too many levels"):
        covering_array([100] * 9)

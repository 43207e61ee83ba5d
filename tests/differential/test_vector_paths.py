"""The vector paths agree with the portable ones at the edges of the ranges that they serve."""

import pytest

from bandwise.algorithms import all_algorithms
from bandwise.engines.differential import first_difference
from bandwise.engines.kernels import all_kernels
from bandwise.engines.searches import new_search
from support import graph_of, job_for, random_graph


@pytest.fixture
def assert_paths_agree(monkeypatch):
    def check(row, graph, problem, max_evals):
        job = job_for(row, graph, problem, seed=2, max_evals=max_evals)
        monkeypatch.setenv("BANDWISE_PORTABLE", "0")
        vector = new_search(job, "c").run()
        monkeypatch.setenv("BANDWISE_PORTABLE", "1")
        assert len(list(vector.trace)) > 20
        assert first_difference(new_search(job, "c").run(), vector) is None

    return check


@pytest.mark.parametrize("problem", ["ab", "cab"])
@pytest.mark.parametrize("n", [2**15 - 1, 2**15])
def test_labels_at_the_limit_of_16_bits(assert_paths_agree, n, problem):
    assert_paths_agree(all_kernels()["random-chains"], random_graph(n, n), problem, 1_000_000)


@pytest.mark.parametrize("problem", ["ab", "cab"])
@pytest.mark.parametrize("name", ["exchange", "random-chains", "improving-chain"])
def test_degrees_round_each_change_of_method(assert_paths_agree, name, problem):
    degrees = [1, 7, 8, 9, 15, 16, 17, 40, 41, 400, 401]
    edges = [(hub, 449 - leaf) for hub, degree in enumerate(degrees) for leaf in range(degree)]
    assert_paths_agree(all_kernels()[name], graph_of(450, edges), problem, 100_000)


@pytest.mark.parametrize("name", ["ima", "ma", "gvns"])
def test_far_labels_stay_true_from_one_descent_to_the_next(assert_paths_agree, name):
    assert_paths_agree(all_algorithms()[name], random_graph(40, 300), None, 60_000)

"""The variants and late phases of IMA, MA, MACH and GVNS agree in both engines."""

from itertools import product

import pytest

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.algorithms.ma import CONFIGS
from bandwise.engines.differential import compare_engines, first_difference
from bandwise.engines.searches import new_search
from bandwise.trace import Kind
from support import job_for, random_graph


@pytest.fixture
def agreed(monkeypatch):
    """Runs all three paths, and returns the names of the phases entered, in order."""

    def run(name, graph, params, max_evals):
        row = all_algorithms()[name]
        job = job_for(row, graph, params=params, seed=5, max_evals=max_evals)
        comparison = compare_engines(job)
        assert comparison.difference is None
        monkeypatch.setenv("BANDWISE_PORTABLE", "1")
        assert first_difference(comparison.reference, new_search(job, "c").run()) is None
        events = comparison.twin.trace
        return [row.phases[event.a][0] for event in events if event.kind == Kind.PHASE]

    return run


@pytest.mark.parametrize(
    ("crossover", "survival"), list(product(("cx", "pmx", "ox"), ("plus", "comma", "elitist")))
)
@pytest.mark.parametrize(("acceptance", "population"), [("local", 8), ("global", 11)])
def test_ima_variants(agreed, crossover, survival, acceptance, population):
    params = {
        "crossover": crossover,
        "survival": survival,
        "acceptance": acceptance,
        "population": population,
        "mutation_rate": 0.02,
        "local_search_steps": 60,
    }
    assert agreed("ima", random_graph(25, 35), params, 2000).count("survive") > 10


def test_ima_with_degrees_past_the_screen_and_the_lanes(agreed):
    assert "climb" in agreed("ima", bandwise.load("mesh:3x3x3x3x3"), {"population": 4}, 8000)


@pytest.mark.parametrize("config", CONFIGS)
def test_ma_configurations(agreed, config):
    params = {"config": config, "population": 6}
    assert agreed("ma", random_graph(14, 25), params, 2500).count("local search") > 10


@pytest.mark.parametrize("inversion", ["ring", "index"])
@pytest.mark.parametrize("graph", ["mesh:5x7", "wheel:24"])
def test_ma_once_converged(agreed, graph, inversion):
    """The twin's bounds on swaps and its deltas of children need good labelings to bite."""
    params = {"inversion": inversion, "tries": 1000}
    assert agreed("ma", bandwise.load(graph), params, 15_000).count("local search") > 15


@pytest.mark.parametrize(("n", "m"), [(40, 25), (41, 70), (66, 100), (66, 200), (70, 1200)])
@pytest.mark.parametrize("shuffle", [True, False])
def test_mach_to_the_end(agreed, n, m, shuffle):
    params = {"shuffle": shuffle, "constructions": 2}
    assert agreed("mach", random_graph(n, m), params, 10**6).count("merge") == 2


@pytest.mark.parametrize(("n", "m"), [(2, 1), (3, 3), (11, 18), (16, 70)])
def test_gvns_through_every_shake(agreed, n, m):
    params = {"reduced_failures": 2, "random_start": True}
    assert agreed("gvns", random_graph(n, m), params, 100 * n * n).count("descent") > 12

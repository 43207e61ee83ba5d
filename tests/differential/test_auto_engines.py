"""`auto`'s later rounds and large-graph parts, which the short generic runs do not reach."""

import pytest

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.rounds import Recipe
from bandwise.algorithms.auto.schedule import MENUS
from bandwise.engines.differential import compare_engines, first_difference
from bandwise.engines.searches import new_search
from bandwise.trace import Kind
from support import job_for, random_graph


def agreed_events(monkeypatch, graph, problem, max_evals):
    job = job_for(ALGORITHM, graph, problem, seed=2, max_evals=max_evals)
    comparison = compare_engines(job)
    assert comparison.difference is None
    monkeypatch.setenv("BANDWISE_PORTABLE", "1")
    assert first_difference(comparison.reference, new_search(job, "c").run()) is None
    return list(comparison.twin.trace)


@pytest.mark.parametrize("problem", MENUS)
def test_every_recipe_agrees(monkeypatch, problem):
    events = agreed_events(monkeypatch, random_graph(6, 7, seed=1), problem, 45_000)
    played = {event.a for event in events if event.kind == Kind.PHASE}
    assert played >= set(MENUS[problem])


@pytest.mark.parametrize(
    ("problem", "max_evals"), [("cab", 90_000), ("cb", 170_000), ("cbs", 150_000)]
)
def test_flow_and_windows_agree(monkeypatch, problem, max_evals):
    events = agreed_events(monkeypatch, random_graph(310, 330), problem, max_evals)
    flowed = any(event.kind == Kind.NOTE and event.a == 310 for event in events)
    assert flowed == (problem != "cab")
    assert events[-1].kind == Kind.SWAP


@pytest.mark.parametrize("problem", ["ab", "cab", "cb"])
@pytest.mark.parametrize("spec", ["hamming:2x3x3", "torus:5x7", "product:p3xk4"])
def test_lattices_agree(monkeypatch, spec, problem):
    events = agreed_events(monkeypatch, bandwise.load(spec), problem, 4000)
    assert sum(event.kind == Kind.LOAD for event in events) > 12


@pytest.mark.parametrize("problem", ["ab", "cab"])
@pytest.mark.parametrize("spec", ["wheel:8", "random:30x70@1"])
def test_colourings_that_fail_agree(monkeypatch, spec, problem):
    events = agreed_events(monkeypatch, bandwise.load(spec), problem, 200_000)
    phases = [event.a for event in events if event.kind == Kind.PHASE]
    assert phases.count(Recipe.COLOURS) >= 1

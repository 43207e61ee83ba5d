"""`auto`'s later rounds and large-graph parts, which the short generic runs do not reach."""

from dataclasses import replace

import pytest

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.rounds import Part, Recipe
from bandwise.algorithms.auto.schedule import MENUS, Settings
from bandwise.engines.differential import compare_engines, first_difference
from bandwise.engines.searches import new_search
from bandwise.problems import PROBLEMS
from bandwise.trace import Kind
from support import graph_of, job_for, random_graph


def agreed_events(monkeypatch, graph, problem, max_evals, without=0):
    job = job_for(ALGORITHM, graph, problem, seed=2, max_evals=max_evals)
    job = replace(job, settings=Settings(without=without))
    comparison = compare_engines(job)
    assert comparison.difference is None
    monkeypatch.setenv("BANDWISE_PORTABLE", "1")
    assert first_difference(comparison.reference, new_search(job, "c").run()) is None
    return list(comparison.twin.trace)


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_every_recipe_agrees(monkeypatch, problem):
    events = agreed_events(monkeypatch, random_graph(6, 7, seed=1), problem.key, 55_000)
    played = {event.a for event in events if event.kind == Kind.PHASE}
    menu = MENUS[problem.objective, problem.host]
    assert played >= {*menu.others, *menu.racers}


@pytest.mark.parametrize("problem", ["cb", "bw", "cbs", "minla"])
def test_flow_agrees(monkeypatch, problem):
    events = agreed_events(
        monkeypatch, random_graph(310, 330), problem, 135_000, 1 << Recipe.POLISH
    )
    assert any(event.kind == Kind.NOTE and event.a == 310 for event in events)


@pytest.mark.parametrize("problem", ["cab", "cb"])
def test_windows_agree(monkeypatch, problem):
    events = agreed_events(monkeypatch, random_graph(310, 330), problem, 40_000)
    assert events[-1].kind == Kind.SWAP


def test_repairs_beside_a_hub_agree(monkeypatch):
    edges = [*random_graph(500, 300).edges.tolist(), *((0, v) for v in range(1, 330))]
    events = agreed_events(monkeypatch, graph_of(500, edges), "bw", 40_000)
    assert events[-1].kind == Kind.SWAP


@pytest.mark.parametrize("problem", PROBLEMS)
def test_labels_beyond_16_bits_take_one_trajectory_on_both_paths(monkeypatch, problem):
    job = job_for(ALGORITHM, random_graph(70_000, 90_000), problem, max_evals=6_000_000)
    vector = new_search(job, "c").run()
    monkeypatch.setenv("BANDWISE_PORTABLE", "1")
    assert first_difference(vector, new_search(job, "c").run()) is None


@pytest.mark.parametrize("spec", ["torus:7x9", "mesh:9x10", "hamming:3x4x4"])
def test_products_that_lack_edges_agree(monkeypatch, spec):
    whole = bandwise.load(spec)
    graph = graph_of(whole.n, [edge for i, edge in enumerate(whole.edges.tolist()) if i % 19])
    events = agreed_events(monkeypatch, graph, "cab", 8000)
    assert sum(event.kind == Kind.LOAD for event in events) > 12


@pytest.mark.parametrize("part", [*Recipe, *Part], ids=lambda part: part.name)
def test_runs_without_a_part_agree(monkeypatch, part):
    problem = "cbs" if part in (Part.SLIDING, Recipe.RING) else "cab"
    events = agreed_events(monkeypatch, bandwise.load("torus:3x3"), problem, 12_000, 1 << part)
    phases = {event.a for event in events if event.kind == Kind.PHASE}
    assert isinstance(part, Part) or part not in phases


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

"""Alter a saved result, its witness or its graph: whatever `verify` still passes must be true."""

import json
import os
import random
from collections import Counter

import numpy as np
import pytest

from bandwise import InputError, evaluate, load_labels, solve, verify
from bandwise.problems import PROBLEMS
from bandwise.proof import doubling, methods, refutation
from bandwise.proof.question import better_by
from bandwise.storage.fingerprints import fingerprint
from brute_force import (
    TAKING_WEIGHTS,
    optima_of,
    solved_graphs,
    weighted_optimum,
    whole_weights,
    with_weights,
)
from forgery import altered, run_here, true_bounds, witness_entry
from support import graph_of

pytest.importorskip("pysat")
pytest.importorskip("dratify")

GRAPHS = 30 if os.environ.get("BANDWISE_EXHAUSTIVE") else 5
FORGERIES_PER_WITNESS = 8


def optimum_of(graph, key):
    if graph.weights is None:
        return optima_of(graph)[key]
    return weighted_optimum(graph, key, graph.weights)


def another_graph(graph, rng):
    """One edge is gone, or moved, or has another weight."""
    edges = graph.edges.tolist()
    edges.pop(rng.randrange(graph.m))
    if rng.random() < 0.5 or not edges:
        edges.append(rng.sample(range(graph.n), 2))
    other = graph_of(graph.n, edges)
    if graph.weights is None:
        return other
    other = rng.choice([graph, other])
    return with_weights(other, rng.sample([*graph.weights, 1], other.m))


def assert_true(document, path, graph):
    problem, bound = PROBLEMS[document["problem"]], document["bound"]
    optimum = optimum_of(graph, problem.key)
    assert evaluate(graph, problem.key, load_labels(path, graph)) == document["value"]
    order = sorted(document["labels"], key=lambda name: int(document["labels"][name]))
    first, last = (list(map(str, document.get(end, []))) for end in ("first", "last"))
    assert (order[: len(first)], order[graph.n - len(last) :]) == (first, last)
    for group in (groups := document.get("groups", {})).values():
        places = [order.index(name) for name in groups if groups[name] == group is not None]
        assert not places or max(places) - min(places) == len(places) - 1
    assert not problem.better(optimum, bound)
    assert not problem.better(document["value_before"], bound)
    if document.get("optimal") or document["stopped_by"] == "optimal":
        assert document["value"] == optimum
    assert (document.get("n", graph.n), document.get("m", graph.m)) == (graph.n, graph.m)
    assert document.get("fingerprint", fingerprint(graph)) == fingerprint(graph)


def as_a_forger_would(document, graph, rng):
    """With the worst of a few labelings, a bound just beyond the optimum, and the rest to match."""
    problem = PROBLEMS[document["problem"]]
    tries = [rng.sample(range(1, graph.n + 1), graph.n) for _ in range(5)]
    values = [evaluate(graph, problem.key, labels) for labels in tries]
    value = (min if problem.maximise else max)(values)
    bound = better_by(problem, optimum_of(graph, problem.key), -1)
    return document | {
        "labels": dict(zip(map(str, graph.names), tries[values.index(value)], strict=True)),
        **{"value": value, "value_before": value, "bound": bound, "optimal": value == bound},
        **{"m": graph.m, "fingerprint": fingerprint(graph)},
    }


@pytest.mark.parametrize(
    ("key", "weighted"),
    [*((key, False) for key in PROBLEMS), *((key, True) for key in TAKING_WEIGHTS)],
)
def test_whatever_passes_is_true(key, weighted, tmp_path, monkeypatch):
    monkeypatch.setattr(refutation, "run_until", run_here)
    monkeypatch.setattr(methods, "run_until", run_here)
    monkeypatch.setattr(doubling, "SHORT_CYCLE", 1)
    rng, path, outcomes = random.Random(f"{key} {weighted}"), tmp_path / "result.json", Counter()

    def passes(document, graph):
        path.write_text(json.dumps(document, default=lambda _: None))
        try:
            verdict = verify(path, graph)
        except InputError:
            return False
        outcomes[verdict.standing] += 1
        if verdict.holds:
            assert_true(document, path, graph)
        return verdict.holds

    for graph, _ in rng.sample([case for case in solved_graphs() if case[0].n < 8], GRAPHS):
        if weighted:
            graph = with_weights(graph, np.minimum(whole_weights(graph, 1), 9))
        a, b, c = rng.choices(graph.names, k=3)
        kinds = [{}, {"groups": {a: 1, b: 1}}, {"last": [c]}, {"first": [c]}]
        demands = rng.choice(kinds[: {"minla": 4, "cbs": 2}.get(key, 1)])
        result = solve(graph, key, max_evals=50, **demands).to_dict() | {"stopped_by": "time"}
        saved = [
            result
            | {"bound": bound.value, "optimal": bound.value == result["value"]}
            | {"witness": witness_entry(bound)}
            for bound in true_bounds(graph, PROBLEMS[key], optimum_of(graph, key))
        ]
        for document in saved:
            assert passes(document, graph), document
            for turn in range(FORGERIES_PER_WITNESS):
                subject = another_graph(graph, rng) if turn % 4 > 1 else graph
                forged = as_a_forger_would(document, subject, rng) if turn % 2 else document
                for _ in range(rng.randint(subject is graph, 3)):
                    forged = altered(forged, saved, graph.n, rng)
                passes(forged, subject)
    assert min(outcomes["checked"], outcomes["failed"]) > 2 * GRAPHS

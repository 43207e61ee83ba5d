import json
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bandwise
from answer_support import assert_refused, command
from bandwise import Graph, InputError
from bandwise.constraints import Constraints
from bandwise.seriation import trend
from support import constrained_cases, meets

PATH = Graph.from_edges(zip("abcdef", "bcdefg", strict=True))
DEMANDS = {"groups": {"a": "x", "d": "x", "c": "y", "g": "y"}, "first": ["e", "a"], "last": "b"}


def best_by_brute_force(graph, problem, demands):
    orders = np.array([x for x in permutations(range(graph.n)) if meets(x, **demands)])
    if not len(orders):
        return None
    spans = np.abs(np.diff(np.argsort(orders)[:, graph.edges])[..., 0])
    lengths = np.minimum(spans, graph.n - spans) if problem == "cbs" else spans
    return (lengths @ (np.ones(graph.m) if graph.weights is None else graph.weights)).min()


@settings(max_examples=80)
@given(constrained_cases(max_n=7), st.booleans())
@pytest.mark.filterwarnings("ignore:the weights look like")
def test_the_best_order_that_meets_the_demands_is_found(case, renumber):
    graph, problem, demands = case
    best = best_by_brute_force(graph, problem, demands)
    if best is None:
        with pytest.raises(InputError, match="contradict"):
            bandwise.solve(graph, problem, **demands)
        return
    result = bandwise.solve(graph, problem, max_evals=60_000, renumber=renumber, **demands)
    assert meets(result.order.tolist(), **demands)
    assert result.bound <= result.value == best <= result.value_before


@pytest.mark.parametrize("engine", ["c", "python"])
@pytest.mark.parametrize("limit", [{"time_limit": 0}, {"max_evals": 0}, {"max_evals": 777}])
@pytest.mark.parametrize("graph", ["mesh:9x9", Graph.from_edges([], range(81))])
def test_they_hold_under_the_shortest_limit(graph, engine, limit):
    graph = bandwise.load(graph)
    demands = {"groups": {v: v % 5 for v in range(9, 70)}, "first": [80, 11], "last": [40, 3]}
    named = {
        "groups": {graph.names[v]: group for v, group in demands["groups"].items()},
        **{side: [graph.names[v] for v in demands[side]] for side in ("first", "last")},
    }
    result = bandwise.solve(
        graph, "minla", engine=engine, renumber=True, workers=2, **limit, **named
    )
    assert meets(result.order.tolist(), **demands)


@pytest.mark.parametrize("problem", ["minla", "cbs"])
def test_groups_that_suit_the_graph_cost_little(problem):
    mesh = bandwise.load("mesh:20x20")
    options = {"max_evals": 3_000_000, "renumber": True}
    free = bandwise.solve(mesh, problem, **options)
    result = bandwise.solve(mesh, problem, groups=(free.labels - 1) // 50, seed=1, **options)
    assert result.value <= 1.02 * free.value


@pytest.mark.parametrize(
    "groups",
    [
        {"a": 0, "d": 0, "c": 1, "g": 1, "b": None},
        pd.Series({"g": "y", "a": "x", "d": "x", "c": "y", "f": np.nan}),
        [{"a", "d"}, {"c", "g"}],
        ["x", None, "y", "x", None, None, "y"],
    ],
)
def test_ways_to_give_groups(groups):
    assert Constraints.of(PATH.names, groups, None, None).groups.tolist() == [
        0,
        -1,
        1,
        0,
        -1,
        -1,
        1,
    ]


def test_a_name_may_be_a_tuple_or_zero():
    names = [(0, 1), 0, 1]
    made = Constraints.of(names, None, (0, 1), 0)
    assert (made.first.tolist(), made.last.tolist()) == ([0], [1])


@pytest.mark.parametrize(
    ("problem", "options", "cause"),
    [
        ("bw", {"first": "a"}, "auto on bw takes no groups"),
        ("cbs", {"groups": {"a": 1}, "algorithm": "ma"}, "ma on cbs takes no groups"),
        ("cbs", {"last": "a"}, "a ring has no ends"),
        ("minla", {"first": ["a", "z"]}, "first has the unknown name 'z'"),
        ("minla", {"groups": {"z": 1}}, "groups has the unknown name 'z'"),
        ("minla", {"first": "a", "last": "a"}, "'a' is named twice"),
        ("minla", {"first": {"a", "b"}}, "needs an order"),
        ("minla", {"groups": [{"a"}, {"a", "b"}]}, "'a' is in two groups"),
        ("minla", {"groups": [1, 2]}, "list one for all 7"),
        ("minla", {"groups": {"x": ["a", "b"]}}, "unknown name 'x'"),
        ("minla", {"groups": {"a": 1, "c": 1}, "first": ["a", "b"]}, "the group 1 is split"),
        ("minla", {"first": "b", "initial_order": range(7)}, "the warm start cannot be used"),
    ],
)
def test_refusals(problem, options, cause):
    with pytest.raises(InputError, match=cause):
        bandwise.solve(PATH, problem, **options)


def test_a_saved_result_records_them_and_verify_checks_them(tmp_path):
    path = tmp_path / "result.json"
    result = bandwise.solve(PATH, "minla", max_evals=5000, **DEMANDS)
    result.save(path)
    again = bandwise.load_result(path, PATH).constraints.by_name(PATH.names)
    assert again == {**DEMANDS, "first": ("e", "a"), "last": ("b",)}
    assert bandwise.solve(PATH, "minla", max_evals=5000, **again).trace_hash == result.trace_hash
    assert bandwise.verify(path, PATH).holds
    assert not result.optimal
    path.write_text(json.dumps(result.to_dict() | {"last": ["f"]}))
    assert "last labels" in bandwise.verify(path, PATH).faults[0]
    with pytest.raises(InputError, match="break its own constraints"):
        bandwise.load_result(path, PATH)


@pytest.mark.parametrize("aim", ["blocks", "trend"])
@pytest.mark.parametrize("n", [6, 40, 300])
def test_seriate_meets_them(monkeypatch, aim, n):
    monkeypatch.setattr(trend, "MOST_SEARCHED", 50)
    rng = np.random.default_rng(n)
    table = rng.integers(9, size=(n, 3))
    groups = {v: int(rng.integers(4)) for v in range(2, n) if v % 3}
    demands = {"groups": groups, "first": [1, 5], "last": [3, 0]}
    result = bandwise.seriate(table, aim=aim, max_evals=50_000, **demands)
    assert meets(result.rows.tolist(), **demands)
    assert result.to_dict()["first"] == ["1", "5"]


@pytest.mark.parametrize("aim", ["blocks", "trend"])
def test_seriate_orders_within_and_between_groups(aim):
    places = np.random.default_rng(0).permutation(30)
    result = bandwise.seriate(places[:, None], aim=aim, groups=places // 7, first=places.argmax())
    assert places[result.rows].tolist() == list(range(29, -1, -1))


def test_the_command_line(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "groups.csv").write_text("vertex,team\n1,x\n4,x\n3,y\n7,y\n")
    (tmp_path / "table.csv").write_text("".join(f"{k},{k * k % 5}\n" for k in range(7)))
    flags = "--groups groups.csv --first 5,1 --last 2 --max-evals 5000 --json"
    for line in ("solve minla path:7", "seriate table.csv"):
        found = command(capsys, f"{line} {flags}").json
        order = found.get("row_names") or sorted(found["labels"], key=found["labels"].get)
        assert meets(order, found["groups"], ["5", "1"], ["2"])
        assert found["groups"] == {"1": "x", "4": "x", "3": "y", "7": "y"}
    assert_refused(command(capsys, "solve minla path:6 --groups groups.csv"), "line 5: unknown")
    assert_refused(command(capsys, "solve cbs path:7 --groups groups.csv -o groups.csv"), "also")

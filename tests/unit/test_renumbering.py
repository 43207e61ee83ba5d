import numpy as np
import pytest

import bandwise
from answer_support import assert_refused, command
from bandwise.engines.renumbering import Renumbering
from bandwise.trace import Kind
from support import random_graph

GRAPH = random_graph(30, 70)


def test_a_seed_gives_one_shuffle_for_good():
    assert Renumbering.of(bandwise.load("path:8"), 1).new_index.tolist() == [6, 2, 4, 1, 5, 0, 3, 7]


def test_the_copy_is_the_same_weighted_graph_without_its_names():
    weights = np.arange(1, GRAPH.m + 1) / 7
    names = [f"v{v}" for v in range(GRAPH.n)]
    graph = bandwise.Graph.from_indices(GRAPH.n, *GRAPH.edges.T, names, weights=weights)
    copy, labels = Renumbering.of(graph, 3), np.roll(np.arange(1, 31), 4)
    assert list(copy.graph.names) == list(range(30))
    assert copy.restore(copy.carry(labels)).tolist() == labels.tolist()
    value = bandwise.evaluate(graph, "minla", labels)
    assert bandwise.evaluate(copy.graph, "minla", copy.carry(labels)) == value


@pytest.mark.parametrize(("problem", "algorithm"), [("bw", "auto"), ("cbs", "ma"), ("cbs", "gvns")])
def test_an_optimal_input_order_is_hidden(problem, algorithm):
    for budget in (0, 10):
        result = bandwise.solve("path:200", problem, algorithm, max_evals=budget, renumber=True)
        assert result.value > 10 * result.value_before
        assert bandwise.evaluate("path:200", problem, result.mapping) == result.value


def test_the_winner_replays_alone_with_its_trace_in_the_users_vertices():
    call = {"graph": GRAPH, "problem": "cb", "algorithm": "itps", "renumber": True}
    call["params"] = {"descent_limit": 2, "threshold_limit": 0.1}
    together = bandwise.solve(**call, seed=2, workers=4, max_evals=3000)
    alone = bandwise.solve(**call, seed=together.seed, max_evals=3000, engine="python", trace=True)
    assert together.seed != 2
    assert (alone.trace_hash, alone.mapping) == (together.trace_hash, together.mapping)
    assert {Kind.SWAP, Kind.SHIFT} <= {event.kind for event in alone.trace}
    bests = [np.add(labels, 1) for event, labels in alone.trace.replay() if event.kind == Kind.BEST]
    assert bests[-1].tolist() == alone.labels.tolist()


def test_a_warm_start_is_carried_over():
    good = bandwise.solve(GRAPH, "cbs", max_evals=50_000)
    again = bandwise.solve(GRAPH, "cbs", "ma", initial=good.labels, max_evals=1, renumber=True)
    assert again.mapping == good.mapping


def test_generate_writes_the_graph_that_solve_searches(capsys, tmp_path):
    command(capsys, "generate mesh:5x6 --renumber --seed 4 -o", tmp_path / "g.mtx")
    options = "-a itps --seed 4 --max-evals 500 --json"
    written = command(capsys, f"solve cb {options}", tmp_path / "g.mtx").json
    hidden = command(capsys, f"solve cb mesh:5x6 --renumber {options}").json
    assert written["trace_hash"] == hidden["trace_hash"]
    assert (written["renumbered"], hidden["renumbered"]) == (False, True)
    assert written["value_before"] > hidden["value_before"]
    assert_refused(command(capsys, "generate mesh:5x6 --seed 4"), "--renumber")

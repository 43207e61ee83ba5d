from dataclasses import replace

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from answer_support import command, result_with, ring_of
from bandwise import Graph, InputError, load
from bandwise.job import Improvement
from bandwise.plotting import KINDS, layout, plot, style
from bandwise.problems import PROBLEMS
from support import AWKWARD_GRAPHS, random_graph


def drawn(result, kind):
    figure = Figure()
    ax = figure.add_subplot()
    assert plot(result, kind, ax=ax) is figure
    return ax


def test_arcs_mark_the_shortest_edges():
    others, critical = drawn(result_with("path:4", "ab", [2, 4, 1, 3]), "layout").collections
    assert tuple(critical.get_color()[0][:3]) == to_rgb(style.CRITICAL)
    assert [arc[[0, -1], 0].tolist() for arc in critical.get_segments()] == [[2, 4], [1, 3]]
    assert [arc[:, 1].max() for arc in others.get_segments()] == [3]


def test_chords_join_the_names_of_the_longest_edge():
    ax = drawn(result_with(ring_of("abcdef"), "cb", [2, 3, 4, 6, 1, 5]), "layout")
    places = {text.get_text(): np.array(text.get_position()) for text in ax.texts}
    (chord,) = ax.collections[1].get_segments()
    for end, name in zip(chord[[0, -1]], "af", strict=True):
        assert end == pytest.approx(places[name] / np.linalg.norm(places[name]))


@pytest.mark.parametrize("kind", ["before", "after"])
def test_matrices_show_the_pattern(kind):
    result = result_with("star:5", "cb")
    pattern = result.graph.to_scipy().toarray() != 0
    shown = drawn(result, kind).images[0].get_array()[..., 3] > 0
    assert (shown == (result.apply(pattern) if kind == "after" else pattern)).all()


def test_history_runs_on_to_the_end():
    history = (Improvement(4, 1, 0.5), Improvement(1, 9, 1.0))
    result = replace(result_with("cycle:9", "cb"), history=history, seconds=3.0)
    assert drawn(result, "history").lines[0].get_xydata().tolist() == [[0.5, 4], [1, 1], [3, 1]]


@pytest.mark.parametrize(
    ("problem", "values", "bound"),
    [("cb", [9000, 500, 102, 101, 100], 20), ("ab", [1, 900, 998, 999, 1000], 1000)],
)
def test_late_gains_stay_in_sight(problem, values, bound):
    history = tuple(Improvement(value, i, 1.0 + i) for i, value in enumerate(values))
    result = replace(result_with("path:3", problem), history=history, value=values[-1], bound=bound)
    ax = drawn(result, "history")
    to_panel = ax.transData + ax.transAxes.inverted()
    heights = to_panel.transform([(1, value) for value in [*values, bound]])[:, 1]
    assert ((heights > 0) & (heights < 1)).all()
    assert (np.abs(np.diff(heights[:-1])) > 0.03).all()
    assert {values[0], values[-1], bound} <= set(ax.get_yticks())


def captions(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_a_sample_of_the_edges_is_called_one(monkeypatch):
    monkeypatch.setattr(layout, "MAX_DRAWN_EDGES", 50)
    ax = drawn(result_with("path:150", "bw"), "layout")
    assert len(ax.collections[0].get_segments()) == 50
    assert captions(ax) == ["longest edges, length 149 (1)", "other edges (148, 50 drawn)"]


def test_many_critical_edges_are_drawn_apart():
    ax = drawn(result_with("path:4001", "bw", range(1, 4002)), "layout")
    starts = [arc[0, 0] for arc in ax.collections[0].get_segments()]
    assert np.diff(starts).min() >= 100
    assert captions(ax) == ["longest edges, length 1 (4,000, 40 drawn)"]


def weighted(graph, weights):
    return Graph(
        graph.offsets, graph.neighbours, graph.names, graph.origin, np.array(weights, "f8")
    )


def weighted_result(graph, weights, problem, labels=None):
    result, heavy = result_with(graph, problem, labels), weighted(graph, weights)
    return replace(result, graph=heavy, value=PROBLEMS[problem].value(heavy, result.labels))


@pytest.mark.parametrize("problem", ["cbs", "minla"])
def test_the_loads_of_a_sum_add_up_to_it(problem):
    graph = random_graph(12, 30)
    for result in (
        result_with(graph, problem),
        weighted_result(graph, np.linspace(0.1, 5, graph.m), problem),
    ):
        assert layout.gap_loads(result).sum() == pytest.approx(result.value)
        assert not any("longest" in caption for caption in captions(drawn(result, "layout")))


def test_an_edge_loads_the_gaps_on_its_shorter_way():
    graph = Graph.from_edges([(0, 1), (1, 2)], range(6))
    labels = [5, 1, 3, 2, 4, 6]
    assert layout.gap_loads(result_with(graph, "cbs", labels)).tolist() == [1, 1, 0, 0, 1, 1]
    assert layout.gap_loads(result_with(graph, "minla", labels)).tolist() == [2, 2, 1, 1, 0]


def test_weights_decide_the_critical_edge_and_the_widths():
    ax = drawn(weighted_result(load("path:4"), [0.1, 2.5, 1], "bw", [1, 4, 3, 2]), "layout")
    others, critical = ax.collections
    assert [arc[[0, -1], 0].tolist() for arc in critical.get_segments()] == [[3, 4]]
    light, heavy = others.get_linewidths()
    assert light < heavy
    assert ax.get_title() == "Weighted bandwidth 2.5"


def test_the_heat_maps_hold_the_weights_on_one_scale():
    result = weighted_result(load("path:4"), [0.1, 2.5, 1], "minla")
    matrix = np.diag([0.1, 2.5, 1], 1) + np.diag([0.1, 2.5, 1], -1)
    before, after = (drawn(result, kind).images[0] for kind in ("before", "after"))
    assert (before.get_array().filled(0) == matrix).all()
    assert (after.get_array().filled(0) == result.apply(matrix)).all()
    assert before.get_clim() == after.get_clim()


def test_a_small_matrix_names_its_rows():
    ax = drawn(result_with(ring_of("abcd"), "bw"), "after")
    for names in (ax.get_xticklabels(), ax.get_yticklabels()):
        assert [name.get_text() for name in names] == list("bcda")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("problem", ["ab", "cbs"])
def test_names_are_drawn_as_typed(tmp_path, problem):
    names = ["$x$", "<b>", r"$\oops{$", "東京"]
    plot(result_with(ring_of(names), problem), path=tmp_path / "p.svg")
    picture = (tmp_path / "p.svg").read_text("utf-8")
    for name in ["$x$", "&lt;b&gt;", *names[2:]]:
        assert f">{name}</text>" in picture


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "problem"),
    [("one vertex", "ab"), ("one edge", "cab"), ("edgeless", "cbs"), ("one edge", "minla")],
)
def test_tiny_graphs_get_every_panel(name, problem):
    figure = Figure()
    for kind, ax in zip(KINDS[1:], figure.subplots(4), strict=True):
        plot(result_with(AWKWARD_GRAPHS[name], problem), kind, ax=ax)
    figure.draw_without_rendering()
    assert all(ax.get_title() for ax in figure.axes)


def test_the_command_writes_a_png(capsys, tmp_path):
    ran = command(capsys, "solve cb torus:4x4 -a itps --max-evals 500 --plot", tmp_path / "p.png")
    assert (ran.status, ran.err) == (0, "")
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_a_kind_must_fit():
    with pytest.raises(InputError, match="unknown kind"):
        plot(result_with("path:3", "ab"), "pie")
    with pytest.raises(InputError, match="your own axes"):
        drawn(result_with("path:3", "ab"), "overview")


def test_a_graph_is_not_a_result():
    with pytest.raises(InputError, match="not a Graph"):
        plot(ring_of([1, 2, 3]))

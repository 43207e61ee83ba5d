"""pandas by label, and the other things that a program may hold in memory."""

import io
import json

import igraph
import numpy as np
import pandas as pd
import pytest
import rustworkx

from bandwise import Graph, InputError, evaluate, load, load_labels, load_result, solve
from format_samples import named_edges

NAMES = ["d", "b", "a", "c"]
VALUES = [[0, 0, 0, 4], [0, 0, 2, 3], [0, 2, 0, 0], [4, 3, 0, 0]]
FRAME = pd.DataFrame(VALUES, NAMES, NAMES)
EDGES = pd.DataFrame({"source": list("abc"), "target": list("bcd"), "weight": [2, 3, 4]})
WEIGHTS = {("a", "b"): 2, ("b", "c"): 3, ("c", "d"): 4}
CROSSTAB = EDGES.pivot(index="source", columns="target", values="weight")
MATRICES = {
    "plain": FRAME,
    "sorted columns": FRAME[sorted(FRAME)],
    "upper case": FRAME[sorted(FRAME)].rename(columns=str.upper),
    "row names alone": pd.DataFrame(VALUES, NAMES),
    "column names alone": pd.DataFrame(VALUES, columns=NAMES),
    "NaN": FRAME.replace(0, np.nan),
    "nullable": FRAME.astype("Int64").replace(0, pd.NA),
    "text": FRAME.astype(str).replace("0", "-"),
    "read_csv": pd.read_csv(io.StringIO(FRAME.to_csv())),
    "crosstab": CROSSTAB,
    "margins": EDGES.pivot_table("weight", "source", "target", "sum", fill_value=0, margins=True),
}
OTHERS = {
    "edges": EDGES,
    "ends last": EDGES[["weight", "target", "source"]],
    "other headings": EDGES.set_axis(["who", "whom", "calls"], axis=1),
    "no headings": pd.DataFrame(EDGES.to_numpy()),
    "stacked": FRAME.stack(),
    "stacked with NaN": FRAME.replace(0, np.nan).stack(),
    "stacked objects": FRAME.replace(0, np.nan).astype(object).stack(),
    "stacked and reset": FRAME.replace(0, np.nan).stack().reset_index(),
    "melted": CROSSTAB.reset_index().melt("source"),
    "grouped": EDGES.groupby(["source", "target"]).sum(),
    "aggregated": EDGES.groupby(["source", "target"]).agg({"weight": ["sum"]}),
    "grouped by others": EDGES.set_axis(["who", "whom", "n"], axis=1)
    .groupby(["who", "whom"])
    .sum(),
    "grouped by three": EDGES.assign(year=2020).groupby(["year", "source", "target"]).weight.sum(),
    "indexed by source": EDGES.set_index("source"),
    "dict of dicts": FRAME.to_dict(),
    "dict of pairs": WEIGHTS,
    "weighted lists": {"a": [("b", 2)], "b": [("c", 3)], "c": [("d", 4)]},
    "igraph": igraph.Graph.TupleList(EDGES.itertuples(index=False), weights=True),
}


def quickly(source):
    return solve(source, "bw", engine="python", max_evals=2000)


@pytest.mark.parametrize("kind", MATRICES | OTHERS)
def test_the_same_graph_however_it_is_held(kind):
    source = (MATRICES | OTHERS)[kind]
    assert (load(source).n, named_edges(load(source))) == (4, WEIGHTS.keys())
    graph = load(source, weighted=True)
    pairs = [tuple(sorted(graph.names[v] for v in edge)) for edge in graph.edges]
    assert dict(zip(pairs, graph.weights, strict=True)) == WEIGHTS


@pytest.mark.parametrize("kind", MATRICES)
def test_apply_keeps_each_value_under_its_labels(kind):
    frame = MATRICES[kind]
    reordered = quickly(frame).apply(frame)
    assert reordered.loc[frame.index, frame.columns].equals(frame)
    named = reordered.iloc[:, 0] if kind == "read_csv" else reordered.index
    for labels in (named, reordered.columns):
        letters = "".join(str(x).lower() for x in labels if str(x).lower() in NAMES)
        assert letters in "abcd" or letters in "dcba"


def test_apply_goes_by_label_whatever_the_graph_came_from():
    result = quickly(EDGES)
    order = sorted(result.mapping, key=result.mapping.get)
    assert result.apply(FRAME[sorted(FRAME)]).equals(FRAME.loc[order, order])
    assert result.apply(FRAME["a"]).equals(FRAME["a"][order])
    with pytest.raises(InputError, match="label 'z'"):
        result.apply(FRAME.rename(index={"a": "z"}, columns={"a": "z"}))
    unnamed = quickly(np.array(VALUES))
    assert unnamed.apply(FRAME).equals(FRAME.iloc[unnamed.order, unnamed.order])


def test_a_two_mode_frame():
    frame = pd.DataFrame([[1, 0, 1], [0, 1, 1]], ["ann", "bob"], ["tea", "rum", "gin"])
    result = quickly(frame)
    assert result.graph.names == ["ann", "bob", "tea", "rum", "gin"]
    assert result.apply(frame[sorted(frame)]).to_numpy().tolist() == [[1, 1, 0], [0, 1, 1]]
    assert result.apply(frame.T).equals(result.apply(frame).T)
    with pytest.raises(InputError, match="two_mode=True"):
        load(pd.DataFrame(frame.to_numpy()))


def test_integer_labels_are_labels():
    frame = pd.DataFrame(VALUES, [3, 1, 0, 2], [3, 1, 0, 2])
    assert named_edges(load(frame[sorted(frame)])) == {(0, 1), (1, 2), (2, 3)}
    ends = pd.DataFrame({"u": [0, 1, 2], "v": [1.0, 2.0, 3.0]})
    for source in (ends, pd.crosstab(ends.u, ends.v)):
        assert named_edges(load(source)) == {(0, 1), (1, 2), (2, 3)}


def test_a_series_of_labels():
    labels = pd.Series({"a": 1, "b": 2, "c": 3, "d": 4})
    assert evaluate(FRAME, "bw", labels) == 1
    assert solve(FRAME, "bw", initial=labels, engine="python", max_evals=9).value_before == 1
    assert evaluate("path:4", "bw", pd.Series([1, 2, 3, 4], [1, 3, 2, 4])) == 2
    assert evaluate("path:4", "bw", pd.Series([1, 2, 3, 4])) == 1
    with pytest.raises(InputError, match="no label for vertex 'd'"):
        evaluate(FRAME, "bw", labels.rename({"d": "z"}))


@pytest.mark.parametrize("names", [NAMES, [3, 1, 0, 2]])
def test_what_the_first_release_saved_for_a_frame_opens(tmp_path, names):
    frame, path = pd.DataFrame(VALUES, names, names), tmp_path / "result.json"
    saved = solve(np.array(VALUES), "cb", engine="python", max_evals=2000)
    path.write_text(json.dumps(saved.to_dict() | {"version": "0.1.0"}))
    assert load_result(path, frame).labels.tolist() == saved.labels.tolist()
    if names == NAMES:
        saved.save(tmp_path / "labels.csv")
        assert load_labels(tmp_path / "labels.csv", frame).tolist() == saved.labels.tolist()
        assert evaluate(frame, "cb", saved.mapping) == saved.value


def test_rustworkx_and_dicts_of_lists():
    source = rustworkx.PyDiGraph()
    source.add_nodes_from(["x", "a", "b", "c"])
    source.add_edges_from([(1, 2, 2.5), (3, 2, {"weight": 4})])
    source.remove_node(0)
    graph = load(source, weighted=True)
    assert (graph.names, graph.weights.tolist()) == (["a", "b", "c"], [2.5, 4])
    graph = load({(0, 0): [(0, 1)], (5, 5): []})
    assert (graph.n, named_edges(graph)) == (3, {((0, 0), (0, 1))})


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (EDGES.replace("c", None), {}, "row 2: the end in column 'source' is missing"),
        (pd.DataFrame({"u": [1, 2, 3], "v": [2, 3, np.nan]}), {}, "row 2: .* is missing"),
        ({"a": ["b", None]}, {}, "an end is missing"),
        ({"source": [1, 2], "target": [2, 3]}, {}, "columns of a table"),
        (EDGES.replace(3, np.nan), {"weighted": True}, "row 1: the weight 'nan'"),
        (FRAME.replace(3, np.nan), {"weighted": True}, "between 'b' and 'c' is NaN"),
        (pd.DataFrame({"p": [1, 2, 3], "q": [2, 3, 4], "r": [5, 6, 9]}), {}, "columns="),
    ],
)
def test_faults(source, options, message):
    with pytest.raises(InputError, match=message):
        load(source, **options)


def test_a_missing_end_among_pairs():
    with pytest.raises(InputError, match="edge 2 is missing"):
        Graph.from_edges(np.array([[1, 2], [2, np.nan]]))


def test_a_small_array_says_how_it_was_read():
    assert "read as a matrix" in load(np.array([[0, 1], [1, 2]])).origin.notes[0]

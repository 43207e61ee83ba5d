import pickle

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from bandwise import Graph, InputError, load

# Each is the path 1-2-3 with the weights 2 and {w}, and has {w} on the line given.
SOURCES = [
    ("1 2 2\n2 3 {w}\n", 2),
    ("id,weight,from,to\n7,2,1,2\n8,{w},2,3\n", 3),
    ("from,to,year,trips\n1,2,1999,2\n2,3,2001,{w}\n", 3),
    ("1 2 {{'weight': 2}}\n2 3 {{'k': 1, 'weight': {w}}}\n", 2),
    (",1,2,3\n1,0,2,0\n2,2,0,{w}\n3,0,0,0\n", 3),
    ("# Nodes: 3 Edges: 2\n1 2 2\n2 3 {w}\n", 3),
    ("% sym weighted\n1 2 2 100\n2 3 {w} 200\n", 3),
    ("p sp 3 2\na 1 2 2\na 2 3 {w}\n", 3),
    ("t\n3 3 2\n1 2 2\n2 3 {w}\n", 4),
    ("*Vertices 3\n*Arcs\n1 2 2 c Red\n*Edges\n2 3 {w}\n", 5),
    ("*Vertices 3\n*Matrix\n0 2 0\n0 0 {w}\n0 0 0\n", 4),
    ("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 2\n3 2 {w}\n", 4),
    ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n{w}\n0\n", 7),
    ("t\n3 1 1 1 0\nRSA 3 3 2 0\n(4I2) (2I2) (2F4.0)\n 1 2 3 3\n 2 3\n   2{w:>4}\n", 7),
    ("graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 2 ]\n"
     "edge [ source 2 target 3 value {w} ] ]", 2),
    ('<graphml><key id="k" for="edge" attr.name="weight"><default>2</default></key><graph>'
     '<node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"/>\n'
     '<edge source="2" target="3"><data key="k">{w}</data></edge></graph></graphml>', 2),
    ('<gexf><graph><node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2" '
     'weight="2"/>\n<edge source="2" target="3" weight="{w}"/></graph></gexf>', 2),
    ('strict graph {{ edge [weight=2]; 1 -- 2 -- 3\n2 -- 3 [weight="{w}"] }}', 2),
    ('{{"links": [{{"source": 1, "target": 2, "value": 2}},\n'
     '{{"source": 2, "target": 3, "value": "{w}"}}]}}', 2),
    ("1\n2\n3\n#\n1 2 2\n2 3 {w}\n", 6),
    ("dl n=3 format=edgelist1\ndata:\n1 2 2\n2 3 {w}\n", 4),
    ("dl n=3\ndata:\n0 2 0\n0 0 {w}\n0 0 0\n", 4),
    ("# name: A\n# type: sparse matrix\n# nnz: 2\n# rows: 3\n# columns: 3\n1 2 2\n2 3 {w}\n", 7),
]  # fmt: skip


@pytest.mark.parametrize(("template", "line"), SOURCES, ids=lambda x: str(x)[:20])
def test_every_reader_delivers_weights(read, template, line):
    text = template.format(w="-0.5")
    graph = read(text, weighted=True)
    assert (graph.edges.tolist(), graph.weights.tolist()) == ([[0, 1], [1, 2]], [2, 0.5])
    assert "weights ignored" not in graph.origin.notes
    assert read(text).weights is None
    thinned = read(text, threshold=2)
    assert (thinned.n, thinned.edges.tolist(), thinned.weights) == (3, [[0, 1]], None)
    for bad in ("NaN", "abc"):
        with pytest.raises(InputError, match=f"graph, line {line}: .*{bad}"):
            read(template.format(w=bad), weighted=True)


def test_metis_weights(read):
    assert read("3 2 11\n7 2 9\n7 1 9 3 8\n7 2 8\n", weighted=True).weights.tolist() == [9, 8]


def test_directions_repeats_signs_and_zeros():
    edges = ["ab", "ba", "bc", "bc", "cd", "aa"]
    graph = Graph.from_edges(map(tuple, edges), weights=[3, -5, 1, -1, 0, 9])
    assert (graph.n, graph.edges.tolist(), graph.weights.tolist()) == (4, [[0, 1], [1, 2]], [5, 2])
    assert graph.origin.remarks == [
        "1 loop dropped",
        "1 repeated edge added up",
        "1 edge given the larger weight of two directions",
        "2 negative weights taken by magnitude",
        "1 edge of weight zero dropped",
    ]
    assert not pickle.loads(pickle.dumps(graph)).weights.flags.writeable


def test_a_matrix_has_the_weights_that_scipy_would_give_it():
    rng = np.random.default_rng(0)
    matrix = sparse.coo_array((rng.integers(-2, 3, 200), rng.integers(0, 12, (2, 200))))
    expected = np.maximum(abs(matrix.toarray()), abs(matrix.toarray().T)) * (1 - np.eye(12))
    for source in (matrix, matrix.toarray(), 1j * matrix):
        found = load(source, weighted=True).to_scipy(weighted=True)
        assert np.array_equal(found.toarray(), expected)


def test_choosing_the_weight_column(read):
    text = "from,to,cost,km\na,b,1,20\nb,c,2,30\n"
    with pytest.raises(InputError, match=r"--weight-column .*'cost', 'km'"):
        read(text, weighted=True)
    for column in ("KM", 4):
        assert read(text, weight_column=column).weights.tolist() == [20, 30]
    source = nx.Graph([(0, 1, {"km": 4}), (1, 2, {})])
    assert load(source, weight_column="km").weights.tolist() == [4, 1]
    with pytest.raises(InputError, match=r"--weight-column .*'km'"):
        load(source, weighted=True)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("from,to,weight\na,b,1\nb,c,\n", {}, "line 3: the weight is missing"),
        ("a b 1\nb c inf\n", {}, "line 2: the weight 'inf'"),
        ('from,to,w\na,b,"1,250"\nb,c,980\n', {}, "line 2: .* thousands"),
        ("a b 1\nb c 1\n", {"weight_column": "km"}, "no column 'km'"),
        ("a b 1\nb c 1\n", {"weight_column": 2}, "one of the ends"),
        ("a b 1\nb c 1\n", {"threshold": -1}, "from 0 up"),
        ("a b 1\nb c 1\n", {"threshold": float("nan")}, "from 0 up"),
    ],
)
def test_faults(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, weighted=True, **options)


def test_missing_values_may_be_a_tables_way_to_say_no_edge(read):
    text = ",a,b,c\na,NA,2,NA\nb,2,NA,3\nc,NA,3,NA\n"
    assert read(text, weighted=True).weights.tolist() == [2, 3]


def test_a_graph_that_is_complete_for_want_of_weights(recwarn):
    similarities = np.corrcoef(np.random.default_rng(0).random((4, 9)))
    for source, options in [
        (similarities, {"weighted": True}),
        (similarities, {"threshold": 1e-9}),
        (np.full((4, 4), 2.0), {}),
    ]:
        assert load(source, **options).m == 6
    assert not recwarn
    with pytest.warns(UserWarning, match="--weighted.*--threshold") as caught:
        load(similarities)
    assert caught[0].filename == __file__


def test_asking_for_weights_that_are_not_there():
    with pytest.warns(UserWarning, match="has no weights"):
        assert load("path:4", weighted=True).weights is None

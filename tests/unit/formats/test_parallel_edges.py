"""How repeats and directions make a weight, and what each format's own documentation says."""

import json

import networkx as nx
import pytest
import rustworkx
from scipy import sparse

from bandwise import InputError, load
from format_samples import named_edges

XML_NODES = '<node id="1"/><node id="2"/>'
XML_EDGES = '<edge source="1" target="2" weight="2"/><edge source="2" target="1" weight="3"/>'
GML = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 2 ] "
GML += "edge [ source 2 target 1 value 3 ]"
LINKS = '"links": [{"source": 1, "target": 2, "value": 2}, {"source": 2, "target": 1, "value": 3}]'


@pytest.mark.parametrize(
    ("template", "undirected", "directed"),
    [
        (f'<graphml><graph edgedefault="@">{XML_NODES}{XML_EDGES}</graph></graphml>',
         "undirected", "directed"),
        (f'<gexf><graph defaultedgetype="@">{XML_NODES}{XML_EDGES}</graph></gexf>',
         "undirected", "directed"),
        (f"graph [ {GML} @ ]", "", "directed 1"),
        ("@ { 1 -- 2 [weight=2]; 2 -- 1 [weight=3] }", "graph", "digraph"),
        ("*Vertices 2\n*@\n1 2 2\n2 1 3\n", "Edges", "Arcs"),
        ("% @ positive\n1 2 2\n2 1 3\n", "sym", "asym"),
        (f'{{"directed": @, {LINKS}}}', "false", "true"),
    ],
)  # fmt: skip
def test_parallel_edges_add_up_where_the_source_is_undirected(read, template, undirected, directed):
    assert read(template.replace("@", undirected), weighted=True).weights.tolist() == [5]
    assert read(template.replace("@", directed), weighted=True).weights.tolist() == [3]
    assert read(template.replace("@", directed), add_directions=True).weights.tolist() == [5]
    assert read(template.replace("@", directed), count_repeats=True).weights.tolist() == [2]


@pytest.mark.parametrize(("kind", "weight"), [(rustworkx.PyGraph, 5), (rustworkx.PyDiGraph, 3)])
def test_rustworkx(kind, weight):
    source = kind()
    source.extend_from_weighted_edge_list([(0, 1, 2), (1, 0, 3)])
    assert load(source, weighted=True).weights.tolist() == [weight]


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        ("*Vertices 2\n*Edges\n1 2 2\n*Arcs\n1 2 3\n", [5]),
        ("*Vertices 2\n*Edges\n1 2 2\n*Arcs\n2 1 3\n", [5]),
        (json.dumps(nx.adjacency_data(nx.Graph([(1, 2, {"weight": 4})]))), [4]),
        ('graph { edge [weight=5]; 1 -- 2 [weight=""]; 2 -- 3 }', [1, 5]),
        ("strict graph { 1--2 [weight=5]; edge [weight=7]; 2--1; 2--3 }", [5, 7]),
        ("strict graph { 1--2; edge [weight=7]; 1--2; 2--3 [weight=2]; 3--2 [weight=4] }", [1, 4]),
        ("graph { 1--2 [key=a weight=2]; 2--1 [key=a weight=3]; 1--2 [key=b weight=4] }", [7]),
        ("digraph <<i>a title</i>> { 1 -> 2 [weight=2] }", [2]),
        ("% sym positive\n% 3 3 3\n1 2\n1 2\n2 3\n", [2, 1]),
        ("dl n=3 format=edgelist1\ndata:\n1 2 5\n2 3 7\n1 3 1E38\n", [5, 7]),
    ],
)
def test_each_format_follows_its_documentation(read, text, weights):
    assert read(text, weighted=True).weights.tolist() == weights


@pytest.mark.parametrize(
    ("text", "added", "counted"),
    [
        ("from,to,w\na,b,6\nb,a,1\na,b,2\nb,c,8\n", [9, 8], [3, 1]),
        (",a,b,c\na,0,2,0\nb,3,0,4\nc,0,0,0\n", [5, 4], [1, 1]),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 4\n", [8], [1]),
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", [9, 8], [1, 1]),
    ],
)
def test_adding_directions_and_counting_repeats(read, text, added, counted):
    assert read(text, add_directions=True).weights.tolist() == added
    assert read(text, count_repeats=True).weights.tolist() == counted


def test_counts_stand_in_for_the_weights(read):
    text = "a,b,heavy\nb,a,light\nb,c,heavy\n"
    assert named_edges(read(text, count_repeats=True, threshold=2)) == {("a", "b")}
    with pytest.raises(InputError, match="use one"):
        read(text, count_repeats=True, weight_column=3)
    with pytest.raises(InputError, match="no repeats"):
        load(read(text), count_repeats=True)
    twice = sparse.coo_array(([7, 7, 7], ([0, 0, 1], [1, 1, 0])))
    assert load(twice, count_repeats=True).weights.tolist() == [2]


def gexf(title, default=""):
    value = '<attvalues><attvalue for="0" value="1"/></attvalues>' * (not default)
    declared = f'<attribute id="0" title="{title}">{default}</attribute>'
    nodes = "".join(f'<node id="{v}">{value}</node>' for v in (1, 2, 3))
    edges = "".join(f'<edge source="{v}" target="{v + 1}">{value}</edge>' for v in (1, 2))
    classes = "".join(f'<attributes class="{x}">{declared}</attributes>' for x in ("node", "edge"))
    return f"<gexf><graph>{classes}{nodes}{edges}</graph></gexf>"


@pytest.mark.parametrize(
    "text",
    [
        *map(gexf, ("source", "target", "id")),
        gexf("source", "<default>1</default>"),
        '[{"source": 1, "target": 2, "Source": 1}, {"source": 2, "target": 3, "Source": 1}]',
        '[{"from": 1, "to": 2, "source": 1}, {"from": 2, "to": 3, "source": 1}]',
        '[{"from": 1, "to": 2, "data": {"source": 1, "target": 3}}, {"from": 2, "to": 3}]',
        '[{"data": {"id": 1, "source": "web"}}, {"data": {"id": 2}}, {"data": {"id": 3}},'
        '{"data": {"source": 1, "target": 2}}, {"data": {"source": 2, "target": 3}}]',
        '{"nodes": [{"key": 1, "attributes": {"id": 7}}, {"key": 2, "attributes": {"id": 7}},'
        '{"key": 3}], "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}',
        "source,from,to\n1,1,2\n1,2,3\n",
    ],
)
def test_an_attribute_is_never_structure(read, text):
    graph = read(text)
    assert (graph.n, named_edges(graph)) == (3, {(1, 2), (2, 3)})

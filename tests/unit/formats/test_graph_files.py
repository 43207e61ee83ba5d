import io

import networkx as nx
import pytest

from bandwise import InputError
from bandwise.formats.text import document
from format_samples import named_edges

PATH = {(1, 2), (2, 3)}
LETTERS = {("a", "b"), ("b", "c")}
GRAPHML = "<graphml><graph>\n{}\n</graph></graphml>"


@pytest.mark.parametrize(
    "write_with",
    [nx.write_gml, nx.write_graphml_xml, nx.write_pajek, nx.write_graph6, nx.write_sparse6],
)
@pytest.mark.parametrize("n", [1, 2, 4, 8, 16, 17, 63, 70])
def test_as_networkx_writes_them(read, write_with, n):
    for seed in range(3):
        original, buffer = nx.gnm_random_graph(n, n * seed, seed), io.BytesIO()
        write_with(original, buffer)
        graph = read(buffer.getvalue())
        assert list(graph.names) == list(original)
        assert named_edges(graph) == {tuple(sorted(edge)) for edge in original.edges}


@pytest.mark.parametrize(
    ("text", "n", "edges"),
    [
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", 3, PATH),
        ("3 2 010 2\n7 7 2\n7 7 1 3\n7 7 2\n", 3, PATH),
        ("3 2 111\n5 6 2 9\n5 6 1 9 3 8\n5 6 2 8\n", 3, PATH),
        ("4 1\n\n% not a vertex\n4\n\n2\n", 4, {(2, 4)}),
        ("3 2\n\n2\n\n1 3\n\n2\n", 3, PATH),
        ("3 3 0\n2 3\n1 3\n1 2\n", 3, PATH | {(1, 3)}),
        ("% graph\n3 3 0\n", 3, set()),
        ("% graph\n2 2 1\n1 2\n", 2, {(1, 2)}),
        ("100\n3 3 2\n1 2\n2 3\n", 3, PATH),
        ("3 3 2\n1 2\n2 3\n", 3, PATH),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", 3, PATH),
        ("p sp 3 2\na 1 2 40\nc remark\na 2 3 50\n", 3, PATH),
        ("p ocr 2 1 2\n1 3\n2 3\n", 3, {(1, 3), (2, 3)}),
        ("# Nodes: 3 Edges: 2\n10 20\n20 30\n", 3, {(10, 20), (20, 30)}),
        ("% bip unweighted\n% 2 1 3\n1 1\n1 2\n", 4, {("L1", "R1"), ("L1", "R2")}),
        ("*Vertices 3\n*Arcslist\n2 1 -3\n", 3, PATH),
        ("*Vertices 3\n*Matrix\n0 1 0\n0 0 2.5\n0 0 0\n", 3, PATH),
        ("*Vertices 3 1\n*Matrix\n0 1\n", 3, {(1, 3)}),
        ('*Vertices 3\n*Arcs :1 "likes"\n1 2\n*Edges\n2: 2 3 1\n', 3, PATH),
        ('*Vertices 2\n2 "b, c" 0.1 0.2\n1 a\n*Edges\n1 2\n', 2, {("a", "b, c")}),
        ('*Vertices 3\n1 "a"\n2 "a"\n3 "b"\n*Edges\n1 2\n2 3\n', 3, PATH),
        ("*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n*Vector p\n*Vertices 3\n1\n1\n2\n", 3, PATH),
        ('graph [ edge [ source 1 target 2 ] node [ id 1 label "Zo&euml;" graphics [ id 9 ] ]\n'
         '# remark\nnode [ id 2 label "a ] é" ] ]', 2, {("Zoë", "a ] é")}),
        (GRAPHML.format('<node id="a"><graph><node id="b"/></graph></node><node id="c">'
         '<data><node id="x"/></data></node><edge source="a" target="b"/>'
         '<edge source="c" target="b"/>'), 3, LETTERS),
        ('strict digraph "g" { a:n -> "b":p:s -> c; node [shape=box]; rankdir=LR }', 3, LETTERS),
        ("/* a -- z */ graph { b -- {a; c} // b -- z\n# b -- y\n}", 3, LETTERS),
        ("graph { a, c -- b [label=<<b>x -- y</b>>] [w=1; z=2] }", 3, LETTERS),
        ("graph { subgraph s { a } subgraph s { { c } } -- b }", 3, LETTERS),
        ('graph { "x" + "y" -- "q\\"\\\nr" }', 2, {('q"r', "xy")}),
        ('graph { "node" -- é; 1 -- "01" }', 4, {("node", "é"), ("01", "1")}),
        ("DQc\n", 5, {(0, 2), (0, 4), (1, 3), (3, 4)}),
        (":Fa@x^\n", 7, {(0, 1), (0, 2), (1, 2), (5, 6)}),
        ("&DI?AO?\n", 5, {(0, 2), (0, 4), (1, 3), (3, 4)}),
    ],
)  # fmt: skip
def test_corners_of_the_formats(read, text, n, edges):
    graph = read(text)
    assert (graph.n, named_edges(graph)) == (n, edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 2\n2\n1 3\n1\n", "line 3: vertex '3' does not list"),
        ("3 2\n2\n1 4\n2\n", r"line 3: vertex '4' is outside 1\.\.3"),
        ("3 3\n2\n1 3\n2\n", "line 1: .* 3 edges need 6 neighbours"),
        ("9 9\n2 9\n1 3\n2 4\n3 5\n", "line 5: .* cut short"),
        ("Nombre del problema: kite\n6 2", "--header"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "line 3: .* too long"),
        ("p edge 3 2\ne 1 2\nq 2 3\n", "line 3: expected an edge"),
        ('*Vertices 3\n1 "a"\n2 "b"\n', "ends after 2 of 3"),
        ("*Vertices 3\n*Edgs\n1 2\n", "line 2: .*'edgs'"),
        ("graph [ node [ id 1 ]\nnode [ id 1 ] ]", "line 2: two nodes"),
        ("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 2: no node has the id '2'"),
        (GRAPHML.format('<node id="a"/><edge source="a" target="b"/>'), "line 2: no node"),
        (GRAPHML.format("<hyperedge/>"), "line 2: .*hyperedge"),
        ('<!DOCTYPE graphml [<!ENTITY x "a">]>' + GRAPHML.format('<node id="&x;"/>'), "entities"),
        ('<!DOCTYPE graphml SYSTEM "g.dtd">' + GRAPHML.format('<node id="a&x;"/>'), "entities"),
        ("graph {\na -- ;\n}", "line 2: expected a name"),
        ("graph { a -- 2b }", "'2b'"),
        ("graph {" + "{" * 5000, "may nest"),
        (">>graph6<<DQ\n", "need 2 characters, not 1"),
    ],
    ids=lambda text: text[:30],
)
def test_faults(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_declared_xml_encoding(read):
    text = '<?xml version="1.0" encoding="ISO-8859-2"?>' + GRAPHML.format('<node id="Łódź"/>')
    assert read(text.encode("iso-8859-2")).names == ["Łódź"]


@pytest.mark.parametrize(
    "text",
    [
        "A_\nBw\n",
        "graph { a -- b } graph { a -- b -- c }",
        "graph [ node [ id 1 ] ] graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] ]",
        "*Network a\n*Vertices 2\n*Network b\n*Vertices 3\n",
    ],
)
def test_several_graphs_in_a_file(read, text):
    assert "first of 2 graphs" in read(text).origin.notes[0]
    assert read(text, graph_number=2).n == 3
    with pytest.raises(InputError, match="holds 2 graphs"):
        read(text, graph_number=3)


@pytest.mark.parametrize(
    "text", ["graph { {a b c} -- {d e} }", "t\n2 1 1 0\npse 4 1 4 0\n(2I2) (4I2)\n 1 5\n 1 2 3 4\n"]
)
def test_shorthand_for_many_edges_is_limited(read, monkeypatch, text):
    assert read(text).m == 6
    monkeypatch.setattr(document, "MAX_IMPLIED_EDGES", 5)
    with pytest.raises(InputError, match="limit of 5 edges"):
        read(text)

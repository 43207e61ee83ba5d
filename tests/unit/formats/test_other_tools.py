"""The formats of UCINET, Gephi, Cytoscape, D3, Octave, MATLAB and Excel, and vertices' names."""

import io
import json
import zipfile

import networkx as nx
import numpy as np
import openpyxl
import pytest
import scipy.io

from bandwise import InputError
from bandwise.formats import GraphFile
from bandwise.formats.text import files
from format_samples import named_edges

PATH = {(1, 2), (2, 3)}
LETTERS = {("a", "b"), ("b", "c")}
OCTAVE = "# Created by Octave\n# name: n\n# type: scalar\n3\n\n# name: A\n# type: "


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def matlab(variables, **options):
    buffer = io.BytesIO()
    scipy.io.savemat(buffer, variables, **options)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("text", "n", "edges"),
    [
        ("DL N=3\nDATA:\n0 1 0 1\n0 1 0 1 0\n", 3, PATH),
        ("dl n=3 format=lowerhalf diagonal absent\nlabels:\na,b,c\ndata:\n1\n0 2\n", 3, LETTERS),
        ("dl n=3, format = upperhalf\ndata:\n0 1 1E38\n0 1\n0\n", 3, PATH),
        ("dl n=3\nlabels embedded\ndata:\nc a b\na 0 0 1\nb 1 1 0\nc 0 0 1\n", 3, LETTERS),
        ("dl n=4 format=nodelist1\nlabels embedded:\ndata:\na b\nB c\nd\n", 4, LETTERS),
        ("dl n=4 format=nodelist1b\ndata:\n1 2\n1 3\n0\n0\n", 4, PATH),
        ("dl n=4 nm=2 format=edgelist1\ndata:\n1 2 4\n2 3\n3 4 0\n!\n1 4\n", 4, PATH),
        ('dl nr=1 nc=2\nrow labels:\nb\ncol labels:\n"a" c\ndata:\n1 1\n', 3, LETTERS),
        ("dl nr=2 nc=1 format=edgelist2\nlabels embedded\ndata:\na b\nc b\n", 3, LETTERS),
        ("b pp a c\nd\n", 4, LETTERS),
        ("a a\tbinds\tb\nc\tinhibits\tb\n", 3, {("a a", "b"), ("b", "c")}),
        ("1 a\n2 b\n3 c\n4 d, or e\n#\n1 2 first edge\n2 3\n", 4, LETTERS),
        ("1\n2\n3\n#\n1 2\n3 2\n", 3, PATH),
        ("a b\nb c\nc\nd\n", 4, LETTERS),
        ("1: [2]\n2: [1, 3]\n3: [2]\n", 3, PATH),
        ('{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}],'
         '"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}', 3, LETTERS),
        ('{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],'
         '"edges": [{"data": {"source": "a", "target": "b"}}]}}', 2, {("a", "b")}),
        ('{"1": [2], "2": [3], "4": []}', 4, PATH),
        ('[{"from": 1, "to": 2}, {"from": 2, "to": 3}]', 3, PATH),
        ('<g:gexf xmlns:g="x"><graph><nodes><node id="a"><nodes><node id="b"/></nodes></node>'
         '</nodes><edges><edge source="a" target="b"/></edges></graph></g:gexf>', 2, {("a", "b")}),
        (OCTAVE + "sparse matrix\n# nnz: 2\n# rows: 4\n# columns: 4\n2 1 1\n3 2 1\n", 4, PATH),
        (OCTAVE + "matrix\n# rows: 3\n# columns: 3\n 0 2 0\n 2 0 5\n 0 5 0\n", 3, PATH),
        (OCTAVE + "matrix\n# rows: 2\n# columns: 2\n 1 2\n 2 3\n", 3, PATH),
        (OCTAVE + "bool matrix\n# ndims: 2\n 2 2\n0\n1\n1\n0\n", 2, {(1, 2)}),
        ("% sym dynamic\n1 2 +1 1\n3 1 -1 5\n1 3 +1 2\n2 3 -1 3\n2 3 +1 4\n", 3, PATH),
        ("*Vertices 2\n1 Lee,A\n2 Ray,B 0.1 0.2\n*Edges\n1 2\n", 2, {("Lee,A", "Ray,B")}),
        ('*Vertices 2\n1 "C:\\" ic "Red"\n2 "5\\" x"\n*Edges\n1 2\n', 2, {('5" x', "C:\\")}),
        ('graph [ node [ id 1 ] node [ label "1" ] node [ ] ]', 3, set()),
        ("3 0\n\n\n\n", 3, set()),
        ("3 2 0\n2\n3\n\n", 3, PATH),
    ],
)  # fmt: skip
def test_text_formats(read, text, n, edges):
    graph = read(text)
    assert (len(set(graph.names)), named_edges(graph)) == (n, edges)


@pytest.mark.parametrize(
    "write_with",
    [
        nx.write_gexf,
        nx.write_adjlist,
        lambda graph, file: file.write(json.dumps(nx.node_link_data(graph)).encode()),
        lambda graph, file: file.write(json.dumps(nx.adjacency_data(graph)).encode()),
        lambda graph, file: file.write(json.dumps(nx.cytoscape_data(graph)).encode()),
    ],
)
def test_as_networkx_writes_them(read, write_with):
    for seed in range(4):
        original, buffer = nx.gnm_random_graph(8, 4 * seed + 1, seed), io.BytesIO()
        write_with(original, buffer)
        graph = read(buffer.getvalue())
        assert sorted(graph.names) == list(original)
        assert named_edges(graph) == {tuple(sorted(edge)) for edge in original.edges}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("LEDA.GRAPH\nstring\nvoid\n-2\n1\n|{a}|\n0\n", "LEDA"),
        ("3\n1 1\n2\n2 2\n1 3\n3 1\n2\n", "GAL"),
        ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n", "Gmsh"),
        ("# a cube\no Cube\nv 0 0 0\nv 1 0 0\nf 1 2 3\n", "a node that the mesh lacks"),
        ("<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 900 ;\n", "TNTP"),
        ("OFF\n3 1 0\n0 0 0\n", "OFF"),
        ("MATLAB 7.3 MAT-file, Platform: GLNXA64", "-v7"),
        ("dl n=3\ndata:\n0 1 0\n1 0 1\n", "line 4: .* cut short"),
        ("dl n=3 format=blockmatrix\ndata:\n", "'blockmatrix' is not read"),
        ("dl n=1000000000000\ndata:\n", "a graph may have"),
        ("dl n=2 format=el1\nlabels embedded\ndata:\na b\nb c\n", "line 5: 'c' is one name more"),
        ("1 a\n2 b\n#\n1 3\n", "line 4: no node has the id '3'"),
        ('{"nodes": [{"id": 1}],\n"links": [{"source": 1, "target": 7}]}', "line 2: no node"),
        ('{"nodes": [],\n"links": [', "line 2: the JSON is faulty or cut short"),
        ('{"a": ' * 100_000, "nests too deep"),
        (OCTAVE + "sparse matrix\n# nnz: 2\n# rows: 4\n# columns: 4\n2 1 1\n", "cut short"),
        ('<graphml><graph>\n<xi:include href="more.xml"/></graph></graphml>', "line 2: .*include"),
        ('<!DOCTYPE gexf [<!ENTITY x "a">]><gexf/>', "entities"),
        ("[[0 1 ... 0]\n [1 0 ... 1]]", "leaves values out"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals_name_the_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_sheets(read):
    matrix = [["Ties"], [], [None, None, "b", "a", "c"], [None, "a", True, None, False]]
    matrix += [[None, "b", "-", "x", 2.5], [None, "c", 1, 0]]
    links = [["Source", "Target", "Weight"], ["#1", 'a "b", c', 2.0], ["#1", 7, "heavy"]]
    content = workbook(Matrix=matrix, Links=links)
    assert named_edges(read(content)) == named_edges(read(content, format="dense")) == LETTERS
    assert read(content, graph_number=2).names == ["#1", 'a "b", c', "7"]
    with pytest.raises(InputError, match="line 3: 'heavy' is not a number"):
        read(content, graph_number=2, weighted=True)
    with pytest.raises(InputError, match="formulas have no value"):
        read(workbook(Sums=[["", "a", "b"], ["a", 0, "=1+1"], ["b", 0, 0]]))


def test_a_sheet_with_entities_is_refused(read):
    source, buffer = zipfile.ZipFile(io.BytesIO(workbook(Links=[[1, 2]]))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in source.namelist():
            doctype = b'<!DOCTYPE w [<!ENTITY x "a">]>' * ("worksheets" in name)
            archive.writestr(name, doctype + source.read(name))
    with pytest.raises(InputError, match=r"not a readable \.xlsx"):
        read(buffer.getvalue())


def test_the_size_limit_holds_for_packed_content(read, monkeypatch):
    contents = [
        matlab({"A": np.zeros((200, 200))}, do_compression=True),
        workbook(Links=[["a" * 30_000, "b"]] * 20),
    ]
    monkeypatch.setattr(files, "MAX_BYTES", 100_000)
    for content in contents:
        assert len(content) < 100_000
        with pytest.raises(InputError, match="limit of 100,000 bytes"):
            read(content)


@pytest.mark.parametrize(
    ("formats", "line", "values"),
    [
        ("(2F8.2)", "     150    -2.5", [1.5, -2.5]),
        ("(1P,2E10.3)", "     1.500  2.50E+00", [0.15, 2.5]),
        ("(-1P2F6.1)", "    15   2.5", [15, 25]),
        ("(2(2X,F4.1))", "   1.5  -2.5", [1.5, -2.5]),
        ("(2E10.3)", "            2.50E+00", [0, 2.5]),
        ("(2E12.4)", "1 2", [1, 2]),
    ],
)
def test_fortran_values(write, formats, line, values):
    text = f"t\n3 1 1 1 0\nRUA 3 3 2 0\n(4(1X,I1)) (2I2) {formats}\n 1 2 3 3\n 2 3\n{line}\n"
    assert GraphFile(write(text)).matrix().data.tolist() == values


@pytest.mark.parametrize(
    ("text", "attribute"),
    [
        ('<graphml><key id="k" for="node" attr.name="name"/><graph><node id="1"><data key="k">a'
         '</data></node><node id="2"><data key="k">b</data></node></graph></graphml>', "name"),
        ('<graphml><graph><node id="1"><data key="g"><y:S><y:NodeLabel>a<y:M/></y:NodeLabel></y:S>'
         '</data></node><node id="2"><data key="g"><y:NodeLabel>b</y:NodeLabel></data></node>'
         "</graph></graphml>", "label"),
        ('graph [ node [ id 1 name "a" ] node [ id 2 name "b" ] ]', "name"),
        ("graph { 2 [name=b]; 1 [name=a] }", "name"),
        ('<gexf><graph><node id="1" label="a"/><node id="2" label="b"/></graph></gexf>', "label"),
        ('{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": []}', "label"),
    ],
)  # fmt: skip
def test_names_from_an_attribute(read, text, attribute):
    assert read(text).names == [1, 2]
    assert f"--names {attribute}" in read(text).origin.notes[0]
    assert read(text, names=attribute).names == ["a", "b"]
    with pytest.raises(InputError, match="no vertex has the attribute 'colour'"):
        read(text, names="colour")


def test_names_must_tell_the_vertices_apart(read):
    with pytest.raises(InputError, match="2 vertices have the name 'a'"):
        read("graph { 1 [name=a]; 2 [name=a] }", names="name")
    with pytest.raises(InputError, match="no attributes"):
        read("1 2\n", names="name")

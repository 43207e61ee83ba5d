import io

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from bandwise import InputError, load, solve
from bandwise.formats import GraphFile
from bandwise.formats.options import ReadOptions
from bandwise.storage.matrices import save_reordered
from format_samples import named_edges

LETTERS = {("a", "b"), ("b", "c")}
PATH = {(1, 2), (2, 3)}
SHOPS = ",bolt,nut,pin\nA,3,0,2\nB,0,1,4\n"
BOUGHT = {("A", "bolt"), ("A", "pin"), ("B", "nut"), ("B", "pin")}


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (",C,A,B\na,0,0,1\nb,1,1,0\nc,0,0,1\n", LETTERS),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', PATH),
        (",X30,X10,X20\n10,0,0,2\n20,3,0,0\n30,0,0,0\n", {(10, 20), (20, 30)}),
        (",b.b,X1a\n1a,1,0\nb-b,0,1\n", {("1a", "b-b")}),
        ("a 0 1 0\nb 1 0 1\nc 0 1 0\n", LETTERS),
        ("source,b,c\na,1,0\nb,0,1\n", LETTERS),
        ("dst  b  c\nsrc\na    1  0\nb    0  1\n", LETTERS),
        (",a,b,c,All\na,0,2,0,2\nb,2,0,3,5\nc,0,3,0,3\nAll,2,5,3,\n", LETTERS),
        (",a,b,c,Total\na,0,2,0,1\nb,2,0,3,2\nc,0,3,0,1\nTotal,1,2,1,4\n", LETTERS),
        (",Sum,a,b,c\na,2,0,2,0\nb,5,2,0,3\nc,3,0,3,0\n", LETTERS),
        (",a,b,c\na,NA,x,-\nb,TRUE,,1\nc,inf,yes,False\n", LETTERS),
        (";a;b;c\na;0;1,5;0\nb;1,5;0;2,5\nc;0;2,5;0\n", LETTERS),
        ("Ties,,,,\n,,,,\n,,a,b,c\n,a,0,1,0\n,b,1,0,1\n,c,0,1,0\n,Source: a survey,,,\n", LETTERS),
        (",BER,PAR,ROM\nBerlin,0,1,0\nParis,1,0,1\nRome,0,1,0\n",
         {("Berlin", "Paris"), ("Paris", "Rome")}),
        ("array([[0., 2., 0.],\n       [2., 0.,\n 5.],\n       [0., 5., 0.]])", PATH),
        ("A = [0 1 0; 1 0 1; 0 1 0];", PATH),
        ("     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 1\n[3,] 0 1 0\n", PATH),
        (SHOPS, BOUGHT),
        ("#shop" + SHOPS.replace(",", "\t"), BOUGHT),
    ],
)  # fmt: skip
def test_matrices_as_people_write_them(read, text, edges):
    graph = read(text)
    assert named_edges(graph) == edges
    assert set(graph.names) == {name for edge in edges for name in edge}


@pytest.mark.parametrize(
    ("text", "advice", "options", "size"),
    [
        (",Ash,Cedar,Elm\nAsh,0,1,0\nCeder,0,0,1\nElm,0,0,0\n", "--format dense",
         {"format": "dense"}, (3, 2)),
        (",a,b,c,age\na,0,1,1,9\nb,1,0,0,8\nc,1,0,0,7\n", "'age'", {"format": "crosstab"}, (4, 5)),
        (",a,b,Total\na,0,2,5\nb,2,0,7\nTotal,5,7,0\n", "sums", {"format": "crosstab"}, (3, 3)),
        ("3 0 0 2\n0 1 0 4\n0 0 5 0\n", "--two-mode", {"two_mode": True}, (7, 5)),
        ("0.3 0.7\n0.2 0.9\n0.5 0.1\n", "--two-mode", {"two_mode": True}, (5, 6)),
        ("Ann,1,0,0,1\nBob,0,1,1,0\n", "--two-mode", {"two_mode": True}, (6, 4)),
        ("p,q,r,s\n1,0,0,1\n0,1,1,0\n1,1,0,0\n", "--two-mode", {"two_mode": True}, (7, 6)),
        (",V1,V2,V3\n1,0,1,0\n2,1,0,1\n", "--two-mode", {"two_mode": True}, (5, 3)),
        ("0 1 2 3 0\n1 2 3 4 2\n", "--format edge-index", {"format": "edge-index"}, (5, 5)),
        ("road,city1,city2\nA1,Lugo,Soria\nA2,Lugo,Vigo\n", "--columns 2,3",
         {"columns": (2, 3)}, (3, 2)),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", "--two-mode",
         {"two_mode": True}, (5, 1)),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:the graph is complete")
def test_advice_leads_to_the_graph(read, text, advice, options, size):
    with pytest.raises(InputError, match=advice):
        read(text)
    graph = read(text, **options)
    assert (graph.n, graph.m) == size


def test_two_mode_keeps_the_columns_of_an_edge_list_apart(read):
    graph = read("from,to\n1,1\n1,2\n2,2\n", two_mode=True)
    assert graph.names == ["row:1", "row:2", "column:1", "column:2"]
    assert graph.edges.tolist() == [[0, 2], [0, 3], [1, 3]]
    with pytest.raises(InputError, match="matrices and edge lists"):
        read("graph { a -- b }", two_mode=True)


def test_a_melted_matrix(read):
    cells = {"ab": 1, "ac": 0, "ad": "NA", "bc": 2, "bd": 0.0, "cd": 0}
    text = "from,to,value\n" + "".join(f"{u},{v},{x}\n" for (u, v), x in cells.items())
    with pytest.warns(UserWarning, match="complete"):
        notes = read(text).origin.notes
    assert "4 rows with the value zero kept as edges (--drop-zeros drops them)" in notes
    graph = read(text, drop_zeros=True)
    assert (graph.n, named_edges(graph)) == (4, LETTERS)


@pytest.mark.parametrize("convert", [np.asarray, sparse.csr_array])
def test_apply_orders_rows_and_columns(convert):
    band = np.eye(6, 7, dtype=int) + 2 * np.eye(6, 7, 1, dtype=int)
    rng = np.random.default_rng(0)
    shuffled = convert(band[rng.permutation(6)][:, rng.permutation(7)])
    result = solve(load(shuffled, two_mode=True), "bw", engine="python", max_evals=20_000)
    found = sparse.csr_array(result.apply(shuffled)).toarray()
    assert found.tolist() in (band.tolist(), band[::-1, ::-1].tolist())


def test_a_reordered_table_keeps_its_values_and_names(write, tmp_path):
    file = GraphFile(write(SHOPS.replace("nut", "=nut")), ReadOptions())
    order = np.array([3, 1, 4, 0, 2])
    for name in ("out.csv", "out.mtx"):
        save_reordered(file.matrix(), file.graph(), order, tmp_path / name)
    assert (tmp_path / "out.csv").read_text() == ',"\'=nut",pin,bolt\nB,1,4,0\nA,0,2,3\n'
    saved = scipy.io.mmread(io.BytesIO((tmp_path / "out.mtx").read_bytes()))
    assert saved.toarray().tolist() == [[1, 4, 0], [0, 2, 3]]


def test_infinity_is_no_edge():
    graph = load([[0, 2, np.inf], [2, 0, 3], [np.inf, 3, 0]], weighted=True)
    assert (graph.edges.tolist(), graph.weights.tolist()) == ([[0, 1], [1, 2]], [2, 3])

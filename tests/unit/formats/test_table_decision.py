"""The order in which a table's readings are chosen, and the advice where none is."""

import csv
import re
import shlex

import pytest

import bandwise
from bandwise import InputError

pytestmark = pytest.mark.filterwarnings("ignore:the graph is complete")

TRIANGLES = "1 2 5\n1 5 4\n2 3 6\n2 6 5\n"
COUNTS = "1,9,2,0\n2,1,8,3\n3,0,2,7\n4,5,5,0\n5,0,4,6\n"


@pytest.mark.parametrize(
    ("text", "reading", "size"),
    [
        ("source,target,weight\nSE,DK,5\nDK,FI,7\nFI,NO,1\nSE,NO,2\n", "edges", (4, 4)),
        ("seller,buyer,tons\nSE,DK,5\nDK,FI,7\nFI,NO,1\nSE,NO,2\n", "edges", (4, 4)),
        ("source,target,weight\nsource,a,3\na,target,4\n", "edges", (3, 2)),
        ("fbus,tbus,cap,cost,len\n1,2,4,3,2\n2,3,2,4,1\n3,4,3,2,4\n", "edges", (4, 3)),
        ("1.1 1.2 1\n1.3 1.4 1\n1.5 2.1 1\n2.2 2.3 1\n", "edges", (8, 4)),
        ("p0\trowing\tmember\np1\trowing\tchair\np2\tchess\tmember\n", "edges", (5, 3)),
        ("3\na\nb 1\nc 2 3\n", "one triangle", (3, 3)),
        ("3\na\t100\nb\t0\t100\nc\t2\t3\t100\n", "one triangle", (3, 2)),
        ("a 0 1 2\nb 0 3\nc 0\n", "one triangle", (3, 3)),
        ("4\n3\n1 2\n4 0 6\n", "one triangle", (4, 5)),
        ("   a  b  c\na  9  1  0\nb     9  2\nc        9\n", "one triangle", (3, 2)),
        ("A B C D\n0\n1 0\n2 3 0\n0 5 6 0\n", "one triangle", (4, 5)),
        (" 3\nSquir Monk\nJpn Macaq  0.1\nCrab-E.Mac0.45 0.5\n", "one triangle", (3, 3)),
        ("3\nAa 0.0 1.0\n  2.0\nBb 1.0 0.0\n  0.0\nCc 2.0 0.0\n  0.0\n", "a matrix", (3, 2)),
        ("0 1 2 3\n1 2 3\n2 3\n3\n", "lists", (4, 6)),
    ],
)
def test_what_a_table_is_taken_for(read, text, reading, size):
    graph = read(text)
    assert graph.origin.reading.startswith(reading)
    assert (graph.n, graph.m) == size


@pytest.mark.parametrize(
    ("name", "text", "size"),
    [
        ("a.sif", "a 0.8 b\nb -0.3 c\n", (3, 2)),
        ("a.sif", "a b 0.5\nb c 0.7\n", (3, 2)),
        ("a.adjlist", "1 2 3\n2 4 5\n3 6 7\n", (7, 6)),
    ],
)
def test_an_extension_decides_what_the_shape_leaves_open(tmp_path, name, text, size):
    (tmp_path / name).write_text(text)
    graph = bandwise.load(tmp_path / name)
    assert (graph.n, graph.m) == size


@pytest.mark.parametrize(
    ("text", "first_advice", "size"),
    [
        (TRIANGLES, "--elements", (6, 9)),
        ("4\n" + TRIANGLES, "--elements --header", (6, 9)),
        ("0 1 0 4 8 7\n1 1 4 1 5 8\n2 1 7 8 6 3\n3 1 8 5 2 6\n", "--elements --columns 3-6",
         (9, 20)),
        ("id,node1,node2,node3\n1,1,2,3\n2,2,3,4\n", "--elements", (4, 5)),
        ("4 7\n1 2\n1 7 5 6\n5 6 4\n2 3 4\n", "--elements", (7, 12)),
        ("plot,wet,damp,dry\n" + COUNTS, "--two-mode", (8, 11)),
        (",wet,damp,dry\n" + re.sub("(?m)^(?=.)", "199", COUNTS), "--two-mode", (8, 11)),
        ("x,y\n0.13,0.52\n0.91,0.24\n0.46,0.68\n", "--two-mode", (5, 6)),
        ("1-2\n2-3\n", "--delimiter '-'", (3, 2)),
        ("a,b\nc,d\n", "--header", (2, 1)),
    ],
)  # fmt: skip
def test_each_advice_gives_the_graph_that_it_promises(read, text, first_advice, size):
    with pytest.raises(InputError) as refusal:
        read(text)
    advice = re.findall(r"[:;] (--.*?) reads .*?\((\d+) vert\w+, (\d+) edge", str(refusal.value))
    assert advice[0] == (first_advice, *map(str, size))
    for flags, n, m in advice:
        options = {}
        for flag in flags.split("--")[1:]:
            name, *value = shlex.split(flag)
            given = value[0] if value else name != "no-header"
            options[name.removeprefix("no-").replace("-", "_")] = given
        if "columns" in options:
            options["columns"] = options["columns"].split(",")
        graph = read(text, **options)
        assert (graph.n, graph.m) == (int(n), int(m))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4\n" + "0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n" * 2, "QAPLIB"),
        ("5\na 0\nb 1 0\nc 2 3 0\n", "declares 5 rows and holds 3"),
        ("7\n1 2\n3 4 5\n6 7 8 9\n", "may be its diagonal or not"),
        (",cov.p,cov.q,cov.r,cov.s,mean\np,9,1,2,3,0\nq,1,9,4,5,0\nr,2,4,9,6,0\ns,3,5,6,9,0\n",
         "4 columns are a symmetric matrix, but column 'mean'"),
    ],
)  # fmt: skip
def test_no_flag_is_advised_where_none_would_help(read, text, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(text)
    assert " --" not in str(refusal.value)


def test_files_that_a_release_misread(shared_data):
    with open(shared_data / "hard-inputs/expected.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        options = dict.fromkeys(row["options"].split(), True)
        try:
            graph = bandwise.load(shared_data / "hard-inputs" / row["file"], **options)
        except InputError:
            if row["expect"] == "read":
                raise
            continue
        assert (str(graph.n), str(graph.m)) == (row["n"], row["m"]), row["file"]
        if row["weight_sum"]:
            assert graph.weights.sum() == pytest.approx(float(row["weight_sum"])), row["file"]

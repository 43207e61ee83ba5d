import random

import numpy as np
import pytest

from bandwise import InputError
from format_samples import named_edges

PEOPLE = {("Ann Lee", "José"), ("José", "Zoë")}
PATH = {(1, 2), (2, 3)}
LETTERS = {("a", "b"), ("b", "c")}


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("Ann Lee,José\nJosé,Zoë\n", PEOPLE),
        ("Ann Lee\tJosé\nJosé\tZoë\n", PEOPLE),
        ('"Ann Lee" José\nJosé   "Zoë"\n', PEOPLE),
        ('"Ann Lee" , "José"\n"José" , "Zoë"\n', PEOPLE),
        ("SOURCE;TARGET;w\nAnn Lee ; José;0,5\n;;\nJosé;Zoë;1,5\n", PEOPLE),
        ("Ann Lee;José;0,5\nJosé;Zoë;1,5\n", PEOPLE),
        ("sep=|\nAnn Lee|José\nJosé|Zoë\n", PEOPLE),
        ("My friends, 2024\n\nId,Target,Source\n1,José,Ann Lee\n2,Zoë,José\n", PEOPLE),
        ("Friends,,\n,,\n,From,To\n,Ann Lee,José\n,José,Zoë\n", PEOPLE),
        ("who,whom,years\nAnn Lee,José,3\nJosé,Zoë,4\n", PEOPLE),
        ("from,to\nAnn Lee,José\xa0\nJose\u0301,Zoë\n", PEOPLE),
        ('from,to,note\na,b,"one\ntwo, ""three"""\nb,c,\n', LETTERS),
        ("from,to\na,b\nfrom,to\nb,c\n", LETTERS),
        ("a b 2\nb c\n", LETTERS),
        ("a b 0,5\nb c 1,5\n", LETTERS),
        ("a -> b\nb -> c\n", LETTERS),
        ("a b {'w': 1, 'x': 2}\nb c {}\n", LETTERS),
        ('# 5" disks\na,"b"\nb,c\n', LETTERS),
        ("#source,target\na,b\nb,c\n", LETTERS),
        ("a,b,x;y\nb,c,y;z\n", LETTERS),
        ("a\t\tb\nb\tc\n", LETTERS),
        ("a,b,\nb,c,\n", LETTERS),
        ("Fox, G;Penn, W\nPenn, W;Fell, M\n", {("Fox, G", "Penn, W"), ("Fell, M", "Penn, W")}),
        ('"Fox, G",Penn\nPenn,"a ""b"""\n', {("Fox, G", "Penn"), ("Penn", 'a "b"')}),
        ('"#a",b\nb,c\n', {("#a", "b"), ("b", "c")}),
        ('"#a","b,c"\n# "remark\n"b,c",d\n', {("#a", "b,c"), ("b,c", "d")}),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |\n", LETTERS),
        ("from  to\n----  --\na  b\nb  c\n========\n", LETTERS),
        ("date,sender,recipient\n2020-01-01,a,b\n2020-01-02,b,c\n", LETTERS),
        ("```csv\nfrom,to\na,b\nb,c\n```\n", LETTERS),
        ("a b 1\nc b 2\n", LETTERS),
        ("1 --> 2\n2 --> 3\n", PATH),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", PATH),
        ("0,1,2\n0,0,1\n0,0,1\n1,1,0\n", {(0, 2), (1, 2)}),
        ("1 2 3\n2 3 1\n3 4 1\n4 1 1\n", PATH | {(3, 4), (1, 4)}),
        ("source,a\na,target\n", {("a", "source"), ("a", "target")}),
        ("node1 node2\nnode2 node3\n", {("node1", "node2"), ("node2", "node3")}),
        ("p q 1 2\nq r 3 4\n", {("p", "q"), ("q", "r")}),
        ("u v\n1 2\n2 3\n", PATH),
        ("A small test graph\nfirst second\n1 2\n2 3\n", PATH),
        (",0,1\n0,1,2\n1,2,3\n2,2,3\n3,1,2\n", PATH),
        ('"","x","y"\n"1",1,2\n"2",2,3\n', PATH),
        ("1 2 # first\n#2 9\n2\t3\n", PATH),
        ("1 2;\n2 3;\n", PATH),
        ("1 -- 2\n2 -- 3\n", PATH),
        ("1 2 5\n2 3 1\n", PATH),
        ("1 2 0.5\n2 3\n", PATH),
        ("1 2 0.5\n3 2 1\n1 2\n", PATH),
        ("# Nodes: 3 Edges: 2\n1 2 0.5\n2 3 1\n", PATH),
        ("1 2 5\n2 3 7\n3 1 9\n", PATH | {(1, 3)}),
        ("2 3\n1 2 3\n3\n", PATH | {(1, 3)}),
        ("a knows b\nb knows c\n", LETTERS),
        ("1 pp 2\n2 pp 3\n", PATH),
        ("1,2.0\n2,3\n", PATH),
        ("1 100000\n1e+05 2\n", {(1, 100000), (2, 100000)}),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", {("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")}),
        ("[(1, 2), (2, 3)]", PATH),
        ("1 2", {(1, 2)}),
        ("a b", {("a", "b")}),
        ("-1 0\n0 1\n", {(-1, 0), (0, 1)}),
        (f"1 {10**25}\n1 2\n", {(1, 2), (1, 10**25)}),
    ],
)
def test_as_people_write_them(read, text, edges):
    graph = read(text)
    assert named_edges(graph) == edges
    assert set(graph.names) == {name for edge in edges for name in edge}


@pytest.mark.parametrize(
    ("text", "flag", "options", "edges"),
    [
        ("x,y\na,b\nb,c\n", "--header", {"header": True}, LETTERS),
        ("a b\nc d\n", "--no-header", {"header": False}, {("a", "b"), ("c", "d")}),
        ("Graph 1\n1 2\n2 3\n", "--header", {"header": True}, PATH),
        ("node1 node2\nnode3 node4\n", "--header", {"header": True}, {("node3", "node4")}),
        ("3 2\n1 2\n2 3\n", "--header", {"header": True}, PATH),
        ("3 3\n2 3\n1 3\n1 2\n", "--format metis", {"format": "metis"}, PATH | {(1, 3)}),
        ("a b c\nb d\n", "adjacency-list", {"format": "edge-list"}, {("a", "b"), ("b", "d")}),
        ("b: a\nb: c\n", "adjacency-list", {"format": "adjacency-list"}, LETTERS),
        ("b 1 a\nb -1 c\n", "--columns 1,3", {"columns": (1, 3)}, LETTERS),
        ("time,i,j\n20,1,2\n40,2,3\n", "--columns", {"columns": ("i", "j")}, PATH),
        ("0.5 1 2\n0.7 2 3\n", "--columns", {"columns": (2, 3)}, PATH),
        ("V1 V2\n1 2 1\n2 3 2\n", "--columns 2,3", {"columns": (2, 3)}, PATH),
        ("1-2\n2-3\n", "--delimiter", {"delimiter": "-"}, PATH),
        ("e 1 2\ne 2 3\n", "--columns", {"columns": (2, 3)}, PATH),
        ("id,x,y\n1,1,2\n2,2,3\n", "--columns", {"columns": ("X", "y")}, PATH),
        ("a;b,c\nd;b,c\n", "--delimiter", {"delimiter": ";"}, {("a", "b,c"), ("b,c", "d")}),
        ("a,b\n#c,a\n", "--comments", {"comments": ""}, {("a", "b"), ("#c", "a")}),
        ("a,b\n#c,a\n", "--comments", {"comments": "#"}, {("a", "b")}),
        ("3 1 2\n1 2 9\n2 3 9\n", "--format rnd", {"format": "rnd"}, PATH),
        ("0 2 0\n2 0 5\n0 5 0\n", "--format dense", {"format": "dense"}, PATH),
    ],
)
def test_two_readings_need_a_flag(read, text, flag, options, edges):
    with pytest.raises(InputError, match=flag):
        read(text)
    assert named_edges(read(text, **options)) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n2 3\n3", "line 3: an edge needs two ends"),
        ("a,b\nb,c\nc,\n", "line 3: an edge needs two ends"),
        ("1,2,5\n2,,5\n3,4,5\n4,5,5\n", "line 2: an edge needs two ends"),
        ("1\t2\t5\n2\t3\t5\n3\t\t5\n4\t5\t5\n", "line 3: an edge needs two ends"),
        ("from,to\na,b\nFox, G,a\n", "line 3: .* in quotes"),
        ("Ann Lee Bob\nAnn Eve\n", "differ in length"),
        ("Ann Lee Bob Ray\nAnn Lee Eve Li\n", "in quotes"),
        ("Graph number 5\na b\nb c\n", "--header"),
        ("title\n6 2 5\n", "cut short"),
        ('from,to\n"a\nb",c\n"d,e\nf,g\n', "line 4: a quotation mark"),
        ("(1, 2)\n(1, 3)\n", "punctuation"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "may list nodes"),
        ("from,to\n", "no edges"),
        ("1,2\n#REF!,3\n3,4\n", "line 2: '#REF!' is a spreadsheet's error"),
        ("fbus,tbus,cap,len\n,2,4,8\n2,3,2,9\n3,4,3,7\n", "line 2: an edge needs two ends"),
        ("0,2,0,1,a\n2,0,3,0,b\n0,3,0,4,c\n1,0,4,0,d\n", "symmetric matrix"),
        ("from,to,note\n#c,a\na,b,old\n", "line 2: '#c' may begin a comment"),
        ("Target,Weight\na,1\nb,2\n", "'Weight' may not hold vertices"),
        ("Id,Label\n1,Ann\n2,Bob\n", "list vertices"),
        ("1 2, 2 3, 3 4", "a line of its own"),
        (",A,B,C\nA,,q,\nB,x,,x\nC,,x,\n", "line 2: 'q' is not a number"),
        ("{\\rtf1\\ansi\n1 2\\\n2 3}", "rich text"),
        ("a.mtx".ljust(257, "\0") + "ustar  \0", "tar archive"),
        ("from,to\nid,id\n1,2\n2,3\n", "line 2: .* text above numbers"),
        ("a,b\nb\0,cd\n" * 9, "line 2: a zero byte"),
        ("0 1 1 0\n1 0 0 1\n1 0 0 1\n", "not square"),
    ],
)
def test_faults(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_numbers_ascend_and_names_keep_their_order(read):
    assert read("1 2\n0 1\n").names == range(3)
    assert read("30 10\n10 20\n").names == [10, 20, 30]
    assert read("z,b\nb,a\n").names == ["z", "b", "a"]


@pytest.mark.parametrize("other", ["01", "1.", "+1"])
def test_spellings_of_a_number_stay_apart_and_are_reported(read, other):
    graph = read(f"1 2\n{other} 3\n")
    assert graph.names == ["1", other, "2", "3"]
    assert f"'1' and '{other}'" in graph.origin.notes[0]


def test_what_is_dropped_is_reported(read):
    assert read("1 2 9\n2 1 9\n2 2 9\n2 5 9\n").origin.remarks == [
        "1 loop dropped",
        "1 repeated edge dropped",
        "ends taken from columns 1 and 2, the others ignored",
        "2 unused numbers between 1 and 5 not counted as vertices",
    ]
    assert "'l' is not" in read("1 2\n2 3\n3 l\n").origin.notes[0]
    assert "'Ann' and 'ann'" in read("Ann,Bob\nBob,ann\n").origin.notes[0]
    assert "'NA' read as" in read("from,to\nAnn,NA\n").origin.notes[0]


def test_a_row_of_sizes_keeps_isolated_vertices(read):
    assert read("5 2\n1 2\n2 3\n", header=True).names == range(1, 6)
    assert read("5 2\n0 1\n1 2\n", header=True).names == range(5)


def test_a_guessed_code_page_is_reported(read):
    graph = read("Ann Lee,José\nJosé,Zoë\n".encode("cp1252"))
    assert named_edges(graph) == PEOPLE
    assert "--encoding" in graph.origin.notes[0]
    assert named_edges(read(b"Ann Lee,Jos\xe9\n" + "José,Zoë\n".encode())) == PEOPLE
    assert read("Ян,Ия\n".encode("cp1251"), encoding="cp1251").names == ["Ян", "Ия"]


def test_names_of_every_length_are_numbered_like_a_dict_would(read):
    rng = random.Random(1)
    pool = ["n" * rng.randrange(1, 90) + str(rng.randrange(30)) for _ in range(1500)]
    pairs = [tuple(rng.sample(pool, 2)) for _ in range(3000)]
    graph = read("from,to\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    assert graph.names == list(dict.fromkeys(name for pair in pairs for name in pair))
    assert named_edges(graph) == {tuple(sorted(pair)) for pair in pairs if pair[0] != pair[1]}


def test_many_names_keep_their_order_and_spelling(read):
    pairs = [(f"Zoë{k * 7919 % 40_000}", f"n{k % 25_000}") for k in range(50_000)]
    graph = read("from,to\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    assert graph.names == list(dict.fromkeys(name for pair in pairs for name in pair))
    assert named_edges(graph) == set(pairs)


@pytest.mark.parametrize("template", ["{} {}\n", "v{},v{}\n", '"v{}";"v{}";0,5\n'])
def test_files_of_many_blocks_and_batches(read, template):
    ends = np.random.default_rng(0).integers(0, 3000, (20_000, 2))
    ends[1] = ends[0, ::-1]
    lines = [template.format(*pair) for pair in ends.tolist()]
    graph = read("".join([*lines[:-9], "# a late remark\n", *lines[-9:]]))
    ids = np.array([int(str(name).lstrip("v")) for name in graph.names])
    expected = np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]]), axis=0)
    assert np.array_equal(np.unique(np.sort(ids[graph.edges]), axis=0), expected)

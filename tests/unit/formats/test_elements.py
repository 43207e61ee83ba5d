"""Tables of elements, in files and in memory, and hMETIS hypergraphs."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import bandwise
from bandwise import InputError

TRIANGLES = [(5, 1, 2), (2, 3, 5), (3, 4, 5), (6, 4, 3), (1, 7, 2)]


def pairs(elements):
    return {frozenset(pair) for element in elements for pair in combinations(set(element), 2)}


def edges(graph):
    return {frozenset(graph.names[v] for v in edge) for edge in graph.edges.tolist()}


def table(pattern, top=""):
    return top + "".join(pattern.format(*row, id=i) + "\n" for i, row in enumerate(TRIANGLES, 1))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (table("{} {} {}"), {}),
        (table("{};{};{};;", "A plate\n\n"), {}),
        (table("{},{},{}", "a,b,c\n"), {"format": "csv"}),
        (table("{} {} {} # a remark", "% triangles\n"), {}),
        (table("{} {} {} -1"), {}),
        (table("{0} {1} {2} {2}"), {}),
        (table("{id},{},{},{},9", "element,node1,node2,node3,material\n"), {}),
        (table("{id},{},{},{}", "id,i,j,k\n"), {"columns": ["i", "J", 4]}),
        (table("{id} 0.5 {} {} {}"), {"columns": ["3-5"]}),
        (str(np.array(TRIANGLES)), {}),
        (table("{} {} {}", "% a hypergraph\n5 7\n"), {}),
        (table("{} {} {}", "5 7\n"), {"format": "hmetis"}),
        (table("9 {} {} {}", "5 7 11\n") + "1\n" * 7, {}),
    ],
)
def test_each_row_is_a_clique(read, text, options):
    graph = read(text, elements=True, **options)
    assert (graph.n, edges(graph)) == (7, pairs(TRIANGLES))
    assert (graph.origin.loops, graph.origin.duplicates) == (0, 0)


@pytest.mark.parametrize(
    "elements",
    [
        [("ann", "bob", "cy"), ("cy", "di"), ("eve",)],
        [(1, 2, 6, 5), (2, 3, 6), (3, 7)],
        [(i, i + 1, i + 2) for i in range(1, 9)],
        [(0, 2 * i + 1, 2 * i + 2) for i in range(20)],
    ],
)
def test_rows_of_any_length_and_kind(read, elements):
    text = "\n".join(",".join(map(str, element)) for element in elements)
    for graph in read(text, elements=True), bandwise.load(elements, elements=True):
        assert edges(graph) == pairs(elements)
        assert set(graph.names) == set().union(*elements)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (table("{id} {} {} {}"), {}, "may number the elements.*--columns 2-4"),
        (table("{id} 1 0 {} {} {}"), {}, "may number the elements.*--columns 4-6"),
        (table("{id},{},{},{}", ",0,1,2\n"), {}, "may number the elements"),
        (table("{} {} {} 1"), {}, "column 4 is '1' throughout"),
        (table("{} {} {} 0.25"), {}, "line 1: '0.25' is no vertex"),
        (table("{} {} {}") + "End\n", {}, "line 6: 'End' is no number"),
        (table("{},{},{}") + "#REF!,1,2\n", {}, "line 6: .*spreadsheet error"),
        (table("{} {} {}"), {"columns": [1, 9]}, "no column 9"),
        (table("{} {} {}"), {"columns": [1]}, "at least two"),
        (table("{} {} {}", "6 7\n"), {}, "--format hmetis or --no-header"),
        (table("{} {} {}", "6 7\n"), {"format": "hmetis"}, "declares 6 elements and holds 5"),
        (table("{} {} {}", "5 6\n"), {"format": "hmetis"}, "line 6: vertex '7' is outside"),
        ("2 3\n1 2\n2 3\n", {}, "--format hmetis or --no-header"),
        ("p edge 2 1\ne 1 2\n", {}, "another format"),
        ("1 2 3\n" + " ".join(map(str, range(10_001))), {}, "line 2: .*10,001 vertices.*limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_doubts_and_faults(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, elements=True, **options)


def test_a_pair_weighs_all_the_hyperedges_that_hold_it(read):
    graph = read("2 4 1\n5 1 2 3\n2 2 1 2\n", format="hmetis", weighted=True)
    assert (graph.n, graph.edges.tolist()) == (4, [[0, 1], [0, 2], [1, 2]])
    assert graph.weights.tolist() == [7, 5, 5]


def test_repeats_count_the_elements_that_share_an_edge(read):
    graph = read("1 2 3\n2 4 3\n", elements=True, count_repeats=True)
    assert graph.weights.tolist() == [1, 1, 2, 1, 1]


def test_arrays_and_frames():
    array = np.array(TRIANGLES)
    assert bandwise.load(array - 1, elements=True).names == range(7)
    assert edges(bandwise.load(array, elements=True)) == pairs(TRIANGLES)
    frame = pd.DataFrame(TRIANGLES, columns=list("ijk")).assign(area=0.5, fourth=np.nan)
    picked = bandwise.load(frame, elements=True, columns=["i", "j", "k", "fourth"])
    assert edges(picked) == pairs(TRIANGLES)
    with pytest.raises(InputError, match=r"0\.5 is no vertex"):
        bandwise.load(frame, elements=True)


@pytest.mark.parametrize(
    ("name", "columns", "sizes"),
    [
        ("triangles.txt", None, (30, 80)),
        ("triangles-node.csv", None, (30, 80)),
        ("poisolver-triangles.txt", None, (2601, 7600)),
        ("yaim13_example.hgr", None, (20, 50)),
        ("eles.txt", ["4-7"], (9, 20)),
    ],
)
def test_real_tables(shared_data, name, columns, sizes):
    graph = bandwise.load(shared_data / "hard-inputs" / name, elements=True, columns=columns)
    assert (graph.n, graph.m) == sizes

import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from answer_support import AWKWARD_NAMES, result_with, ring_of
from bandwise import InputError
from bandwise.storage.labelings import load_labels

NUMBERED = ring_of([1, 2, 3])
NAMED = ring_of(["New York", "Zoë", "a;b"])
# Not its own inverse, so that swapped columns show.
LABELS = [2, 3, 1]


@pytest.fixture
def read(tmp_path):
    def read(text, graph=NUMBERED, encoding="utf-8"):
        (tmp_path / "labels").write_bytes(text.encode(encoding))
        return load_labels(tmp_path / "labels", graph).tolist()

    return read


@pytest.mark.parametrize(
    "text",
    [
        "2\n3\n1",
        "\n  2 \r\n\r\n3\r\n1\r\n\r\n",
        "2\r3\r1\r",
        "Label\n2\n3\n1\n",
        "Labels of run 3\n2\n3\n1\n",
        "# 3 labels\n2\n% next\n3\n1\n",
        "2.000000000000000000e+00\n3.0\n1.\n",
        "2,\n3,\n1,\n",
        "2 3 1\n",
        "2, 3, 1",
        "[2, 3, 1]",
        "[2 3\n 1]\n",
        "(2, 3, 1)",
        "rank,bus\n1,3\n2,1\n3,2\n",
        '{"3": 1, "1": 2, "2": 3.0}',
        '{"labels": [2, 3, 1]}',
        "3 1\n1  2\n2 3\n",
        "3\t1\n1\t2\n2\t3\n",
        "1.0,2.0\n2.0,3.0\n3.0,1.0\n",
        "vertex , label\n1 , 2\n2 , 3\n3 , 1\n",
        "sep=;\nLABEL;Vertex\n1;3\n2;1\n3;2\n;\n",
        "label,bus\n1,3\n2,1\n3,2\n",
        "new,node\n1,3\n2,1\n3,2\n",
        "bus,new\n3,1\n1,2\n2,3\n",
        ",0\n1,2\n2,3\n3,1\n",
        "Run,7,\n\n,Node,Degree,Position\n0,1,2,2\n1,2,2,3\n2,3,2,1\n",
        '"vertex" "label"\n"1" "2"\n"2" "3"\n"3" "1"\n',
    ],
)
def test_forms_that_people_save(read, text):
    assert read(text) == LABELS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Zoë,3\r\nNew York,2\r\na;b,1\r\n",
        'Name;Slot\n"a;b";1\nZoë;3\nNew York;2\n',
        "New York 2\nZoë 3\na;b 1\n",
        '"New York" 2\nZoë 3\na;b 1\n',
        '{"New York": 2, "Zoë": 3, "a;b": 1}',
    ],
)
def test_names_in_any_encoding(read, text, encoding):
    assert read(text, NAMED, encoding) == LABELS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no labels"),
        ("vertex,label\n", "holds no labels"),
        ("2\n3\n", "2 labels, but the graph 3"),
        ("2\nthree\n1\n", "line 2: 'three'"),
        ("2\n2.5\n1\n", "line 2: '2.5'"),
        ("2\n1e99\n1\n", "line 2: '1e99'"),
        ("2\n2\n1\n", "both have label 2"),
        ("2\n4\n1\n", "outside 1..3"),
        ("1\n2\n0\n", "run from 0"),
        ("vertex\n3\n1\n2\n", "lists vertices in order"),
        ("Ordering\n3\n1\n2\n", "lists vertices in order"),
        ("2 3 1 4", "4 labels, but the graph 3"),
        ("1,2\n2,3\n4,1\n", "line 3: the graph has no vertex '4'"),
        ("1,2\n2,3\n2,1\n", "line 3: vertex '2' is listed twice"),
        ("1,2\n2,3\n", "no label for vertex 3"),
        ("vertex,label\n1,2\n2,\n3,1\n", "line 3: ''"),
        ("1,1,2\n2,2,3\n3,3,1\n", "line 1: expected a vertex and its label"),
        ("vertex label\n1 1 2\n2 2 3\n3 3 1\n", "one column more"),
        ('{"1": 2,\n"2": 3', "line 2: not valid JSON"),
        ('{"1": 1, "1": 2, "2": 3, "3": 1}', "'1' is listed twice"),
        ("[2, 3, true]", "'True'"),
        ('{"format": 99, "version": "9.0"}', "upgrade"),
        pytest.param("[" * 100_000, "nested too deeply", id="nested"),
    ],
)
def test_faults_are_named(read, text, cause):
    with pytest.raises(InputError, match="labels") as raised:
        read(text)
    assert cause in str(raised.value)


@settings(max_examples=60)
@given(st.text('123 ,;\t\n"#[]{}:.ex-', max_size=20))
def test_any_text_is_a_labeling_or_a_clean_error(read, text):
    try:
        labels = read(text)
    except InputError:
        return
    assert sorted(labels) == [1, 2, 3]


def test_names_that_look_the_same_are_the_same(read):
    assert read("New\xa0York,2\nZoe\u0308,3\na;b,1\n", NAMED) == LABELS


def test_a_name_in_brackets_is_not_json(read):
    assert read("[red],2\n{b},3\nc,1\n", ring_of(["[red]", "{b}", "c"])) == LABELS


@pytest.mark.parametrize("name", ["r.json", "r.csv", "r.tsv", "r.txt"])
def test_awkward_names_survive(tmp_path, name):
    result = result_with(ring_of(AWKWARD_NAMES), "cb")
    result.save(tmp_path / name)
    assert load_labels(tmp_path / name, result.graph).tolist() == result.labels.tolist()


@settings(max_examples=40)
@given(st.lists(st.text("'=-1 ,;\t\n\"#é", max_size=4), min_size=1, max_size=4, unique=True))
def test_any_names_survive_a_table(tmp_path, names):
    result = result_with(ring_of(names), "cb")
    for name in ("r.csv", "r.tsv"):
        result.save(tmp_path / name)
        assert load_labels(tmp_path / name, result.graph).tolist() == result.labels.tolist()


def test_no_cell_would_run_as_a_formula(tmp_path):
    result_with(ring_of(["=1+1", "+a", "-a", "@a", "\ta", " =a", "-5"]), "cb").save(
        tmp_path / "r.csv"
    )
    _, *rows = csv.reader((tmp_path / "r.csv").read_text().splitlines())
    assert [row[0] for row in rows] == ["'=1+1", "'+a", "'-a", "'@a", "'\ta", "' =a", "-5"]

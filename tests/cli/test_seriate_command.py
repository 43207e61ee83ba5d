import json

import numpy as np
import pandas as pd
import pytest
from scipy.io import mmwrite
from scipy.sparse import coo_array

import bandwise
from answer_support import assert_refused, command

NAN = np.nan
VALUES = [[1.5, -2, 0], [9, NAN, 7], [1, -3, 1], [8, 6, NAN]]
ROWS, COLUMNS = ["NO", "SE", "x", "#4"], ["a", "b", "c"]
FAR = [[0, 9, 2, 5], [9, 0, 7, 4], [2, 7, 0, 3], [5, 4, 3, 0]]
BODY = "NO,1.5,-2,0\nSE,9,,7\nx,1,-3,1\n#4,8,6,NA\n"


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(text):
    with open("data.csv", "w", encoding="utf-8") as file:
        file.write(text)
    return "data.csv"


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        (",a,b,c\n" + BODY, ROWS, COLUMNS),
        ("a,b,c\n" + BODY, ROWS, COLUMNS),
        ("\ufeff# from a survey\n#OTU ID\ta\tb\tc\n" + BODY.replace(",", "\t"), ROWS, COLUMNS),
        ("land;a;b;c\r\n" + BODY.replace(",", ";").replace(".", ","), ROWS, COLUMNS),
        ("land,2001,2002,2003\n" + BODY, ROWS, ["2001", "2002", "2003"]),
        (BODY, ROWS, [1, 2, 3]),
        ("1.5 -2 0\n9 nan 7\n1 -3 1\n8 6 nan\n", [1, 2, 3, 4], [1, 2, 3]),
        ("x,y,t\n1.5,-2,0\n9,,7\n1,-3,1\n8,6,\n", [1, 2, 3, 4], ["x", "y", "t"]),
        ("id,a,b,c\n7,1.5,-2,0\n3,9,,7\n5,1,-3,1\n4,8,6,\n", ["7", "3", "5", "4"], COLUMNS),
        (",0,1,2\n0,1.5,-2,0\n1,9,,7\n2,1,-3,1\n3,8,6,\n", list("0123"), list("012")),
        ("a,b,c,sort\n1.5,-2,0,oak\n9,,7,elm\n1,-3,1,oak\n8,6,,elm\n", [1, 2, 3, 4], COLUMNS),
    ],
)
def test_a_table_is_read_as_people_write_it(text, rows, columns):
    result = bandwise.seriate(written(text))
    assert np.array_equal(result.values, VALUES, equal_nan=True)
    assert result.row_names == [rows[k] for k in result.rows]
    assert sorted(result.column_names) == sorted(columns)


@pytest.mark.parametrize(
    "text",
    [
        ",p,q,r,s\np,0,9,2,5\nq,9,0,7,4\nr,2,7,0,3\ns,5,4,3,0\n",
        ",p,q,r,s\np,,9,2,5\nq,,,7,4\nr,,,,3\ns,,,,\n",
        "4\np\nq 9\nr 2 7\ns 5 4 3\n",
        " 4\np  \nq  9.0\nr  2.0\t7.0\ns  5.0  4.0\t3.0",
        "p 0\nq 9 0\nr 2 7 0\ns 5 4 3 0\n",
        "p 9 2 5\nq 7 4\nr 3\ns\n",
        "from,to,distance\np,q,9\np,r,2\np,s,5\nq,r,7\nq,s,4\nr,s,3\n",
    ],
)
def test_distances_are_read_as_programs_write_them(text):
    result = bandwise.seriate(written(text))
    assert (result.kind, "".join(result.row_names)) in [("distances", x) for x in ("prsq", "qsrp")]


def test_binary_files_and_matrix_market():
    np.save("table.npy", VALUES)
    pd.DataFrame(VALUES, ROWS, COLUMNS).to_excel("table.xlsx")
    for name in ("table.npy", "table.xlsx"):
        assert np.array_equal(bandwise.seriate(name).values, VALUES, equal_nan=True)
    for matrix in (FAR, np.nan_to_num(VALUES)):
        mmwrite("matrix.mtx", coo_array(np.array(matrix)))
        assert np.array_equal(bandwise.seriate("matrix.mtx").values, matrix)


def test_every_output_has_the_same_orders(capsys):
    frame = pd.DataFrame(VALUES, ["=1+1", "São Paulo", "a,b", "d"], COLUMNS)
    frame.insert(1, "sort", ["oak", "elm", "oak", "elm"])
    frame.to_csv("data.csv")
    ran = command(capsys, "seriate data.csv --json -o o.json --reordered r.csv --plot p.svg")
    with open("o.json") as saved, open("p.svg", encoding="utf-8") as picture:
        assert (ran.status, ran.err, ran.json) == (0, "", json.load(saved))
        assert "São Paulo" in picture.read()
    expected = frame.iloc[ran.json["rows"], ran.json["columns"]].rename({"=1+1": "'=1+1"})
    assert pd.read_csv("r.csv", index_col=0).equals(expected)
    assert ran.json["rows"] == bandwise.seriate(frame).rows.tolist()
    assert "taken for   a table" in command(capsys, "seriate r.csv").out


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        ("", "", "data.csv: the file is empty"),
        ("a,b\n1,2\n3,4o\n5,6\n", "", "data.csv, line 3: '4o' is not a number"),
        ("a,b\n1,2\n3,inf\n5,6\n", "", "line 3: 'inf' is infinite"),
        ("a,b\n1,2\n3,4,5,6\n5,6\n", "", "line 3: the row is longer"),
        ("a,b\n1,2\n3,4,5\n5,6\n7,8\n", "", "line 3: the row is longer"),
        ("1 2 3\n4 5\n6 7 8\n9 1 2\n", "", "line 2: the row is shorter"),
        ("ab,cd\nef,gh\n", "", "no column of numbers"),
        ("0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0\n", "", "--kind"),
        (BODY, "--reordered data.csv", "it is also the input"),
        (BODY, "--plot heat.gif", "must end in"),
    ],
)
def test_refusals(capsys, text, flags, cause):
    assert_refused(command(capsys, f"seriate {written(text)} {flags}"), cause)

"""An order as SciPy returns it, given to `evaluate` or as a warm start."""

import numpy as np
import pytest
from scipy.sparse.csgraph import reverse_cuthill_mckee

import bandwise
from answer_support import assert_refused, command
from support import random_graph

MATRIX = random_graph(40, 70).to_scipy()
ORDER = reverse_cuthill_mckee(MATRIX)
BAND = int(np.abs(np.subtract(*MATRIX[ORDER][:, ORDER].nonzero())).max())


def test_scipys_order_has_the_band_of_the_reordered_matrix():
    assert bandwise.evaluate(MATRIX, "bw", order=ORDER) == BAND
    assert bandwise.evaluate(MATRIX, "bw", ORDER + 1) != BAND
    warm = bandwise.solve(MATRIX, "bw", "bnb", initial_order=ORDER, max_evals=0)
    assert (warm.value_before, warm.order.tolist()) == (BAND, ORDER.tolist())


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"labels": [2, 0, 1]}, "give them as order="),
        ({"order": [3, 1, 2]}, "if they are labels"),
        ({"order": [0, 1]}, "2 entries, but the graph 3"),
        ({"order": [0, 1, -1]}, r"-1, outside 0\.\.2"),
        ({"order": [0, 2, 2]}, "lacks 1"),
        ({"order": [0, 1.5, 2]}, "vertex indices"),
        ({"order": ["a", "b", "c"]}, "vertex indices"),
        ({"order": [0, 1, 2], "labels": [1, 2, 3]}, "not both"),
        ({}, "give the labeling"),
    ],
)
def test_a_bad_order_is_named(given, cause):
    with pytest.raises(bandwise.InputError, match=cause):
        bandwise.evaluate("path:3", "bw", **given)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("p.npy", np.save),
        ("p.txt", np.savetxt),
        ("p.txt", lambda path, order: path.write_text(str(order))),
        ("p.json", lambda path, order: path.write_text(str(order.tolist()))),
    ],
)
def test_the_command_line_reads_what_numpy_writes(capsys, tmp_path, monkeypatch, name, write):
    monkeypatch.chdir(tmp_path)
    np.save("a.npy", MATRIX.toarray())
    write(tmp_path / name, ORDER)
    assert command(capsys, f"evaluate bw a.npy --order {name}").out == f"{BAND}\n"
    warm = command(capsys, f"solve bw a.npy --initial-order {name} --max-evals 0 --json").json
    assert warm["value_before"] == BAND


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("evaluate bw path:3 --order p.txt", "p.txt, line 2: 'x'"),
        ("evaluate bw path:3 --order p.npy", "not an array"),
        ("evaluate bw path:3 p.txt --order p.txt", "either"),
        ("solve bw path:3 --initial p.txt --initial-order p.txt", "not both"),
    ],
)
def test_a_bad_file_is_named(capsys, tmp_path, monkeypatch, line, cause):
    monkeypatch.chdir(tmp_path)
    for name in ("p.txt", "p.npy"):
        (tmp_path / name).write_text("0\nx\n2\n")
    assert_refused(command(capsys, line), cause)

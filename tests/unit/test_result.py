from dataclasses import replace

import numpy as np
import pytest
from scipy import sparse

from answer_support import AWKWARD_NAMES, result_with, ring_of
from bandwise import Graph, InputError
from bandwise_tools.terminal import print_table

RESULT = result_with(ring_of("abc"), "cb", [2, 3, 1])
MATRIX = np.array([[1, 2, 0], [0, 5, 6], [7, 0, 9]])
REORDERED = [[9, 7, 0], [0, 1, 2], [6, 0, 5]]


def test_order_is_the_inverse_of_labels():
    assert RESULT.order.tolist() == [2, 0, 1]
    assert RESULT.mapping == {"a": 2, "b": 3, "c": 1}


@pytest.mark.parametrize("kind", ["csr_array", "csc_matrix", "coo_array", "lil_array", "dok_array"])
def test_apply_keeps_a_sparse_matrix_as_it_is(kind):
    matrix = getattr(sparse, kind)(MATRIX)
    reordered = RESULT.apply(matrix)
    assert (type(reordered), reordered.toarray().tolist()) == (type(matrix), REORDERED)
    assert (matrix.toarray() == MATRIX).all()


def test_apply_never_makes_a_large_matrix_dense():
    n = 100_000
    matrix = sparse.diags_array(np.arange(1.0, n), offsets=1)
    labels = np.random.default_rng(0).permutation(n) + 1
    reordered = replace(RESULT, graph=ring_of(range(n)), labels=labels).apply(matrix)
    assert (reordered.format, reordered.nnz) == ("csr", n - 1)
    assert reordered[labels[41] - 1, labels[42] - 1] == 42


def test_apply_takes_dense_matrices_of_the_right_shape():
    assert RESULT.apply(MATRIX).tolist() == RESULT.apply(MATRIX.tolist()).tolist() == REORDERED
    with pytest.raises(InputError, match=r"\(3, 3\), not \(4, 4\)"):
        RESULT.apply(np.eye(4))


def test_names_stay_text_in_a_notebook_and_on_a_terminal(capsys):
    result = result_with(ring_of(AWKWARD_NAMES), "cb")
    page = result._repr_html_()
    assert "&lt;b&gt;" in page
    assert "<b>" not in page
    print_table(result.summary())
    printed = capsys.readouterr().out
    assert "[red]" in printed
    assert "\x1b" not in printed


@pytest.mark.parametrize("name", ["r.json", "r.csv", "r.tsv", "r.txt"])
@pytest.mark.parametrize("n", [1, 8])
def test_numbered_vertices_are_saved_in_pieces_as_named_ones_are(tmp_path, monkeypatch, name, n):
    monkeypatch.setattr("bandwise.storage.results.ROWS_PER_CHUNK", 3)
    labels, saved = np.roll(np.arange(1, n + 1), 1), []
    for names in (range(1, n + 1), list(range(1, n + 1))):
        graph = Graph.from_indices(n, [], [], names)
        replace(RESULT, graph=graph, labels=labels).save(tmp_path / name)
        saved.append((tmp_path / name).read_bytes())
    assert saved[0] == saved[1]


def test_the_summary_owns_up_to_a_worse_value():
    assert "worse" in dict(replace(RESULT, value=2, value_before=1).summary())["after"]
    assert "worse" not in dict(replace(RESULT, value=2, value_before=2).summary())["after"]

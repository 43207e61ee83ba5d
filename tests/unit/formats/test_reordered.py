"""What `--reordered` writes and `apply` returns is `A[p][:, p]`, for every kind of input."""

import io

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from bandwise import load
from bandwise.formats import GraphFile
from bandwise.storage.matrices import is_table, save_reordered
from bandwise.storage.reordering import reorder

pytestmark = pytest.mark.filterwarnings("ignore:the graph is complete")

N = 6
VALUES = {
    "ones": lambda rng, k: np.ones(k),
    "whole": lambda rng, k: rng.integers(-2, 3, k),
    "small": lambda rng, k: rng.integers(1, 9, k).astype(np.uint8),
    "truth": lambda rng, k: np.ones(k, dtype=bool),
    "single": lambda rng, k: rng.integers(1, 99, k).astype(np.float32) / 8,
    "real": lambda rng, k: rng.normal(size=k),
    "complex": lambda rng, k: rng.integers(-2, 3, k) + 1j * rng.integers(-2, 3, k),
}
SAVERS = {
    "coo": sparse.save_npz,
    **{
        layout: lambda file, matrix, layout=layout: sparse.save_npz(file, matrix.asformat(layout))
        for layout in ("csr", "csc", "bsr", "dia")
    },
    "npy": lambda file, matrix: np.save(file, matrix.toarray()),
    "mtx": lambda file, matrix: scipy.io.mmwrite(file, matrix),
    "array": lambda file, matrix: scipy.io.mmwrite(file, matrix.toarray()),
    "mat": lambda file, matrix: scipy.io.savemat(file, {"A": matrix.tocsc()}),
    "full mat": lambda file, matrix: scipy.io.savemat(file, {"A": matrix.toarray()}),
}
READERS = {
    ".npz": lambda path: sparse.load_npz(path).toarray(),
    ".mtx": lambda path: scipy.io.mmread(path).toarray(),
    ".csv": lambda path: np.loadtxt(
        path, dtype=complex, delimiter=",", skiprows=1, usecols=range(1, N + 1)
    ),
}


@pytest.mark.parametrize("values", VALUES)
def test_the_output_is_the_permuted_input(write, tmp_path, values):
    rng = np.random.default_rng(0)
    for kind, save in SAVERS.items():
        matrix = sparse.coo_array((VALUES[values](rng, 25), rng.integers(0, N, (2, 25))), (N, N))
        if values == "truth" and kind in ("mtx", "array"):
            matrix = matrix.astype(int)
        order, buffer = rng.permutation(N), io.BytesIO()
        expected = matrix.toarray()[order][:, order]
        save(buffer, matrix.copy())
        file = GraphFile(write(buffer.getvalue()))
        assert np.allclose(reorder(matrix, file.graph(), order).toarray(), expected, 1e-14, 0)
        for suffix, read in READERS.items():
            save_reordered(file.matrix(), file.graph(), order, path := tmp_path / f"out{suffix}")
            assert np.allclose(read(path), expected, 1e-14, 0), (kind, suffix)


@pytest.mark.parametrize("dtype", [">i2", ">f8", "f2"])
def test_types_that_sparse_matrices_lack(write, dtype):
    np.save(buffer := io.BytesIO(), np.array([[0, 2], [3, 0]], dtype=dtype))
    assert GraphFile(write(buffer.getvalue())).matrix().toarray().tolist() == [[0, 2], [3, 0]]


def test_a_table_keeps_its_missing_and_infinite_cells(write, tmp_path):
    file, path = GraphFile(write(",a,b,c\na,NA,2,inf\nb,2,0,3\nc,inf,3,0\n")), tmp_path / "out.csv"
    save_reordered(file.matrix(is_table(path)), file.graph(), np.array([2, 0, 1]), path)
    assert path.read_text() == ",c,a,b\nc,0,inf,3\na,inf,nan,2\nb,3,2,0\n"


def test_entries_that_cancel_are_a_stored_zero(read):
    matrix = sparse.coo_array(([2, -2, 5], ([0, 0, 1], [1, 1, 2])), (3, 3))
    scipy.io.mmwrite(buffer := io.BytesIO(), matrix)
    assert load(matrix).m == read(buffer.getvalue()).m == 2
    assert load(matrix, drop_zeros=True).m == read(buffer.getvalue(), drop_zeros=True).m == 1

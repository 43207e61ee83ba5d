"""MATLAB's files, whole and damaged."""

import io
import random
import struct

import numpy as np
import pytest
import scipy.io
from scipy import sparse

from bandwise import InputError
from bandwise.formats import GraphFile
from format_samples import named_edges

MATRIX = np.array([[0, 2, 0], [2, 0, 5], [0, 5, 0]])
CELLS = np.array([1, "a"], dtype=object)


def matlab(variables, **options):
    buffer = io.BytesIO()
    scipy.io.savemat(buffer, variables, **options)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("variables", "options"),
    [
        ({"A": MATRIX}, {}),
        ({"A": MATRIX, "title": "t"}, {"format": "4"}),
        ({"A": sparse.csc_array(MATRIX)}, {"format": "4"}),
        ({"xy": np.ones((3, 2)), "B": np.eye(2), "adj": sparse.csc_array(MATRIX), "c": CELLS}, {}),
        ({"Problem": {"aux": {"M": np.eye(3)}, "A": sparse.csc_array(MATRIX), "id": 7, "no": {}}},
         {"do_compression": True}),
    ],
)  # fmt: skip
def test_variables(write, variables, options):
    file = GraphFile(write(matlab(variables, **options)))
    assert (file.graph().n, named_edges(file.graph())) == (3, {(1, 2), (2, 3)})
    assert file.matrix().toarray().tolist() == MATRIX.tolist()


@pytest.mark.filterwarnings("ignore:the graph is complete")
def test_every_changed_byte_gives_a_graph_or_an_error(read):
    content, rng = (
        matlab({"A": sparse.csc_array(MATRIX), "c": CELLS, "s": {"x": 1j}}),
        random.Random(0),
    )
    refused = 0
    for at in range(124, len(content), 2):
        try:
            read(content[:at] + bytes([rng.choice([0, 14, 255])]) + content[at + 1 :])
        except InputError:
            refused += 1
    assert refused > 50


def test_a_damaged_cell_beside_the_matrix_is_reported(read):
    content = matlab({"A": MATRIX, "c": CELLS})
    at = content.rindex(struct.pack("<IIq", 12, 8, 1))
    with pytest.raises(InputError, match="no element of type 0"):
        read(content[:at] + b"\0" + content[at + 1 :])


def test_deeply_nested_cells(read):
    opening, depth = struct.pack("<10I", 6, 8, 1, 0, 5, 8, 1, 1, 1, 0), 5000
    tags = (struct.pack("<II", 14, 48 * level) + opening for level in range(depth, 0, -1))
    with pytest.raises(InputError, match="nest 100 deep"):
        read(matlab({"A": MATRIX}) + b"".join(tags) + struct.pack("<II", 14, 0))

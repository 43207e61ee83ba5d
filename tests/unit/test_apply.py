"""`Result.apply` beyond the square matrix: vectors, arrays, named axes and the way back."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import bandwise
from bandwise import Graph, InputError

ORDER = [2, 0, 3, 1]  # which is not its own inverse
RESULT = replace(
    bandwise.solve(Graph.from_edges(zip("abc", "bcd", strict=True)), "bw"),
    labels=np.argsort(ORDER) + 1,
)


@pytest.mark.parametrize(
    ("shape", "axes", "permuted"),
    [
        ((4,), None, [0]),
        ((4, 3), None, [0]),
        ((4, 7), None, [0]),
        ((4, 4), None, [0, 1]),
        ((4, 4), 0, [0]),
        ((2, 4), -1, [1]),
        ((4, 2, 4, 4), (0, 3), [0, 3]),
        ((4, 4, 4, 4), range(4), [0, 1, 2, 3]),
    ],
)
def test_there_and_back(shape, axes, permuted):
    array = np.arange(np.prod(shape)).reshape(shape)
    expected = array[np.ix_(*(ORDER if i in permuted else range(k) for i, k in enumerate(shape)))]
    assert RESULT.apply(array, axes).tolist() == expected.tolist()
    assert RESULT.apply(expected, axes, inverse=True).tolist() == array.tolist()
    if len(shape) == 2:
        reordered = RESULT.apply(sparse.csc_array(array), axes)
        assert (reordered.format, reordered.toarray().tolist()) == ("csc", expected.tolist())


@pytest.mark.parametrize(
    ("shape", "axes", "message"),
    [
        ((5,), None, "axis 0 must have length 4, not 5"),
        ((4, 4, 4), None, "say which axes"),
        ((4, 3), 1, "axis 1 must have length 4, not 3"),
        ((4, 4), 2, "does not name axes"),
        ((), None, "does not name axes"),
        ((4, 4), (1, -1), "twice"),
    ],
)
def test_what_does_not_fit(shape, axes, message):
    with pytest.raises(InputError, match=message):
        RESULT.apply(np.zeros(shape), axes)


def test_a_frame_of_coordinates_goes_by_its_labels():
    frame = pd.DataFrame({"x": [4, 3, 2, 1], "y": 0}, index=list("dcba"))
    assert list(RESULT.apply(frame).index) == list("cadb")
    assert RESULT.apply(RESULT.apply(frame), inverse=True).equals(frame[::-1])


def test_the_sides_of_a_table():
    table = np.array([[0, 1, 1], [1, 0, 1]])
    result = bandwise.solve(bandwise.load(table, two_mode=True), "bw")
    rows, columns = result.apply([0, 1]), result.apply([0, 1, 2])
    assert result.apply(table).tolist() == table[np.ix_(rows, columns)].tolist() != table.tolist()
    assert result.apply(result.apply(table), inverse=True).tolist() == table.tolist()

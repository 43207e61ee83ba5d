import warnings

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import bandwise
from answer_support import command

POINTS = np.random.default_rng(0).random((60, 3))
APART = squareform(pdist(POINTS))
OFF_DIAGONAL = 1 - np.eye(60)


def warned(source, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        bandwise.solve(source, "minla", max_evals=10, **(options or {"weighted": True}))
    return " ".join(str(each.message) for each in caught)


@pytest.mark.parametrize("matrix", [APART, APART**2, np.round(10 * APART), APART[:4, :4]])
def test_distances_are_pointed_to_seriate(matrix):
    assert "bandwise seriate" in warned(matrix)


@pytest.mark.parametrize(
    "matrix",
    [
        np.exp(-APART),
        np.exp(-APART / 9) * OFF_DIAGONAL,
        (2 - APART) * OFF_DIAGONAL,
        APART * (APART < 0.4),
        np.corrcoef(POINTS) * OFF_DIAGONAL,
        squareform(np.random.default_rng(0).random(190)),
        OFF_DIAGONAL,
    ],
)
def test_similarities_get_no_warning(matrix):
    assert warned(matrix) == ""


@pytest.mark.parametrize(
    ("headings", "warns"),
    [
        (["distance"], True),
        (["roadDist (km)"], True),
        (["district"], False),
        (["inverse_distance"], False),
        (["distance", "weight"], False),
    ],
)
def test_a_column_headed_as_distances(capsys, tmp_path, headings, warns):
    frame = pd.DataFrame({"from": list("abc"), "to": list("bcd")})
    for k, heading in enumerate(headings):
        frame[heading] = [1.5, 7 + k, 3]
    frame.to_csv(path := tmp_path / "roads.csv", index=False)
    said = [warned(frame), warned(path), warned(frame, weight_column=headings[-1])]
    said.append(command(capsys, "solve minla --weighted --max-evals 9", path).err)
    assert ["bandwise seriate" in text for text in said] == 4 * [warns]


def test_weights_below_the_resolution():
    assert "cannot tell them apart" in warned(np.exp(-200 * APART) * OFF_DIAGONAL)


@pytest.mark.parametrize(
    ("problem", "low", "high"),
    [("minla", -300, 300), ("bw", -300, -299), ("cbs", 299, 300), ("cb", -300, 300)],
)
@pytest.mark.filterwarnings("error::RuntimeWarning", "ignore:.*cannot tell")
def test_any_weights_can_be_plotted(tmp_path, problem, low, high):
    rng = np.random.default_rng(0)
    weights = 10 ** rng.uniform(low, high, 66) * (rng.choice([-1, 1], 66) if "c" in problem else 1)
    result = bandwise.solve(squareform(weights), problem, weighted=True, max_evals=20_000)
    bandwise.plot(result, path=tmp_path / "plot.svg")
    assert (tmp_path / "plot.svg").stat().st_size


def test_the_plot_shows_a_negative_correlation_as_negative(tmp_path):
    matrix = np.array([[1, -0.56, 0.9], [-0.56, 1, 0.1], [0.9, 0.1, 1]])
    result = bandwise.solve(matrix, "minla", weighted=True, threshold=0.2, max_evals=99)
    (image,) = bandwise.plot(result, "before", path=tmp_path / "plot.png").axes[0].images
    assert image.get_array()[0].tolist() == [None, -0.56, 0.9]
    assert image.norm(0) == 0.5

import csv
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist, squareform

import bandwise
from bandwise import InputError, seriate
from bandwise.seriation import distances, path, trend
from bandwise.seriation.distances import METRICS, Distances
from bandwise.seriation.gaps import fill_gaps
from benchmarks.seriation import arsa_sum, path_length, violations

PLACES = np.array([30.0, 0, 55, 10, 70, 22, 41])
LINE = np.abs(PLACES[:, None] - PLACES)
NAMES = [f"km{place:.0f}" for place in PLACES]
AIMS = ("blocks", "trend")


def clustered(n=45, width=8, clusters=3, seed=0):
    rng = np.random.default_rng(seed)
    cluster = rng.permutation(n) % clusters
    return 4 * rng.normal(size=(clusters, width))[cluster] + rng.normal(size=(n, width)), cluster


def runs(values):
    return 1 + np.count_nonzero(np.diff(values))


def is_sorted(values):
    return (np.diff(values) >= 0).all() or (np.diff(values) <= 0).all()


FORMS = {
    "square": (LINE, "distances"),
    "condensed": (squareform(LINE), "distances"),
    "squared": (LINE**2, "distances"),
    "upper triangle": (np.triu(LINE), "distances"),
    "lower triangle": (np.where(np.tri(7, k=-1), LINE, np.nan), "distances"),
    "sparse": (csr_array(LINE), "distances"),
    "lists": (LINE.tolist(), "distances"),
    "frame": (pd.DataFrame(LINE, NAMES, NAMES), "distances"),
    "columns in another order": (pd.DataFrame(LINE, NAMES, NAMES).iloc[:, ::-1], "distances"),
    "names in a column": (pd.DataFrame(LINE, NAMES, NAMES).reset_index(), "distances"),
    "signed": (np.cos(LINE / 30), "similarities"),
    "kernel": (np.exp(-LINE / 50), "similarities"),
    "one column": (PLACES[:, None], "table"),
    "square table": (PLACES[:, None] * np.arange(1, 8) + 1, "table"),
}


@pytest.mark.parametrize("aim", AIMS)
@pytest.mark.parametrize("form", FORMS)
def test_points_on_a_line_come_out_in_order(form, aim):
    data, kind = FORMS[form]
    result = seriate(data, aim=aim)
    assert result.kind == kind
    assert kind in repr(result)
    assert is_sorted(PLACES[result.rows])


def test_an_empty_diagonal_alone_does_not_make_distances():
    closeness = (71 - LINE) * (1 - np.eye(7))
    for data in (closeness, closeness + 1000 * (closeness > 0), 1.0 * (closeness > 55)):
        with pytest.raises(InputError, match="--kind"):
            seriate(data)
    assert is_sorted(PLACES[seriate(closeness, kind="similarities").rows])


def test_opposed_variables_are_kept_apart():
    rng = np.random.default_rng(1)
    signs = rng.permutation([1, -1] * 5)
    frame = pd.DataFrame(rng.normal(size=(99, 1)) * signs + rng.normal(size=(99, 10)) / 3)
    frame.columns = [f"v{k}" for k in range(10)]
    result = seriate(frame.corr())
    assert runs(signs[result.rows]) == 2
    assert result.apply(frame).equals(frame[result.row_names])


@pytest.mark.parametrize("metric", [*METRICS, lambda u, v: abs(u - v).sum()])
def test_every_metric_ranks_as_scipy_does(metric):
    rng = np.random.default_rng(2)
    table = rng.integers(1, 9, (14, 6)) * (rng.random((14, 6)) < 0.7) + np.eye(14, 6)
    if metric == "hellinger":
        expected = pdist(np.sqrt(table / table.sum(axis=1, keepdims=True)))
    else:
        expected = pdist(table > 0 if metric in distances.PRESENCE_METRICS else table, metric)
    ours = distances.of_table(table, metric)[0].between(np.arange(14), np.arange(14))
    ours = ours[np.triu_indices(14, 1)]
    assert np.allclose(ours / ours.max(), expected / expected.max())
    table[3], table[:, 2], table[5, 1] = 0, 0, np.nan
    assert sorted(seriate(table, metric=metric, max_evals=999).columns) == list(range(6))


@pytest.mark.parametrize("aim", AIMS)
@pytest.mark.parametrize("ties", [False, True])
def test_the_units_do_not_matter(aim, ties):
    table = clustered(30, 5)[0]
    table = np.round(table / 3) if ties else table
    table[4, 2] = np.nan
    apart = pdist(np.nan_to_num(table))
    for data, changes in [(table, [(1.8, 32)]), (apart, [])]:
        expected = seriate(data, aim=aim)
        for factor, shift in [(1e-300, 0), (2.54, 0), (1e300, 0), *changes]:
            result = seriate(data * factor + shift, aim=aim)
            assert result.rows.tolist() == expected.rows.tolist()
            assert shift or result.columns.tolist() == expected.columns.tolist()


def test_clusters_survive_gaps_and_repeated_rows():
    table, cluster = clustered()
    table[np.random.default_rng(0).random(table.shape) < 0.25] = np.nan
    result = seriate(table)
    assert runs(cluster[result.rows]) == 3
    assert result.notes == (
        f"{np.isnan(table).sum()} missing cells estimated from the most similar rows",
    )
    copies = np.arange(900) % 45
    assert runs(copies[seriate(np.nan_to_num(table)[copies]).rows]) == 45


def test_a_gap_is_filled_from_the_rows_that_resemble_its_own():
    table = np.array([[0, 1], [0.1, np.nan], [9, 50], [9.2, 60], [9.3, np.nan]])
    assert fill_gaps(table)[:, 1].tolist() == [1, 1, 50, 60, 60]


@pytest.mark.parametrize("aim", AIMS)
@pytest.mark.parametrize("shape", [(1, 1), (1, 4), (2, 1), (2, 3), (3, 2), (9, 4)])
def test_tiny_and_constant_tables(shape, aim):
    for table in (np.zeros(shape), np.random.default_rng(0).random(shape)):
        result = seriate(table, aim=aim)
        assert (sorted(result.rows), sorted(result.columns)) == tuple(map(list, map(range, shape)))


def test_trend_is_optimal_by_brute_force():
    apart = squareform(pdist(clustered(7, 3)[0]))
    best = min(arsa_sum(apart, order) for order in permutations(range(7)))
    assert arsa_sum(apart, seriate(apart, aim="trend").rows) == pytest.approx(best)


def test_rows_beyond_the_searched_ones_are_fitted_in(monkeypatch):
    monkeypatch.setattr(trend, "MOST_SEARCHED", 25)
    places = np.random.default_rng(0).random(300)
    rows = seriate(places[:, None] * [1, 2], aim="trend").rows
    assert abs(np.corrcoef(np.arange(300), np.argsort(np.argsort(places))[rows])[0, 1]) > 0.999


def test_the_product_of_matrices_ranks_as_the_metric_does(monkeypatch):
    table = clustered()[0] + 1e6
    expected = seriate(table).rows.tolist()
    monkeypatch.setattr(distances, "LEAST_PRODUCT_TERMS", 0)
    assert seriate(table).rows.tolist() == expected


def test_no_move_shortens_a_shortened_path():
    points = clustered(40)[0]
    apart = squareform(pdist(points))
    order = path.shorten_path(Distances(points, "euclidean"), np.arange(40))
    length = path_length(apart, order)
    assert length == pytest.approx(path.path_length(Distances(apart), order))
    for first in range(40):
        for end in range(first + 2, min(first + path.reach_for(40), 40) + 1):
            for piece in (order[first:end][::-1], np.roll(order[first:end], 1)):
                other = np.concatenate([order[:first], piece, order[end:]])
                assert path_length(apart, other) > length * (1 - 1e-6)


def test_apply_takes_what_belongs_to_the_rows():
    table, cluster = clustered(9, 4)
    frame = pd.DataFrame(table, list("abcdefghi"), list("wxyz"))
    frame.insert(2, "site", list("ppqqrrssq"))
    result = seriate(frame)
    assert result.apply(frame).equals(frame.iloc[result.rows, result.columns])
    assert result.apply(frame.iloc[::-1, ::-1]).equals(result.apply(frame))
    assert list(result.apply(frame)) == ["site", *result.column_names]
    assert (result.apply(table) == result.apply(frame).iloc[:, 1:].to_numpy()).all()
    assert (result.apply(cluster) == cluster[result.rows]).all()
    assert result.apply(frame["site"]).index.tolist() == result.row_names
    with pytest.raises(InputError, match="must have 9 rows"):
        result.apply(table[1:])
    condensed = seriate(pdist(table))
    assert (condensed.apply(pdist(table)) == pdist(table[condensed.rows])).all()


def test_pairs_that_are_not_listed_get_the_shortest_route():
    ends = np.argsort(PLACES)
    roads = pd.DataFrame(
        [(NAMES[a], NAMES[b], LINE[a, b]) for a, b in pairwise(ends)],
        columns=["from", "to", "distance"],
    )
    result = seriate(roads.iloc[[3, 0, 5, 1, 4, 2]])
    assert is_sorted([int(name[2:]) for name in result.row_names])
    assert "15 missing pairs given the shortest route" in result.notes


def test_the_limits_and_engines_are_those_of_solve():
    table = clustered(12)[0]
    in_c, in_python = (seriate(table, engine=e, max_evals=3000, seed=5) for e in ("c", "python"))
    assert in_c.rows.tolist() == in_python.rows.tolist()
    assert (in_c.evaluations, in_c.stopped_by) == (6000, "evaluations")
    assert sorted(seriate(table, time_limit=0).rows) == list(range(12))


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        ([[1, 2], [3]], {}, "rows of one length"),
        ([["a", "b"]], {}, "real numbers"),
        (np.ones((2, 2, 2)), {}, "not an array of shape"),
        (np.ones(4), {}, "4 is not the number of pairs"),
        (np.ones((0, 3)), {}, "no numbers"),
        (np.full((4, 3), np.nan), {}, "no numbers"),
        ([[1, 2, np.inf]], {}, "row 0 and column 2 is infinite"),
        (np.ones((3, 4)), {"kind": "distances"}, "3 by 4"),
        (-LINE, {"kind": "distances"}, "cannot be negative"),
        (LINE, {"kind": "matrix"}, "unknown kind"),
        (LINE, {"aim": "best"}, "unknown aim"),
        (LINE, {"metric": "cosine"}, "these are distances"),
        (LINE, {"time_limit": -1}, "0 or more seconds"),
        (LINE, {"header": True}, "for files"),
        (LINE[1:], {"metric": "taxi"}, "unknown metric"),
        (-LINE[1:], {"metric": "hellinger"}, "for counts"),
        (pd.DataFrame({"x": [1, 2, "3o"], "y": 1}), {}, "'3o', which is not a number"),
        (pd.DataFrame([["a", "b", 1], ["a", "b", 2]]), {}, "two different values"),
    ],
)
def test_bad_input_is_refused_with_its_cause(data, options, cause):
    with pytest.raises(InputError, match=cause):
        seriate(data, **options)


def test_the_small_tables_of_r(shared_data):
    with open(shared_data / "seriation/peers.csv") as file:
        peers = [row for row in csv.DictReader(file) if int(row["rows"]) < 200]
    ratios = []
    for peer in peers:
        table = np.loadtxt(shared_data / "seriation" / peer["file"], delimiter=",")
        apart, rows, n = squareform(pdist(table)), seriate(table).rows, len(table)
        share = violations(apart, rows) / (n * (n - 1) * (n - 2) / 3)
        theirs = float(peer["leaf_order_path"]), float(peer["leaf_order_violations"])
        ratios.append(np.divide([path_length(apart, rows), share], theirs))
        assert arsa_sum(apart, seriate(table, aim="trend").rows) < float(peer["arsa_sum"]) + 1e-3
    assert (np.exp(np.log(ratios).mean(axis=0)) <= [1, 0.95]).all()


@pytest.mark.parametrize("aim", AIMS)
def test_counts_with_unequal_totals(shared_data, aim):
    result = seriate(shared_data / "seriation/frequency.csv", metric="hellinger", aim=aim)
    assert is_sorted([int(name[4:]) for name in result.row_names])
    assert is_sorted([ord(name[4]) for name in result.column_names])


def test_the_heat_map_is_the_callers_own(tmp_path):
    frame = pd.DataFrame(clustered(9, 4)[0], [f"${k}_" for k in range(9)], list("wxyz"))
    frame.iloc[1, 1] = np.nan
    result = seriate(frame)
    before, after = bandwise.plot(result, path=tmp_path / "heat.png").axes
    for axes, expected in (before, frame), (after, result.apply(frame)):
        (image,) = axes.images
        assert np.array_equal(image.get_array().filled(np.nan), expected, equal_nan=True)
        assert [text.get_text() for text in axes.get_yticklabels()] == list(expected.index)
        assert image.norm(0) == 0.5
    with pytest.raises(InputError, match="overview, before, after"):
        bandwise.plot(result, "layout")

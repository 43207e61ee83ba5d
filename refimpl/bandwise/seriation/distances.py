"""The distances among the rows, or among the columns, worked out only where they are asked for."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bandwise.errors import InputError
from bandwise.seriation.cells import Cells, Order, Values
from bandwise.seriation.gaps import fill_gaps

Metric = str | Callable[[Values, Values], float]

PRESENCE_METRICS = ("dice", "jaccard", "rogerstanimoto", "russellrao", "sokalsneath", "yule")
SHARE_METRICS = ("hellinger", "jensenshannon")
ANGLE_METRICS = ("correlation", "cosine")
STANDARD_METRICS = ("mahalanobis", "seuclidean")
PLAIN_METRICS = (
    *("braycurtis", "canberra", "chebyshev", "cityblock"),
    *("euclidean", "hamming", "minkowski", "sqeuclidean"),
)
METRICS = sorted(
    (*PRESENCE_METRICS, *SHARE_METRICS, *ANGLE_METRICS, *STANDARD_METRICS, *PLAIN_METRICS)
)
# Rows that are equal once divided by their own size must not differ by that division's noise.
DECIMALS = 12
# From so many terms on, a product of matrices is worth its slight noise.
LEAST_PRODUCT_TERMS = 200_000_000


@dataclass(frozen=True, eq=False)
class Distances:
    """Between the rows of `points` under a metric; without one, `points` holds the distances."""

    points: Values
    metric: Metric | None = None

    def __len__(self) -> int:
        return len(self.points)

    def among(self, items: Order) -> Distances:
        """The distances of these items alone."""
        kept = self.points[np.ix_(items, items)] if self.metric is None else self.points[items]
        return Distances(kept, self.metric)

    def between(self, ours: Order, theirs: Order) -> Values:
        """A row for each of ours. Where the metric has no answer, the two count as far apart."""
        from scipy.spatial.distance import cdist

        if self.metric is None:
            return self.points[np.ix_(ours, theirs)]
        with np.errstate(all="ignore"):
            block: Values = cdist(self.points[ours], self.points[theirs], self.metric)
        if not (defined := np.isfinite(block)).all():
            block[~defined] = block[defined].max(initial=0)
        return block.clip(min=0)

    def ranking(self, ours: Order) -> Values:
        """For each of ours, numbers that rank all items as their distances from it do."""
        terms = len(self) * self.points.size
        if self.metric not in ("euclidean", "sqeuclidean") or terms < LEAST_PRODUCT_TERMS:
            return self.between(ours, np.arange(len(self)))
        centred, squares = self._centred
        block: Values = np.matmul(-2 * centred[ours], centred.T, dtype=np.float64)
        block += squares
        block += squares[ours, None]
        return np.abs(block, out=block)

    @cached_property
    def _centred(self) -> tuple[Values, Values]:
        centred = self.points - np.median(self.points, axis=0)
        return centred, (centred**2).sum(axis=1)


def check_metric(metric: Any, kind: str) -> None:
    """Refuse an unknown metric, and one that would be ignored."""
    if not callable(metric) and metric not in METRICS:
        raise InputError(f"unknown metric {metric!r}; choose from {', '.join(METRICS)}")
    if kind != "table" and metric != "euclidean":
        raise InputError(f"a metric compares the rows of a table, but these are {kind}")


def of_table(values: Values, metric: Metric) -> tuple[Distances, Distances]:
    """Among the rows, and among the columns."""
    if callable(metric):
        values = fill_gaps(values)
    elif metric in PRESENCE_METRICS:
        values = np.round(fill_gaps(np.abs(np.sign(values))))
    elif metric in STANDARD_METRICS:
        values = _standardised(values)
    else:
        values = fill_gaps(_within_one(values))
    if metric in SHARE_METRICS:
        if values.min() < 0:
            raise InputError(f"the metric {metric} is for counts, but some cells are negative")
        # The columns are compared on these too, so that a rich row has no more say than a poor one.
        values = _shares(values)
    rows = _whitened(values) if metric == "mahalanobis" else values
    return _under(rows, metric), _under(values.T.copy(), metric)


def _under(points: Values, metric: Metric) -> Distances:
    """Where it can be done, a metric is turned into the Euclidean one, which is the fastest."""
    if metric in SHARE_METRICS:
        points = np.round(_shares(points), DECIMALS)
    if metric == "hellinger":
        return Distances(points**0.5, "euclidean")
    if metric in ANGLE_METRICS:
        if metric == "correlation":
            points = _centred(points.T).T
        lengths = np.linalg.norm(points, axis=1, keepdims=True)
        # A row without a direction is at a right angle to all others.
        unit = np.hstack([points / np.where(lengths > 0, lengths, 1), lengths == 0])
        return Distances(np.asarray(np.round(unit, DECIMALS)), "sqeuclidean")
    return Distances(points, "euclidean" if metric in STANDARD_METRICS else metric)


def _within_one(values: Values, axis: int | None = None) -> Values:
    """Scaled without rounding, so that no square overflows or vanishes."""
    largest = np.nanmax(np.abs(values), axis=axis, initial=0)
    return np.asarray(np.ldexp(values, -np.frexp(largest)[1]))


def _shares(values: Values) -> Values:
    totals = values.sum(axis=1, keepdims=True)
    return np.asarray(values / np.where(totals > 0, totals, 1))


def _centred(values: Values) -> Values:
    """Each column less its mean; a constant one becomes exactly zero."""
    return np.where(np.ptp(values, axis=0) > 0, values - values.mean(axis=0), 0)


def _standardised(values: Values) -> Values:
    columns = np.ma.masked_invalid(_within_one(values, axis=0))
    spreads = np.ma.masked_where(columns.ptp(axis=0) == 0, columns.std(axis=0))
    return fill_gaps(((columns - columns.mean(axis=0)) / spreads).filled(np.nan))


def _whitened(values: Values) -> Values:
    axes, spreads, _ = np.linalg.svd(_centred(values), full_matrices=False)
    return np.asarray(axes[:, spreads >= spreads[0] * math.sqrt(np.finfo(float).eps)])


def of_matrix(cells: Cells, kind: str) -> Distances:
    """From distances or similarities. The two directions of a pair are averaged."""
    values = mirrored(_within_one(cells.values))
    values = (values + values.T) / 2
    np.fill_diagonal(values, np.nan)
    blank = np.isnan(values).all(axis=1)
    if kind == "similarities":
        if lists_few_pairs(cells):
            values = np.nan_to_num(values)
            np.fill_diagonal(values, np.nan)
        values = np.nanmax(values, initial=-1) - values
    elif lists_few_pairs(cells):
        values = _by_detours(values)
    np.fill_diagonal(values, 0)
    values = fill_gaps(values.clip(min=0))
    values = (values + values.T) / 2
    values[blank] = values[:, blank] = values.max()
    np.fill_diagonal(values, 0)
    return Distances(values)


def mirrored(values: Values) -> Values:
    """A square matrix in which a cell that is missing, or outside a triangle, takes its twin's."""
    if is_triangle(values):
        values = np.where((values == 0) & ~np.isnan(values.T), values.T, values)
    return np.where(np.isnan(values), values.T, values)


def is_triangle(values: Values) -> bool:
    """Whether all that is on one side of the diagonal is zero or missing."""
    return not (np.abs(np.triu(values, 1)) > 0).any() or not (np.abs(np.tril(values, -1)) > 0).any()


def missing_pairs(values: Values) -> int:
    """How many pairs of a square matrix have a value in neither direction."""
    return int(np.count_nonzero(np.triu(np.isnan(values) & np.isnan(values.T), 1)))


def lists_few_pairs(cells: Cells) -> bool:
    """Whether most pairs are missing, as from the links of a network."""
    n = len(cells.values)
    return 4 * missing_pairs(cells.values) > n * (n - 1)


def _by_detours(values: Values) -> Values:
    from scipy.sparse.csgraph import csgraph_from_masked, shortest_path

    routes = shortest_path(csgraph_from_masked(np.ma.masked_invalid(values)))
    routes[np.isinf(routes)] = 2 * routes[np.isfinite(routes)].max()
    return np.where(np.isnan(values), routes, values)

"""The entry point, which checks the input and orders each side."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from typing import Any

import numpy as np

from bandwise.budget import UNLIMITED
from bandwise.constraints import Constraints, Ends, Groups
from bandwise.engines.limits import check_seconds, check_whole
from bandwise.engines.searches import choose_engine
from bandwise.errors import InputError
from bandwise.formats.options import ReadOptions
from bandwise.graph import counted
from bandwise.rng import MASK
from bandwise.seriation import distances
from bandwise.seriation.blocks import order_in_blocks
from bandwise.seriation.cells import Cells, Order, Values, from_array, from_frame
from bandwise.seriation.distances import Distances, Metric
from bandwise.seriation.kinds import settle_kind
from bandwise.seriation.path import path_length
from bandwise.seriation.result import Seriation
from bandwise.seriation.search import Search
from bandwise.seriation.trend import order_by_trend
from bandwise.solve import MAX_WORKERS

AIMS = {"blocks": order_in_blocks, "trend": order_by_trend}
# Of a time limit, the rest is left for what follows the search.
SEARCH_SHARE = 0.85
DOMINANT_SHARE = 0.9


def seriate(
    data: Any,
    *,
    kind: str | None = None,
    aim: str = "blocks",
    metric: Metric = "euclidean",
    groups: Groups | None = None,
    first: Ends = None,
    last: Ends = None,
    seed: int = 0,
    engine: str = "c",
    time_limit: float | None = None,
    max_evals: int | None = None,
    workers: int = 1,
    header: bool | None = None,
    row_names: bool | None = None,
) -> Seriation:
    """Order the rows and columns of a heat map, so that similar ones stand together.

    Without a limit the work is scaled to the data, and the same call gives the same orders.

    Args:
        data: An array, a pandas frame or a file's path. A flat array is a condensed matrix, as
            from SciPy's `pdist`. NaN is a missing cell.
        kind: "table" (a row is an observation), "distances" (large means far) or "similarities"
            (large means close, and negative means opposed). By default the data decide.
        aim: "blocks" keeps near neighbours together. "trend" finds the one overall gradient.
        metric: How a table's rows, and its columns, are compared: a name that SciPy's `pdist`
            knows, "hellinger" for counts whose rows have unequal totals, or a function of two rows.
        groups: A mapping from row name to group, or a group for each row. Each group's rows stand
            together. An array's rows are named by their indices.
        first: Names of rows that come first, in this order.
        last: The same for the last rows.
        seed: As in `solve`.
        engine: As in `solve`.
        time_limit: Seconds, for both sides together. Working out the distances is never cut short.
        max_evals: Evaluations, for each side.
        workers: As in `solve`.
        header: Whether a file's first row names the columns. By default its content decides.
        row_names: The same for its first column and the rows.

    Raises:
        InputError: If the data cannot be used, or their kind is in doubt.

    Examples:
        >>> ordered = seriate([[0, 9, 2], [9, 0, 7], [2, 7, 0]])
        >>> ordered.kind, ordered.rows.tolist()
        ('distances', [0, 2, 1])
    """
    if not isinstance(aim, str) or aim not in AIMS:
        raise InputError(f"unknown aim {aim!r}; choose from {', '.join(AIMS)}")
    seed, engine = check_whole("the seed", seed, 0, MASK), choose_engine(engine)
    workers = check_whole("workers", workers, 1, MAX_WORKERS)
    seconds = None if time_limit is None else SEARCH_SHARE * check_seconds(time_limit)
    if max_evals is not None:
        max_evals = check_whole("max_evals", max_evals, 0, UNLIMITED)
    cells, kind = settle_kind(_cells(data, header, row_names), kind)
    distances.check_metric(metric, kind)
    constraints = Constraints.of(cells.rows, groups, first, last)
    started = time.perf_counter()
    table = kind == "table"
    sides = (
        distances.of_table(cells.values, metric) if table else [distances.of_matrix(cells, kind)]
    )
    orders, searches, share = list[Order](), list[Search](), 0.0
    for side in sides:
        share += len(side) / sum(map(len, sides))
        deadline = None if seconds is None else started + share * seconds
        if searches and searches[0].stopped_by == "interrupt":
            deadline = started
        searches.append(Search(seed, engine, workers, max_evals, deadline))
        orders.append(AIMS[aim](side, None if orders else constraints, searches[-1]))
    rows = orders[0]
    if constraints is None or not len(constraints.fixed):
        rows = _facing(rows, np.arange(len(rows)))
    columns = _facing(orders[1], _centres(cells.values, rows)) if table else rows
    return Seriation(
        cells=cells.noting(*_notes(cells, kind, metric)),
        kind=kind,
        aim=aim,
        metric=getattr(metric, "__name__", str(metric)) if table else None,
        seed=seed,
        constraints=constraints,
        rows=rows,
        column_order=columns,
        path_ratio=_path_ratio(sides[0], rows),
        evaluations=sum(search.evaluations for search in searches),
        seconds=time.perf_counter() - started,
        stopped_by=_ending(searches),
    )


def _cells(data: Any, header: bool | None, row_names: bool | None) -> Cells:
    if isinstance(data, str | os.PathLike):
        from bandwise.seriation.files import read_cells

        return read_cells(data, ReadOptions(header=header), row_names)
    if header is not None or row_names is not None:
        raise InputError("header and row_names are for files")
    if isinstance(data, Cells):
        return data
    return from_frame(data) if hasattr(data, "iloc") else from_array(data)


def _facing(order: Order, keys: Any) -> Order:
    """The order or its reverse, which is as good: the one along which the keys tend to rise."""
    slope = (np.arange(len(order)) - (len(order) - 1) / 2) @ keys[order]
    return order[::-1].copy() if slope < -1e-9 else order


def _centres(values: Values, rows: Order) -> Values:
    """How far down each column's large cells lie, so that they can run along the diagonal."""
    known = np.ma.masked_invalid(values[rows] / (np.nanmax(np.abs(values), initial=0) or 1))
    return np.asarray(np.linspace(-1, 1, len(rows)) @ (known - known.mean(axis=0)).filled(0))


def _path_ratio(side: Distances, order: Order) -> float:
    before = path_length(side, np.arange(len(side)))
    return path_length(side, order) / before if before else 1.0


def _ending(searches: list[Search]) -> str:
    endings = {search.stopped_by for search in searches}
    return next((why for why in ("interrupt", "time", "evaluations") if why in endings), "finished")


def _notes(cells: Cells, kind: str, metric: Metric) -> Iterator[str]:
    """What was assumed about the data, and what the caller may not have meant."""
    values = cells.values
    if kind != "table":
        if missing := distances.missing_pairs(values):
            fate = "estimated from the most similar rows"
            if distances.lists_few_pairs(cells):
                fate = "taken as 0" if kind == "similarities" else "given the shortest route"
            yield f"{counted(missing, 'missing pair')} {fate}"
        uneven = ~np.isclose(values, values.T, atol=0) & ~np.isnan(values + values.T)
        if uneven.any() and not distances.is_triangle(values):
            yield "the two directions of each pair averaged"
        return
    if missing := int(np.isnan(values).sum()):
        yield f"{counted(missing, 'missing cell')} estimated from the most similar rows"
    if metric == "euclidean" and values.shape[1] > 2 and np.nanmax(np.abs(values), initial=0):
        spreads = np.ma.masked_invalid(values / np.nanmax(np.abs(values))).var(axis=0).filled(0)
        if spreads.max() > DOMINANT_SHARE * spreads.sum():
            yield (
                f"the column {cells.columns[spreads.argmax()]!r} all but decides the order; "
                "the metric seuclidean gives every column an equal say"
            )

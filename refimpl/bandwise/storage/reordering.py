"""Applies an order of the vertices to the caller's matrix, array, frame, Series or mesh."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bandwise.errors import InputError
from bandwise.formats.two_sides import TwoSides
from bandwise.graph import Graph

Order = NDArray[np.int64]
Axes = int | Sequence[int]


def reorder(
    matrix: Any, graph: Graph, order: Order, axes: Axes | None = None, inverse: bool = False
) -> Any:
    """The work of `Result.apply`."""
    if hasattr(matrix, "get_cells_type"):
        from bandwise.storage.meshes import renumbered

        return renumbered(matrix, np.argsort(order) if inverse else order)
    labelled = hasattr(matrix, "iloc")
    if labelled and axes is None and not inverse and not _is_by_rows(matrix, graph):
        return _reorder_labelled(matrix, graph, order)
    if not hasattr(matrix, "shape"):
        matrix = np.asarray(matrix)
    orders = _axis_orders(tuple(matrix.shape), graph, order, axes)
    if inverse:
        orders = {axis: np.argsort(each) for axis, each in orders.items()}
    elif labelled:
        ranks = np.argsort(order)
        for axis in (axis for axis in orders if matrix.shape[axis] == graph.n):
            vertices = _vertices(matrix.axes[axis].tolist(), graph.names, range(graph.n))
            orders[axis] = _in_order(vertices, ranks)
    reordered = matrix.tocsr() if (sparse := hasattr(matrix, "tocsr")) else matrix
    for axis, each in orders.items():
        reordered = (reordered.iloc if labelled else reordered)[(*[slice(None)] * axis, each)]
    if not sparse:
        return reordered
    reordered.sort_indices()
    return reordered.asformat("csr" if matrix.format in ("dia", "bsr") else matrix.format)


def _is_by_rows(frame: Any, graph: Graph) -> bool:
    """Whether a frame holds something for each vertex, such as coordinates, and is no matrix."""
    if frame.ndim != 2 or len(frame) != graph.n or frame.shape[1] == graph.n:
        return False
    if isinstance(graph.names, range):
        return bool(frame.shape[1] != graph.n + 1)
    columns = frame.columns.tolist()
    return (
        _found(columns, graph.names) is None and _found(columns[1:] or columns, graph.names) is None
    )


def _axis_orders(
    shape: tuple[int, ...], graph: Graph, order: Order, axes: Axes | None
) -> dict[int, Order]:
    """The new order along each axis that is to change."""
    n, sides = graph.n, list[Order]()
    if isinstance(graph.names, TwoSides):
        sides += side_orders((len(graph.names.rows), len(graph.names.columns)), graph, order)
    if axes is None and len(shape) > 2:
        raise InputError(f"say which axes of this {len(shape)}-dimensional array with axes=")
    if axes is None and len(shape) == 2 and (shape[0] != n or shape[1] == n):
        return dict(enumerate(side_orders(shape, graph, order)))
    orders = {}
    for axis in _checked_axes(0 if axes is None else axes, len(shape)):
        fitting = [each for each in (order, *sides) if len(each) == shape[axis]]
        if not fitting:
            raise InputError(f"axis {axis} must have length {n}, not {shape[axis]}")
        if len(fitting) > 1 and len(shape) != 2:
            raise InputError("the table has as many rows as columns: make this a row or a column")
        orders[axis] = fitting[axis if len(fitting) > 1 else 0]
    return orders


def _checked_axes(axes: Any, count: int) -> list[int]:
    listed = list(axes) if isinstance(axes, Iterable) else [axes]
    if not listed or not all(isinstance(a, Integral) and -count <= int(a) < count for a in listed):
        raise InputError(f"axes={axes!r} does not name axes of a {count}-dimensional array")
    if len({int(axis) % count for axis in listed}) < len(listed):
        raise InputError(f"axes={axes!r} names an axis twice")
    return [int(axis) % count for axis in listed]


def side_orders(shape: tuple[int, ...], graph: Graph, order: Order) -> tuple[Order, Order]:
    """The new order of the rows, and of the columns, of a matrix that has this shape."""
    expected = (graph.n, graph.n)
    if shape == expected:
        return order, order
    if isinstance(graph.names, TwoSides):
        expected = height, _ = len(graph.names.rows), len(graph.names.columns)
        if shape == expected:
            return order[order < height], order[order >= height] - height
    raise InputError(f"the matrix must have shape {expected}, not {shape}")


def _reorder_labelled(frame: Any, graph: Graph, order: Order) -> Any:
    """pandas goes by labels, and by position only where the labels or the names say nothing."""
    from bandwise.formats.objects.frames import has_name_column

    ranks, names = np.argsort(order), graph.names
    rows = frame.index.tolist()
    if frame.ndim == 1:
        if len(rows) != graph.n:
            raise InputError(f"the Series must have {graph.n} values, not {len(rows)}")
        return frame.iloc[_in_order(_vertices(rows, names, range(graph.n)), ranks)]
    columns, lead = frame.columns.tolist(), 0
    if frame.shape != (graph.n, graph.n) or str(columns[0]).startswith("Unnamed"):
        lead = int(has_name_column(frame) and _found(columns[:1], names) is None)
    if lead:
        rows, columns = frame.iloc[:, 0].tolist(), columns[1:]
    down, across = _sides(rows, columns, graph)
    return frame.iloc[_in_order(down, ranks), [*range(lead), *(_in_order(across, ranks) + lead)]]


def _sides(rows: list[Hashable], columns: list[Hashable], graph: Graph) -> tuple[Order, Order]:
    """The vertex of each row and of each column, or -1 for totals."""
    from bandwise.formats.matrices.matching import match_names

    names, shape = graph.names, (len(rows), len(columns))
    if isinstance(names, TwoSides) and shape != (graph.n, graph.n):
        height = len(names.rows)
        turned = _found(rows, names.columns) is not None and _found(columns, names.rows) is not None
        if turned and _found(rows, names.rows) is None:
            return _sides(columns, rows, graph)[::-1]
        across = _vertices(columns, names.columns, range(len(names.columns)))
        return _vertices(rows, names.rows, range(height)), np.where(across < 0, -1, across + height)
    down, across_found = _found(rows, names), _found(columns, names)
    if down is not None and across_found is not None:
        covered = len({*down.tolist(), *across_found.tolist()} - {-1}) == graph.n
        if covered or not isinstance(names, range):
            if not covered and shape[0] == shape[1] and rows == columns:
                raise InputError(f"the matrix must have shape {(graph.n, graph.n)}, not {shape}")
            return down, across_found
    if shape != (graph.n, graph.n):
        for labels in (rows, columns) if not isinstance(names, range) else ():
            _vertices(labels, names, range(len(labels)))
        raise InputError(f"the matrix must have shape {(graph.n, graph.n)}, not {shape}")
    if down is None and across_found is not None:
        return _sides(columns, rows, graph)[::-1]
    down = _vertices(rows, names, range(graph.n))
    partners = match_names(rows, columns)
    if None not in partners:
        return down, down[np.array(partners)]
    if all(i in (None, j) for j, i in enumerate(partners)) or isinstance(names, range):
        return down, down
    return down, _vertices(columns, names, range(graph.n))


def _found(labels: list[Hashable], names: Sequence[Hashable]) -> Order | None:
    """The vertex that each label names, and -1 for totals; None if some label names nothing."""
    from bandwise.formats.matrices.matching import is_total, match_names

    found = match_names(names, labels)
    if any(v is None and not is_total(x) for v, x in zip(found, labels, strict=True)):
        return None
    return np.array([-1 if v is None else v for v in found], dtype=np.int64)


def _vertices(labels: list[Hashable], names: Sequence[Hashable], places: range) -> Order:
    from bandwise.formats.matrices.matching import match_names

    if (found := _found(labels, names)) is not None:
        return found
    unnamed = isinstance(names, range) or list(names) == list(places) or labels == list(places)
    if unnamed and len(labels) == len(places):
        return np.arange(len(places))
    if unnamed:
        raise InputError(f"the frame has {len(labels)} labels where the graph has {len(places)}")
    stray = labels[match_names(names, labels).index(None)]
    raise InputError(
        f"the frame has the label {stray!r}, which names no vertex or occurs twice; "
        "to reorder by position, pass its to_numpy()"
    )


def _in_order(vertices: Order, ranks: Order) -> Order:
    """The positions by their vertices' ranks. Totals come last."""
    return np.argsort(np.where(vertices < 0, len(ranks), ranks[vertices]), kind="stable")

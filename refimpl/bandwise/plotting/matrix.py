"""The adjacency matrix, in the input's order or in the result's."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize, SymLogNorm, to_rgb
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from bandwise.graph import Graph
from bandwise.plotting import colours, style
from bandwise.problems import PROBLEMS, Objective, row_widths

if TYPE_CHECKING:
    from bandwise.result import Result

# Fewer than a small panel has pixels, so that no entry falls between two of them.
MAX_CELLS = 200
# Beyond this many rows a critical entry would be lost among small cells, and gets a dot.
MAX_PAINTED_ROWS = 100
MAX_MARKED_EDGES = 30
MAX_ENVELOPE_STEPS = 1_000
MAX_NAMED_ROWS = 30
# The scale is logarithmic if the greatest weight is so many times the median.
LOGARITHMIC_RATIO = 100
# It then ends this far below the heavy weights, so that a haze of tiny ones does not hide them.
FAINTEST_RATIO = 1_000
WIDEST_RATIO = 1e12


def draw_matrix(ax: Axes, result: Result, reordered: bool) -> None:
    """Draw the pattern, or a heat map of the weights. Large matrices are binned."""
    graph, problem = result.graph, PROBLEMS[result.problem]
    n = graph.n
    labels = result.labels if reordered else np.arange(1, n + 1)
    cells = min(n, MAX_CELLS)
    ends = labels[graph.edges]
    bins = (ends - 1) * cells // n
    critical = style.critical_edges(graph, problem, labels)
    extent = (0.5, n + 0.5, n + 0.5, 0.5)
    painted = graph.weights is None and n <= MAX_PAINTED_ROWS
    if graph.weights is None or not graph.m:
        image = _pattern(_sums(bins, cells))
        if painted:
            image[_sums(bins[critical], cells) > 0] = (*to_rgb(style.CRITICAL), 1)
        ax.imshow(image, extent=extent, interpolation="none")
    else:
        _draw_weights(ax, graph, graph.weights, bins, cells)
    if not painted:
        marked = ends[critical][style.spread_out(ends[critical], n, MAX_MARKED_EDGES)]
        ax.scatter(marked, marked[:, ::-1], s=9, color=style.CRITICAL, linewidths=0)
    if problem.objective is Objective.ENVELOPE:
        _draw_envelope(ax, graph, labels)
    _mark_rows(ax, result, labels)
    value = style.short_number(problem.value(graph, labels))
    ax.set_title(f"{'Reordered' if reordered else 'Input order'}: {value}")


def _draw_envelope(ax: Axes, graph: Graph, labels: NDArray[np.int64]) -> None:
    """Shade each row from its first entry to the diagonal, so that the area is the profile."""
    widths = row_widths(graph, labels)[0][np.argsort(labels)]
    borders = np.unique(np.linspace(0, graph.n, MAX_ENVELOPE_STEPS + 1).astype(np.int64))
    means = np.add.reduceat(widths, borders[:-1]) / np.diff(borders)
    rows = np.repeat(borders, 2)[1:-1] + 0.5
    diagonal = np.repeat(borders[:-1] + borders[1:], 2) / 2
    ax.fill_betweenx(rows, diagonal - np.repeat(means, 2), diagonal, **style.ENVELOPE)


def _pattern(counts: NDArray[np.float64]) -> NDArray[np.float64]:
    """An image that is darker where a cell holds more entries."""
    image = np.zeros((*counts.shape, 4))
    image[..., :3] = to_rgb(style.EDGE)
    density = np.log1p(counts) / np.log1p(max(counts.max(), 1))
    image[..., 3] = np.where(counts > 0, 0.3 + 0.7 * density, 0)
    return image


def _draw_weights(
    ax: Axes, graph: Graph, weights: NDArray[np.float64], bins: NDArray[np.int64], cells: int
) -> None:
    """Only magnitudes count in the search, but the picture shows the signs that the source had."""
    n, negative = graph.n, graph.origin.negative
    unit = colours.unit_for(weights.max())
    weights = weights / unit
    scale = _heat_scale(weights, n, signed=negative is not None)
    if negative is not None:
        as_number = np.array([n, 1], dtype=np.int64)
        weights[np.isin(graph.edges @ as_number, negative @ as_number)] *= -1
    means = _sums(bins, cells, weights) / np.ma.masked_equal(_sums(bins, cells), 0)
    palette = colours.HEAT if negative is None else colours.SIGNED
    extent = (0.5, n + 0.5, n + 0.5, 0.5)
    heat = ax.imshow(means, palette, scale, extent=extent, interpolation="none")
    colours.add_bar(ax, heat, "weight" if cells == n else "mean weight", unit)


def _heat_scale(magnitudes: NDArray[np.float64], n: int, signed: bool) -> Normalize:
    """It depends on the weights alone, so that the pictures before and after share it."""
    high = float(magnitudes.max())
    if np.median(magnitudes) >= high / LOGARITHMIC_RATIO:
        return Normalize(-high if signed else 0, high)
    faintest = style.heavy_weight(magnitudes, n) / FAINTEST_RATIO
    low = max(float(magnitudes.min()), faintest, high / WIDEST_RATIO)
    return SymLogNorm(low, vmin=-high, vmax=high) if signed else LogNorm(low, high)


def _mark_rows(ax: Axes, result: Result, labels: NDArray[np.int64]) -> None:
    """Name each row and column if the names fit, and else number a few."""
    n = result.graph.n
    if n > MAX_NAMED_ROWS:
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]))
        ax.tick_params(labelsize="small")
        return
    names = [style.short_name(result.graph.names[v]) for v in np.argsort(labels).tolist()]
    size = float(np.clip(150 / n, 5, 9))
    crowded = n * max(map(len, names)) > MAX_NAMED_ROWS
    ax.set_xticks(range(1, n + 1), names, rotation=90 * crowded, fontsize=size, **style.AS_TYPED)
    ax.set_yticks(range(1, n + 1), names, fontsize=size, **style.AS_TYPED)


def _sums(
    bins: NDArray[np.int64], cells: int, weights: NDArray[np.float64] | None = None
) -> NDArray[np.float64]:
    """The number of entries in each cell, or their weight."""
    sums = np.bincount(bins[:, 0] * cells + bins[:, 1], weights, cells * cells)
    square = sums.astype(np.float64).reshape(cells, cells)
    return square + square.T

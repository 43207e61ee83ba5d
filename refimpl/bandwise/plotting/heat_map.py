"""The caller's own numbers as a heat map, in the input's order or in a seriation's."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Final

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import Colormap, Normalize
from numpy.typing import NDArray

from bandwise.plotting import colours, style
from bandwise.seriation.distances import mirrored

if TYPE_CHECKING:
    from bandwise.seriation import Seriation

# Fewer than a panel has pixels, so that no row falls between two of them.
MAX_CELLS = 700
MAX_NAMES = 60
SAMPLED_NAMES = 25
# So that a few outliers do not wash out all other cells, the scale may leave out this share.
CLIPPED_SHARE = 0.005
LEAST_CLIPPED_CELLS = 400


def draw_heat_map(ax: Axes, result: Seriation, reordered: bool, bar: bool = True) -> None:
    """Draw the cells with their names. Of too many rows or columns, neighbours are averaged."""
    cells = result.cells
    height, width = cells.values.shape
    rows = result.rows if reordered else np.arange(height)
    columns = result.column_order if reordered else np.arange(width)
    unit = colours.unit_for(np.nanmax(np.abs(cells.values), initial=0))
    values = cells.values / unit
    if result.kind != "table":
        values = mirrored(values)
    shown = _binned(_binned(values, rows).T, columns).T
    scale, norm, beyond = _scale(values, result.kind)
    extent = (-0.5, width - 0.5, height - 0.5, -0.5)
    aspect: Final = "auto" if result.kind == "table" else "equal"
    image = ax.imshow(shown, scale, norm, aspect=aspect, extent=extent, interpolation="none")
    if bar:
        label = {"table": "value", "distances": "distance"}.get(result.kind, "similarity")
        label = label if shown.shape == values.shape else f"mean {label}"
        gaps = "; grey is missing" if np.isnan(shown).any() else ""
        colours.add_bar(ax, image, label, unit, beyond, gaps)
    _name(ax.yaxis, cells.rows, rows)
    _name(ax.xaxis, cells.columns, columns)
    if len(ax.get_xticks()) * max(len(each.get_text()) for each in ax.get_xticklabels()) > 40:
        ax.tick_params(axis="x", labelrotation=90)
    ax.set_title(f"Ordered for {result.aim}" if reordered else "Input order")


def _binned(values: NDArray[np.float64], order: NDArray[np.int64]) -> NDArray[np.float64]:
    """The rows in that order, or the means of runs of them."""
    values = values[order]
    if len(order) <= MAX_CELLS:
        return values
    starts = np.arange(MAX_CELLS) * len(order) // MAX_CELLS
    counts = np.add.reduceat(~np.isnan(values), starts, dtype=np.int64)
    return np.add.reduceat(np.nan_to_num(values), starts) / np.where(counts, counts, np.nan)


def _scale(values: NDArray[np.float64], kind: str) -> tuple[Colormap, Normalize, str]:
    """The colours, their range, and at which ends cells lie beyond it. The order has no say."""
    known = values[~np.isnan(values)] if not np.isnan(values).all() else np.zeros(1)
    least, most = low, high = float(known.min()), float(known.max())
    if kind == "table" and len(known) >= LEAST_CLIPPED_CELLS:
        inner = np.quantile(known, [CLIPPED_SHARE, 1 - CLIPPED_SHARE])
        low, high = inner.tolist() if inner[0] < inner[1] else (low, high)
    # A distance below zero is only the noise of its computation.
    if least < 0 < most and kind != "distances":
        high = max(high, -low)
        scale, low = colours.SIGNED, -high
    else:
        # Dark is close, so that blocks stand out on the diagonal.
        scale = colours.HEAT.reversed() if kind == "distances" else colours.HEAT
    beyond = ("neither", "min", "max", "both")[(least < low) + 2 * (most > high)]
    return scale.with_extremes(bad=colours.MISSING), Normalize(low, high), beyond


def _name(axis: Axis, names: Sequence[Hashable], order: NDArray[np.int64]) -> None:
    """Every name if they fit, and else those of evenly spaced rows."""
    n = len(order)
    step = 1 if n <= MAX_NAMES else -(-n // SAMPLED_NAMES)
    places = range(0, n, step)
    texts = [style.short_name(names[k]) for k in order[::step].tolist()]
    size = float(np.clip(330 / len(places), 5.5, 9))
    axis.set_ticks(places, texts, fontsize=size, **style.AS_TYPED)
    if step > 1:
        side = "rows" if axis is axis.axes.yaxis else "columns"
        axis.set_label_text(f"{n:,} {side}, one in {step:,} named", fontsize="small")

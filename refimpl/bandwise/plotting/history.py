"""The best value over time."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, NullLocator
from numpy.typing import ArrayLike, NDArray

from bandwise.plotting import style

if TYPE_CHECKING:
    from bandwise.result import Result

# Most gains come early and are large, so beyond this ratio an axis is not linear.
LINEAR_RATIO = 30
# The least gain that the stretched axis sets apart, as a share of all the gains together.
FINEST_GAIN = 1e-4
# On the stretched axis, the heights from the final value: 1 to the first, and this to the bound.
BOUND_HEIGHT = 0.25
TICK_SPACING = 0.11
LEGEND_PLACES: dict[int, Any] = {-1: "upper right", 0: "center right", 1: "lower right"}


def draw_history(ax: Axes, result: Result) -> None:
    """Draw each improvement, on to the end of the run, with the bound."""
    # A result loaded from a file knows only its last improvement.
    steps = [(each.seconds, each.value) for each in result.history]
    steps = steps or [(result.seconds_to_best, result.value)]
    seconds, values = zip(*steps, (max(result.seconds, steps[-1][0]), result.value), strict=True)
    ax.step(seconds, values, where="post", color=style.EDGE, label="best so far")
    ax.plot(*steps[-1], "o", color=style.EDGE, markersize=4)
    if result.bound is not None:
        ax.axhline(result.bound, color=style.INK, linestyle="--", linewidth=1, label="bound")
    if 0 < LINEAR_RATIO * seconds[0] < seconds[-1]:
        ax.set_xscale("log")
        ax.xaxis.set_major_formatter("{x:g}")
        ax.xaxis.set_minor_formatter("")
    else:
        ax.xaxis.set_major_locator(MaxNLocator(4))
    stretched = _stretch_late_gains(ax, values, result.bound)
    if not stretched:
        whole = result.graph.weights is None
        ax.yaxis.set_major_locator(MaxNLocator(6, integer=whole, min_n_ticks=1))
    ax.yaxis.set_major_formatter(lambda value, _: style.short_number(value))
    ax.set(xlabel="seconds", ylabel="value, stretched near the best" if stretched else "value")
    ax.set_title(f"Search by {style.short_name(result.algorithm)}", **style.AS_TYPED)
    ax.spines[["top", "right"]].set_visible(False)
    # The legend takes the corner that the line has left.
    trend = (values[-1] > values[0]) - (values[-1] < values[0])
    ax.legend(frameon=False, fontsize="small", loc=LEGEND_PLACES[trend])


def _stretch_late_gains(ax: Axes, values: Sequence[float], bound: float | None) -> bool:
    """Make the axis logarithmic in the distance from the final value, if late gains need it."""
    first, final = values[0], values[-1]
    distances = [abs(value - final) for value in values if value != final]
    gap = 0 if bound is None else abs(bound - final)
    if first == final or distances[0] + gap <= LINEAR_RATIO * distances[-1]:
        return False
    unit, sign = max(distances[-1], FINEST_GAIN * distances[0]), 1 if first > final else -1
    span, slope = math.log1p(distances[0] / unit), BOUND_HEIGHT / (gap or unit)

    def height(value: ArrayLike) -> NDArray[np.float64]:
        worse = sign * (np.asarray(value) - final)
        place = np.where(worse > 0, np.log1p(abs(worse) / unit) / span, worse * slope)
        return np.asarray(sign * place)

    def value_at(place: ArrayLike) -> NDArray[np.float64]:
        worse = sign * np.asarray(place)
        distance = np.where(worse > 0, unit * np.expm1(worse * span), worse / slope)
        return np.asarray(final + sign * distance)

    ax.set_yscale("function", functions=(height, value_at))
    ends = value_at(sign * np.array([-0.05 - BOUND_HEIGHT * bool(gap), 1.05]))
    ax.set_ylim(ends.min(), ends.max())
    ticks = [final, first, *([bound] if bound is not None and gap else [])]
    for value in value_at(sign * np.arange(0.2, 0.9, 0.2)).tolist():
        tick = round(value, -math.floor(math.log10(abs(value - final))))
        whole = tick == int(tick) or not isinstance(final, int)
        if whole and np.abs(height(ticks) - height(tick)).min() > TICK_SPACING:
            ticks.append(tick)
    ax.set_yticks(ticks)
    ax.yaxis.set_minor_locator(NullLocator())
    return True

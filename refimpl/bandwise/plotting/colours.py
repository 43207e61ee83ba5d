"""The colour scales of heat maps, and their bars."""

from __future__ import annotations

import math

from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.image import AxesImage

from bandwise.plotting import style

HEAT = LinearSegmentedColormap.from_list("amounts", ["#EAF3FA", style.EDGE, "#04203A"])
SIGNED = LinearSegmentedColormap.from_list(
    "signed", ["#04355E", "#4A9BCB", "#FAFAFA", "#E5825A", "#7A0C1E"]
)
MISSING = "#9A9A9A"
# Matplotlib squares and subtracts what it draws, which fails near the ends of a float's range.
PLAIN_EXPONENTS = range(-30, 31)


def unit_for(largest: float) -> float:
    """The power of ten by which numbers up to this one are divided before they are drawn."""
    exponent = max(math.floor(math.log10(largest)), -307) if 0 < largest < math.inf else 0
    return 1 if exponent in PLAIN_EXPONENTS else 10.0**exponent


def add_bar(
    ax: Axes, image: AxesImage, label: str, unit: float, beyond: str = "neither", remark: str = ""
) -> None:
    """Put the scale beside the axes."""
    bar = ax.figure.colorbar(image, cax=ax.inset_axes((1.03, 0, 0.04, 1)), extend=beyond)
    bar.set_label(label + ("" if unit == 1 else f" / {unit:g}") + remark, fontsize="small")
    bar.ax.tick_params(labelsize="x-small")

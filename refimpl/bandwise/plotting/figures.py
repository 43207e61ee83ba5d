"""Arranges the panels in a figure, and saves it."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bandwise.plotting.heat_map import draw_heat_map
from bandwise.plotting.history import draw_history
from bandwise.plotting.layout import draw_layout
from bandwise.plotting.matrix import draw_matrix
from bandwise.problems import PROBLEMS
from bandwise.seriation import Seriation
from bandwise.storage.atomic import FilePath, atomic_file

if TYPE_CHECKING:
    from bandwise.result import Result

PANELS: dict[str, Callable[[Axes, Result], None]] = {
    "layout": draw_layout,
    "before": partial(draw_matrix, reordered=False),
    "after": partial(draw_matrix, reordered=True),
    "history": draw_history,
}
RING_MOSAIC = [["layout", "before", "after"], ["layout", "history", "history"]]
LINE_MOSAIC = [["layout", "layout", "layout"], ["before", "after", "history"]]
DOTS_PER_INCH = 150
MISSING_LETTERS = "the font lacks letters of some names; an .svg file shows them"


def draw(result: Result | Seriation, kind: str, ax: Axes | None, with_pyplot: bool) -> Figure:
    """Draw one panel or all, on the caller's axes or in a new figure."""
    if ax is not None:
        if isinstance(result, Seriation):
            draw_heat_map(ax, result, reordered=kind == "after")
        else:
            PANELS[kind](ax, result)
        # Axes may lie in a subfigure, whose `figure` is the whole one.
        return cast(Figure, cast(Any, ax.figure).figure)
    if isinstance(result, Seriation):
        return _heat_maps(result, kind, with_pyplot)
    cyclic = PROBLEMS[result.problem].cyclic
    mosaic: Any = [[kind]]
    size, widths = (7.0, 7.0), None
    if kind == "overview" and cyclic:
        mosaic, size, widths = RING_MOSAIC, (14, 7), [2, 1, 1]
    elif kind == "overview":
        mosaic, size = LINE_MOSAIC, (12, 8.5)
    elif kind == "history" or (kind == "layout" and not cyclic):
        size = (10, 4.5)
    figure = _new_figure(size, with_pyplot)
    for name, axes in figure.subplot_mosaic(mosaic, width_ratios=widths).items():
        PANELS[str(name)](axes, result)
    return figure


def _heat_maps(result: Seriation, kind: str, with_pyplot: bool) -> Figure:
    panels: Any = ["before", "after"] if kind == "overview" else [kind]
    figure = _new_figure((0.7 + 6.3 * len(panels), 7), with_pyplot)
    for name, axes in figure.subplot_mosaic([panels]).items():
        draw_heat_map(axes, result, reordered=name == "after", bar=name == panels[-1])
    return figure


def _new_figure(size: tuple[float, float], with_pyplot: bool) -> Figure:
    """A figure meant for a file stays out of pyplot: it needs no display, and is not kept."""
    if not with_pyplot:
        return Figure(figsize=size, layout="constrained")
    from matplotlib import pyplot

    return pyplot.figure(figsize=size, layout="constrained")


def save(figure: Figure, path: FilePath, suffix: str) -> None:
    """Write the figure whole or not at all."""
    # Text stays text in an SVG, so that the viewer's fonts draw whatever ours lack.
    with (
        atomic_file(path) as file,
        rc_context({"svg.fonttype": "none"}),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always", UserWarning)
        figure.savefig(file, format=suffix[1:], dpi=DOTS_PER_INCH)
    # Matplotlib warns of each missing letter, each time that it meets it.
    messages = {MISSING_LETTERS if "Glyph" in (text := str(w.message)) else text for w in caught}
    for message in sorted(messages - {MISSING_LETTERS} if suffix == ".svg" else messages):
        warnings.warn(message, stacklevel=3)

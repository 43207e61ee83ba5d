"""Pictures of a result. Matplotlib is imported only when one is drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bandwise.errors import InputError
from bandwise.result import Result
from bandwise.seriation import Seriation
from bandwise.storage.atomic import FilePath, check_suffix

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

KINDS = ("overview", "layout", "before", "after", "history")
SERIATION_KINDS = ("overview", "before", "after")


def check_plot_path(path: FilePath) -> str:
    """The extension that decides how a picture is saved."""
    return check_suffix(path, (".png", ".svg", ".pdf"), "a picture")


def plot(
    result: Result | Seriation,
    kind: str | None = None,
    *,
    ax: Axes | None = None,
    path: FilePath | None = None,
) -> Figure:
    """Draw a result.

    Args:
        result: What `solve`, `prove`, `load_result` or `seriate` returned.
        kind: "layout" is the ring as a chord diagram or the line as an arc diagram. Orange marks
            what makes the value: the critical edges, or for a sum the edges that pass over each
            gap between two labels. Heavier edges are wider. "before" and "after" are the adjacency
            matrix in the input's order and in the result's, as a heat map if there are weights.
            "history" is the best value over time, on an axis that is stretched near the final
            value. "overview" is all four, and the default without `ax`. A seriation has only
            "before" and "after", which are the data's own heat map.
        ax: Axes of your own to draw on; by default they get the layout, or "after".
        path: A `.png`, `.svg` or `.pdf` file to save the figure to. Without `path` or `ax` the
            figure belongs to pyplot, so that `plt.show()` or a notebook displays it.

    Returns:
        The figure that was drawn on.

    Raises:
        InputError: If that is no result, the kind is unknown or the file cannot be written.
    """
    if not isinstance(result, Result | Seriation):
        raise InputError(f"plot draws what solve returns, not a {type(result).__name__}")
    kinds, alone = (KINDS, "layout") if isinstance(result, Result) else (SERIATION_KINDS, "after")
    kind = kind or ("overview" if ax is None else alone)
    if kind not in kinds:
        raise InputError(f"unknown kind of plot {kind!r}; choose from {', '.join(kinds)}")
    if kind == "overview" and ax is not None:
        raise InputError(f"on your own axes, choose one of {', '.join(kinds[1:])}")
    if path is not None:
        check_plot_path(path)

    from bandwise.plotting import figures

    figure = figures.draw(result, kind, ax, with_pyplot=path is None)
    if path is not None:
        figures.save(figure, path, check_plot_path(path))
    return figure

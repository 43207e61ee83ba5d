"""The plots of a report, as SVG."""

from __future__ import annotations

import io
import warnings
from collections.abc import Mapping, Sequence

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bandwise.storage.display import printable
from bandwise_tools.reports.blocks import Plot
from bandwise_tools.statistics.curves import deviation_over_time, moments, times_to_target
from bandwise_tools.statistics.measures import ranking
from bandwise_tools.statistics.results import Results

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
DASHES = ("-", "--", "-.", ":")
LONGEST_LABEL = 64


def bar_plot(
    name: str, labels: Sequence[str], series: Mapping[str, Sequence[float]], axis: str, caption: str
) -> Plot:
    """A row for each label, with one bar for each series."""
    figure = Figure((8, 0.9 + len(labels) * (0.1 + 0.13 * len(series))), layout="constrained")
    axes = figure.add_subplot()
    rows, height = np.arange(len(labels)), 0.8 / len(series)
    for index, (title, values) in enumerate(series.items()):
        places = rows + (index + 0.5) * height - 0.4
        bars = axes.barh(places, values, height, label=title, color=COLOURS[index], zorder=2)
        axes.bar_label(bars, fmt="%.2f", padding=2, fontsize=7)
    axes.set_yticks(rows, [_literal(label) for label in labels], fontsize=9)
    axes.set(xlabel=axis, ylim=(len(labels) - 0.5, -0.5))
    axes.margins(x=0.08)
    axes.set_xlim(left=min(0, *(min(values) for values in series.values())))
    _tidy(axes)
    if len(series) > 1:
        figure.legend(loc="outside upper right", ncols=len(series), frameon=False)
    return Plot(name, _svg(figure), caption)


def progress_plot(name: str, results: Results, clock: str, target: float | None) -> Plot:
    """Deviation over time beside the time-to-target plot."""
    methods = _spread(ranking(results))
    figure = Figure((9.5, 3.6 + 0.2 * ((len(methods) + 1) // 2)), layout="constrained")
    falling, rising = figure.subplots(1, 2, sharex=True)
    at = moments(results, clock)
    for index, method in enumerate(methods):
        colour, dashes = COLOURS[index], DASHES[index % len(DASHES)]
        deviations = deviation_over_time(results, method, clock, at)
        falling.step(at, deviations, where="post", color=colour, linestyle=dashes)
        times = times_to_target(results, method, clock, target)
        steps = np.unique(np.clip([at[0], *times], at[0], at[-1]))
        shares = 100 * np.searchsorted(times, steps, side="right") / max(1, len(times))
        rising.step([*steps, at[-1]], [*shares, shares[-1]], where="post", color=colour, ls=dashes)
    goal = "their graph's reference value" if target is None else f"the value {target}"
    falling.set(xscale="log", xlabel=clock, ylabel="%Dev-Ref", title="Deviation over time")
    if falling.get_ylim()[1] > 500:
        falling.set_yscale("symlog", linthresh=10)
    falling.set_ylim(bottom=max(0, falling.get_ylim()[0]))
    rising.set(xlabel=clock, ylabel="% of runs", ylim=(-2, 102), title="Time to target")
    _tidy(falling, rising)
    legend = figure.legend(
        falling.lines, ["."] * len(methods), loc="outside lower center", ncols=2, frameon=False
    )
    # Set afterwards, because a legend skips labels that begin with an underscore.
    for text, method in zip(legend.get_texts(), methods, strict=True):
        text.set(text=_literal(method), fontsize=9)
    caption = (
        "Left: mean deviation of the best value so far, once all of a method's runs have one. "
        f"Right: the share of runs that have reached {goal}."
    )
    if len(methods) < len(results.methods):
        caption += (
            f" Of {len(results.methods)} methods, {len(methods)} from best to worst are shown."
        )
    return Plot(name, _svg(figure), caption)


def _spread(ranked: Sequence[str]) -> list[str]:
    places = np.linspace(0, len(ranked) - 1, min(len(ranked), len(COLOURS)))
    return [ranked[round(place)] for place in places]


def _literal(label: str) -> str:
    """A label that Matplotlib will not read as mathematics, short enough to leave room."""
    text = printable(label)
    if len(text) > LONGEST_LABEL:
        text = f"{text[: LONGEST_LABEL // 2]}…{text[-LONGEST_LABEL // 2 :]}"
    return text.replace("$", r"\$")


def _tidy(*all_axes: Axes) -> None:
    for axes in all_axes:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)


def _svg(figure: Figure) -> bytes:
    """Text stays text, so the reader's own fonts supply any letter that Matplotlib's lack."""
    buffer = io.BytesIO()
    with (
        matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "bandwise"}),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format="svg", metadata={"Date": None})
    return buffer.getvalue()

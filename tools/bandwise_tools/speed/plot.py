"""The ratios as a dot plot: a row of panels for each group, and a column for each size."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import TYPE_CHECKING

from bandwise_tools.speed.cases import FEATURED, Group
from bandwise_tools.speed.measure import Measurement

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STYLES = {
    "sparse": ("#0072b2", "o", -0.15),
    "dense": ("#d55e00", "s", 0.15),
    "geometric": ("#009e73", "D", 0.0),
}


def plot_ratios(measurements: Sequence[Measurement], path: Path) -> None:
    """Draw each whole run's ratio, and each other case's mean over its problems, with the range."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    members = {group: [m for m in measurements if m.case.group is group] for group in Group}
    names = {group: list(dict.fromkeys(map(_name, own))) for group, own in members.items() if own}
    sizes = {group: sorted({each.case.n for each in members[group]}) for group in names}
    heights, columns = [len(listed) + 2 for listed in names.values()], max(map(len, sizes.values()))
    figure = Figure((4 + 2.4 * columns, 1.5 + 0.21 * sum(heights)), layout="constrained")
    panels = figure.subplots(
        len(names), columns, sharex=True, sharey="row", squeeze=False, height_ratios=heights
    )
    for row, (group, listed) in zip(panels, names.items(), strict=True):
        for axes, n in zip(row, sizes[group], strict=False):
            _draw_panel(axes, [each for each in members[group] if each.case.n == n], listed)
            axes.set_title(f"n = {n:,}", fontsize="medium")
        row[0].set_ylabel(f"{group.capitalize()}s")
    figure.supxlabel("How many times as fast C is as Python", fontsize="medium")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside upper right", ncols=3)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "bandwise"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)


def _name(measurement: Measurement) -> str:
    case = measurement.case
    return (
        case.subject
        if case.algorithm.name in FEATURED and case.kind == "run"
        else case.algorithm.name
    )


def _draw_panel(axes: Axes, measurements: Sequence[Measurement], names: list[str]) -> None:
    for density, (colour, marker, offset) in STYLES.items():
        rows: dict[float, list[Measurement]] = {}
        for each in measurements:
            if each.case.density == density:
                rows.setdefault(names.index(_name(each)) + offset, []).append(each)
        for row, own in rows.items():
            ratios = [ratio for each in own for ratio in each.ratios]
            axes.hlines(row, min(ratios), max(ratios), color=colour, linewidth=1)
        means = [geometric_mean(each.ratio for each in own) for own in rows.values()]
        axes.plot(means, list(rows), marker, color=colour, markersize=4, label=density)
    axes.set(xscale="log", ylim=(len(names) - 0.5, -0.5))
    axes.set_yticks(range(len(names)), names)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter("")
    axes.grid(color="0.9")

"""The labeling itself: a ring as a chord diagram, a line as an arc diagram."""

from __future__ import annotations

from typing import TYPE_CHECKING, Final, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from bandwise.graph import Graph
from bandwise.plotting import hosts, style
from bandwise.problems import PROBLEMS, Objective

if TYPE_CHECKING:
    from bandwise.result import Result

# More curves than these merge into one patch of colour.
MAX_DRAWN_EDGES = 2_000
MAX_DRAWN_CRITICAL = 40
HEAVY_WIDTH = 2.0


class Bundle(NamedTuple):
    """Edges of one colour: the indices of those to draw, and the legend's words for them."""

    drawn: NDArray[np.intp]
    colour: str
    caption: str


def draw_layout(ax: Axes, result: Result) -> None:
    """Draw every vertex at its label, and in the second colour what makes the value."""
    graph, problem = result.graph, PROBLEMS[result.problem]
    ends = np.sort(result.labels[graph.edges], axis=1)
    summed = not problem.bottleneck
    lengths = problem.lengths(graph, result.labels)
    critical = style.critical_edges(graph, problem, result.labels)
    both = (_ordinary(result, ~critical, lengths), _critical(result, critical, ends))
    bundles = [bundle for bundle in both if len(bundle.drawn)]
    longest = max((int(lengths[bundle.drawn].max()) for bundle in bundles), default=1)
    legend: list[Artist] = []
    for bundle in bundles:
        drawn = ends[bundle.drawn]
        if problem.cyclic:
            curves = hosts.chords(drawn, graph.n, longest, summed)
        else:
            curves = hosts.arcs(drawn, longest, summed)
        ax.add_collection(_lines(curves, bundle, graph))
        legend.insert(0, Line2D([], [], color=bundle.colour, label=bundle.caption))
    loads = gap_loads(result) if summed and graph.m else None
    if loads is not None:
        what = "edges" if graph.weights is None else "weight"
        if problem.objective is Objective.ENVELOPE:
            what = "rows of the envelope"
        caption = (
            f"{what} over each gap, up to {style.short_number(loads.max())}; sums to the value"
        )
        legend.insert(0, Patch(label=caption, **style.LOAD))
    if problem.cyclic:
        hosts.draw_ring(ax, result, loads)
    else:
        hosts.draw_line(ax, result, longest, loads)
    if legend:
        place: Final = "lower center" if problem.cyclic else "upper center"
        columns = 1 if problem.cyclic else 2
        ax.legend(handles=legend, loc=place, ncols=columns, frameon=False, fontsize="small")
    ax.set_title(_title(result))


def gap_loads(result: Result) -> hosts.Loads:
    """The number or weight of the edges that pass between each label and the next.

    An edge passes over as many gaps as it is long, so the loads add up to the total length.
    """
    graph, problem = result.graph, PROBLEMS[result.problem]
    low, high = np.sort(result.labels[graph.edges] - 1, axis=1).T
    weights = np.ones(graph.m) if graph.weights is None else graph.weights
    if problem.objective is Objective.ENVELOPE:
        weights *= problem.costs(graph, result.labels) > 0
    # An edge that goes the other way round loads every gap but those between its ends.
    round_the_back = (2 * (high - low) > graph.n) & problem.cyclic
    signed = np.where(round_the_back, -weights, weights)
    changes = np.bincount(low, signed, graph.n) - np.bincount(high, signed, graph.n)
    loads: hosts.Loads = np.cumsum(changes) + weights[round_the_back].sum()
    return loads if problem.cyclic else loads[:-1]


def _ordinary(result: Result, chosen: NDArray[np.bool_], lengths: NDArray[np.int64]) -> Bundle:
    """Of too many edges, those that matter most; of equals, always the same random sample."""
    weights, total = result.graph.weights, not PROBLEMS[result.problem].bottleneck
    drawn = np.flatnonzero(chosen)
    tally = f"{len(drawn):,}"
    if len(drawn) > MAX_DRAWN_EDGES:
        drawn, which = np.random.default_rng(0).permutation(drawn), ""
        if weights is not None or total:
            ranks, which = (lengths, " longest") if weights is None else (weights, " heaviest")
            drawn = drawn[np.argsort(-ranks[drawn], kind="stable")]
        drawn = drawn[:MAX_DRAWN_EDGES]
        tally += f", {len(drawn):,}{which} drawn"
    width = "" if weights is None else ", wider if heavier"
    return Bundle(drawn, style.EDGE, f"{'edges' if total else 'other edges'}{width} ({tally})")


def _critical(result: Result, chosen: NDArray[np.bool_], ends: NDArray[np.int64]) -> Bundle:
    every = np.flatnonzero(chosen)
    drawn = every[style.spread_out(ends[every], result.graph.n, MAX_DRAWN_CRITICAL)]
    tally = f"{len(every):,}" + (f", {len(drawn)} drawn" if len(drawn) < len(every) else "")
    if result.graph.weights is not None:
        what = "costliest edges, weight \N{MULTIPLICATION SIGN} length"
    else:
        what = f"{'shortest' if PROBLEMS[result.problem].maximise else 'longest'} edges, length"
    return Bundle(drawn, style.CRITICAL, f"{what} {style.short_number(result.value)} ({tally})")


def _lines(curves: hosts.Curves, bundle: Bundle, graph: Graph) -> LineCollection:
    """The more edges, the thinner and fainter each, so that density shows and nothing clots."""
    weights, shares = graph.weights, np.ones(len(curves))
    if weights is not None:
        shares = np.minimum(weights[bundle.drawn] / style.heavy_weight(weights, graph.n), 2)
    crowd = max(float(shares.sum()), 1)
    widths = np.full(len(curves), np.clip(8 / crowd**0.4, 0.45, 1.2))
    alphas = np.full(len(curves), np.clip(12 / crowd**0.5, 0.25, 0.9))
    if weights is not None:
        # The square root keeps weights a few orders of magnitude down in sight.
        widths *= np.maximum(HEAVY_WIDTH * np.sqrt(shares), 0.25)
        alphas *= np.clip(np.sqrt(shares), 0.06, 1)
    if bundle.colour == style.CRITICAL:
        widths, alphas = np.maximum(widths, 1.3), np.ones(len(curves))
    return LineCollection(list(curves), colors=bundle.colour, linewidths=widths, alpha=alphas)


def _title(result: Result) -> str:
    name = ("" if result.graph.weights is None else "weighted ") + PROBLEMS[result.problem].name
    title = f"{name.capitalize()} {style.short_number(result.value)}"
    if result.bound is None:
        return title
    verdict = "optimal" if result.optimal else f"bound {style.short_number(result.bound)}"
    return f"{title} ({verdict})"

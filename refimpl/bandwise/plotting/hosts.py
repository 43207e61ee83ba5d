"""Where vertices and edges lie in the picture of a ring or a line."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from bandwise.plotting import style

if TYPE_CHECKING:
    from bandwise.result import Result

MAX_NAMED_VERTICES = 100
CURVE = np.linspace(0, 1, 41)
# The band of loads is this share of the ring's radius, and is drawn through so many points.
LOAD_DEPTH = 0.2
LOAD_POINTS = 3_000

Curves = NDArray[np.float64]
Loads = NDArray[np.float64]


def chords(ends: NDArray[np.int64], n: int, longest: int, total: bool) -> Curves:
    """Curves that bend inwards by their length, since short straight chords hide in the ring."""
    span = ends[:, 1] - ends[:, 0]
    span = np.where(2 * span > n, span - n, span)
    start, stop, middle = (_angles(ends[:, 0] + share * span, n) for share in (0, 1, 0.5))
    straight = np.cos(math.pi * span / n)
    deepest = min(0.5, math.cos(math.pi * longest / n))
    depth = _height(np.abs(span), longest, total) / longest
    radius = np.minimum(straight, 1 - (1 - deepest) * depth)
    # A quadratic Bezier curve gets halfway from its chord to its control point.
    control = (2 * radius - straight) * np.exp(1j * middle)
    points = (
        np.outer(np.exp(1j * start), (1 - CURVE) ** 2)
        + np.outer(control, 2 * CURVE * (1 - CURVE))
        + np.outer(np.exp(1j * stop), CURVE**2)
    )
    return np.stack([points.real, points.imag], axis=-1)


def arcs(ends: NDArray[np.int64], longest: int, total: bool) -> Curves:
    """Half ellipses, the higher the longer the edge."""
    span = (ends[:, 1] - ends[:, 0])[:, None]
    x = ends[:, :1] + span * (1 - np.cos(math.pi * CURVE)) / 2
    return np.stack([x, _height(span, longest, total) * np.sin(math.pi * CURVE)], axis=-1)


def _height(lengths: NDArray[np.int64], longest: int, total: bool) -> NDArray[np.float64]:
    """A good sum has a few long edges and many short ones, which a square root keeps in sight."""
    return np.sqrt(lengths * longest) if total else lengths.astype(np.float64)


def draw_ring(ax: Axes, result: Result, loads: Loads | None) -> None:
    """Draw the vertices round a circle, and the load on each gap as a band outside it."""
    n, rim = result.graph.n, 1.0
    if loads is not None:
        labels_at, heights = _outline(loads)
        turns, rim = _angles(labels_at, n), 1 + LOAD_DEPTH
        outer, inner = (1 + LOAD_DEPTH * heights) * np.exp(1j * turns), np.exp(1j * turns[::-1])
        band = np.concatenate([outer, inner])
        ax.fill(band.real, band.imag, **style.LOAD)
    circle = np.linspace(0, 2 * math.pi, 361)
    ax.plot(np.cos(circle), np.sin(circle), color=style.INK, linewidth=0.4)
    labels, texts = _marks(result)
    angles, size = _angles(np.array(labels), n), _font_size(len(labels))
    ax.plot(np.cos(angles), np.sin(angles), "o", color=style.INK, markersize=_dot_size(n))
    widest = max(map(len, texts))
    for angle, text in zip(angles.tolist(), texts, strict=True):
        x, y = math.cos(angle), math.sin(angle)
        if widest <= 2 and n <= MAX_NAMED_VERTICES / 2:
            turn, side, radius = 0.0, "center", rim + 0.09
        else:
            flipped = x < -1e-9
            turn, side = math.degrees(angle) + 180 * flipped, "right" if flipped else "left"
            radius = rim + 0.04
        ax.text(
            radius * x,
            radius * y,
            text,
            rotation=turn,
            rotation_mode="anchor",
            ha=side,
            va="center",
            fontsize=size,
            **style.AS_TYPED,
        )
    reach = rim + 0.1 + 0.0036 * size * widest
    ax.set(xlim=(-reach, reach), ylim=(-1.18 * reach, reach), aspect="equal")
    ax.set_axis_off()


def draw_line(ax: Axes, result: Result, longest: int, loads: Loads | None) -> None:
    """Draw the vertices along a line, and the load on each gap as a band below it."""
    n, depth = result.graph.n, 0.0
    if loads is not None:
        labels_at, heights = _outline(loads)
        depth = 2 * LOAD_DEPTH * longest
        ax.fill_between(labels_at, -depth * heights, **style.LOAD)
    labels, texts = _marks(result)
    named = n <= MAX_NAMED_VERTICES
    if named:
        zeros = [0] * n
        ax.plot(labels, zeros, "o", color=style.INK, markersize=_dot_size(n), clip_on=False)
    crowded = max(map(len, texts)) * len(texts) > MAX_NAMED_VERTICES
    ax.set_xticks(
        labels, texts, rotation=90 * crowded, fontsize=_font_size(len(labels)), **style.AS_TYPED
    )
    ax.set(xlim=(0.5, n + 0.5), ylim=(-1.05 * depth, 1.15 * longest), ylabel="edge length")
    ax.set_xlabel("" if named else "label")
    if loads is None:
        lengths = np.array(MaxNLocator(5, integer=True).tick_values(0, max(longest, 2)), np.int64)
    else:
        lengths = np.outer(10 ** np.arange(9), [1, 3]).ravel()
        lengths = lengths[lengths * 300 > longest]
    lengths = lengths[lengths <= longest]
    ax.set_yticks(_height(lengths, longest, loads is not None), [f"{k:,}" for k in lengths])
    ax.spines[["top", "right"]].set_visible(False)


def _angles(labels: NDArray[np.number], n: int) -> NDArray[np.float64]:
    """Label 1 is at the top, and labels run clockwise."""
    return np.asarray(math.pi / 2 - 2 * math.pi * (labels - 1) / n, dtype=np.float64)


def _outline(loads: Loads) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Evenly spaced places among the labels, and the load there as a share of the greatest."""
    places = np.linspace(0, len(loads), LOAD_POINTS, endpoint=False)
    return places + 1, loads[places.astype(np.int64)] / loads.max()


def _marks(result: Result) -> tuple[list[int], list[str]]:
    """The labels to write at, and what: every name if they fit, else some label numbers."""
    n, names = result.graph.n, result.graph.names
    if n <= MAX_NAMED_VERTICES:
        return list(range(1, n + 1)), [style.short_name(names[v]) for v in result.order.tolist()]
    ticks = MaxNLocator(10, integer=True).tick_values(0, n)
    labels = [1, *(int(tick) for tick in ticks if 1 < tick < 0.97 * n)]
    return labels, [f"{label:,}" for label in labels]


def _font_size(count: int) -> float:
    return float(np.clip(600 / count, 6, 10))


def _dot_size(n: int) -> float:
    return float(np.clip(200 / n, 2.5, 6))

"""Labelings as small SVG figures. The same input always gives the same bytes."""

import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

import numpy as np

from bandwise import Graph
from bandwise.problems import PROBLEMS, Problem

Point = tuple[float, float]

PANEL = 260
LINE_HEIGHT = 17
STYLE = (
    "text{font:13px sans-serif;text-anchor:middle;fill:#1c2128}.label{font-size:10px;fill:#636c76}"
    "path{fill:none;stroke:#8c959f}.host{stroke:#d0d7de;stroke-dasharray:2 3}"
    ".critical{stroke:#d55e00;stroke-width:2.5}circle{fill:#fff;stroke:#1c2128}"
    ".moved{fill:#cfe8f7;stroke:#0072b2;stroke-width:2.5}.title{font-weight:bold}"
)


class Panel(NamedTuple):
    """A labeling, from 0. `marked` vertices are blue, and `absent` ones are not placed yet."""

    problem: str
    labels: Sequence[int]
    title: str
    marked: Sequence[int] = ()
    absent: Sequence[int] = ()


def panels(graph: Graph, shown: Sequence[Panel], columns: int = 3) -> str:
    """The labelings side by side, each with its critical edges in orange and its value below."""
    columns = min(columns, len(shown))
    cyclic = any(PROBLEMS[panel.problem].cyclic for panel in shown)
    width = max(PANEL, (18 if cyclic else 26) * graph.n)
    height = width if cyclic else round(0.42 * width) + 36
    pitch = height + 3 * LINE_HEIGHT
    groups = [
        f'<g transform="translate({index % columns * width},{index // columns * pitch})">\n'
        f"{_panel(graph, panel, width, height)}\n</g>"
        for index, panel in enumerate(shown)
    ]
    return _document(columns * width, math.ceil(len(shown) / columns) * pitch, groups)


def plain_graph(graph: Graph, points: Sequence[Point]) -> str:
    """The graph with its vertices at the given points."""
    shapes = [f'<path d="M{_at(points[u])}L{_at(points[v])}"/>' for u, v in graph.edges]
    shapes += [_vertex(name, point, False) for name, point in zip(graph.names, points, strict=True)]
    width, height = (round(max(axis) + min(axis)) for axis in zip(*points, strict=True))
    return _document(width, height, shapes)


def overview(graph: Graph, band: Sequence[int], ring: Sequence[int]) -> str:
    """The graph as a matrix and on a ring, each in its own order and then with these labels."""
    given, side = np.arange(graph.n), 200
    views = [
        (_matrix, given, "A matrix", "bw", "bandwidth"),
        (_matrix, band, "Reordered", "bw", "bandwidth"),
        (_chords, given, "The same graph on a ring", "cbs", "total length"),
        (_chords, ring, "Reordered", "cbs", "total length"),
    ]
    groups = []
    for index, (draw, labels, title, key, measure) in enumerate(views):
        value = PROBLEMS[key].value(graph, np.array(labels))
        shapes = [
            *draw(graph, np.array(labels), side),
            _text(title, (side / 2, side + 4), "title"),
            _text(f"{measure} {value}", (side / 2, side + 4 + LINE_HEIGHT)),
        ]
        groups += [f'<g transform="translate({index * side})">', *shapes, "</g>"]
    return _document(len(views) * side, side + 2 * LINE_HEIGHT, groups)


def _matrix(graph: Graph, labels: np.ndarray, side: int) -> list[str]:
    cell = (side - 40) // graph.n
    corner, ends = (side - cell * graph.n) // 2, labels[graph.edges].tolist()
    entries = [*ends, *(pair[::-1] for pair in ends), *([i, i] for i in range(graph.n))]
    square = f"h{cell}v{cell}h-{cell}z"
    cells = "".join(f"M{corner + cell * x},{corner + cell * y}{square}" for x, y in entries)
    size = cell * graph.n
    return [
        f'<path d="M{corner},{corner}h{size}v{size}h-{size}z"/>',
        f'<path style="fill:#0072b2;stroke:none" d="{cells}"/>',
    ]


def _chords(graph: Graph, labels: np.ndarray, side: int) -> list[str]:
    host = _Ring(graph.n, side + 40, side + 40)
    chords = "".join(host.edge(a, b) for a, b in labels[graph.edges])
    dots = "".join(f"M{_at(host.point(label))}h0" for label in range(graph.n))
    return [
        f'<g transform="translate(-20,-20)"><path style="stroke:#0072b2" d="{chords}"/>',
        f'<path style="stroke:#1c2128;stroke-width:6;stroke-linecap:round" d="{dots}"/></g>',
    ]


def _panel(graph: Graph, panel: Panel, width: int, height: int) -> str:
    problem, n = PROBLEMS[panel.problem], graph.n
    host = (_Ring if problem.cyclic else _Line)(n, width, height)
    labels = np.array(panel.labels)
    present = ~np.isin(graph.edges, panel.absent).any(1)
    edges, lengths = graph.edges[present], problem.lengths(graph, labels)[present]
    value = int(problem.combine(lengths)) if len(edges) else None
    critical = (lengths == value) & (problem.combine is not sum)
    shapes = [f'<path class="host" d="{host.outline()}"/>']
    for wanted, style in ((False, ""), (True, ' class="critical"')):
        curves = [host.edge(*labels[edge]) for edge in edges[critical == wanted]]
        shapes += [f'<path{style} d="{"".join(curves)}"/>'] if curves else []
    shapes += [_text(label + 1, host.point(label, 20), "label") for label in range(n)]
    shapes += [
        _vertex(graph.names[v], host.point(labels[v]), v in panel.marked)
        for v in range(n)
        if v not in panel.absent
    ]
    captions = [panel.title, _value(problem, value, int(critical.sum()))]
    for row, caption in enumerate(captions):
        shapes.append(
            _text(caption, (width / 2, height + 4 + row * LINE_HEIGHT), "" if row else "title")
        )
    return "\n".join(shapes)


def _value(problem: Problem, value: int | None, critical: int) -> str:
    if value is None:
        return "no edge yet"
    if problem.combine is sum:
        return f"total length {value}"
    return f"{'shortest' if problem.maximise else 'longest'} edge {value} ({critical} critical)"


class _Ring(NamedTuple):
    n: int
    width: int
    height: int

    def point(self, label: float, out: float = 0) -> Point:
        angle, radius = 2 * math.pi * label / self.n, self.width / 2 - 38 + out
        return self.width / 2 + radius * math.sin(angle), self.width / 2 - radius * math.cos(angle)

    def outline(self) -> str:
        radius = self.width / 2 - 38
        return f"M{_at(self.point(0))}a{radius:g},{radius:g} 0 1 1 -.1,0"

    def edge(self, a: int, b: int) -> str:
        start, end, centre = self.point(a), self.point(b), self.width / 2
        x, y = (centre + 0.375 * (start[i] + end[i] - 2 * centre) for i in (0, 1))
        return f"M{_at(start)}Q{_at((x, y))} {_at(end)}"


class _Line(NamedTuple):
    n: int
    width: int
    height: int

    def point(self, label: float, out: float = 0) -> Point:
        return 24 + label * (self.width - 48) / (self.n - 1), self.height - 40 + out

    def outline(self) -> str:
        return f"M{_at(self.point(0))}L{_at(self.point(self.n - 1))}"

    def edge(self, a: int, b: int) -> str:
        start, end = self.point(a), self.point(b)
        rise = -0.5 * abs(start[0] - end[0]) - 12
        return f"M{_at(start)}C{_at(self.point(a, rise))} {_at(self.point(b, rise))} {_at(end)}"


def _vertex(name: object, point: Point, marked: bool) -> str:
    style = ' class="moved"' if marked else ""
    x, y = map(_pixel, point)
    return f'<circle{style} cx="{x}" cy="{y}" r="11"/>{_text(name, point)}'


def _text(content: object, point: Point, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    x, y = map(_pixel, point)
    return f'<text{attribute} x="{x}" y="{y + 4}">{escape(str(content))}</text>'


def _at(point: Point) -> str:
    return f"{_pixel(point[0])},{_pixel(point[1])}"


def _pixel(coordinate: float) -> int:
    # Rounding twice keeps a last-digit difference in `sin` from moving a half to the other side.
    return round(round(coordinate, 6))


def _document(width: int, height: int, shapes: Sequence[str]) -> str:
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}">',
            f"<style>{STYLE}</style>",
            f'<rect width="{width}" height="{height}" rx="6" fill="#fff"/>',
            *shapes,
            "</svg>\n",
        ]
    )

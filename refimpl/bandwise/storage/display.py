"""A result in words, for the terminal and for notebooks."""

from __future__ import annotations

import html
from typing import TYPE_CHECKING

from bandwise.problems import PROBLEMS

if TYPE_CHECKING:
    from bandwise.result import Result

SHOWN_VERTICES = 30
ENDINGS = {
    "time": "at the time limit",
    "evaluations": "at the evaluation limit",
    "target": "at the target",
    "optimal": "at a proven optimum",
    "stagnation": "after long finding nothing better",
    "interrupt": "by Ctrl-C",
    "finished": "at the algorithm's own end",
    "size": "with no formula small enough",
    "failure": "when the SAT solver died",
}


def printable(text: str) -> str:
    """The text with control characters spelt out, so that it cannot steer a terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def summary_rows(result: Result) -> list[tuple[str, str]]:
    """Headings, each with its line of plain text."""
    problem, graph = PROBLEMS[result.problem], result.graph
    direction = "higher" if problem.maximise else "lower"
    value = f"{result.value}, found at {result.seconds_to_best:.2f} s"
    if problem.better(result.value_before, result.value):
        value += "; worse than the input's own order"
    edges = "edge" if graph.m == 1 else "edges"
    ending = ENDINGS.get(result.stopped_by, result.stopped_by)
    return [
        ("problem", f"{problem.name} ({problem.key}), {direction} is better"),
        ("graph", f"{graph.n} {'vertex' if graph.n == 1 else 'vertices'}, {graph.m} {edges}"),
        ("algorithm", f"{result.algorithm}, {result.engine} engine, seed {result.seed}"),
        ("before", str(result.value_before)),
        ("after", value),
        ("bound", _bound(result)),
        ("stopped", f"{ending}: {result.seconds:.2f} s, {result.evaluations} evaluations"),
        ("order", _order(result)),
    ]


def summary_html(result: Result) -> str:
    """The summary as a table, with every name escaped."""
    cell = 'style="text-align: left"'
    rows = "".join(
        f"<tr><th {cell}>{heading}</th><td {cell}>{html.escape(printable(text))}</td></tr>"
        for heading, text in summary_rows(result)
    )
    # The classes keep MathJax from reading `$x` as a formula.
    return f'<table class="tex2jax_ignore mathjax_ignore">{rows}</table>'


def _bound(result: Result) -> str:
    if result.bound is None:
        return "none known"
    if result.optimal:
        return f"{result.bound}, so the value is optimal"
    gap = abs(result.value - result.bound)
    share = f" ({gap / result.value:.1%} of the value)" if result.value else ""
    return f"{result.bound}, gap {gap}{share}"


def _order(result: Result) -> str:
    names = [str(result.graph.names[v]) for v in result.order[:SHOWN_VERTICES].tolist()]
    hidden = result.graph.n - len(names)
    listed = ", ".join(f'"{name}"' if "," in name else name for name in names)
    return listed + (f" and {hidden} more" if hidden else "")

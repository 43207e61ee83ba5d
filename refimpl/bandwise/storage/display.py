"""A result in words, for the terminal and for notebooks."""

from __future__ import annotations

import html
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from bandwise.problems import PROBLEMS

SHOWN_VERTICES = 30
ENDINGS = {
    "time": "at the time limit",
    "evaluations": "at the evaluation limit",
    "target": "at the target",
    "optimal": "at a proven optimum",
    "stagnation": "after long finding nothing better",
    "interrupt": "by Ctrl-C or a signal",
    "checkpoint": "not yet, when this checkpoint was saved",
    "finished": "at the algorithm's own end",
    "size": "with no formula small enough",
    "failure": "when the SAT solver died",
}


def printable(text: str) -> str:
    """The text with control characters spelt out, so that it cannot steer a terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def number(value: float) -> str:
    """A value for people: every digit of a whole number, and ten of any other."""
    return str(int(value)) if value == int(value) and value < 2**63 else f"{value:.10g}"


def setback(facts: Mapping[str, Any]) -> str:
    """The words for a search that ended worse than it would have by doing nothing, or ""."""
    worse = PROBLEMS[facts["problem"]].better(facts["value_before"], facts["value"])
    return "worse than the input's own order" if worse else ""


def summary_rows(
    facts: Mapping[str, Any], first: Sequence[Hashable], fallback: str = ""
) -> list[tuple[str, str]]:
    """Headings, each with its line of plain text, from a result's fields and first vertices."""
    problem, n, m = PROBLEMS[facts["problem"]], facts["n"], facts["m"]
    direction = "higher" if problem.maximise else "lower"
    kind = "weighted " if facts["weighted"] else ""
    value = f"{number(facts['value'])}, found at {facts['seconds_to_best']:.2f} s"
    graph = f"{n} {'vertex' if n == 1 else 'vertices'}, {m} {'edge' if m == 1 else 'edges'}"
    ending = ENDINGS.get(facts["stopped_by"], facts["stopped_by"])
    slow = f"{fallback}; the Python reference is often hundreds of times slower than C"
    return [
        ("problem", f"{kind}{problem.name} ({problem.key}), {direction} is better"),
        ("graph", graph + (", renumbered for the search" if facts["renumbered"] else "")),
        ("algorithm", f"{facts['algorithm']}, {facts['engine']} engine, seed {facts['seed']}"),
        *([("engine", slow)] if fallback else []),
        ("before", number(facts["value_before"])),
        ("after", "; ".join(filter(None, [value, setback(facts)]))),
        ("bound", _bound(facts)),
        ("stopped", f"{ending}: {facts['seconds']:.2f} s, {facts['evaluations']} evaluations"),
        ("order", listed_names(first, n)),
    ]


def summary_html(rows: Iterable[tuple[str, str]]) -> str:
    """The summary as a table, with every name escaped."""
    cell = 'style="text-align: left"'
    body = "".join(
        f"<tr><th {cell}>{heading}</th><td {cell}>{html.escape(printable(text))}</td></tr>"
        for heading, text in rows
    )
    # The classes keep MathJax from reading `$x` as a formula.
    return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'


def _bound(facts: Mapping[str, Any]) -> str:
    if facts["bound"] is None:
        return "none known"
    if facts["optimal"]:
        return f"{number(facts['bound'])}, so the value is optimal"
    gap = abs(facts["value"] - facts["bound"])
    share = f" ({gap / facts['value']:.1%} of the value)" if facts["value"] else ""
    # A difference of floats ends in noise.
    shown = number(gap) if gap == int(gap) else f"{gap:.4g}"
    return f"{number(facts['bound'])}, gap {shown}{share}"


def listed_names(first: Sequence[Hashable], n: int) -> str:
    """The first of n names, and how many follow."""
    names = [str(name) for name in first]
    hidden = n - len(names)
    listed = ", ".join(f'"{name}"' if "," in name else name for name in names)
    return listed + (f" and {hidden} more" if hidden else "")

"""The benchmark's figures as Markdown and as CSV."""

from __future__ import annotations

import csv
import textwrap
from collections.abc import Sequence
from pathlib import Path
from statistics import geometric_mean

from bandwise_tools.speed.cases import FEATURED, HEADLINE_SIZE, MEAN_DEGREES, Group
from bandwise_tools.speed.measure import Measurement
from bandwise_tools.speed.overheads import Overheads
from bandwise_tools.speed.whole_run import PASSES

FORMAT = 1

LEGEND = f"""\
Graphs are random, of mean degree {MEAN_DEGREES["sparse"]} (sparse) or {MEAN_DEGREES["dense"]} \
(dense), or geometric, of mean degree {MEAN_DEGREES["geometric"]}.
Rates are evaluations per second. C/Python is a median over repeats of one trajectory, given with
their range.

- A whole run is an algorithm with its defaults, from set-up on, until it has been through each of
  its recurring phases at least {PASSES} times. It is what a user gains.
- In a same-work kernel both engines visit the same vertices and edges. It is what C itself gains.
- In a pruning kernel, and in most main loops, C also rules out candidates unseen, and counts them.
  Whole runs have that gain too, diluted by their starts.

A * marks a case for which the reference lacked the time: a whole run that was cut short, or a main
loop that ended within the algorithm's start."""


def markdown(measurements: Sequence[Measurement], overheads: Overheads, machine: str) -> str:
    """The whole report. It ends with the headline, which is what stays in view on a terminal."""
    parts = ["# C against Python", f"{machine}\n{LEGEND}"]
    for n in _sizes(measurements):
        parts += [f"## n = {n:,}", _details([each for each in measurements if each.case.n == n])]
    parts += ["## Summary", _summary(measurements), _overheads(overheads), _checks(measurements)]
    return "\n\n".join([*parts, *_headline(measurements)]) + "\n"


def write_csv(measurements: Sequence[Measurement], path: Path) -> None:
    """One row for each case."""
    rows = [
        {
            "format": FORMAT,
            "kind": each.case.kind,
            "name": each.case.algorithm.name,
            "problem": each.case.problem,
            "n": each.case.n,
            "density": each.case.density,
            "mean_degree": MEAN_DEGREES[each.case.density],
            "evaluations": each.evaluations,
            "main_loop": each.main_loop,
            "phases": "; ".join(each.phases),
            "python_per_second": f"{each.python_rate:.1f}",
            "c_per_second": f"{each.c_rate:.1f}",
            "ratio": f"{each.ratio:.1f}",
            "ratio_low": f"{min(each.ratios):.1f}",
            "ratio_high": f"{max(each.ratios):.1f}",
            "vector_over_portable": each.vector_gain and f"{each.vector_gain:.2f}",
            "trace_hash": f"{each.trace_hash:016x}",
            "identical": each.difference is None,
            "group": each.case.group,
            "passes": each.passes,
        }
        for each in measurements
    ]
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def _details(measurements: Sequence[Measurement]) -> str:
    header = ["Group", "Name", "Graph", "Python", "C", "C/Python", "Range", "Vector/portable"]
    rows = [
        [
            each.case.group,
            each.case.subject + ("" if each.main_loop else " *"),
            each.case.density,
            f"{each.python_rate:,.0f}",
            f"{each.c_rate:,.0f}",
            f"{each.ratio:,.0f}",
            f"{min(each.ratios):.0f}-{max(each.ratios):.0f}",
            _gain([each]),
        ]
        for group in Group
        for each in measurements
        if each.case.group is group
    ]
    return table(header, rows, text_columns=3)


def _summary(measurements: Sequence[Measurement]) -> str:
    header = ["Group", "Lowest", "Highest", "n", "Geometric mean", "Vector/portable, dense"]
    rows = []
    for n in _sizes(measurements):
        for group in Group:
            if group is not Group.WHOLE_RUN and (members := _members(measurements, n, group)):
                ratios = _ratios_by_name(members)
                ends = (end(ratios, key=ratios.__getitem__) for end in (min, max))
                rows.append(
                    [
                        group,
                        *(f"{ratios[name]:,.0f}, {name}" for name in ends),
                        f"{n:,}",
                        f"{geometric_mean(ratios.values()):,.0f}",
                        _gain([each for each in members if each.case.density == "dense"]),
                    ]
                )
    return table(header, rows, text_columns=3)


def _headline(measurements: Sequence[Measurement]) -> list[str]:
    """The featured algorithms' whole runs, with no mean, which would hide the slow ones."""
    runs = {
        (each.case.subject, each.case.n): each
        for each in measurements
        if each.case.group is Group.WHOLE_RUN and each.case.algorithm.name in FEATURED
    }
    if not runs:
        return []
    sizes = _sizes(list(runs.values()))
    rows = [
        [subject, *(_run_ratio(runs.get((subject, n))) for n in sizes)]
        for subject in dict.fromkeys(subject for subject, _ in runs)
    ]
    parts = [table(["Whole run, C/Python", *(f"n = {n:,}" for n in sizes)], rows, text_columns=1)]
    if whole := [each for (_, n), each in runs.items() if n == HEADLINE_SIZE and each.main_loop]:
        low, high = (end(whole, key=lambda each: each.ratio) for end in (min, max))
        text = (
            f"On {HEADLINE_SIZE} vertices a whole run is from {low.ratio:,.0f} "
            f"({low.case.subject}) to {high.ratio:,.0f} ({high.case.subject}) times as fast in C."
        )
        parts.append(textwrap.fill(text, 100))
    return parts


def _run_ratio(run: Measurement | None) -> str:
    return "-" if run is None else f"{run.ratio:,.0f}{'' if run.main_loop else ' *'}"


def _members(measurements: Sequence[Measurement], n: int, group: Group) -> list[Measurement]:
    return [each for each in measurements if (each.case.n, each.case.group) == (n, group)]


def _ratios_by_name(measurements: Sequence[Measurement]) -> dict[str, float]:
    """One mean for each algorithm or kernel, so that serving many problems gives it no more say."""
    ratios: dict[str, list[float]] = {}
    for each in measurements:
        ratios.setdefault(each.case.algorithm.name, []).append(each.ratio)
    return {name: geometric_mean(own) for name, own in ratios.items()}


def _overheads(overheads: Overheads) -> str:
    cores = f"{overheads.cores} core{'s' * (overheads.cores > 1)}"
    rows = [
        ["One cffi call", f"{overheads.call_seconds * 1e9:,.0f} ns"],
        ["Setting up and ending a run in C", f"{overheads.empty_run_seconds * 1e6:,.0f} us"],
        [f"Evaluations per second, 2 workers over 1, on {cores}", f"{overheads.two_workers:.2f}"],
    ]
    return table(["Measure", "Value"], rows, text_columns=1)


def _checks(measurements: Sequence[Measurement]) -> str:
    failed = [f"- {each.case}: {each.difference}" for each in measurements if each.difference]
    if failed:
        return "\n".join(["The trajectories DIFFER in these cases:", "", *failed])
    return f"The trajectories are identical in all {len(measurements)} cases."


def _gain(measurements: Sequence[Measurement]) -> str:
    gains = [each.vector_gain for each in measurements if each.vector_gain]
    return f"{geometric_mean(gains):.2f}" if gains else "-"


def _sizes(measurements: Sequence[Measurement]) -> list[int]:
    return sorted({each.case.n for each in measurements})


def table(header: list[str], rows: list[list[str]], text_columns: int) -> str:
    """A Markdown table that is aligned as plain text too; numbers follow the text columns."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    rule = ["-" * (width - 1) + "-:"[i >= text_columns] for i, width in enumerate(widths)]

    def line(cells: list[str]) -> str:
        padded = (f"{cell:{'<>'[i >= text_columns]}{widths[i]}}" for i, cell in enumerate(cells))
        return f"| {' | '.join(padded)} |"

    return "\n".join(map(line, [header, rule, *rows]))

"""The forest plot of claimed against measured effects. The same input gives the same bytes."""

import math
from html import escape

from verdict_tables import HEADINGS, LITERAL, Row, final_verdicts

from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.findings import PAPER
from bandwise_tools.papers.rules import MARGIN
from bandwise_tools.papers.trials import DEFAULT

WIDTH, LEFT, RIGHT, PITCH, TOP = 940, 500, 925, 20, 62
TICKS = (-30, -10, -2, 0, 2, 10, 30, 80)
COLOURS = {LITERAL: "#d55e00", DEFAULT: "#0072b2"}
INK = "#1c2128"


def forest_plot() -> str:
    """A row for each claim that has a size in percent."""
    shapes, y = [], TOP
    for key in PAPERS:
        shapes.append(f'<text x="8" y="{y + 4}" font-weight="bold">{key.upper()}</text>')
        for text, rows in final_verdicts(key).items():
            usual = rows[DEFAULT]
            # IMA's only sized claims are against our reconstruction of its rival.
            own = usual["Tests"] == PAPER or key == "ima"
            if own and usual["Claimed"].endswith("%") and usual["Rule"] != "level":
                label = escape(text) + ("" if usual["Tests"] == PAPER else " *")
                shapes.append(f'<text x="{LEFT - 8}" y="{y + 4}" text-anchor="end">{label}</text>')
                shapes += [_interval(rows[each], each, y) for each in HEADINGS if each in rows]
                y += PITCH
        shapes.append(f'<path d="M8 {y - PITCH // 4}H{RIGHT}" stroke="#d0d7de"/>')
        y += PITCH // 2
    height = y + 24
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" '
            f'width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="12">',
            f'<rect width="{WIDTH}" height="{height}" rx="6" fill="#fff"/>',
            *_axis(y - PITCH * 3 // 4),
            *_legend(),
            *shapes,
            "</svg>\n",
        ]
    )


def _x(percent: float) -> float:
    """Linear near zero and logarithmic beyond, since the effects span two orders of magnitude."""
    low, at, high = (math.asinh(each / 4) for each in (-40, min(max(percent, -40), 90), 90))
    return round(LEFT + (RIGHT - LEFT) * (at - low) / (high - low), 1)


def _interval(row: Row, reading: str, y: int) -> str:
    if not row["Low"]:
        return ""
    colour, y = COLOURS[reading], y + (-4 if reading == LITERAL else 4)
    low, at, high = (_x(float(row[column])) for column in ("Low", "Estimate", "High"))
    fill = colour if row["Work"] == "whole" else "#fff"
    claimed = _x(float(row["Claimed"].removesuffix("%")))
    return (
        f'<path d="M{low} {y}H{high}" stroke="{colour}" stroke-width="1.5"/>'
        f'<circle cx="{at}" cy="{y}" r="3" fill="{fill}" stroke="{colour}"/>'
        f'<path d="M{claimed} {y - 4}v8" stroke="{INK}" stroke-width="2.5"/>'
    )


def _axis(bottom: int) -> list[str]:
    top, band = TOP - PITCH * 3 // 4, round(_x(MARGIN) - _x(-MARGIN), 1)
    shapes = [f'<path d="M{_x(-MARGIN)} {top}h{band}V{bottom}h-{band}z" fill="#f0f2f4"/>']
    for tick in TICKS:
        colour = "#e1e4e8" if tick else "#636c76"
        shapes.append(f'<path d="M{_x(tick)} {top}V{bottom}" stroke="{colour}"/>')
        shapes += [
            f'<text x="{_x(tick)}" y="{y}" text-anchor="middle">{tick}</text>'
            for y in (top - 5, bottom + 15)
        ]
    middle, caption = (LEFT + RIGHT) // 2, "Lead of the side that the paper favours, in percent"
    return [
        *shapes,
        f'<text x="{middle}" y="{bottom + 32}" text-anchor="middle">{caption}</text>',
        f'<text x="8" y="{bottom + 32}">* against our reconstruction of the rival</text>',
    ]


def _legend() -> list[str]:
    keys = [(f'<circle r="3" fill="{COLOURS[each]}"/>', HEADINGS[each]) for each in HEADINGS]
    keys += [
        (f'<circle r="3" fill="#fff" stroke="{INK}"/>', "Early search"),
        (f'<path d="M0 -7v14" stroke="{INK}" stroke-width="2.5"/>', "Claimed"),
    ]
    return [
        f'<g transform="translate({LEFT + 10 + 108 * i},16)">{mark}'
        f'<text x="9" y="4">{name}</text></g>'
        for i, (mark, name) in enumerate(keys)
    ]

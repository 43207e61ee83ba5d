"""A story as one HTML page that needs no other file and no network."""

from __future__ import annotations

import html
import json
from importlib.resources import files
from string import Template
from typing import NamedTuple

from bandwise.problems import PROBLEMS
from bandwise_tools.explain.story import Story


class Pseudocode(NamedTuple):
    """Its lines, and for each step's position in the trace the indices of those at work."""

    lines: list[str]
    at_work: dict[int, list[int]]


def as_page(story: Story, pseudocode: Pseudocode | None = None) -> str:
    """The page's source. Its script draws the story, and inserts every name as a text node.

    With pseudocode the page is compact, for a frame within a chapter of the study guide.
    """
    weights = story.result.graph.weights
    data = {
        "title": story.title,
        "introduction": story.introduction,
        "conclusion": story.conclusion,
        "tally": story.tally,
        "measure": story.measure,
        "cyclic": PROBLEMS[story.result.problem].cyclic,
        "names": story.names,
        "edges": story.result.graph.edges.tolist(),
        "weights": None if weights is None else weights.tolist(),
        "chapters": [
            {**chapter._asdict(), "scene": None, "steps": [s._asdict() for s in chapter.steps]}
            for chapter in story.chapters
        ],
        "last_gap": story.last_gap,
        "pseudocode": pseudocode and pseudocode._asdict(),
    }
    return Template(_asset("page.html")).substitute(
        title=html.escape(story.title),
        style=_asset("page.css") + _asset("framed.css"),
        script=_asset("drawing.js") + _asset("framed.js") + _asset("player.js"),
        # Without a "<", no name can close the element that holds the data.
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")

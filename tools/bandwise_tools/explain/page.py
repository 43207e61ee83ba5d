"""A story as one HTML page that needs no other file and no network."""

from __future__ import annotations

import html
import json
from importlib.resources import files
from string import Template

from bandwise.problems import PROBLEMS
from bandwise_tools.explain.story import Story


def as_page(story: Story) -> str:
    """The page's source. Its script draws the story, and inserts every name as a text node."""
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
            {**chapter._asdict(), "steps": [step._asdict() for step in chapter.steps]}
            for chapter in story.chapters
        ],
        "last_gap": story.last_gap,
    }
    return Template(_asset("page.html")).substitute(
        title=html.escape(story.title),
        style=_asset("page.css"),
        script=_asset("drawing.js") + _asset("player.js"),
        # Without a "<", no name can close the element that holds the data.
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")

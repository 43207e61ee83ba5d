"""A story as plain text."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from bandwise.plotting.style import short_number
from bandwise_tools.explain.story import Chapter, Step, Story
from bandwise_tools.explain.wording import count

WIDTH = 88
INDENT = "  "


def as_text(story: Story) -> str:
    """The whole story, ready to print."""
    blocks = [story.title, *map(_wrap, story.introduction)]
    for chapter in story.chapters:
        blocks += [_wrap(chapter.gap), "\n".join(_chapter(chapter, story.measure))]
    blocks += [_wrap(story.last_gap), _tally(story.tally), "\n".join(map(_wrap, story.conclusion))]
    return "\n\n".join(filter(None, blocks))


def _chapter(chapter: Chapter, measure: str) -> Iterator[str]:
    yield chapter.heading
    if chapter.first_visit:
        yield _wrap(chapter.explanation, INDENT)
    if not chapter.steps:
        return
    critical = [] if chapter.steps[0].critical is None else ["critical"]
    titles = ["evaluation", measure.split()[0], *critical]
    rows = [titles, *(_numbers(step) for step in chapter.steps)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    header, *starts = (INDENT + "  ".join(map(str.rjust, row, widths)) + "  " for row in rows)
    yield f"{header}move"
    for start, step in zip(starts, chapter.steps, strict=True):
        if step.skipped_before:
            yield f"{'':{len(header)}}... {count(step.skipped_before, 'move')}"
        yield start + step.action + ("  * new best" if step.best else "")
    if chapter.remark:
        yield f"{'':{len(header)}}... {chapter.remark}"


def _numbers(step: Step) -> list[str]:
    return [short_number(x) for x in (step.evaluations, step.value, step.critical) if x is not None]


def _tally(rows: list[list[str]]) -> str:
    if len(rows) == 1:
        return ""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return "\n".join(
        "  ".join([name.ljust(first), *map(str.rjust, numbers, widths)]) for name, *numbers in rows
    )


def _wrap(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False
    )

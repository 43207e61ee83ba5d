"""A run as a story, which the text and the page both show."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bandwise import Algorithm, Result
from bandwise.plotting.style import critical_edges
from bandwise.problems import PROBLEMS
from bandwise.trace import Kind
from bandwise_tools.explain.scenes import Detail, Move, Scene, choose, read_scenes
from bandwise_tools.explain.wording import Wording, count


class Step(NamedTuple):
    """A move in words, and the labeling after it. `critical` is None for a sum.

    `position` is the index in the trace of the event that it tells.
    """

    position: int
    evaluations: int
    action: str
    value: float
    critical: int | None
    labels: list[int]
    moved: Sequence[int] = ()
    best: bool = False
    skipped_before: int = 0


class Chapter(NamedTuple):
    """A scene that is told. `gap` sums up the scenes that were left out before it."""

    scene: Scene
    gap: str
    heading: str
    explanation: str
    first_visit: bool
    steps: list[Step]
    remark: str


@dataclass(frozen=True)
class Story:
    """A run from beginning to end. Names and sentences are plain, printable text."""

    result: Result
    names: list[str]
    measure: str
    title: str
    introduction: list[str]
    chapters: list[Chapter]
    last_gap: str
    tally: list[list[str]]
    conclusion: list[str]


def tell(result: Result, algorithm: Algorithm, graph_name: str, detail: Detail) -> Story:
    """The story of a traced run on a small graph."""
    assert result.trace is not None
    words, scenes = Wording(result, algorithm), read_scenes(result.trace, result.evaluations)
    chapters: list[Chapter] = []
    left_out: list[Scene] = []
    last_shown = None
    for scene, chosen in choose(scenes, detail):
        if chosen is None:
            left_out.append(scene)
            continue
        steps = _steps(words, scene, chosen, last_shown)
        last_shown = bytes(steps[-1].labels) if steps else last_shown
        rest = len(scene.moves) - 1 - max(chosen, default=-1)
        chapters.append(
            Chapter(
                scene=scene,
                gap=words.gap(left_out),
                heading=words.heading(scene),
                explanation=words.phase(scene.phase)[1],
                first_visit=scene.visit == 1,
                steps=steps,
                remark=count(rest, "more move") if rest else "",
            )
        )
        left_out = []
    return Story(
        result=result,
        names=words.names,
        measure=words.measure,
        title=words.title(graph_name),
        introduction=words.introduction(),
        chapters=chapters,
        last_gap=words.gap(left_out),
        tally=_tally(words, scenes),
        conclusion=words.conclusion(scenes),
    )


def _steps(words: Wording, scene: Scene, chosen: list[int], last_shown: bytes | None) -> list[Step]:
    """The chosen moves, after the labeling that they start from if the reader has not seen it."""
    steps = [
        _move(words, scene.moves[index])._replace(skipped_before=index - previous - 1)
        for previous, index in zip([-1, *chosen], chosen, strict=False)
    ]
    if steps and scene.moves[0].event.kind != Kind.LOAD:
        before = scene.moves[0].before
        if before and before != last_shown:
            action = f"carry on from the order {words.order(before)}"
            steps.insert(0, _step(words.result, scene.position, scene.began, action, before))
    return steps


def _move(words: Wording, move: Move) -> Step:
    changed = [v for v, label in enumerate(move.before or ()) if label != move.labels[v]]
    action = words.action(move)
    step = _step(words.result, move.position, move.event.evaluations, action, move.labels)
    moved = [move.event.a] if move.event.kind == Kind.SHIFT else changed
    return step._replace(moved=moved, best=move.best)


def _step(result: Result, position: int, evaluations: int, action: str, labels: bytes) -> Step:
    problem, array = PROBLEMS[result.problem], np.array(list(labels))
    value = problem.value(result.graph, array)
    critical = int(critical_edges(result.graph, problem, array).sum())
    return Step(
        position, evaluations, action, value, critical if problem.bottleneck else None, [*labels]
    )


def _tally(words: Wording, scenes: Sequence[Scene]) -> list[list[str]]:
    rows = [["phase", "visits", "evaluations", "moves", "new bests"]]
    for phase in dict.fromkeys(scene.phase for scene in scenes):
        visits = [scene for scene in scenes if scene.phase == phase]
        moves = [move for scene in visits for move in scene.moves]
        work = sum(scene.evaluations for scene in visits)
        totals = [len(visits), work, len(moves), sum(move.best for move in moves)]
        rows.append([words.phase(phase)[0], *(f"{total:,}" for total in totals)])
    return rows

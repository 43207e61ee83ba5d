"""Cuts a trace into scenes, one for each stay in a phase, and chooses the moves worth telling."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bandwise.trace import Event, Kind, Trace

BEFORE_ANY_PHASE = -1


@dataclass
class Move:
    """A change of the working labeling. Labels count from 0, and fit a byte in a small graph.

    `position` is the event's index in the trace. `seen_at` is the evaluation at which the search
    first held the new labeling, if it has before.
    """

    event: Event
    position: int
    before: bytes | None
    labels: bytes
    seen_at: int | None
    best: bool = False


@dataclass
class Scene:
    """One stay in a phase, from `position` in the trace on. `visit` counts those stays, from 1."""

    phase: int
    visit: int
    position: int
    began: int
    evaluations: int = 0
    moves: list[Move] = field(default_factory=list)


class Detail(NamedTuple):
    """Tell the `opening` moves of each phase's first `visits`, and so many new `bests` a scene."""

    visits: int
    opening: int
    bests: int


BRIEF = Detail(visits=1, opening=4, bests=3)
AMPLE = Detail(visits=3, opening=30, bests=30)
EVERYTHING = Detail(sys.maxsize, sys.maxsize, sys.maxsize)


def read_scenes(trace: Trace, evaluations: int) -> list[Scene]:
    """The scenes of a run that made so many evaluations."""
    scenes = [Scene(BEFORE_ANY_PHASE, 1, 0, 0)]
    visits: Counter[int] = Counter()
    first_seen: dict[bytes, int] = {}
    last: Move | None = None
    for position, (event, working) in enumerate(trace.replay()):
        if event.kind == Kind.PHASE:
            visits[event.a] += 1
            scenes.append(Scene(event.a, visits[event.a], position, event.evaluations))
        elif event.kind == Kind.BEST:
            assert last is not None
            last.best = True
        elif event.kind != Kind.NOTE:
            labels, before = bytes(working), last.labels if last else None
            if labels != before:
                last = Move(event, position, before, labels, first_seen.get(labels))
                first_seen.setdefault(labels, event.evaluations)
                scenes[-1].moves.append(last)
    for scene, ended in zip(scenes, [*(s.began for s in scenes[1:]), evaluations], strict=True):
        scene.evaluations = ended - scene.began
    return scenes if scenes[0].moves or scenes[0].evaluations else scenes[1:]


def choose(scenes: Sequence[Scene], detail: Detail) -> Iterator[tuple[Scene, list[int] | None]]:
    """Each scene with the indices of the moves to tell, or with None if it is to be left out."""
    told: Counter[int] = Counter()
    for scene in scenes:
        count = len(scene.moves)
        chosen = [index for index, move in enumerate(scene.moves) if move.best][-detail.bests :]
        # A stay that reaches no new labeling does not show what its phase is for.
        telling = told[scene.phase] < detail.visits and any(m.seen_at is None for m in scene.moves)
        told[scene.phase] += telling
        early = scene.visit <= detail.visits
        if count and (telling or early):
            chosen += [*range(min(detail.opening, count)), count - 1]
        yield scene, sorted(set(chosen)) if chosen or early else None

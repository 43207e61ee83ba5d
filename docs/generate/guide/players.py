"""The chapters' players: a traced run of the reference, with the pseudocode that is at work.

Which lines are at work is read from the reference's call stack as it reports each event.
"""

import inspect
import threading
from collections import ChainMap, defaultdict
from dataclasses import replace
from itertools import groupby
from traceback import walk_stack
from unittest.mock import patch

import numpy as np

import bandwise
from bandwise.algorithms import all_algorithms
from bandwise.trace import Kind, Recorder
from bandwise_tools.explain.page import Pseudocode, as_page
from bandwise_tools.explain.story import Chapter, Step, Story, tell
from bandwise_tools.explain.wording import count

from .runs import Cue, Showing, Variables

SEEDS = range(40)
# Pages are built in several threads, and the recorder is patched for all of them.
ONE_RUN_AT_A_TIME = threading.Lock()

Cued = list[tuple[Cue, str]]


def player(showing: Showing, pseudocode: str) -> str:
    """The page of the first seed whose story passes every cue."""
    name, lines = showing.algorithm, pseudocode.splitlines()
    line_of = {cue: _line_with(cue.phrase, lines) for cue in showing.cues}
    missed = set(showing.cues)
    for seed in SEEDS:
        story, cued = _story(showing, seed)
        positions = [step.position for chapter in story.chapters for step in chapter.steps]
        unseen = set(showing.cues) - {cue for at in positions for cue, _ in cued[at]}
        if not unseen:
            at_work = {at: sorted({line_of[cue] for cue, _ in cued[at]}) for at in positions}
            if not all(at_work.values()):
                raise LookupError(f"a step of {name} has no line of the pseudocode")
            return as_page(story, Pseudocode(lines, at_work))
        missed = min(missed, unseen, key=len)
    raise LookupError(f"no run of {name} shows {sorted(cue.phrase for cue in missed)}")


def _line_with(phrase: str, lines: list[str]) -> int:
    found = [index for index, line in enumerate(lines) if phrase in line]
    if len(found) != 1:
        raise LookupError(f"{len(found)} lines of the pseudocode have {phrase!r}, not one")
    return found[0]


def _story(showing: Showing, seed: int) -> tuple[Story, list[Cued]]:
    algorithm = all_algorithms()[showing.algorithm]
    cued: dict[Recorder, list[Cued]] = defaultdict(list)
    record, phases = Recorder.record, []

    def record_with_cues(recorder: Recorder, kind: Kind, a: int, *fields: object) -> None:
        if kind == Kind.PHASE:
            phases.append(algorithm.phases[a][0])
        cued[recorder].append(_cues_on_stack(showing, {"event": kind, "phases": phases}))
        record(recorder, kind, a, *fields)

    with ONE_RUN_AT_A_TIME, patch.object(Recorder, "record", record_with_cues):
        result = bandwise.solve(
            _graph(showing),
            showing.problem,
            replace(algorithm, always_stops_at_bound=False),
            engine="python",
            seed=seed,
            params=showing.params,
            max_evals=showing.max_evals,
            trace=True,
        )
    own = max(cued.values(), key=len)
    story = tell(result, algorithm, showing.graph, showing.detail)
    chapters, last = [], None
    for chapter in story.chapters:
        steps = _thinned(chapter.steps, own, showing.most_alike) or _idle(chapter, last, own)
        steps = [_remarked(step, own) for step in steps]
        heading = f"{chapter.heading}, after phases not shown" if chapter.gap else chapter.heading
        chapters.append(chapter._replace(steps=steps, heading=heading))
        last = steps[-1] if steps else last
    return replace(story, chapters=chapters, title=f"{story.title}, seed {seed}"), own


def _graph(showing: Showing) -> bandwise.Graph:
    graph = bandwise.load(showing.graph)
    if not showing.weighted:
        return graph
    weights = 1.0 + np.arange(graph.m) % 3 * 4
    return bandwise.Graph(graph.offsets, graph.neighbours, graph.names, graph.origin, weights)


def _thinned(steps: list[Step], cued: list[Cued], most_alike: int) -> list[Step]:
    kept, skipped = [], 0
    for _, alike in groupby(steps, lambda step: dict(cued[step.position]).keys()):
        for index, step in enumerate(alike):
            skipped += step.skipped_before
            if index < most_alike or step.best or step is steps[-1]:
                kept.append(step._replace(skipped_before=skipped))
                skipped = 0
            else:
                skipped += 1
    return kept


def _cues_on_stack(showing: Showing, report: Variables) -> Cued:
    frames = [frame for frame, _ in walk_stack(inspect.currentframe())]
    functions = [frame.f_code.co_name for frame in frames]
    cued = []
    for cue in showing.cues:
        if cue.function in functions:
            callers = frames[functions.index(cue.function) :]
            variables = ChainMap(report, *(frame.f_locals for frame in callers))
            if cue.when(variables):
                cued.append((cue, cue.remark(variables)))
    return cued


def _idle(chapter: Chapter, last: Step | None, cued: list[Cued]) -> list[Step]:
    """A phase that moves nothing is a step too, since it decides what comes next."""
    scene = chapter.scene
    if last is None or not cued[scene.position]:
        return []
    ended = scene.began + scene.evaluations
    return [Step(scene.position, ended, "no move", last.value, last.critical, last.labels)]


def _remarked(step: Step, cued: list[Cued]) -> Step:
    remarks = [remark for _, remark in cued[step.position] if remark]
    if step.skipped_before:
        remarks.append(f"{count(step.skipped_before, 'move')} before it not shown")
    return step._replace(action="; ".join([step.action, *remarks]))

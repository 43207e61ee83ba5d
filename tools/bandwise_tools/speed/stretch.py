"""Chooses the part of a trajectory to time: after the start, and as long as the clock allows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from bandwise.budget import Ending
from bandwise.job import Job
from bandwise.trace import EVENT_WORDS, Kind
from bandwise_tools.speed.cases import Case
from bandwise_tools.speed.clock import Timed, timed

LOAD, PHASE = int(Kind.LOAD), int(Kind.PHASE)
SCOUT_SECONDS = 0.01
SCOUT_WORDS = 20_000_000
# How many times the time of a stretch the reference may take to get through a start.
START_ALLOWANCE = 7


@dataclass(frozen=True)
class Stretch:
    """The evaluations that `whole` makes beyond those of `lead_in`, which is not timed.

    `main_loop` is False if the reference is too slow to get through the algorithm's start, so
    that the stretch lies within it.
    """

    lead_in: Job
    whole: Job
    main_loop: bool

    @property
    def evaluations(self) -> int:
        return self.whole.max_evals - self.lead_in.max_evals

    def phases(self) -> list[str]:
        """The phases that it runs through, in order of first appearance."""
        numbers: list[int] = []
        for evaluations, number in phase_changes(self.whole, None):
            if evaluations <= self.lead_in.max_evals:
                numbers.clear()
            numbers.append(number)
        return [self.whole.algorithm.phases[number][0] for number in dict.fromkeys(numbers)]


def choose_stretch(case: Case, seconds: float) -> tuple[Stretch, Timed, Timed]:
    """A stretch that takes the reference about so long, with its two runs: lead-in and whole."""
    job = case.job()
    start = _end_of_start(job, case.main_loop.entries, START_ALLOWANCE * seconds)
    main_loop = start is not None
    if start is not None:
        lead_in = timed(replace(job, max_evals=start), "python", START_ALLOWANCE * seconds)
        main_loop = lead_in.outcome.ending == Ending.EVALUATIONS
    if not main_loop:
        lead_in = timed(replace(job, max_evals=0), "python")
    skipped = lead_in.outcome.evaluations
    # The lead-in is subtracted, so a stretch much shorter than it would be mostly noise.
    whole = timed(job, "python", lead_in.seconds + max(seconds, lead_in.seconds / 2))
    # One very long evaluation can leave nothing to time.
    while whole.outcome.evaluations <= skipped and whole.outcome.ending == Ending.ASKED:
        whole = timed(job, "python", 2 * whole.seconds)
    first, last = (replace(job, max_evals=run.outcome.evaluations) for run in (lead_in, whole))
    return Stretch(first, last, main_loop), lead_in, whole


def _end_of_start(job: Job, entries: Sequence[str], reference_seconds: float) -> int | None:
    """The evaluations before the main loop, or None if the reference has no hope of it."""
    if not entries:
        return 0
    names = [name for name, _ in job.algorithm.phases]
    wanted = [names.index(entry) for entry in entries]
    changes = phase_changes(job, max(SCOUT_SECONDS, reference_seconds / 50))
    return next((evaluations for evaluations, number in changes if number in wanted), None)


def phase_changes(job: Job, limit: float | None) -> Iterator[tuple[int, int]]:
    """When the twin enters which phase."""
    if not job.algorithm.phases:
        return
    trace = timed(replace(job, trace_capacity=SCOUT_WORDS), "c", limit).outcome.trace
    # Making an `Event` of each of millions of moves would take longer than the reference's run.
    words, at = trace.words.data, 0
    while at < len(words):
        kind = words[at]
        if kind == PHASE:
            yield words[at + EVENT_WORDS - 1], words[at + 1]
        at += EVENT_WORDS + (trace.n if kind == LOAD else 0)

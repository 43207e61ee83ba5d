"""How long a whole run is: until it has been through each recurring phase several times."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

from bandwise.algorithms import all_algorithms
from bandwise.job import Job
from bandwise_tools.speed.cases import HEADLINE_SIZE, Case
from bandwise_tools.speed.stretch import phase_changes

PASSES = 3
# About as far as the reference gets in a minute.
HORIZON = 16_000_000
# A shorter run would take the twin little more than its set-up.
LEAST_EVALUATIONS, LEAST_PER_VERTEX = 200_000, 1_000


def budget(case: Case) -> int:
    """The evaluations of a whole run, found by the twin. It is `HORIZON` if they are more."""
    least = max(LEAST_EVALUATIONS, LEAST_PER_VERTEX * case.n)
    if not (recurring := _recurring(case)):
        return least
    for evaluations, ended in _visits(case.job()):
        if all(ended[phase] >= PASSES for phase in recurring):
            return max(evaluations, least)
    return HORIZON


def survey(case: Case, job: Job) -> tuple[list[str], int | None]:
    """The phases that a run entered, and the fewest times that it went through a recurring one."""
    entered = Counter[int]()
    ended = entered.copy()
    for _, phase in phase_changes(job, None):
        ended = entered.copy()
        entered[phase] += 1
    names = [case.algorithm.phases[phase][0] for phase in entered]
    return names, min((ended[phase] for phase in _recurring(case)), default=None)


def _recurring(case: Case) -> frozenset[int]:
    """The phases that come more than once on a small graph. Some of `auto`'s serve one problem."""
    return _recurring_phases(case.algorithm.name, case.problem)


@cache
def _recurring_phases(name: str, problem: str) -> frozenset[int]:
    case = Case("run", all_algorithms()[name], problem, HEADLINE_SIZE, "geometric")
    later_phases = range(1, len(case.algorithm.phases))
    ended = Counter[int]()
    for _, ended in _visits(case.job()):
        if ended.total() > PASSES and all(ended[phase] >= PASSES for phase in later_phases):
            break
    return frozenset(phase for phase, visits in ended.items() if visits > 1)


def _visits(job: Job) -> Iterator[tuple[int, Counter[int]]]:
    """At each change of phase, the evaluations made and the visits to each phase that are over."""
    ended = Counter[int]()
    # Most callers need only the beginning, and a long trace takes a second to make.
    for evaluations in (HORIZON // 64, HORIZON // 8, HORIZON):
        changes = phase_changes(replace(job, max_evals=evaluations), None)
        for began, phase in islice(changes, ended.total(), None):
            yield began, ended
            ended[phase] += 1

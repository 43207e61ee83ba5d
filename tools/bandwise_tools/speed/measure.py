"""Measures one case: the reference against the twin, and the twin against its portable path."""

from __future__ import annotations

from dataclasses import dataclass, replace
from statistics import median

from bandwise.budget import UNLIMITED, Ending
from bandwise.engines.differential import first_difference
from bandwise.job import Job, Outcome
from bandwise_tools.speed.cases import Case
from bandwise_tools.speed.clock import timed, timed_with_set_up
from bandwise_tools.speed.stretch import Stretch, choose_stretch
from bandwise_tools.speed.whole_run import PASSES, budget, survey

REPEATS = 3
TWIN_RUNS = 5
TWIN_SECONDS = 0.005


@dataclass(frozen=True)
class Measurement:
    """The seconds that each repeat of a stretch took in each engine.

    `vector_gain` comes from a longer run of the twin alone. `difference` is None if the reference,
    the twin and its portable path agreed in every run. A whole run has `main_loop` if the clock did
    not cut it short of its `passes` through each recurring phase, which are None if it has none.
    """

    case: Case
    evaluations: int
    main_loop: bool
    phases: tuple[str, ...]
    python_seconds: tuple[float, ...]
    c_seconds: tuple[float, ...]
    vector_gain: float | None
    trace_hash: int
    difference: str | None
    passes: int | None = None

    @property
    def ratios(self) -> list[float]:
        return [ours / its for ours, its in zip(self.python_seconds, self.c_seconds, strict=True)]

    @property
    def ratio(self) -> float:
        """How many times faster the twin is: the median over the repeats."""
        return median(self.ratios)

    @property
    def python_rate(self) -> float:
        return self.evaluations / median(self.python_seconds)

    @property
    def c_rate(self) -> float:
        return self.evaluations / median(self.c_seconds)


def measure(case: Case, seconds: float, vector: bool) -> Measurement:
    """Time as much of the case as the reference gets through in about `seconds`."""
    if case.kind == "run":
        return _measure_whole_run(case, seconds)
    return _measure_stretch(case, seconds, vector)


def _measure_whole_run(case: Case, seconds: float) -> Measurement:
    """The reference runs once, since its run is long; each run of the twin makes a repeat."""
    job = replace(case.job(), max_evals=budget(case))
    reference, reference_seconds = timed_with_set_up(job, "python", seconds)
    job = replace(job, max_evals=reference.evaluations)
    twins = [timed_with_set_up(job, "c") for _ in range(TWIN_RUNS)]
    twin = twins[0].outcome
    phases, passes = survey(case, job)
    return Measurement(
        case,
        reference.evaluations,
        reference.ending != Ending.ASKED if passes is None else passes >= PASSES,
        tuple(phases),
        (reference_seconds,) * TWIN_RUNS,
        tuple(each.seconds for each in twins),
        None,
        reference.trace_hash,
        first_difference(replace(reference, ending=twin.ending), twin),
        passes,
    )


def _measure_stretch(case: Case, seconds: float, vector: bool) -> Measurement:
    """The engines take turns, so that a change in the machine's speed touches both."""
    stretch, lead_in, whole = choose_stretch(case, seconds)
    python_seconds, c_seconds, differences = [], [], []
    for repeat in range(REPEATS):
        if repeat:
            whole = timed(stretch.whole, "python")
        twin, twin_seconds = _time_twin(stretch)
        python_seconds.append(_less_lead_in(whole.seconds, lead_in.seconds))
        c_seconds.append(twin_seconds)
        # The clock ended the first run, and the budget its replays.
        differences.append(first_difference(replace(whole.outcome, ending=twin.ending), twin))
    gain = None
    if vector:
        gain, difference = _vector_gain(replace(stretch.whole, max_evals=UNLIMITED))
        differences.append(difference and f"portable path, here called python: {difference}")
    return Measurement(
        case,
        stretch.evaluations,
        stretch.main_loop,
        tuple(stretch.phases()),
        tuple(python_seconds),
        tuple(c_seconds),
        gain,
        whole.outcome.trace_hash,
        next(filter(None, differences), None),
    )


def _time_twin(stretch: Stretch) -> tuple[Outcome, float]:
    pairs = [(timed(stretch.whole, "c"), timed(stretch.lead_in, "c")) for _ in range(TWIN_RUNS)]
    whole, lead_in = (median(run.seconds for run in runs) for runs in zip(*pairs, strict=True))
    return pairs[0][0].outcome, _less_lead_in(whole, lead_in)


def _less_lead_in(whole: float, lead_in: float) -> float:
    """The stretch's seconds, but no less than the share of the run that noise may reach."""
    return max(whole - lead_in, whole / 5)


def _vector_gain(job: Job) -> tuple[float, str | None]:
    job = replace(job, max_evals=timed(job, "c", TWIN_SECONDS).outcome.evaluations)
    pairs = [(timed(job, "portable"), timed(job, "c")) for _ in range(REPEATS)]
    gain = median(portable.seconds / vector.seconds for portable, vector in pairs)
    return gain, first_difference(pairs[0][0].outcome, pairs[0][1].outcome)

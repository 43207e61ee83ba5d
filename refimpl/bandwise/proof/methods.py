"""The ways to close the gap that the search leaves. Each returns why it ended if a gap remains."""

from __future__ import annotations

import time
import warnings

from bandwise.algorithms import bnb
from bandwise.bounds.bound import MOST_PROOF_BYTES, Bound
from bandwise.proof.doubling import doubling_bounds
from bandwise.proof.ladder import climb
from bandwise.proof.process import SolverError, run_until, without_names
from bandwise.proof.progress import Progress
from bandwise.proof.question import better_by
from bandwise.proof.refutation import REFUTATION
from bandwise.proof.squeeze import Found, Gap, Refuted, Step
from bandwise.proof.sums import EXHAUSTION, exhaust, raise_bound


def by_packing(progress: Progress, deadline: float) -> str:
    graph, problem = progress.graph, progress.problem
    if raise_bound(graph, problem, deadline, progress.take_bound):
        return "time"
    if progress.closed or graph.n > bnb.MAX_VERTICES:
        return "size"
    result = exhaust(graph, problem, progress.labels, deadline)
    progress.take_labels(result.labels)
    if result.bound is not None and result.stopped_by in ("optimal", "finished"):
        progress.take_bound(
            Bound(result.bound, EXHAUSTION, "branch and bound left no labeling out")
        )
    return result.stopped_by


def by_narrowing(progress: Progress, deadline: float) -> str:
    value, bound = int(progress.value), int(progress.evidence.value)
    for step in climb(progress.graph, progress.problem, value, bound, deadline):
        if isinstance(step, Bound):
            progress.take_bound(step)
        else:
            progress.take_labels(step + 1)
    return "time" if time.perf_counter() >= deadline else "size"


def by_doubling(progress: Progress, deadline: float) -> None:
    value, bound = int(progress.value), int(progress.evidence.value)
    for step in doubling_bounds(progress.graph, value, bound, deadline):
        progress.take_bound(step)


def by_sat(progress: Progress, deadline: float, max_clauses: int) -> str:
    graph, problem = progress.graph, progress.problem

    def take(step: Step) -> None:
        if isinstance(step, Refuted):
            reason = f"CaDiCaL refuted {step.value} on {len(step.vertices)} of the vertices"
            reason += ", with the labels in zones" * bool(step.certificate["detail"])
            if "proof" not in step.certificate:
                reason += f" (its proof was too large to keep: over {MOST_PROOF_BYTES:,} bytes)"
            bound = better_by(problem, step.value, -1)
            progress.take_bound(Bound(bound, REFUTATION, reason, step.vertices, step.certificate))
        elif isinstance(step, Found):
            progress.take_labels(step.labels + 1)

    bare = without_names(graph)
    gap = Gap(bare, problem, int(progress.value), int(progress.evidence.value), max_clauses)
    try:
        return "size" if run_until(gap, deadline, take) else "time"
    except SolverError as error:
        warnings.warn(f"the SAT solver stopped early: {error}", RuntimeWarning, stacklevel=4)
        return "failure"

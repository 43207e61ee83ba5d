"""The reduced and the general search."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.gvns.shakes import SHAKES, shaken
from bandwise.budget import UNLIMITED
from bandwise.labeling import Labeling
from bandwise.moves.insertion_sweep import insertion_sweep
from bandwise.moves.swap_descent import swap_descent
from bandwise.parts.survival import Individual, evaluated
from bandwise.run import Run

REDUCED, SHAKE, DESCENT = range(3)


class Settings(NamedTuple):
    random_start: bool
    max_failures: int


def gvns(run: Run, settings: Settings) -> None:
    """Reduced VNS from the vertices' own order, then VNS with a descent after each shake."""
    run.phase(REDUCED)
    lexicographic = run.initial is None and not settings.random_start
    current = evaluated(run, list(range(run.n)) if lexicographic else run.start())
    general_vns(run, reduced_vns(run, current, settings.max_failures))


def reduced_vns(run: Run, current: Individual, max_failures: int) -> Individual:
    """Keep each shake that improves by itself, until so many in succession do not."""
    failures = 0
    while failures < max_failures:
        candidate = evaluated(run, shaken(run, current.labels, failures % len(SHAKES)))
        failures += 1
        if candidate.value < current.value:
            current, failures = candidate, 0
    return current


def general_vns(run: Run, current: Individual) -> None:
    """Shake and descend. An improvement leads back to the first shake, a failure to the next."""
    k = 0
    while True:
        run.phase(SHAKE)
        candidate = descent(run, evaluated(run, shaken(run, current.labels, k)))
        k = 0 if candidate.value < current.value else (k + 1) % len(SHAKES)
        if candidate.value <= current.value:
            current = candidate


def descent(run: Run, start: Individual) -> Individual:
    """Swaps and insertions in turn, until neither improves."""
    run.phase(DESCENT)
    labeling, value = Labeling(start.labels), start.value
    while True:
        after_swaps = swap_descent(run, labeling, value, UNLIMITED)
        value = insertion_sweep(run, labeling, after_swaps)
        if value == after_swaps:
            return Individual(labeling.labels, value)

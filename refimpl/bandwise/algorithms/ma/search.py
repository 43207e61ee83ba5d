"""Algorithm 1: the frame that the 24 configurations share."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.ma.mutation import MUTATIONS, inversion
from bandwise.algorithms.ma.selection import SELECTIONS
from bandwise.labeling import Labeling
from bandwise.moves.crossovers import random_segment, recombine
from bandwise.moves.swap_descent import swap_descent
from bandwise.parts.survival import Individual, Survival, evaluated, ranked, survivors
from bandwise.run import Run

INITIALISE, CROSS, MUTATE, LOCAL_SEARCH = range(4)


class Settings(NamedTuple):
    population: int
    selection: int
    crossover: int
    mutation: int
    crossover_rate: int
    mutation_rate: int
    inversion_rate: int
    invert_on_ring: bool
    tries: int


def ma(run: Run, settings: Settings) -> None:
    """The run keeps g, the best labeling ever offered (lines 4, 12 and 17)."""
    selection = list(SELECTIONS.values())[settings.selection]
    run.phase(INITIALISE)
    population = initialize_population(run, settings.population)
    while True:
        pool = selection(run, [each.value for each in population])
        children = []
        for _ in population:
            a = population[pool[run.rng.below(len(pool))]]
            b = population[pool[run.rng.below(len(pool))]]
            children.append(mutated(run, settings, crossover(run, settings, a, b)))
        population = survivors(run, Survival.PLUS, population, children)
        population[0] = local_search(run, population[0], settings.tries)


def initialize_population(run: Run, size: int) -> list[Individual]:
    """Section 2.1: random labelings."""
    first = evaluated(run, run.start())
    return [first, *(evaluated(run, run.rng.permutation(run.n)) for _ in range(size - 1))]


def crossover(run: Run, settings: Settings, a: Individual, b: Individual) -> Individual:
    """Section 2.3: the couple's one child, or else a copy of the fitter, which costs nothing."""
    run.phase(CROSS)
    if run.rng.chance(settings.crossover_rate):
        segment = random_segment(run)
        return evaluated(run, recombine(settings.crossover, a.labels, b.labels, segment))
    fitter = ranked(run, (a, b))[0]
    run.load(fitter.labels, fitter.value)
    return fitter


def mutated(run: Run, settings: Settings, child: Individual) -> Individual:
    """Lines 9 and 10: mutation, then inversion."""
    run.phase(MUTATE)
    mutation = list(MUTATIONS.values())[settings.mutation]
    labeling = Labeling(child.labels)
    value = mutation(run, labeling, child.value, settings.mutation_rate)
    run.offer(labeling.labels, value)
    value = inversion(run, labeling, value, settings.inversion_rate, settings.invert_on_ring)
    return Individual(labeling.labels, value)


def local_search(run: Run, best: Individual, tries: int) -> Individual:
    """Section 2.7."""
    run.phase(LOCAL_SEARCH)
    run.load(best.labels, best.value)
    labeling = Labeling(best.labels)
    value = swap_descent(run, labeling, best.value, tries)
    return Individual(labeling.labels, value)

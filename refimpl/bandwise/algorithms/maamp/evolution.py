"""The main loop of MAAMP and MACAB."""

from __future__ import annotations

from typing import NamedTuple

from bandwise.algorithms.maamp.offspring import Individual, mutated_copy, rebuilt_child
from bandwise.moves.best_label import vertex_values
from bandwise.parts.construction import follow_plan, random_plan
from bandwise.run import Run

PHASES = (
    ("initialization", "Each individual is built from a random level structure."),
    ("generation", "Each tournament's winner has a child, and the better of the two lives on."),
)
INITIALIZATION, GENERATION = range(len(PHASES))


class Settings(NamedTuple):
    """The parameters, with the two chances as thresholds."""

    population: int
    rebuild: int
    mutation: int
    stagnation: int
    sweeps: int


def maamp(run: Run, settings: Settings) -> None:
    """Evolve a population until it stagnates, then start again."""
    given = run.initial
    while True:
        run.phase(INITIALIZATION)
        population = []
        for _ in range(settings.population):
            plan = random_plan(run)
            labels = given or follow_plan(run, plan, settings.sweeps)
            population.append(Individual(labels, min(vertex_values(run, labels)), plan))
            given = None
        best, idle = max(each.value for each in population), 0
        while idle < settings.stagnation:
            run.phase(GENERATION)
            population = [breed(run, settings, parent) for parent in select(run, population)]
            value = max(each.value for each in population)
            best, idle = (value, 0) if value > best else (best, idle + 1)


def select(run: Run, population: list[Individual]) -> list[Individual]:
    """Binary tournaments between neighbours in a random circle, so that each plays twice."""
    circle = [population[i] for i in run.rng.permutation(len(population))]
    return [
        second if second.value > first.value else first
        for first, second in zip(circle, circle[1:] + circle[:1], strict=True)
    ]


def breed(run: Run, settings: Settings, parent: Individual) -> Individual:
    """Make a child, and return it unless its parent is better."""
    run.spend()
    if run.rng.chance(settings.rebuild):
        child = rebuilt_child(run, parent, settings.sweeps, settings.mutation)
        return child if child.value >= parent.value else parent
    return mutated_copy(run, parent) or parent

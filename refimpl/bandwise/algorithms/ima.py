"""IMA, the improved memetic algorithm for the antibandwidth problem."""

from __future__ import annotations

from math import factorial
from typing import NamedTuple

from bandwise.algorithms.parameters import READING, Parameter, readings
from bandwise.algorithms.spec import Algorithm, Values
from bandwise.graph import Graph
from bandwise.labeling import Labeling, inverse
from bandwise.moves.crossovers import Crossover, random_segment, recombine
from bandwise.moves.hill_climb import hill_climb
from bandwise.parts.levels import random_levels
from bandwise.parts.survival import Individual, Survival, evaluated, ranked, survivors
from bandwise.rng import threshold
from bandwise.run import Run

GROUP_SIZE = 4
INITIALISE, BREED, CLIMB, SURVIVE = range(4)


class Settings(NamedTuple):
    population: int
    crossover: int
    crossover_rate: int
    mutation_rate: int
    survival: int
    local_search_rate: int
    local_search_steps: int
    local_acceptance: bool
    generations: int
    distinct: int


def ima(run: Run, settings: Settings) -> None:
    """Algorithm 1. The run remembers the best solution found."""
    run.phase(INITIALISE)
    population = init_population(run, settings)
    generation = 0
    while settings.generations == 0 or generation < settings.generations:
        children: list[Individual] = []
        groups: list[list[Individual]] = []
        while len(children) < settings.population:
            if not groups:
                groups = partition(run, population)
            a, b = select_parents(run, groups.pop(0))
            couple = recombine_individuals(run, settings, a, b)
            places_left = settings.population - len(children)
            for labels in couple[:places_left]:
                run.phase(BREED)
                child = evaluated(run, mutation(run, labels, settings.mutation_rate))
                if run.rng.chance(settings.local_search_rate):
                    child = local_search(run, settings, child)
                children.append(child)
        run.phase(SURVIVE)
        population = survivors(run, settings.survival, population, children)
        generation += 1


def level_labeling(run: Run) -> list[int]:
    """Section 3.3: label the even levels and then the odd ones, or the other way round."""
    visited, level = random_levels(run)
    parity = run.rng.below(2)
    early = [v for v in visited if level[v] % 2 == parity]
    late = [v for v in visited if level[v] % 2 != parity]
    return inverse(early + late)


def init_population(run: Run, settings: Settings) -> list[Individual]:
    """Section 3.3: one level labeling, and random ones that differ from all before them."""
    population = [] if run.initial is None else [evaluated(run, run.start())]
    population.append(evaluated(run, level_labeling(run)))
    while len(population) < settings.population:
        labels = run.rng.permutation(run.n)
        if not (settings.distinct and any(labels == each.labels for each in population)):
            population.append(evaluated(run, labels))
    return population


def partition(run: Run, population: list[Individual]) -> list[list[Individual]]:
    """Section 3.2: random groups of four. Any individuals left over sit out."""
    shuffled = [population[i] for i in run.rng.permutation(len(population))]
    ends = range(GROUP_SIZE, len(population) + 1, GROUP_SIZE)
    return [shuffled[end - GROUP_SIZE : end] for end in ends]


def select_parents(run: Run, group: list[Individual]) -> list[Individual]:
    """Section 3.2: the two fittest of a group."""
    return ranked(run, group)[:2]


def recombine_individuals(
    run: Run, settings: Settings, a: Individual, b: Individual
) -> list[list[int]]:
    """Section 3.5: the labels of two children, crossed on one segment or else copied."""
    crossing = run.rng.chance(settings.crossover_rate)
    segment = random_segment(run)
    if not crossing:
        return [a.labels, b.labels]
    return [
        recombine(settings.crossover, a.labels, b.labels, segment),
        recombine(settings.crossover, b.labels, a.labels, segment),
    ]


def mutation(run: Run, labels: list[int], rate: int) -> list[int]:
    """Section 3.6: each label in turn may be exchanged with a random other."""
    mutant = list(labels)
    for u in range(run.n if rate else 0):
        if run.rng.chance(rate):
            v = (u + 1 + run.rng.below(run.n - 1)) % run.n
            mutant[u], mutant[v] = mutant[v], mutant[u]
    return mutant


def local_search(run: Run, settings: Settings, child: Individual) -> Individual:
    """Section 3.7."""
    run.phase(CLIMB)
    labeling = Labeling(child.labels)
    value = hill_climb(run, labeling, settings.local_search_steps, settings.local_acceptance)
    return Individual(labeling.labels, value)


def _settings(values: Values, graph: Graph) -> Settings:
    size = values["population"]
    return Settings(
        population=size,
        crossover=Crossover[values["crossover"].upper()],
        crossover_rate=threshold(values["crossover_rate"]),
        mutation_rate=threshold(values["mutation_rate"]),
        survival=Survival[values["survival"].upper()],
        local_search_rate=threshold(values["local_search_rate"]),
        local_search_steps=values["local_search_steps"],
        local_acceptance=values["acceptance"] == "local",
        generations=values["generations"],
        # A tiny graph has too few labelings to draw a whole population of different ones.
        distinct=int(factorial(min(graph.n, size)) >= 2 * size),
    )


ALGORITHM = Algorithm(
    name="ima",
    summary="Memetic algorithm with a level-based start and stochastic hill climbing",
    problems=("ab",),
    paper="Rodriguez-Tello and Betancourt, An Improved Memetic Algorithm for the Antibandwidth "
    "Problem",
    departure="it judges a swap by the edges that it changes, not by the whole graph",
    reference=ima,
    twin="bw_ima",
    parameters=(
        Parameter("population", 40, "Individuals in a generation", "P", GROUP_SIZE, 1000),
        Parameter(
            "crossover",
            "cx",
            "Cycle, partially matched or order",
            "Cx",
            choices=("cx", "pmx", "ox"),
        ),
        Parameter("crossover_rate", 0.9, "Chance that a couple is crossed, not copied", "ProbCx"),
        Parameter("mutation_rate", 0.0, "Chance that each label is exchanged", "ProbMuta"),
        Parameter(
            "survival",
            "comma",
            "(mu + lambda), (mu, lambda), or (mu, lambda) with elitism",
            "Survival",
            choices=("plus", "comma", "elitist"),
        ),
        Parameter("local_search_rate", 0.15, "Chance that a child climbs", "ProbLS"),
        Parameter("local_search_steps", 10_000, "Swaps tried in one climb", "L", 1, 10**9),
        Parameter(
            "acceptance",
            "local",
            "Judge a swap by the shortest edge that it changes, or by the shortest of all",
            choices=("local", "global"),
        ),
        Parameter(
            "generations", 0, "Generations to run; 0 for no limit", "maxGenerations", 0, 10**9
        ),
        READING,
    ),
    presets={"reading": readings(acceptance="global")},
    settings=_settings,
    phases=(
        ("initialise", "One labeling follows breadth-first levels, and the others are random."),
        ("breed", "The two fittest of a random four make a child, which may then mutate."),
        ("climb", "The child tries random swaps, and keeps those that leave it no worse."),
        ("survive", "The next generation is chosen from the children and perhaps their parents."),
    ),
)

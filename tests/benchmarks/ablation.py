"""What each part of `auto` is worth.

python tests/benchmarks/ablation.py [SECONDS [CONSTANT=VALUE ...]]

Prints a Markdown table of how much worse each case ends without each recipe or refiner, at equal
time and in the mean of three seeds. With constants, it has a column for each of them instead.
"""

import sys
from dataclasses import replace
from functools import partial

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.recipes import RECIPES, Phase, Refiner, Trait
from bandwise.algorithms.auto.search import settings_from
from bandwise.problems import PROBLEMS

SEED = 401
RUNS = 3


def triangulation(n):
    corners = Delaunay(np.random.default_rng(SEED).random((n, 2))).simplices
    return bandwise.Graph.from_indices(n, corners.ravel(), np.roll(corners, 1, axis=1).ravel())


def with_holes(source, missing):
    graph = bandwise.load(source)
    kept = np.random.default_rng(SEED).permutation(graph.edges)[missing:]
    return bandwise.Graph.from_indices(graph.n, *kept.T)


def tube(around, along, missing):
    return with_holes(nx.strong_product(nx.cycle_graph(around), nx.path_graph(along)), missing)


def cases():
    king = nx.strong_product(nx.path_graph(120), nx.path_graph(120))
    small_king = nx.strong_product(nx.path_graph(20), nx.path_graph(20))
    hubs = bandwise.load(nx.barabasi_albert_graph(1500, 2, seed=SEED))
    return [
        ("ab", "king", with_holes(king, 60)),
        ("ab", "Hamming", with_holes("hamming:4x5x6x7", 30)),
        ("ab", "tree", bandwise.load("tree:3x7")),
        ("cab", "tube", tube(45, 14, 10)),
        ("bw", "Delaunay", triangulation(10_000)),
        ("bw", "cube", with_holes("mesh:12x12x12", 1500)),
        ("bw", "scale-free", hubs),
        ("bw", "stencil", with_holes(nx.strong_product(nx.path_graph(30), small_king), 200)),
        ("cb", "tube", tube(150, 20, 60)),
        ("minla", "scale-free", hubs),
        ("minla", "tree", bandwise.load("tree:2x11")),
    ]


def without(part):
    """The table of recipes without one of its rows, or without a refiner in any row."""
    if isinstance(part, Phase):
        return tuple(row for row in RECIPES if row.phase is not part)
    kept = ((row, [each for each in row.refiners if each is not part]) for row in RECIPES)
    return tuple(type(row)(*row[:5], *refiners) for row, refiners in kept)


def variants(changes):
    """By the column's heading, the constants and the recipes."""
    if changes:
        return {each: (ALGORITHM.resolve(dict([each.split("=")])), RECIPES) for each in changes}
    played = (row for key, _, _ in cases() for row in rows_for(PROBLEMS[key], RECIPES))
    phases = sorted({row.phase for row in played if Trait.ROUGH not in row.needs})
    parts = (*phases, Refiner.SLIDE, Refiner.REPAIR)
    return {part.name.title(): ({}, without(part)) for part in parts}


def mean_value(graph, key, constants, recipes, seconds):
    algorithm = replace(ALGORITHM, settings=lambda values, graph: settings_from(constants, recipes))
    solve = partial(bandwise.solve, graph, key, algorithm, time_limit=seconds, renumber=True)
    return np.mean([solve(seed=SEED + run).value for run in range(RUNS)])


def rows_for(problem, recipes):
    usable = (row for row in recipes if problem.cyclic or Trait.CYCLIC not in row.needs)
    return [row for row in usable if row.objective is problem.objective]


def main(seconds="2", *changes):
    columns = variants(changes)
    print("| Case | n | Value |", " | ".join(columns), "|")
    print("|---|--:|--:|" + "--:|" * len(columns))
    for key, name, graph in cases():
        problem, whole = PROBLEMS[key], mean_value(graph, key, {}, RECIPES, float(seconds))
        cells = []
        for constants, recipes in columns.values():
            if constants or rows_for(problem, recipes) != rows_for(problem, RECIPES):
                value = mean_value(graph, key, constants, recipes, float(seconds))
                rise = 100 * (value / whole - 1)
                cells.append(f"{-rise if problem.maximise else rise:z.1f}")
            else:
                cells.append("")
        print(f"| {key}, {name} | {graph.n:,} | {whole:,.0f} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

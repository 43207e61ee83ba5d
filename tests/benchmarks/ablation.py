"""What each part of `auto` is worth: `python tests/benchmarks/ablation.py [SECONDS]`.

Prints a Markdown table of how much worse each case ends without each part, at equal time and
in the mean of three seeds.
"""

import sys
from dataclasses import replace
from functools import partial

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import bandwise
from bandwise.algorithms.auto import ALGORITHM
from bandwise.algorithms.auto.rounds import Part, Recipe
from bandwise.algorithms.auto.schedule import MENUS, Settings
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
    hubs = bandwise.load(nx.barabasi_albert_graph(1500, 2, seed=SEED))
    return [
        ("ab", "king", with_holes(king, 60)),
        ("ab", "Hamming", with_holes("hamming:4x5x6x7", 30)),
        ("ab", "tree", bandwise.load("tree:3x7")),
        ("cab", "tube", tube(45, 14, 10)),
        ("bw", "Delaunay", triangulation(10_000)),
        ("bw", "cube", with_holes("mesh:12x12x12", 1500)),
        ("bw", "scale-free", hubs),
        ("cb", "tube", tube(150, 20, 60)),
        ("minla", "scale-free", hubs),
        ("minla", "tree", bandwise.load("tree:2x11")),
    ]


def parts_of(problem):
    menu = MENUS[problem.objective, problem.host]
    finish = Part.SLIDING if problem.total else Part.WEIGHTING
    return {*menu.others, *menu.racers, Recipe.LATTICE, Part.RENUMBERING, finish}


def value_without(graph, key, without, seconds):
    algorithm = replace(ALGORITHM, settings=lambda values, graph: Settings(without=without))
    solve = partial(bandwise.solve, graph, key, algorithm, time_limit=seconds, renumber=True)
    return np.mean([solve(seed=SEED + run).value for run in range(RUNS)])


def main(seconds):
    parts = [*Recipe, *Part]
    print("| Case | n | Value |", " | ".join(part.name.title() for part in parts), "|")
    print("|---|--:|--:|" + "--:|" * len(parts))
    for key, name, graph in cases():
        problem, whole = PROBLEMS[key], value_without(graph, key, 0, seconds)
        cells = []
        for part in parts:
            if part in parts_of(problem):
                rise = 100 * (value_without(graph, key, 1 << part, seconds) - whole) / whole
                cells.append(f"{-rise if problem.maximise else rise:z.1f}")
            else:
                cells.append("")
        print(f"| {key}, {name} | {graph.n:,} | {whole:,.0f} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 2)

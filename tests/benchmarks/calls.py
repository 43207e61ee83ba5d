"""A call outside its search: `python tests/benchmarks/calls.py small | limits [FILE...]`.

`small` times calls on 20 vertices against SciPy's reverse Cuthill-McKee. `limits` times calls with
a limit of 0.1 s: on each file as a SciPy matrix, or without files on two large graphs of its own.
"""

import sys
import time
import timeit

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

import bandwise

LIMIT = 0.1


def small():
    matrix = bandwise.load("random:20x40").to_scipy().astype(float)
    calls = {
        "reverse_cuthill_mckee": lambda: reverse_cuthill_mckee(matrix),
        "load": lambda: bandwise.load(matrix),
        "solve, bounds=False": lambda: bandwise.solve(matrix, "bw", max_evals=2000, bounds=False),
        "solve": lambda: bandwise.solve(matrix, "bw", max_evals=2000),
    }
    times = {
        name: min(timeit.repeat(call, number=50, repeat=5)) / 50 for name, call in calls.items()
    }
    for name, seconds in times.items():
        print(
            f"| {name} | {1e6 * seconds:,.0f} µs | {seconds / times['reverse_cuthill_mckee']:.1f} |"
        )


def limited(name, source, problem, **options):
    """One row, in milliseconds: loading, the time until the search offers a labeling, the call."""
    started = time.perf_counter()
    graph = bandwise.load(source)
    loaded = time.perf_counter()
    result = bandwise.solve(graph, problem, time_limit=LIMIT, **options)
    ended = time.perf_counter()
    first = result.history[0].seconds if result.history else np.nan
    times = " | ".join(f"{1e3 * each:.1f}" for each in (loaded - started, first, ended - loaded))
    print(f"| {name} | {problem} | {times} |")


def own_graphs():
    rng, n, m = np.random.default_rng(1), 1_000_000, 5_000_000
    ends = rng.integers(n, size=(2, m))
    for name, weights in (("real", rng.random(m) + 0.01), ("whole", rng.integers(1, 100, m))):
        graph = bandwise.Graph.from_indices(n, *ends, weights=weights)
        for problem in ("bw", "minla"):
            limited(f"5 million edges, {name} weights", graph, problem)
    dense = np.triu(rng.random((2000, 2000)), 1)
    for weighted in (False, True):
        for problem, algorithm in (("minla", "auto"), ("bw", "auto" if weighted else "rcm")):
            graph = bandwise.load(dense * (dense > 0.2), weighted=weighted)
            name = f"2,000 dense rows, {'weighted, ' * weighted}{algorithm} in Python"
            limited(name, graph, problem, algorithm=algorithm, engine="python")


def limits(*files):
    print("| Graph | Problem | Load | First labeling | Solve |\n|---|---|---|---|---|")
    for file in files:
        graph = bandwise.load(file)
        order = np.random.default_rng(1).permutation(graph.n)
        matrix = graph.to_scipy()[order][:, order].astype(float).sorted_indices()
        for problem in ("bw", "minla"):
            limited(file.rpartition("/")[2], matrix, problem)
    if not files:
        own_graphs()


if __name__ == "__main__":
    {"small": small, "limits": limits}[sys.argv[1]](*sys.argv[2:])

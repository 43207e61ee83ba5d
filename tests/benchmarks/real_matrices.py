"""Quality against time on real matrices, for `auto` and the orders that it might replace.

python tests/benchmarks/real_matrices.py [--gecko PROGRAM] [FILE ...]

Runs are added to docs/real-matrices.csv, which is then summed up and drawn. Delete it to start
afresh. Each time is that of the whole call, from a renumbered SciPy matrix to the order.
"""

import argparse
import subprocess
import time
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib import rc_context
from matplotlib.figure import Figure
from scipy.sparse.csgraph import reverse_cuthill_mckee

import bandwise

DOCS = Path(__file__).parents[2] / "docs"
RUNS = DOCS / "real-matrices.csv"
LIMITS = (0.03, 0.1, 0.3, 1, 10)
PROBLEMS = ("bw", "minla")
SEED = 401
MOST_GECKO_ROWS = 20_000  # it takes up to a minute for these


def ours(matrix, problem, **options):
    return bandwise.solve(matrix, problem, seed=SEED, **options).order


def gecko(program, matrix, problem):
    """One cycle with windows of two vertices, which is next to the least that it can do."""
    rows = (" ".join(map(str, row + 1)) for row in np.split(matrix.indices, matrix.indptr[1:-1]))
    text = "\n".join([f"{matrix.shape[0]} {matrix.nnz // 2}", *rows, ""])
    call = [program, "m" if problem == "bw" else "a", "1", "2"]
    started = time.perf_counter()
    done = subprocess.run(call, input=text, capture_output=True, text=True, check=True)
    return np.argsort(np.array(done.stdout.split(), int)), time.perf_counter() - started


def timed(method, matrix, problem):
    started = time.perf_counter()
    return method(matrix, problem), time.perf_counter() - started


def measure(paths, program):
    methods = {f"auto {limit}": partial(ours, time_limit=limit) for limit in LIMITS}
    methods["SciPy"] = lambda matrix, _: reverse_cuthill_mckee(matrix, symmetric_mode=True)
    methods["Sloan"] = lambda matrix, _: ours(matrix, "profile", algorithm="sloan", bounds=False)
    methods = {name: partial(timed, method) for name, method in methods.items()}
    methods |= {"gecko": partial(gecko, program)} if program else {}
    done = {tuple(row[:3]) for row in pd.read_csv(RUNS).values} if RUNS.exists() else set()
    for path in paths:
        graph, name = bandwise.load(path), path.name.partition(".")[0]
        numbers = np.random.default_rng(SEED).permutation(graph.n)
        matrix = bandwise.Graph.from_indices(graph.n, *numbers[graph.edges.T]).to_scipy()
        for key in ((name, problem, method) for problem in PROBLEMS for method in methods):
            if key not in done and (key[2] != "gecko" or graph.n <= MOST_GECKO_ROWS):
                order, seconds = methods[key[2]](matrix, key[1])
                row = [*key, bandwise.evaluate(matrix, key[1], order=order), round(seconds, 4)]
                frame = pd.DataFrame(
                    [row], columns=["matrix", "problem", "method", "value", "seconds"]
                )
                frame.to_csv(RUNS, mode="a", header=not RUNS.exists(), index=False)


def summary():
    """Geometric means of the seconds, and of the value as a multiple of `auto`'s longest run."""
    runs = pd.read_csv(RUNS).set_index(["method", "problem", "matrix"]).sort_index()
    runs["value"] = runs["value"] / runs["value"][f"auto {LIMITS[-1]}"]
    return np.exp(np.log(runs.astype(float)).groupby(["problem", "method"]).mean())


def draw(means):
    figure = Figure(figsize=(8, 3.2), layout="constrained")
    for axes, problem in zip(figure.subplots(1, 2), PROBLEMS, strict=True):
        own = means.loc[problem].loc[[f"auto {limit}" for limit in LIMITS]]
        axes.loglog(own["seconds"], own["value"], "o-", color="#0072B2")
        others = means.loc[problem].drop(own.index)
        axes.plot(others["seconds"], others["value"], "s", color="#D55E00")
        for name, row in [*others.iterrows(), ("auto", own.iloc[2])]:
            place = row["seconds"], row["value"]
            axes.annotate(name, place, xytext=(0, 7), textcoords="offset points", ha="center")
        ticks = [tick for tick in (1, 1.5, 2, 3, 4, 6) if tick < 1.3 * others["value"].max()]
        axes.set_yticks(ticks, map(str, ticks))
        axes.set(title=problem, xlabel="seconds", ylabel="value / auto's at 10 s")
        axes.minorticks_off()
        axes.margins(0.12)
    with rc_context({"svg.hashsalt": "bandwise", "svg.fonttype": "none"}):
        figure.savefig(DOCS / "figures/real-matrices.svg", metadata={"Date": None, "Creator": None})
    return figure


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gecko", metavar="PROGRAM")
    parser.add_argument("files", nargs="*", type=Path)
    arguments = parser.parse_args()
    measure(arguments.files, arguments.gecko)
    print(means := summary())
    draw(means)

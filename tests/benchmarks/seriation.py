"""Scores `seriate` against R's package seriation (Debian's r-cran-seriation).

    python tests/benchmarks/seriation.py [--arsa ROWS] [TABLE.csv ...]
    python tests/benchmarks/seriation.py --large

Tables hold numbers only. Without any, it takes fifteen that come with R or that R generates.
"""

import argparse
import resource
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.spatial.distance import pdist, squareform

import bandwise

R_TABLES = """
set.seed(1); data(Zoo, package = "seriation"); centres <- matrix(rnorm(6 * 40), 6)
tables <- list(
  air = scale(airquality[, 1:4]), arrests = scale(USArrests), biopsy = MASS::biopsy[, 2:10],
  boston = scale(MASS::Boston), cars = scale(mtcars), crabs = scale(MASS::crabs[, 4:8]),
  faithful = scale(faithful), glass = scale(MASS::fgl[, 1:9]), quakes = scale(quakes),
  states = scale(state.x77), swiss = scale(swiss), volcano = volcano, zoo = Zoo[, 1:16] * 1,
  noise = matrix(rnorm(3000), 300), genes = centres[sample(6, 300, TRUE), ] + rnorm(300 * 40))
for (name in names(tables)) {
  x <- na.omit(as.matrix(tables[[name]]))
  path <- file.path(commandArgs(TRUE)[1], paste0(name, ".csv"))
  write.table(x[sample(nrow(x)), ], path, sep = ",", row.names = FALSE, col.names = FALSE)
}
"""
R_ORDER = """
library(seriation); set.seed(1); given <- commandArgs(TRUE)
d <- dist(read.csv(given[1], header = FALSE))
seconds <- system.time(order <- get_order(seriate(d, given[2])))[["user.self"]]
cat(seconds, order - 1)
"""


def run_r(program, *arguments):
    command = ["Rscript", "-", *arguments]
    done = subprocess.run(command, input=program, capture_output=True, text=True, check=True)
    return done.stdout.split()


def peer(path, method):
    seconds, *order = run_r(R_ORDER, path, method)
    return np.array(order, dtype=int), float(seconds)


def path_length(distances, order):
    return distances[order[:-1], order[1:]].sum()


def violations(distances, order):
    """Pairs of cells in a row, on one side of the diagonal, of which the nearer is the larger."""
    ordered = distances[np.ix_(order, order)]
    sides = (side for i, row in enumerate(ordered) for side in (row[i + 1 :], row[:i][::-1]))
    return sum(np.count_nonzero(np.triu(side[:, None] > side)) for side in sides)


def arsa_sum(distances, order):
    """What ARSA minimises."""
    return pdist(np.argsort(order)[:, None]) @ (distances.max() - squareform(distances))


def timed(table, aim):
    started = time.process_time()
    return bandwise.seriate(table, kind="table", aim=aim).rows, time.process_time() - started


def compare(paths, arsa_rows):
    print("table        rows   path violations seconds |  sum over ARSA's seconds   ARSA's")
    ratios = []
    for path in paths:
        table = np.loadtxt(path, delimiter=",")
        distances = squareform(pdist(table))
        (ours, seconds), (leaves, _) = timed(table, "blocks"), peer(path, "OLO_average")
        ratios.append(
            [f(distances, ours) / f(distances, leaves) for f in (path_length, violations)]
        )
        line = f"{path.stem:11} {len(table):5} {ratios[-1][0]:6.3f} {ratios[-1][1]:10.3f}"
        line += f" {seconds:7.2f} |"
        if len(table) <= arsa_rows:
            (ours, seconds), (arsa, its) = timed(table, "trend"), peer(path, "ARSA")
            ratio = arsa_sum(distances, ours) / arsa_sum(distances, arsa)
            line += f" {ratio:16.9f} {seconds:7.2f} {its:8.2f}"
        print(line, flush=True)
    print("geometric means   {:6.3f} {:10.3f}".format(*np.exp(np.log(ratios).mean(axis=0))))


def large(rows=20_000, columns=50, clusters=20):
    rng = np.random.default_rng(0)
    cluster = rng.integers(clusters, size=rows)
    table = rng.normal(size=(clusters, columns))[cluster] + rng.normal(size=(rows, columns))
    result = bandwise.seriate(table)
    runs = 1 + np.count_nonzero(np.diff(cluster[result.rows]))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(f"{result.seconds:.1f} s, {megabytes:.0f} MB; {clusters} clusters in {runs} runs")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", type=Path)
    parser.add_argument("--arsa", type=int, default=300, help="the most rows to run ARSA on")
    parser.add_argument("--large", action="store_true", help="time 20,000 rows instead")
    options = parser.parse_args()
    if options.large:
        return large()
    with tempfile.TemporaryDirectory() as folder:
        if not options.tables:
            run_r(R_TABLES, folder)
        compare(options.tables or sorted(Path(folder).iterdir()), options.arsa)


if __name__ == "__main__":
    main()

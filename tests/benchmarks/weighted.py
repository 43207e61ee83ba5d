"""Weighted cases, and `auto` against the two orders that SciPy offers for them.

python tests/benchmarks/weighted.py [SECONDS [SEED]]
"""

import sys
from itertools import product

import numpy as np
from scipy.cluster import hierarchy
from scipy.linalg import eigh
from scipy.sparse import csgraph
from scipy.spatial import Delaunay
from scipy.spatial.distance import pdist, squareform

import bandwise


def couplings(points):
    return squareform(pdist(points) ** -6.0)


def grid(n, rng):
    columns = int(np.ceil(np.sqrt(n)))
    return couplings(np.column_stack(np.divmod(np.arange(n), columns)))


def shaken_grid(n, rng):
    """A triangular grid whose points are off by about a twentieth of their spacing."""
    row, column = np.divmod(np.arange(n), int(np.ceil(np.sqrt(n))))
    points = np.column_stack([column + row % 2 / 2, row * np.sqrt(0.75)])
    return couplings(points + rng.normal(0, 0.05, (n, 2)))


def ring(n, rng):
    angles = 2 * np.pi * np.arange(n) / n
    return couplings(np.column_stack([np.cos(angles), np.sin(angles)]) / (2 * np.sin(np.pi / n)))


def scattered(n, rng):
    """Random points at least 1 apart, as atoms in traps are."""
    points = np.empty((0, 2))
    while len(points) < n:
        point = rng.uniform(0, 1.35 * np.sqrt(n), 2)
        if (np.linalg.norm(points - point, axis=1) >= 1).all():
            points = np.vstack([points, point])
    return couplings(points)


def uniform_points(n, rng):
    return couplings(rng.uniform(0, np.sqrt(n), (n, 2)))


def from_edges(n, tails, heads, weights):
    matrix = np.zeros((n, n))
    matrix[tails, heads] = weights
    return np.maximum(matrix, matrix.T)


def mesh(n, rng, sigma=0.5):
    """A triangulation of random points, with log-normal weights."""
    triangles = Delaunay(rng.random((n, 2))).simplices
    tails, heads = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    return from_edges(n, tails, heads, rng.lognormal(0, sigma, len(tails)))


def wild_mesh(n, rng):
    """Its weights span some eight orders of magnitude."""
    return mesh(n, rng, sigma=3)


def network(n, rng):
    """A path and 2n random edges, with whole weights from 1 to 100."""
    tails = np.r_[np.arange(n - 1), rng.integers(n, size=2 * n)]
    heads = np.r_[np.arange(1, n), rng.integers(n, size=2 * n)]
    return from_edges(n, tails, heads, rng.integers(1, 101, len(tails)))


def tree(n, rng):
    children = np.arange(1, n)
    return from_edges(n, children, rng.integers(children), rng.lognormal(0, 1, n - 1))


def correlations(n, rng):
    """Of 250 observations of variables that follow a common factor and one of twelve others."""
    factors = rng.normal(size=(12, 12)) @ rng.normal(size=(12, 250)) / np.sqrt(12)
    own = rng.uniform(0.3, 1.5, (n, 1)) * factors[rng.integers(12, size=n)]
    return np.abs(np.corrcoef(own + 0.3 * rng.normal(size=250) + rng.normal(size=(n, 250))))


def clusters(n, rng):
    """A Gaussian kernel on points round twenty centres in five dimensions."""
    points = rng.normal(0, 2, (20, 5))[rng.integers(20, size=n)] + rng.normal(0, 0.6, (n, 5))
    return squareform(np.exp(-pdist(points, "sqeuclidean") / 8))


def gradient(n, rng):
    """Similarity that falls off along a hidden line, under noise."""
    distances = pdist(rng.random((n, 1)))
    return squareform(np.exp(-5 * distances) + 0.5 * rng.random(len(distances)))


COUPLINGS = (grid, shaken_grid, ring, scattered, uniform_points)
SPARSE = (mesh, wild_mesh, network, tree)
DENSE = (correlations, clusters, gradient)


def case(family, n, seed):
    """A symmetric matrix of that family, with its rows in random order."""
    rng = np.random.default_rng([seed, n])
    matrix, order = family(n, rng), rng.permutation(n)
    np.fill_diagonal(matrix, 0)
    return np.maximum(matrix, matrix.T)[np.ix_(order, order)]


def costs(matrix, order):
    """Weight times length of each edge, when the rows stand in that order."""
    places = np.argsort(order)
    return np.triu(matrix * np.abs(places[:, None] - places))


def leaf_order(matrix):
    """The best of three linkages, each with its optimal leaf ordering."""
    distances = squareform(matrix.max() - matrix, checks=False)
    trees = (hierarchy.linkage(distances, method) for method in ("single", "average", "complete"))
    orders = (hierarchy.leaves_list(hierarchy.optimal_leaf_ordering(t, distances)) for t in trees)
    return min(orders, key=lambda order: costs(matrix, order).sum())


def fiedler_order(matrix):
    _, vector = eigh(csgraph.laplacian(matrix), subset_by_index=(1, 1))
    return np.argsort(vector[:, 0])


def auto_order(matrix, problem, seconds, seed):
    graph = bandwise.load(matrix, weighted=True)
    return np.argsort(bandwise.solve(graph, problem, time_limit=seconds, seed=seed).labels)


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def main(seconds=10, seed=101, points=(30, 200), rows=(100, 1000)):
    """bw gets a twentieth of the time."""
    print("| Couplings | Points | auto |\n|---|--:|--:|")
    for family, n in product(COUPLINGS, points):
        matrix = case(family, n, seed)
        ours = costs(matrix, auto_order(matrix, "bw", seconds / 20, seed)).max()
        print_row(family.__name__, n, f"{ours:.4g}")
    print("\n| Case | Rows | auto | Leaf order | Fiedler order |\n|---|--:|--:|--:|--:|")
    for family, n in product(SPARSE + DENSE, rows):
        matrix = case(family, n, seed)
        ours = costs(matrix, auto_order(matrix, "minla", seconds, seed)).sum()
        ratios = (costs(matrix, peer(matrix)).sum() / ours for peer in (leaf_order, fiedler_order))
        print_row(family.__name__, n, f"{ours:,.1f}", *(f"{ratio:.4f}" for ratio in ratios))


if __name__ == "__main__":
    main(*(kind(word) for kind, word in zip((float, int), sys.argv[1:], strict=False)))

"""`auto` on a million vertices: `python tests/benchmarks/scale.py [SECONDS]`.

Each case runs in a process of its own, on a renumbered graph, and prints one Markdown row.
The regular graphs get a sixth of the time.
"""

import resource
import sys
from multiprocessing import get_context

import numpy as np
from scipy.sparse import diags_array, kron, triu
from scipy.spatial import Delaunay

import bandwise

N = 1_000_000
SEED = 401
PROBLEMS = ("bw", "minla", "ab")


def delaunay():
    corners = Delaunay(np.random.default_rng(5).random((N, 2))).simplices
    return np.column_stack([corners.ravel(), np.roll(corners, 1, axis=1).ravel()])


def scale_free():
    """Each vertex brings three edges, whose far ends copy the end of an earlier edge at random."""
    edges = np.arange(3 * N)
    copied = (np.random.default_rng(5).random(3 * N) * 2 * edges).astype(np.int64)
    while (far := copied % 2 == 1).any():
        copied[far] = copied[copied[far] // 2]
    return np.column_stack([edges // 3, copied // 2 // 3])


def holed_mesh():
    mesh = bandwise.load("mesh:1000x1000")
    return mesh.edges[np.random.default_rng(5).permutation(mesh.m)[mesh.m // 10 :]]


def stencil():
    """A cube of 73^3 cells with the 27-point stencil. Plane by plane, its bandwidth is 5,403."""
    line = diags_array([1.0] * 3, offsets=[-1, 0, 1], shape=(73, 73))
    return np.column_stack(triu(kron(kron(line, line), line, "csr"), 1).nonzero())


def measure(graph, problem, seconds):
    result = bandwise.solve(graph, problem, seed=SEED, time_limit=seconds)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    return f"{problem} | {result.value:,} | {result.seconds:.2f} | {megabytes:.0f}"


def renumbered(build):
    edges = build()
    n = int(edges.max()) + 1
    return bandwise.Graph.from_indices(n, *np.random.default_rng(SEED).permutation(n)[edges].T)


if __name__ == "__main__":
    limit = float(sys.argv[1]) if len(sys.argv) > 1 else 60.0
    print("| Graph | Problem | Value | Ended, s | Peak MB |\n|---|---|--:|--:|--:|")
    with get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for build in (stencil, holed_mesh, delaunay, scale_free):
            regular = build in (stencil, holed_mesh)
            built = pool.apply(renumbered, (build,))
            for problem in ["bw"] if regular else PROBLEMS:
                row = pool.apply(measure, (built, problem, limit / 6 if regular else limit))
                print(f"| {build.__name__} | {row} |", flush=True)

"""Checks of the bounds on one edge's length, written from the proofs in docs/proofs/.

They share no code with the searches for the witnesses. Each says whether the witness rules out a
labeling whose every edge is as good as k.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Bound, Vertices
from bandwise.graph import Graph
from bandwise.problems import Problem

Check = Callable[[Graph, Problem, Bound, int], bool]


def degree(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    """The i-th highest degree exceeds the i-th most labels that any label may be joined to."""
    n, within = graph.n, k - 1 if problem.maximise else k
    if problem.cyclic:
        near = np.full(n, min(2 * within, n - 1))
    else:
        near = np.minimum(np.arange(n), within) + np.minimum(np.arange(n)[::-1], within)
    return bool(
        (np.sort(graph.degrees) > np.sort(n - 1 - near if problem.maximise else near)).any()
    )


def ball(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    for centres in (bound.witness[:1], bound.witness[:2]):
        if _are_cliques(graph, centres[None]):
            radius = _distances(graph, centres).min(axis=0)[bound.witness].max()
            if radius < graph.n and len(bound.witness) - 1 > (2 * radius + len(centres) - 1) * k:
                return True
    return False


def ends(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    if problem.cyclic:
        return False
    part, margins = graph.to_scipy()[bound.witness][:, bound.witness], []
    radii = min(int(bound.details["radii"]), graph.n)
    if radii == 1:
        margins = (np.diff(part.indptr) - k).tolist()
    for source in range(len(bound.witness) * (radii > 1)):
        distances = _shortest_paths(part, np.array([source]))[0]
        within = np.bincount(distances[distances <= radii].astype(np.intp)).cumsum() - 1
        margins.append(int((within - k * np.arange(len(within))).max()))
    return any(margin > place // 2 for place, margin in enumerate(sorted(margins)))


def close_clique(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    too_many = len(bound.witness) > k + 1 and k < problem.ring(graph.n) // 2
    return too_many and _are_cliques(graph, bound.witness[None])


def far_cliques(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    cliques = np.asarray(bound.details["cliques"])
    if not _are_cliques(graph, cliques):
        return False
    cliques = np.unique(np.sort(cliques), axis=0)
    n, size, uses = graph.n, cliques.shape[1], np.bincount(cliques.ravel(), minlength=graph.n)
    if problem.cyclic:
        slack, shared = n - size * k, bound.witness[0]
        mates = len(np.unique(cliques[(cliques == shared).any(axis=1)])) - 1
        return bool(slack < 0 or mates > (size - 1) * (slack + 1))
    crowded = np.count_nonzero(uses) > size * (n - (size - 1) * k)
    return bool(crowded or (uses.min() >= 2 and size * k >= n))


def independent_set(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    """`groups` names a clique for each vertex that is not joined to the hub."""
    hub, groups = bound.witness[0], np.asarray(bound.details["groups"])
    strangers = np.flatnonzero(_distances(graph, np.array([hub]))[0] > 1)
    cliques = [strangers[groups[strangers] == name] for name in set(groups[strangers].tolist())]
    return len(cliques) + 1 < k and all(_are_cliques(graph, each[None]) for each in cliques)


def walks(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    steps = int(bound.details["steps"])
    count = np.count_nonzero(_walk(graph, bound.witness[0], steps))
    return bool(problem.cyclic and steps > 0 and count - 1 > steps * (graph.n - 2 * k))


def odd_cycle(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    start, steps = bound.witness[0], int(bound.details["steps"])
    around = graph.neighbours[graph.offsets[start] : graph.offsets[start + 1]]
    ways = np.count_nonzero(_walk(graph, start, steps - 1)[around])
    too_long = steps * k + (ways > 2) > steps // 2 * graph.n
    return bool(problem.cyclic and steps > 1 and steps % 2 and ways and too_long)


def _are_cliques(graph: Graph, rows: Vertices) -> bool:
    if rows.min() < 0 or rows.max() >= graph.n:
        return False
    first, second = (
        rows[:, places].astype(np.int64) for places in np.triu_indices(rows.shape[1], 1)
    )
    pairs = np.minimum(first, second) * graph.n + np.maximum(first, second)
    edges = graph.edges[:, 0].astype(np.int64) * graph.n + graph.edges[:, 1]
    return bool((edges.take(edges.searchsorted(pairs), mode="clip") == pairs).all())


def _shortest_paths(matrix: object, sources: Vertices) -> NDArray[np.float64]:
    from scipy.sparse.csgraph import dijkstra

    return np.asarray(dijkstra(matrix, indices=sources, unweighted=True))


def _distances(graph: Graph, sources: Vertices) -> NDArray[np.float64]:
    """Numbers of edges, which floats hold exactly; infinite in other components."""
    return _shortest_paths(graph.to_scipy(), sources)


def _walk(graph: Graph, start: int, steps: int) -> NDArray[np.bool_]:
    """Where walks of exactly that many steps end: a shorter one of the same parity can wait by
    going back and forth. In two copies of the graph, every edge changes copy."""
    from scipy.sparse import block_array

    matrix = graph.to_scipy()
    distances = _shortest_paths(block_array([[None, matrix], [matrix, None]]), np.array([start]))
    return np.asarray(distances.reshape(2, -1)[steps % 2] <= steps)


FOR_LONGEST: dict[str, Check] = {
    "degree": degree,
    "ball": ball,
    "ends": ends,
    "clique": close_clique,
}
FOR_SHORTEST: dict[str, Check] = {
    "degree": degree,
    "clique": far_cliques,
    "independent set": independent_set,
    "walks": walks,
    "odd cycle": odd_cycle,
}

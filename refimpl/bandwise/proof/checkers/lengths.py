"""Checks of the short witnesses for bounds on one edge's length.

Each says whether the witness rules out a labeling whose every edge is as good as k.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.bound import Bound
from bandwise.graph import Graph
from bandwise.problems import Problem
from bandwise.proof.checkers.facts import are_cliques, distances, shortest_paths
from bandwise.proof.checkers.forms import need

Check = Callable[[Graph, Problem, Bound, int], bool]
MOST_BALLS = 50_000  # each takes a search of the graph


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
    for centres in ([_first(bound)], bound.witness[:2]):
        if are_cliques(graph, np.array([centres])):
            radius = distances(graph, np.array(centres)).min(axis=0)[bound.witness].max()
            if radius < graph.n and len(bound.witness) - 1 > (2 * radius + len(centres) - 1) * k:
                return True
    return False


def ends(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    if problem.cyclic:
        return False
    part, margins = graph.to_scipy()[bound.witness][:, bound.witness], []
    radii = bound.details["radii"]
    need(radii == 1 or len(bound.witness) <= MOST_BALLS, "it has too many balls to count")
    if radii == 1:
        margins = (np.diff(part.indptr) - k).tolist()
    for source in range(len(bound.witness) * (radii > 1)):
        steps = shortest_paths(part, np.array([source]))[0]
        within = np.bincount(steps[steps <= radii].astype(np.intp)).cumsum() - 1
        margins.append(int((within - k * np.arange(len(within))).max()))
    return any(margin > place // 2 for place, margin in enumerate(sorted(margins)))


def close_clique(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    too_many = len(bound.witness) > k + 1 and k < problem.ring(graph.n) // 2
    return too_many and are_cliques(graph, bound.witness[None])


def far_cliques(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    cliques = bound.details["cliques"]
    if not len(cliques) or not are_cliques(graph, cliques):
        return False
    cliques = np.unique(np.sort(cliques), axis=0)
    n, size, uses = graph.n, cliques.shape[1], np.bincount(cliques.ravel(), minlength=graph.n)
    if problem.cyclic:
        slack, shared = n - size * k, _first(bound)
        mates = len(np.unique(cliques[(cliques == shared).any(axis=1)])) - 1
        return bool(slack < 0 or mates > (size - 1) * (slack + 1))
    crowded = np.count_nonzero(uses) > size * (n - (size - 1) * k)
    return bool(crowded or (uses.min() >= 2 and size * k >= n))


def independent_set(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    """`groups` names a clique for each vertex that is not joined to the hub."""
    hub, groups = _first(bound), bound.details["groups"]
    is_stranger = distances(graph, np.array([hub]))[0] > 1
    sizes = np.unique(groups[is_stranger], return_counts=True)[1]
    tails, heads = graph.edges[is_stranger[graph.edges].all(axis=1)].T
    joined = np.count_nonzero(groups[tails] == groups[heads])
    return bool(len(sizes) + 1 < k and joined == (sizes * (sizes - 1) // 2).sum())


def walks(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    steps = bound.details["steps"]
    count = np.count_nonzero(_walk(graph, _first(bound), steps))
    return bool(problem.cyclic and count - 1 > steps * (graph.n - 2 * k))


def odd_cycle(graph: Graph, problem: Problem, bound: Bound, k: int) -> bool:
    start, steps = _first(bound), bound.details["steps"]
    around = graph.neighbours[graph.offsets[start] : graph.offsets[start + 1]]
    ways = np.count_nonzero(_walk(graph, start, steps - 1)[around])
    too_long = steps * k + (ways > 2) > steps // 2 * graph.n
    return bool(problem.cyclic and steps > 1 and steps % 2 and ways and too_long)


def _first(bound: Bound) -> int:
    need(len(bound.witness), "it names no vertex")
    return int(bound.witness[0])


def _walk(graph: Graph, start: int, steps: int) -> NDArray[np.bool_]:
    """Where walks of exactly that many steps end: a shorter one of the same parity can wait by
    going back and forth. In two copies of the graph, every edge changes copy."""
    from scipy.sparse import block_array

    matrix = graph.to_scipy()
    lengths = shortest_paths(block_array([[None, matrix], [matrix, None]]), np.array([start]))
    return np.asarray(lengths.reshape(2, -1)[steps % 2] <= steps)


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

"""Sloan's ordering, which skyline and frontal solvers use to make the profile small."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bandwise.algorithms.parameters import Parameter
from bandwise.algorithms.spec import Algorithm
from bandwise.labeling import inverse
from bandwise.moves.envelope import Pattern
from bandwise.parts.distances import distances_from_nearest
from bandwise.parts.front import Front
from bandwise.run import Run

ORDERING = 0


class Weights(NamedTuple):
    """What the growth of the front, and the distance from the end, count for in a priority."""

    growth_weight: int = 2
    distance_weight: int = 1


def sloan(run: Run, weights: Weights) -> None:
    """Build the one labeling. Nothing is drawn at random."""
    run.phase(ORDERING)
    run.evaluate(sloan_labels(run, weights))


def sloan_labels(run: Run, weights: Weights) -> list[int]:
    pattern = Pattern.of(run, run.paced_adjacency())
    return inverse(sloan_order(run, pattern, weights, range(run.n)))


def sloan_order(run: Run, pattern: Pattern, weights: Weights, roots: Sequence[int]) -> list[int]:
    """Number one component after another, in the order in which `roots` meets them."""
    front, order, done = Front(run, pattern, eager=False), list[int](), set[int]()
    for root in roots:
        if root not in done:
            start, distances = _ends(run, pattern, root)
            for v, distance in distances.items():
                front.due[v] = -weights.distance_weight * distance
            batch = [start, *(v for v in distances if v != start)]
            order += front.number(batch, weights.growth_weight, anywhere=False)[0]
            done.update(batch)
    return order


def _ends(run: Run, pattern: Pattern, root: int) -> tuple[int, dict[int, int]]:
    """Find two vertices far apart. Return the start, and each vertex's distance from the end."""

    def degree(v: int) -> int:
        return len(pattern.rows[v])

    start = min(distances_from_nearest(run, pattern.rows, [root]), key=degree)
    from_start = distances_from_nearest(run, pattern.rows, [start])
    while True:
        depth = max(from_start.values())
        last = [v for v in from_start if from_start[v] == depth]
        one_of_each_degree = {degree(v): v for v in reversed(last)}
        from_end, narrowest = from_start, len(from_start) + 1
        for _, end in sorted(one_of_each_degree.items()):
            distances = distances_from_nearest(run, pattern.rows, [end])
            levels = Counter(distances.values())
            if max(levels.values()) >= narrowest:
                continue
            if max(levels) > depth:
                start, from_start = end, distances
                break
            from_end, narrowest = distances, max(levels.values())
        else:
            return start, from_end


ALGORITHM = Algorithm(
    name="sloan",
    summary="Sloan's ordering: advance a front from one end of the graph, and keep it small",
    problems=("profile",),
    paper="Sloan, An algorithm for profile and wavefront reduction of sparse matrices (1986)",
    reconstruction=True,
    reference=sloan,
    twin="bw_sloan",
    parameters=(
        Parameter("growth_weight", 2, "What a vertex added to the front costs.", low=1, high=1000),
        Parameter("distance_weight", 1, "What a step farther from the end gains.", high=1000),
    ),
    phases=(("ordering", "Number the vertices from one end, keeping the front small."),),
)

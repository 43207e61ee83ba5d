"""Reverse Cuthill-McKee, the ordering that sparse solvers use to narrow a band.

The search is Cuthill and McKee's (1969), and the reversal George's (1971). Each component starts
from a pseudo-peripheral vertex, found as George and Liu (1979) do.
"""

from __future__ import annotations

from bandwise.algorithms.spec import Algorithm
from bandwise.labeling import inverse
from bandwise.problems import PROBLEMS
from bandwise.run import Run

ORDERING = 0


def rcm(run: Run, settings: tuple[()]) -> None:
    """Build the one labeling. Nothing is drawn at random."""
    run.phase(ORDERING)
    run.evaluate(rcm_labels(run))


def rcm_labels(run: Run) -> list[int]:
    """Components come in the order of their least degrees, and then the whole is reversed."""
    adjacency = run.paced_adjacency()
    run.spend(run.n)
    order: dict[int, int] = {}
    for v in sorted(range(run.n), key=lambda v: len(adjacency[v])):
        if v not in order:
            order |= _from_the_periphery(run, v)
    return inverse(list(reversed(order)))


def _from_the_periphery(run: Run, root: int) -> dict[int, int]:
    """Search again from the last level's vertex of least degree, while that adds levels."""
    level = _cuthill_mckee(run, root)
    while depth := level[next(reversed(level))]:
        last = [v for v in level if level[v] == depth]
        level = _cuthill_mckee(run, min(last, key=lambda v: len(run.adjacency[v])))
        if level[next(reversed(level))] == depth:
            break
    return level


def _cuthill_mckee(run: Run, root: int) -> dict[int, int]:
    """Each vertex's level, in breadth-first order with siblings by ascending degree and index."""
    level, queue = {root: 0}, [root]
    for u in queue:
        run.spend()
        children = [v for v in run.adjacency[u] if v not in level]
        for v in sorted(children, key=lambda v: len(run.adjacency[v])):
            level[v] = level[u] + 1
            queue.append(v)
    return level


ALGORITHM = Algorithm(
    name="rcm",
    summary="Reverse Cuthill-McKee: breadth-first from the periphery, low degrees first",
    problems=tuple(key for key, problem in PROBLEMS.items() if not problem.maximise),
    paper="Cuthill and McKee, Reducing the bandwidth of sparse symmetric matrices (1969)",
    reconstruction=True,
    reference=rcm,
    twin="bw_rcm",
    phases=(("ordering", "Number the vertices breadth-first from the rim, then reverse them."),),
)

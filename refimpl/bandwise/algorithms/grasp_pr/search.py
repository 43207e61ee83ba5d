"""The construction, the relinking and the main loop of GRASP with path relinking."""

from __future__ import annotations

from itertools import combinations, count
from typing import NamedTuple

from bandwise.algorithms.grasp_pr.elite import Member, admit
from bandwise.algorithms.vns.neighbourhoods import first_exchange, local_search
from bandwise.moves.best_label import UNLABELLED, best_label
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import construct
from bandwise.run import Run

PHASES = (
    ("construction", "A labeling is built, by turns on random levels and by greedy growth."),
    ("local search", "Each vertex, worst first, makes the first exchange that improves."),
    ("path relinking", "Swaps lead one labeling towards another, and the best on the way is kept."),
)
CONSTRUCTION, LOCAL_SEARCH, RELINKING = range(len(PHASES))


class Settings(NamedTuple):
    """The elite set's size and diversity, and the constructions between its evolutions."""

    elite: int
    diversity: int
    period: int


def grasp_pr(run: Run, settings: Settings) -> None:
    """Relink each new local optimum with an elite member, and at intervals all elite pairs."""
    elite: list[Member] = []

    def improve_and_admit(labels: list[int]) -> Member:
        sets = VertexSets(run, labels)
        run.phase(LOCAL_SEARCH)
        local_search(sets, first_exchange)
        optimum = Member(sets.labeling.labels, sets.shortest_edge)
        admit(elite, optimum, settings.elite, settings.diversity)
        return optimum

    def relink(start: Member, guide: Member) -> None:
        run.phase(RELINKING)
        if between := best_on_path(run, start.labels, guide.labels):
            improve_and_admit(between)

    for built in count(1):
        run.phase(CONSTRUCTION)
        given = run.initial if built == 1 else None
        optimum = improve_and_admit(given or (construct(run, sweeps=2) if built % 2 else grow(run)))
        relink(optimum, elite[run.rng.below(len(elite))])
        if built % settings.period == 0:
            for start, guide in combinations(list(elite), 2):
                relink(start, guide)


def grow(run: Run) -> list[int]:
    """Again and again, give a random neighbour of the labelled vertices its best unused label."""
    labels = [UNLABELLED] * run.n
    unused = list(range(run.n))
    reached = [False] * run.n
    for root in run.rng.permutation(run.n):
        frontier = [] if reached[root] else [root]
        reached[root] = True
        while frontier:
            index = run.rng.below(len(frontier))
            frontier[index], frontier[-1] = frontier[-1], frontier[index]
            v = frontier.pop()
            labels[v], _ = best_label(run, labels, v, unused)
            unused.remove(labels[v])
            for w in run.adjacency[v]:
                if not reached[w]:
                    reached[w] = True
                    frontier.append(w)
    return labels


def best_on_path(run: Run, start: list[int], guide: list[int]) -> list[int] | None:
    """Give the vertices the guide's labels by swaps, in random order.

    Returns the first best labeling strictly between the two, if there is one.
    """
    sets = VertexSets(run, start)
    labels, order = sets.labeling.labels, sets.labeling.order
    best, best_value = None, 0
    for v in run.rng.permutation(run.n):
        if labels[v] != guide[v]:
            sets.exchange(v, order[guide[v]])
            if sets.shortest_edge > best_value and labels != guide:
                best, best_value = list(labels), sets.shortest_edge
    return best

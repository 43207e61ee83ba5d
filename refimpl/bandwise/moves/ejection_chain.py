"""Ejection chains: a vertex takes the best of some labels, and the holder moves next.

Each link is a swap, so the ejected vertex waits at the label that the chain's first vertex left.
"""

from __future__ import annotations

from bandwise.labeling import Labeling
from bandwise.moves.best_label import best_label
from bandwise.moves.vertex_sets import VertexSets
from bandwise.run import Run


def random_chains(run: Run, labeling: Labeling, pool: list[int], steps: int, sample: int) -> None:
    """HABC's operator NO1 (Fig. 4): chains from random vertices, kept whatever their effect.

    `pool` holds every label, in any order.
    """
    free_vertex = run.rng.below(run.n)
    for _ in range(steps):
        free_label = labeling.labels[free_vertex]
        candidates = [free_label, *run.rng.sample(pool, sample)]
        label, value = best_label(run, labeling.labels, free_vertex, candidates)
        if label == free_label:
            free_vertex = run.rng.below(run.n)
        else:
            ejected = labeling.order[label]
            labeling.swap(free_vertex, ejected)
            run.swapped(free_vertex, ejected, value)
            free_vertex = ejected


def try_chain(sets: VertexSets, first: int, pool: list[int], width: int, depth: int) -> bool:
    """A chain among `width` labels drawn from `pool`, which holds every label in any order."""
    return follow_chain(sets, first, sets.run.rng.sample(pool, width), depth)


def follow_chain(sets: VertexSets, first: int, drawn: list[int], depth: int) -> bool:
    """VNS's compound move (section 2): lengthen a chain until it improves, or else undo it.

    The chain takes its labels from `drawn`, the paper's W.
    """
    run, labeling = sets.run, sets.labeling
    old_labels = {first: labeling.labels[first]}
    candidates = [label for label in drawn if label != old_labels[first]]
    swaps: list[tuple[int, int]] = []
    v = first
    while candidates and len(swaps) < depth:
        label, _ = best_label(run, labeling.labels, v, candidates)
        candidates.remove(label)
        ejected = labeling.order[label]
        old_labels[ejected] = label
        labeling.swap(v, ejected)
        swaps.append((v, ejected))
        run.spend()
        new_values = sets.recount(old_labels)
        if sets.improves(new_values):
            sets.accept(new_values, swaps)
            return True
        v = ejected
    for u, v in reversed(swaps):
        labeling.swap(u, v)
    return False

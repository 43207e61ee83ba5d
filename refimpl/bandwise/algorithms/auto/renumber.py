"""Gives neighbours nearby numbers, whatever their numbers were in the input.

A pass over the vertices then stays in the processor's cache. The numbers also serve as a layout
with short edges, which the colourings follow.
"""

from __future__ import annotations

from collections.abc import Sequence

from bandwise.algorithms.auto.champion import Champion
from bandwise.labeling import inverse
from bandwise.run import Run


def renumber(run: Run, numbers: Sequence[int], champion: Champion) -> None:
    """From now on vertex v is called `numbers[v]`. The champion translates for the run."""
    outer, adjacency = inverse(numbers), []
    for v in outer:
        run.spend()
        adjacency.append(sorted(numbers[w] for w in run.adjacency[v]))
    run.adjacency = adjacency
    run.edges = [(v, w) for v, around in enumerate(adjacency) for w in around if v < w]
    champion.outer, champion.labels = outer, [champion.labels[v] for v in outer]

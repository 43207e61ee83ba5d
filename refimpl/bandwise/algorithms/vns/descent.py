"""The multistart variable neighbourhood descent (Fig. 2)."""

from __future__ import annotations

from functools import partial
from itertools import count
from typing import NamedTuple

from bandwise.algorithms.vns.neighbourhoods import first_exchange, local_search, slide_away
from bandwise.moves.ejection_chain import try_chain
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import construct
from bandwise.run import Run

# Phase k and variant k are those of the neighbourhood N_k.
PHASES = (
    ("construction", "A labeling is built from a random level structure."),
    ("exchanges", "Each vertex, worst first, makes the first exchange that improves."),
    ("consecutive swaps", "Each vertex, worst first, steps away from its nearest neighbour."),
    ("ejection chains", "Each vertex, worst first, starts a chain that is kept if it improves."),
)
VARIANTS = ("VNS", "LS1", "LS2", "LS3")
CONSTRUCTION = 0
K_MAX = 3


class Settings(NamedTuple):
    """The index in `VARIANTS`, |W|, depth, MaxIter and the construction's sweeps."""

    variant: int
    width: int
    depth: int
    restarts: int
    sweeps: int


def vns(run: Run, settings: Settings) -> None:
    """Build a labeling, descend to an optimum of all three neighbourhoods, and start again."""
    chain = partial(try_chain, pool=list(range(run.n)), width=settings.width, depth=settings.depth)

    def search(sets: VertexSets, k: int) -> bool:
        run.phase(k)
        return local_search(sets, (first_exchange, slide_away, chain)[k - 1])

    for i in range(settings.restarts) or count():
        run.phase(CONSTRUCTION)
        given = run.initial if i == 0 else None
        sets = VertexSets(run, given or construct(run, settings.sweeps))
        if settings.variant:
            search(sets, settings.variant)
            continue
        k = 1
        while k <= K_MAX:  # the paper's "k < kmax" would never reach the ejection chains
            k = 1 if search(sets, k) else k + 1

"""The multistart variable neighbourhood descent (Fig. 2). Comments give its line numbers."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from bandwise.algorithms.vns.neighbourhoods import (
    EjectionChains,
    first_exchange,
    local_search,
    slide_away,
)
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import construct
from bandwise.rng import Rng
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

# Searches one neighbourhood of a labeling, and says whether that improved it.
LocalSearch = Callable[[VertexSets], bool]


class Settings(NamedTuple):
    """The index in `VARIANTS`, |W|, depth, MaxIter, and the readings of the paper."""

    variant: int
    width: int
    depth: int
    restarts: int
    sweeps: int
    paired: bool
    draw_per_search: bool
    single_pass: bool


def vns(run: Run, settings: Settings) -> None:
    """Build a labeling, improve it, and start again. The run remembers the best (line 11)."""
    chains = EjectionChains(
        run.n, settings.width, settings.depth, settings.draw_per_search, settings.single_pass
    )
    searches: dict[int, LocalSearch] = {
        1: partial(local_search, try_vertex=first_exchange),
        2: partial(local_search, try_vertex=slide_away),
        3: chains.search,
    }
    seeds = Rng(run.rng.next()) if settings.paired else None
    i = 0
    while settings.restarts == 0 or i < settings.restarts:  # 1
        f = construct_solution(run, settings, i, seeds)  # 2
        if settings.variant == 0:
            descend(run, f, searches)
        else:  # Table 3's LS1, LS2 and LS3: one neighbourhood alone
            run.phase(settings.variant)
            searches[settings.variant](f)
        i += 1


def descend(run: Run, f: VertexSets, searches: dict[int, LocalSearch]) -> None:
    """Lines 3-10: improve f in place until none of the neighbourhoods can."""
    k = 1  # 3
    while k <= K_MAX:  # 4, where "k < kmax" would never reach the ejection chains
        run.phase(k)
        improved = searches[k](f)  # 5
        if improved:  # noqa: SIM108 (the branches are the paper's lines 6-10)
            k = 1
        else:
            k = k + 1


def construct_solution(run: Run, settings: Settings, i: int, seeds: Rng | None) -> VertexSets:
    """The i-th starting labeling. With `seeds`, it owes nothing to earlier searches."""
    run.phase(CONSTRUCTION)
    if seeds is not None:
        run.rng.state = Rng(seeds.next()).state
    if i == 0 and run.initial is not None:
        return VertexSets(run, run.initial)
    return VertexSets(run, construct(run, settings.sweeps))

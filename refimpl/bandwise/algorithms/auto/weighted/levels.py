"""Order groups of vertices first, then their members: multilevel with true weights and sizes."""

from __future__ import annotations

from collections.abc import Sequence

from bandwise.algorithms.auto.weighted.chain import Chain
from bandwise.algorithms.auto.weighted.heat import FULL_HEAT, Heating
from bandwise.algorithms.auto.weighted.merge import Level, merge
from bandwise.algorithms.auto.weighted.sliding import slide
from bandwise.labeling import inverse
from bandwise.run import Run

COARSEST = 12
SHAPE_SIZES = range(30, 200)
"""Levels of these sizes decide the shape and are cheap, so the better of two tries is taken."""


def order_by_groups(
    run: Run, level: Level, sweeps: int, cyclic: bool, guide: Sequence[int] | None = None
) -> list[int]:
    """Places that put the level's groups in a good order: a new one, or one near the guide's."""
    n = len(level.sizes)
    if n <= COARSEST:
        return run.rng.permutation(n) if guide is None else list(guide)
    groups, coarse = merge(run, level, guide)
    count = len(coarse.sizes)
    coarse_guide = None if guide is None else _by_mean_place(level, guide, groups, coarse)
    hot = FULL_HEAT if count <= COARSEST else FULL_HEAT * 3 // 10
    tries = []
    for _ in range(2 if count in SHAPE_SIZES else 1):
        places = order_by_groups(run, coarse, sweeps * 5 // 4, cyclic, coarse_guide)
        chain = Chain(run, coarse, places, cyclic)
        slide(run, chain, Heating(sweeps * 2 // 5, hot, FULL_HEAT // 20))
        tries.append(chain)
    best = min(tries, key=lambda tried: tried.cost).at.labels
    members = range(n) if guide is None else inverse(guide)
    return inverse(sorted(members, key=lambda v: best[groups[v]]))


def _by_mean_place(
    level: Level, places: Sequence[int], groups: Sequence[int], coarse: Level
) -> list[int]:
    sums = [0] * len(coarse.sizes)
    for group, place, size in zip(groups, places, level.sizes, strict=True):
        sums[group] += place * size
    return inverse(sorted(range(len(sums)), key=lambda group: sums[group] // coarse.sizes[group]))

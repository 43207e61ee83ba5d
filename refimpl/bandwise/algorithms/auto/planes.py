"""Planes, from *waves*: breadth-first levels that start at a whole cross-section.

Where a grid has its diagonals, the levels round a vertex are shells, several times as large as a
plane. But far from its root a wave has flattened, and the levels on both sides of a flat one are
flat too. Sorting by waves that run different ways gives planes, rows within them, and so on.
"""

from __future__ import annotations

from collections import Counter

from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse


def try_planes(net: Network, rival: int, champion: Champion) -> None:
    """Sort the best order so far by the narrowest wave, and within its levels by each new one.

    Waves are of no use if they are much wider than `rival`, the best bandwidth so far.
    """
    tuning = net.tuning
    order, best = list(range(net.n)), 0
    narrowest: list[int] = []
    least = rival * tuning.wave_reach // 100 + 1
    for trial in range(tuning.most_waves):
        if trial >= tuning.least_waves and not narrowest:
            break
        levels = _distances(net, [net.run.rng.below(net.n)])
        for hundredths in (tuning.far_wave, 50):
            levels = _from_level(net, levels, sorted(levels)[(net.n - 1) * hundredths // 100])
        if (width := max(Counter(levels).values())) < least:
            narrowest, least = levels, width
        if not narrowest:
            continue
        tried = sorted(sorted(order, key=levels.__getitem__), key=narrowest.__getitem__)
        net.place(inverse(tried))
        value = net.value()
        if not best or value <= best:
            order, best = tried, value
        champion.consider(net, value)


def _from_level(net: Network, levels: list[int], root: int) -> list[int]:
    """The distances from one of the levels, which count backwards on its near side."""
    distances = _distances(net, [v for v in range(net.n) if levels[v] == root])
    signed = [far if levels[v] > root else -far for v, far in enumerate(distances)]
    first = min(signed)
    return [level - first for level in signed]


def _distances(net: Network, queue: list[int]) -> list[int]:
    """From the nearest of these vertices. Any that cannot be reached are one step farther."""
    distances = dict.fromkeys(queue, 0)
    for u in queue:
        net.run.spend()
        for v in net.adjacency[u]:
            if v not in distances:
                distances[v] = distances[u] + 1
                queue.append(v)
    return [distances.get(v, distances[queue[-1]] + 1) for v in range(net.n)]

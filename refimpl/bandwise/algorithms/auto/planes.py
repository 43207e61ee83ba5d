"""Planes, from *waves*: breadth-first levels that start at a whole cross-section.

Where a grid has its diagonals, the levels round a vertex are shells, several times as large as a
plane. But far from its root a wave has flattened, and the levels on both sides of a flat one are
flat too. Sorting by waves that run different ways gives planes, rows within them, and so on.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container

from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.parts.distances import distances_from_nearest


def try_planes(net: Network, rival: int, champion: Champion) -> None:
    """Sort the best order so far by the narrowest wave, and within its levels by each new one.

    Waves are of no use if they are much wider than `rival`, the best bandwidth so far.
    """
    tuning = net.tuning
    order, best, gained_in = list(range(net.n)), 0, 0
    narrowest: list[int] = []
    least = rival * tuning.wave_reach // 100 + 1
    for trial in range(tuning.most_waves):
        if trial - gained_in >= (tuning.idle_waves if narrowest else tuning.least_waves):
            break
        levels = _wave_across(net, narrowest) if narrowest and trial % 2 else _new_wave(net)
        if (width := max(Counter(levels).values())) < least:
            narrowest, least = levels, width
        if not narrowest:
            continue
        tried = sorted(sorted(order, key=levels.__getitem__), key=narrowest.__getitem__)
        net.place(inverse(tried))
        value = net.value()
        if not best or value < best:
            gained_in = trial
        if not best or value <= best:
            order, best = tried, value
        champion.consider(net, value)


def _new_wave(net: Network) -> list[int]:
    """Start at a random vertex, then again at a far level, and again at the middle one."""
    levels = _for_all(net, _distances(net, [net.run.rng.below(net.n)]))
    for hundredths in (net.tuning.far_wave, 50):
        roots = _level_at(levels, hundredths)
        root, distances = levels[roots[0]], _for_all(net, _distances(net, roots))
        signed = [far if levels[v] > root else -far for v, far in enumerate(distances)]
        first = min(signed)
        levels = [level - first for level in signed]
    return levels


def _wave_across(net: Network, levels: list[int]) -> list[int]:
    """Rows of the middle plane, handed on from plane to plane. In a rod no other wave finds any."""
    plane = _level_at(levels, 50)
    rows = _distances(net, [plane[net.run.rng.below(len(plane))]], inside := set(plane))
    last = max(rows.values())
    rows = _distances(net, [v for v in rows if rows[v] == last], inside)
    last, steps = max(rows.values()), _distances(net, list(rows))
    for v, step in steps.items():
        net.run.spend()
        if step:
            before = [rows[w] for w in net.adjacency[v] if steps[w] < step]
            # At the rim a row has others on one side only, so halves are rounded outwards.
            doubled = min(before) + max(before)
            rows[v] = (doubled + (doubled > last)) // 2
    return [rows.get(v, 0) for v in range(net.n)]


def _level_at(levels: list[int], hundredths: int) -> list[int]:
    """The vertices of the level by which that part of all has been reached."""
    wanted = sorted(levels)[(len(levels) - 1) * hundredths // 100]
    return [v for v, level in enumerate(levels) if level == wanted]


def _distances(
    net: Network, roots: list[int], inside: Container[int] | None = None
) -> dict[int, int]:
    return distances_from_nearest(net.run, net.adjacency, roots, inside)


def _for_all(net: Network, distances: dict[int, int]) -> list[int]:
    """Vertices that were not reached are one step farther than any other."""
    beyond = max(distances.values()) + 1
    return [distances.get(v, beyond) for v in range(net.n)]

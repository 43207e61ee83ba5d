"""Colours a graph outwards from one vertex, the most constrained vertex first (Brélaz's DSATUR).

Random colours settle into regions that each suit themselves but not one another, and the walls
between them take local search very long to remove. A colouring that grows has only one region.
"""

from __future__ import annotations

from bandwise.algorithms.auto.network import Network

SHADES = 64
"""Saturation counts colours modulo this, so that the twin can hold them in one word."""
CLASH = 1 << 32


def grow_colours(net: Network, size: int) -> list[int]:
    """One of `size` colours for each vertex. Neighbours share one only where none was left.

    A vertex's saturation is the number of colours beside it. Among equals the first to get there
    is coloured first.
    """
    seed = net.run.rng.below(net.n)
    queues: list[dict[int, None]] = [{} for _ in range(SHADES + 1)]
    queues[0] = dict.fromkeys((seed + v) % net.n for v in range(net.n))
    beside: list[set[int]] = [set() for _ in range(net.n)]
    colours: dict[int, int] = {}
    while len(colours) < net.n:
        net.run.spend()
        queue = next(queue for queue in reversed(queues) if queue)
        del queue[v := next(iter(queue))]
        colours[v] = _choose_colour(net, colours, v, size)
        for w in net.adjacency[v]:
            if w not in colours and colours[v] % SHADES not in beside[w]:
                del queues[len(beside[w])][w]
                beside[w].add(colours[v] % SHADES)
                queues[len(beside[w])][w] = None
    return [colours[v] for v in range(net.n)]


def _choose_colour(net: Network, colours: dict[int, int], v: int, size: int) -> int:
    """The fewest clashes, and then the commonest two steps away, which keeps a pattern regular."""
    scores = [0] * size
    for w in net.adjacency[v]:
        if w in colours:
            scores[colours[w]] -= CLASH
        if len(net.adjacency[w]) <= net.tuning.echo_degree:
            for far in net.adjacency[w]:
                if far in colours:
                    scores[colours[far]] += 1
    return scores.index(max(scores))

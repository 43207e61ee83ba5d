"""Colours a graph outwards from one vertex, the most constrained vertex first (Brélaz's DSATUR).

Random colours settle into regions that each suit themselves but not one another, and the walls
between them take local search very long to remove. A colouring that grows has only one region.
"""

from __future__ import annotations

from bandwise.run import Run

SHADES = 64
"""Saturation counts colours modulo this, so that the twin can hold them in one word."""
MAX_ECHO_DEGREE = 32
CLASH = 1 << 32


def grow_colours(run: Run, size: int) -> list[int]:
    """One of `size` colours for each vertex. Neighbours share one only where none was left.

    A vertex's saturation is the number of colours beside it. Among equals the first to get there
    is coloured first.
    """
    seed = run.rng.below(run.n)
    queues: list[dict[int, None]] = [{} for _ in range(SHADES + 1)]
    queues[0] = dict.fromkeys((seed + v) % run.n for v in range(run.n))
    beside: list[set[int]] = [set() for _ in range(run.n)]
    colours: dict[int, int] = {}
    while len(colours) < run.n:
        run.spend()
        queue = next(queue for queue in reversed(queues) if queue)
        del queue[v := next(iter(queue))]
        colours[v] = _choose_colour(run, colours, v, size)
        for w in run.adjacency[v]:
            if w not in colours and colours[v] % SHADES not in beside[w]:
                del queues[len(beside[w])][w]
                beside[w].add(colours[v] % SHADES)
                queues[len(beside[w])][w] = None
    return [colours[v] for v in range(run.n)]


def _choose_colour(run: Run, colours: dict[int, int], v: int, size: int) -> int:
    """The fewest clashes, and then the commonest two steps away, which keeps a pattern regular."""
    scores = [0] * size
    for w in run.adjacency[v]:
        if w in colours:
            scores[colours[w]] -= CLASH
        if len(run.adjacency[w]) <= MAX_ECHO_DEGREE:
            for far in run.adjacency[w]:
                if far in colours:
                    scores[colours[far]] += 1
    return scores.index(max(scores))

"""The labels that each unplaced vertex can take in a labeling better than the best."""

from __future__ import annotations

from bandwise.algorithms.bnb.partial import NONE, Partial
from bandwise.problems import length
from bandwise.run import Run

# For each unplaced vertex, its labels in the order in which to try them.
Options = dict[int, list[int]]


def may_lie_apart(run: Run, a: int, b: int, distance: int) -> bool:
    """Whether two vertices that far apart in the graph can have labels a and b."""
    if run.weights is not None:  # the distance is then in labels
        return length(a, b, run.ring) <= distance
    if not run.problem.maximise:
        return length(a, b, run.ring) <= distance * (run.best_value - 1)
    # Each step goes half way round a ring, give or take slack / 2. A line with edges of k or more
    # is such a ring too, once k - 1 unused labels join its ends.
    k = run.best_value + 1
    ring = run.n if run.problem.cyclic else run.n - 1 + k
    slack, twice = ring - 2 * k, 2 * length(a, b, ring)
    return (ring - twice if distance % 2 else twice) <= distance * slack


def bottleneck_options(partial: Partial) -> Options | None:
    """For the shortest or longest edge. None if some vertex has no label left."""
    run, free, options = partial.run, partial.free_labels(), {}
    for v in partial.unplaced():
        marks = [(partial.labels[u], partial.distances[u][v]) for u in partial.placed]
        fitting = []
        for label in free:
            run.spend()
            if all(d == NONE or may_lie_apart(run, label, other, d) for other, d in marks):
                fitting.append(label)
        if not fitting:
            partial.failures[v] += 1
            return None
        options[v] = fitting
    return options


def sum_options(partial: Partial) -> Options | None:
    """For the total, cheapest first. None if the bound rules out a better labeling."""
    run, free = partial.run, partial.free_labels()
    costs: dict[int, list[tuple[int, int]]] = {}
    bound, stars = partial.values[-1], 0
    for v in partial.unplaced():
        around, costs[v] = partial.around(v), []
        for label in free:
            run.spend()
            cost = sum(weight * length(label, other, run.ring) for other, weight in around)
            costs[v].append((cost, label))
        costs[v].sort()
        bound += costs[v][0][0]
        # At best the edges to unplaced neighbours, heaviest first, have lengths 1, 1, 2, 2, ...
        loose = [weight for u, weight in partial.arcs[v] if partial.labels[u] == NONE]
        stars += sum(weight * (i // 2 + 1) for i, weight in enumerate(loose))
    room = run.best_value - bound - (stars + 1) // 2
    if room <= 0:
        return None
    return {
        v: [label for cost, label in row if cost - row[0][0] < room] for v, row in costs.items()
    }


def can_match(partial: Partial, options: Options) -> bool:
    """Whether every vertex can have one of its options to itself."""
    owners: dict[int, int] = {}
    for v in options:
        partial.run.spend()
        if not _augment(v, options, owners):
            partial.failures[v] += 1
            return False
    return True


def _augment(v: int, options: Options, owners: dict[int, int]) -> bool:
    """Find v a label, moving other vertices along the shortest chain that frees one."""
    wanted_by: dict[int, tuple[int, int]] = {}  # label -> (a vertex, the label that it would leave)
    queue = [(v, NONE)]
    for u, held in queue:
        for label in options[u]:
            if label in wanted_by:
                continue
            wanted_by[label] = u, held
            if label not in owners:
                while label != NONE:
                    owners[label], label = wanted_by[label]
                return True
            queue.append((owners[label], label))
    return False

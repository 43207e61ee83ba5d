"""Sweeps of the packing: shrink all lengths, then send flow wherever they are too short.

An edge's length grows with its load and shrinks at one rate everywhere. So while the lengths stay
about the same, all edges fill at the same pace, which is what makes the flows a good packing.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from bandwise.bounds.packing.metric import LONGEST, UNIT_LENGTH, Metric, PathTree
from bandwise.bounds.weights import Whole
from bandwise.problems import length
from bandwise.run import Run

SPARE, LARGEST_STAR = 8, 4096
WORD_BITS = 32
CLUSTER_SCALES = 4


class Settings(NamedTuple):
    """With `clusters` tried in each sweep, root i must be vertex i, for every vertex."""

    sweeps: int
    decay: int
    root_count: int
    clusters: int


class Layout(NamedTuple):
    """The parts of the kernel's memory, in order.

    Attributes:
        capacities: By edge, from 0 to 2**16.
        lengths: By edge.
        roots: The vertices from which stars grow.
        reaches: By root, how many vertices its next tree may have.
        flows: By root and edge.
        records: For each cluster tried, its amount, then its members as 32 bits a word.
    """

    capacities: Whole
    lengths: Whole
    roots: Whole
    reaches: Whole
    flows: Whole
    records: Whole

    @classmethod
    def of(cls, memory: Whole, n: int, m: int, roots: int) -> Layout:
        capacities, lengths = memory[: 2 * m].reshape(2, m)
        names, reaches = memory[2 * m : 2 * (m + roots)].reshape(2, roots)
        rest = memory[2 * (m + roots) :]
        flows, records = rest[: roots * m], rest[roots * m :].reshape(-1, record_words(n))
        return cls(capacities, lengths, names, reaches, flows.reshape(roots, m), records)


def record_words(n: int) -> int:
    return 2 + (n - 1) // WORD_BITS


def pack(run: Run, settings: Settings) -> None:
    """Carry on from the state in `run.memory`. Wherever the run stops, the flows are whole."""
    assert run.memory is not None
    state = Layout.of(run.memory, run.n, run.m, settings.root_count)
    metric = Metric(run, state.lengths.tolist(), state.capacities.tolist())
    records, trees = iter(state.records), {}
    try:
        for _ in range(settings.sweeps):
            run.spend(run.m)
            metric.shrink(settings.decay)
            for i in run.rng.permutation(settings.root_count):
                root = int(state.roots[i])
                tree = metric.grow_tree(root, run.n if settings.clusters else int(state.reaches[i]))
                if settings.clusters:
                    trees[root] = tree
                if size := pack_star(metric, tree, state.flows[i]):
                    state.reaches[i] = min(size + size // 2 + SPARE, LARGEST_STAR)
                run.note(root, size, 0)
            for _ in range(settings.clusters):
                centre = run.rng.below(run.n)
                most = max(run.n >> run.rng.below(CLUSTER_SCALES), 3)
                members, needed = grow_cluster(run, trees, centre, most)
                amount = pack_cluster(metric, trees, members, needed, state.flows)
                record = next(records)
                record[0] = amount
                for v in members if amount else ():
                    record[1 + v // WORD_BITS] |= 1 << v % WORD_BITS
                run.note(centre, len(members), amount)
    finally:
        state.lengths[:] = metric.lengths


def pack_star(metric: Metric, tree: PathTree, flow: Whole) -> int:
    """Send to the nearest vertices, as many as fall most short of lying 1, 1, 2, 2, ... away.

    Returns their number, the root included, or 0 if none fall short.
    """
    shortfall, worst, size = 0, 0, 1
    for i in range(1, len(tree.order)):
        shortfall += (i + 1) // 2 * UNIT_LENGTH - tree.distances[i]
        if shortfall * size > worst * (i + 1):
            worst, size = shortfall, i + 1
    if not worst:
        return 0
    crossings: Counter[int] = Counter()
    paths = route(tree, [1] * size, crossings)
    send(flow, tree, paths, metric.stretch(crossings, size * size // 4))
    return size


def grow_cluster(
    run: Run, trees: dict[int, PathTree], centre: int, most: int
) -> tuple[list[int], int]:
    """Add the vertex nearest to the members again and again, by this sweep's trees.

    Returns the members when they fell most short, and their least total distance both ways.
    """
    pool = trees[centre].order[: 2 * most]
    most = min(most, len(pool))
    run.spend(most * len(pool) // 4)
    sums = dict.fromkeys(pool, 0)
    least = total = added = worst = best = needed = 0
    for size in range(1, most):
        last = trees[pool[size - 1]]
        apart = dict(zip(last.order, last.distances, strict=True))
        for v in pool[size:]:
            sums[v] += apart.get(v, LONGEST)
        nearest = min(range(size, len(pool)), key=lambda i: sums[pool[i]])
        pool[size], pool[nearest] = pool[nearest], pool[size]
        total += sums[pool[size]]
        added += length(0, size, run.ring)
        least += added
        if (score := (least * UNIT_LENGTH - total) // (size + 1) ** 2) > worst:
            worst, best, needed = score, size + 1, 2 * least
    return pool[:best], needed


def pack_cluster(
    metric: Metric, trees: dict[int, PathTree], members: list[int], needed: int, flows: Whole
) -> int:
    """Send from each member to all the others, and return the amount."""
    inside = set(members)
    if not members or not all(inside.issubset(trees[v].order) for v in members):
        return 0
    crossings: Counter[int] = Counter()
    paths = {}
    for v in members:
        targets = [int(u in inside) for u in trees[v].order]
        while not targets[-1]:
            targets.pop()
        metric.run.spend(len(targets))
        paths[v] = route(trees[v], targets, crossings)
    amount = metric.stretch(crossings, needed)
    for v in members:
        send(flows[v], trees[v], paths[v], amount)
    return amount


def route(tree: PathTree, targets: list[int], crossings: Counter[int]) -> list[int]:
    """Count the paths to the targets, marked 1 by place, over the edge above each place."""
    paths = list(targets)
    for i in range(len(paths) - 1, 0, -1):
        if paths[i]:
            paths[tree.parents[i]] += paths[i]
            crossings[tree.edges[i]] += paths[i]
    return paths


def send(flow: Whole, tree: PathTree, paths: list[int], amount: int) -> None:
    """A flow is positive from an edge's lower vertex to its higher."""
    for i in range(1, len(paths)):
        upwards = tree.order[tree.parents[i]] < tree.order[i]
        flow[tree.edges[i]] += (amount if upwards else -amount) * paths[i]

"""For the sums: flows that must travel far in any labeling, packed into the edges' weights."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import inf, isqrt

import numpy as np

from bandwise.algorithms.spec import Algorithm
from bandwise.bounds.bound import Bound
from bandwise.bounds.kernels import evaluation_cost, run_kernel
from bandwise.bounds.packing.flows import Flows, proven_by
from bandwise.bounds.packing.metric import UNIT_LENGTH
from bandwise.bounds.packing.sweep import Layout, Settings, pack, record_words
from bandwise.bounds.weights import scaled_down
from bandwise.bounds.work import Work
from bandwise.budget import UNLIMITED, Ending
from bandwise.graph import Graph
from bandwise.job import Job
from bandwise.problems import Problem

PACKING = "packing"
CAPACITY_BITS = 16
FIRST_REACH = 64
# Lengths shrink by DECAY / sqrt(sweep), in units of 2**-16.
DECAY, FASTEST_DECAY = 45_000, 26_000
LONGEST_BATCH = 64
# The flows of so many first sweeps are dropped, since the lengths were still far off.
WARM_UP = 8
# Clusters need a table of all distances, and the twin's sums are sized for this.
MOST_WITH_CLUSTERS = 2048
# In the units of `Work`, for each root and edge.
CHECK_COST = 30
MOST_VERTICES_PER_ROOT = 16

KERNEL = Algorithm(
    name=PACKING,
    summary="Sweeps of the packing of stars and clusters",
    problems=("cbs", "minla"),
    reference=pack,
    twin="bw_pack",
)


class Packing:
    """Flows from that many roots, which improve with every sweep."""

    def __init__(self, graph: Graph, problem: Problem, root_count: int, clusters: int = 0) -> None:
        """`clusters` is how many a sweep may try; it needs every vertex as a root."""
        n, m = graph.n, graph.m
        self._graph, self._problem, self._clusters = graph, problem, clusters
        records = LONGEST_BATCH * clusters * record_words(n)
        self.memory = np.zeros((2 + root_count) * m + 2 * root_count + records, np.int64)
        self._state = state = Layout.of(self.memory, n, m, root_count)
        weights = scaled_down(graph).weights
        state.capacities[:] = (weights << CAPACITY_BITS) // weights.max()
        state.lengths[:], state.reaches[:] = UNIT_LENGTH, FIRST_REACH
        state.roots[:] = np.arange(n) if root_count == n else _scattered(graph, root_count)
        self._amounts: Counter[bytes] = Counter()
        self.sweeps = 0

    @property
    def cluster_count(self) -> int:
        return len(self._amounts)

    def job(self, evaluations: int, with_clusters: bool) -> Job:
        """The next few sweeps."""
        settings = Settings(
            sweeps=min(max(self.sweeps // 8, 1), LONGEST_BATCH),
            decay=min(isqrt(DECAY**2 // (self.sweeps + 1)), FASTEST_DECAY),
            root_count=len(self._state.roots),
            clusters=self._clusters * with_clusters,
        )
        return Job(
            self._graph,
            self._problem,
            KERNEL,
            settings,
            seed=self.sweeps,
            max_evals=evaluations,
            memory=self.memory,
        )

    def advance(
        self, evaluations: int = UNLIMITED, deadline: float = inf, with_clusters: bool = False
    ) -> int | None:
        """Run the next few sweeps. Returns their evaluations, or None if they were cut short."""
        job, records = self.job(evaluations, with_clusters), self._state.records
        try:
            outcome = run_kernel(job, deadline)
        finally:
            for record in records[records[:, 0] > 0]:
                self._amounts[record[1:].astype("<u4").tobytes()] += int(record[0])
            records[:] = 0
        self.sweeps += job.settings[0]
        return outcome.evaluations if outcome.ending == Ending.FINISHED else None

    def forget(self) -> None:
        """Drop the flows and keep the lengths."""
        self._state.flows[:] = 0
        self._amounts.clear()

    def bound(self) -> Bound:
        """What the flows so far prove, worked out exactly."""
        n, state = self._graph.n, self._state
        bits = np.frombuffer(b"".join(self._amounts), np.uint8)
        clusters = bits.reshape(-1, 4 * (record_words(n) - 1))[:, : (n + 7) // 8]
        amounts = np.array(list(self._amounts.values()), np.int64)
        flows = Flows(state.roots.copy(), state.flows.copy(), clusters, amounts)
        reason = f"flows from {len(flows.roots):,} vertices fit into the edges"
        details = {"flows": flows.flows, "clusters": clusters, "amounts": amounts}
        value = proven_by(self._graph, self._problem, flows)
        return Bound(value, PACKING, reason, flows.roots, details)


def packing_bounds(graph: Graph, problem: Problem, work: Work) -> Iterator[Bound]:
    """Stars alone, which pay soonest. The check of their flows takes at most a third."""
    cost, per_root = evaluation_cost(), CHECK_COST * (graph.m + graph.n) + 10_000
    roots = min(graph.n, work.left // (3 * per_root))
    if roots * MOST_VERTICES_PER_ROOT < graph.n or graph.degrees.max() <= 2:
        return
    if not work.pay(500_000 + 300 * graph.m + roots * per_root):
        return
    packing, warm, warm_by = Packing(graph, problem, roots), False, work.left * 3 // 4
    while work.pay(100_000 + 20 * graph.m):
        evaluations = packing.advance(work.left // cost)
        work.pay(work.left if evaluations is None else evaluations * cost)
        if not warm and (packing.sweeps >= WARM_UP or work.left < warm_by):
            warm = True
            if 3 * work.left > 2 * warm_by:
                packing.forget()
    yield packing.bound()


def _scattered(graph: Graph, count: int) -> np.ndarray:
    """Vertices in a fixed order that has nothing to do with their indices, hubs likelier first."""
    golden = np.arange(1, graph.n + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    keys = (golden >> np.uint64(32)) // (graph.degrees.astype(np.uint64) ** 2 + np.uint64(1))
    return np.sort(np.argsort(keys, kind="stable")[:count])

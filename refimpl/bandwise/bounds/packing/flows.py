"""The witness of a packing, and its worth. `proof.checkers.packing` works that out again."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bandwise.bounds.blas import one_thread
from bandwise.bounds.weights import Whole, in_users_units, scaled_down
from bandwise.errors import InputError
from bandwise.graph import Graph
from bandwise.problems import Problem

# Whole numbers below this add up without error, as floats too.
EXACT = 2**52
ENTRIES_PER_CHUNK = 1 << 20


class Flows(NamedTuple):
    """A flow from each of some roots, and the clusters whose members it connects.

    Attributes:
        roots: Distinct vertex indices.
        flows: `flows[i, e]` passes along `graph.edges[e]` from `roots[i]`; backwards if negative.
        clusters: Each row is a set of vertices as packed bits, the lowest first.
        amounts: What each member of that cluster sends to each other member.
    """

    roots: Whole
    flows: Whole
    clusters: NDArray[np.uint8]
    amounts: Whole


def proven_by(graph: Graph, problem: Problem, witness: Flows) -> float:
    """The bound that the flows prove, worked out in exact arithmetic.

    Raises:
        InputError: If they are too large to add up exactly, or deliver less than the clusters need.
    """
    shared, carried = _cluster_demands(graph, problem, witness)
    loads, by_rank = np.zeros(graph.m, np.int64), np.zeros(graph.n, object)
    tails, heads = graph.edges.T.astype(np.intp)
    for part in _chunks(len(witness.roots), graph.m + graph.n):
        roots, flows = witness.roots[part], witness.flows[part]
        sizes = np.abs(flows.astype(np.float64))
        if max(sizes.sum(axis=1).max(), (loads + sizes.sum(axis=0)).max()) >= EXACT:
            raise InputError("its flows are too large")
        loads += sizes.sum(axis=0).astype(np.int64)
        arriving = [np.bincount(heads, f, graph.n) - np.bincount(tails, f, graph.n) for f in flows]
        demands = np.array(arriving, np.int64) - (0 if shared is None else shared[roots])
        demands[np.arange(len(roots)), roots] = 0
        if demands.min() < 0:
            raise InputError("a flow delivers too little to some vertex")
        demands.sort()
        by_rank += demands.sum(axis=0)[::-1].astype(object)
    # A root's largest demands go at best to the labels 1, 1, 2, 2, ... away.
    carried += sum(demand * (rank // 2 + 1) for rank, demand in enumerate(by_rank))
    weights, unit = scaled_down(graph)
    longest = graph.n // 2 if problem.cyclic else graph.n - 1
    return in_users_units(graph, _within_weights(carried, loads, weights, longest), unit)


def _cluster_demands(graph: Graph, problem: Problem, witness: Flows) -> tuple[Whole | None, int]:
    """What each vertex must send to each other, and the least distance that all this travels."""
    if not len(witness.amounts):
        return None, 0
    if witness.amounts.sum(dtype=np.float64) >= EXACT:
        raise InputError("its clusters are too large")
    n = graph.n
    demands, by_size = np.zeros((n, n)), np.zeros(n + 1)
    with one_thread():
        for part in _chunks(len(witness.amounts), n):
            inside = np.unpackbits(witness.clusters[part], axis=1, count=n, bitorder="little")
            demands += (inside.T * witness.amounts[part].astype(np.float64)) @ inside
            by_size += np.bincount(inside.sum(axis=1, dtype=np.intp), witness.amounts[part], n + 1)
    # At best a cluster has consecutive labels. Each further member is 1, 2, 3, ... from the others.
    steps = np.minimum(np.arange(n), problem.ring(n) - np.arange(n))
    pair_sums = steps.cumsum().cumsum().tolist()
    carried = sum(
        int(amount) * 2 * least for amount, least in zip(by_size[1:], pair_sums, strict=True)
    )
    return demands.astype(np.int64), carried


def _within_weights(carried: int, loads: Whole, weights: Whole, longest: int) -> int:
    """Scale the flows to fit the weights. Weight to spare counts at length 1, and load beyond an
    edge's weight is taken off at the longest length. Floats choose the scale; any is valid."""
    loaded = np.flatnonzero(loads)
    if not len(loaded):
        return int(weights.sum())
    tightest = loaded[np.argsort(weights[loaded] / loads[loaded])]
    costs = (longest - 1) * loads[tightest].cumsum(dtype=np.float64)
    gain = carried - loads.sum(dtype=np.float64)
    edge = tightest[min(int(costs.searchsorted(gain)), len(tightest) - 1)]
    above, below = int(weights[edge]), int(loads[edge])
    spare = weights.astype(object) * below - loads.astype(object) * above
    total = carried * above + spare.sum() + (longest - 1) * spare[spare < 0].sum()
    return ceil(Fraction(total, below))


def _chunks(rows: int, width: int) -> Iterator[slice]:
    # At most 1,024 rows, so that a column of numbers below `EXACT` fits in 63 bits.
    step = min(max(ENTRIES_PER_CHUNK // width, 1), 1024)
    return (slice(first, first + step) for first in range(0, rows, step))

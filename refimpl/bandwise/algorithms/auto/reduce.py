"""Reductions: what needs no search is taken out of a network, and put back afterwards."""

from __future__ import annotations

from math import isqrt

from bandwise.algorithms.auto.contraction import Contraction
from bandwise.algorithms.auto.network import Network
from bandwise.labeling import inverse
from bandwise.problems import Objective
from bandwise.rng import MASK
from bandwise.trace import MIX_A, MIX_B


def find_pieces(net: Network) -> list[range]:
    """Ranges of vertices that can take labels of their own. Isolated vertices are in none.

    Short edges gain nothing from mixing components, unless one is large enough to need the whole
    ring. In Cuthill-McKee's numbers each component is a range. Small ones share a piece.
    """
    if net.run.problem.maximise:
        return [range(net.n)]
    components, first, reach = [], 0, 0
    for v, around in enumerate(net.run.paced(net.adjacency)):
        reach = max(reach, v, *around[-1:])
        if reach == v:
            components += [range(first, v + 1)] if around else []
            first = v + 1
    if net.cyclic and 2 * max(map(len, components)) > net.n:
        return [range(net.n)]
    enough, pieces = components[-1].stop // net.tuning.piece_part, components[:1]
    for each in components[1:]:
        if len(each) < enough and len(pieces[-1]) < enough:
            pieces[-1] = range(pieces[-1].start, each.stop)
        else:
            pieces.append(each)
    return pieces


def merge_twins(net: Network) -> Contraction | None:
    """Merge *twins*: neighbours whose other neighbours are the same, as a node's unknowns are.

    A hash stands for each neighbourhood. A false match could only make a start a little worse.
    """
    if net.run.problem.maximise or not net.even:
        return None
    codes = [(v + 1) * MIX_A & MASK for v in range(net.n)]
    codes = [(code ^ code >> 32) * MIX_B & MASK for code in codes]
    sums, leaders = [], []
    for v, around in enumerate(net.adjacency):
        net.run.spend()
        sums.append(codes[v] + sum(codes[w] for w in around) & MASK)
        leaders.append(next((w for w in around if w < v and sums[w] == sums[v]), v))
    if 100 * len(set(leaders)) > net.tuning.twin_shrink * net.n:
        return None
    twins = Contraction(net, leaders, net.cyclic)
    return twins if twins.coarse.edges else None


def most_ordinary_degree(net: Network) -> int:
    """A vertex with more edges is a *dense row*. It would make every other look near."""
    return net.tuning.dense_row * isqrt(net.n)


def centre_dense_rows(net: Network) -> None:
    """Move each to where its edges are shortest, which flow and swaps would take long to do."""
    ranks, most = net.at.labels, most_ordinary_degree(net)
    keys = list(ranks)
    for v, around in enumerate(net.adjacency):
        if len(around) > most:
            net.run.spend()
            far = sorted(ranks[w] for w in around)
            keys[v] = far[len(far) // 2] if net.run.problem.total else (far[0] + far[-1]) // 2
            if net.run.problem.objective is Objective.ENVELOPE:
                keys[v] = far[-1]  # or it would open all the vertices after it
    net.place(inverse(sorted(net.at.order, key=keys.__getitem__)))

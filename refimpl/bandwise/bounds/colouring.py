"""For ab or cab = k, any k consecutive labels are an independent set, so blocks of k colour
the graph."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from bandwise.bounds.bound import MOST_STEPS, Bound, Vertices
from bandwise.bounds.work import Work
from bandwise.graph import Graph

COLOURING = "colouring"
MOST_TO_COLOUR = 200
MOST_PEELINGS = 30
HUBS_TO_TRY = 8


def independence_bounds(graph: Graph, work: Work) -> Iterator[Bound]:
    """A hub shares a block with k - 1 strangers, no two of them from one clique."""
    if not work.pay(50_000 + 3 * graph.n**2 + 20 * graph.m):
        return
    vertices = np.argsort(graph.degrees, kind="stable")
    rows = _bit_rows(graph, vertices)
    for hub in range(graph.n)[: -HUBS_TO_TRY - 1 : -1]:
        if not work.pay(400 * graph.n):
            return
        strangers, cliques = ((1 << graph.n) - 1) & ~rows[hub] & ~(1 << hub), 0
        groups = [0] * graph.n
        while strangers:
            cliques, common = cliques + 1, strangers
            while common:
                lowest = common & -common
                strangers ^= lowest
                place = lowest.bit_length() - 1
                groups[place] = cliques
                common &= rows[place]
        reason = f"{cliques} cliques cover all that is not joined to one vertex"
        details = {"groups": np.array(groups)[vertices.argsort()]}
        yield Bound(cliques + 1, "independent set", reason, vertices[hub : hub + 1], details)


def colouring_bounds(graph: Graph, colours: int, work: Work) -> Iterator[Bound]:
    """Show by exhaustion that so many colours are too few, then one more, while work lasts."""
    while len(vertices := _core(graph, colours, work)):
        bound = too_few_colours(graph, vertices, colours, work)
        if bound is None:
            return
        yield bound
        colours += 1


def too_few_colours(graph: Graph, vertices: Vertices, colours: int, work: Work) -> Bound | None:
    """The bound, if the work shows that these vertices need more colours. Ties go to the first."""
    turns: list[int] = []
    if _may_be_colourable(_bit_rows(graph, vertices), colours, work, turns):
        return None
    reason = f"{len(vertices)} vertices need more than {colours} colours"
    witness = np.sort(vertices)
    details = {"colours": colours, "turns": witness.searchsorted(vertices[turns])}
    return Bound((graph.n - 1) // colours, COLOURING, reason, witness, details)


def _core(graph: Graph, colours: int, work: Work) -> Vertices:
    """The vertices that are hardest to colour, by falling degree among themselves."""
    edges = graph.edges
    for _ in range(MOST_PEELINGS):
        if not work.pay(30_000 + 10 * graph.n + 80 * graph.m):
            break
        degrees = np.bincount(edges.ravel(), minlength=graph.n)
        kept = (degrees >= colours)[edges].all(axis=1)
        if kept.all():
            core = np.flatnonzero(degrees)
            return core[np.argsort(-degrees[core], kind="stable")[:MOST_TO_COLOUR]]
        edges = edges[kept]
    return np.empty(0, np.int64)


def _may_be_colourable(rows: list[int], colours: int, work: Work, turns: list[int]) -> bool:
    """Backtracking, the vertex with the fewest colours left first. True if the work runs out.

    Each vertex whose turn comes is added to `turns`, which `proof.checkers.colours` replays.
    """

    def extend(uncoloured: int, barred: list[int]) -> bool:
        """`barred[c]` holds the vertices with a neighbour of colour c, for each colour in use."""
        if not uncoloured or len(turns) == MOST_STEPS or not work.pay(3_000 * (colours + 2)):
            return True
        at_least = [uncoloured]  # at_least[i]: the vertices barred from i colours or more
        for vertices in barred:
            pairs = zip(at_least, [*at_least[1:], 0], strict=True)
            at_least = [uncoloured, *(more | fewer & vertices for fewer, more in pairs)]
        tightest = next(vertices for vertices in reversed(at_least) if vertices)
        bit = tightest & -tightest
        turns.append(bit.bit_length() - 1)
        row = rows[turns[-1]]
        for c, vertices in enumerate([*barred, 0][:colours]):
            after = [*barred[:c], vertices | row, *barred[c + 1 :]]
            if not vertices & bit and extend(uncoloured ^ bit, after):
                return True
        return False

    return extend((1 << len(rows)) - 1, [])


def _bit_rows(graph: Graph, vertices: Vertices) -> list[int]:
    """The subgraph on these vertices: bit j of row i is set if the i-th and j-th are joined."""
    tails, heads = edges_among(graph, vertices).T
    matrix = np.zeros((len(vertices), len(vertices)), bool)
    matrix[tails, heads] = matrix[heads, tails] = True
    packed = np.packbits(matrix, axis=1, bitorder="little")
    return [int.from_bytes(row.tobytes(), "little") for row in packed]


def edges_among(graph: Graph, vertices: Vertices) -> Vertices:
    """The edges with both ends among the vertices, as places in that list."""
    place = np.full(graph.n, -1, np.int32)
    place[vertices] = np.arange(len(vertices))
    edges = place[graph.edges]
    return np.asarray(edges[(edges[:, 0] >= 0) & (edges[:, 1] >= 0)])

"""A coarser formula for ab and cab: each vertex takes a zone of labels, and zones are counted.

A SAT solver is poor at seeing that 30 vertices do not fit on 29 labels. Here that is one clause.
"""

from __future__ import annotations

from itertools import groupby

import numpy as np

from bandwise.bounds.bound import Vertices
from bandwise.graph import Graph
from bandwise.proof.checkers.premises import Premises
from bandwise.proof.cnf import FALSE, TRUE, Cnf, Literals
from bandwise.proof.question import Question
from bandwise.solve import solve

LAYOUT_EVALUATIONS = 2_000_000


def counting_order(graph: Graph) -> Vertices:
    """The vertices with neighbours close together, as a question about zones should list them.

    The counters add up runs of the list. If those are regions of the graph, the solver can learn
    how full a region must be, which makes it tens of times as fast.
    """
    return np.argsort(solve(graph, "minla", max_evals=LAYOUT_EVALUATIONS).labels)


def zone_formula(question: Question, premises: Premises) -> Cnf:
    """If it has no solution, the answer to the question is no. A solution says nothing."""
    graph, n = question.subgraph, question.graph.n
    cnf, cyclic = Cnf(), question.problem.cyclic
    borders = premises.borders
    zones = len(borders) - 1
    at = cnf.new(graph.n, zones)
    below = np.empty((graph.n, zones + 1), np.int32)
    below[:, 0], below[:, 1:-1], below[:, -1] = FALSE, cnf.new(graph.n, zones - 1), TRUE
    cnf.add(-below[:, :-1], below[:, 1:])
    cnf.equate_or(-at, below[:, :-1], -below[:, 1:])
    for zone, border in enumerate(borders[1:-1].tolist(), 1):
        _at_most(cnf, below[:, zone], border)
        _at_most(cnf, -below[:, zone], n - border)

    # No run of zones holds an edge.
    starts = np.arange(zones)
    ends = starts + premises.runs
    wraps = ends > zones
    low, high = np.where(wraps, ends - zones, starts), np.where(wraps, starts, ends)
    between = cnf.new(graph.n, zones)
    cnf.equate_or(-between, below[:, low], -below[:, high])
    windows = np.where(wraps, -between, between)
    cnf.add(-windows[graph.edges[:, 0]], -windows[graph.edges[:, 1]])

    hub = premises.anchors[0]  # turn the ring, or mirror the line, to suit it
    cnf.add(at[hub, 0] if cyclic else below[hub, borders.searchsorted((n + 1) // 2)])
    return cnf


def _at_most(cnf: Cnf, literals: Literals, most: int) -> None:
    from pysat.card import CardEnc, EncType

    if most < len(literals):
        counter = CardEnc.atmost(
            literals.tolist(), most, top_id=cnf.variables, encoding=EncType.kmtotalizer
        )
        cnf.variables = max(cnf.variables, counter.nv)
        for _, clauses in groupby(sorted(counter.clauses, key=len), len):
            cnf.add_rows(np.array(list(clauses), np.int32))

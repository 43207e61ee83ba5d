"""Takes the record of an exhaustive search to its checker.

A witness without a record, such as one from release 0.2.0, gets one by searching again.
"""

from __future__ import annotations

import numpy as np

from bandwise.bounds.bound import Bound
from bandwise.bounds.colouring import MOST_TO_COLOUR, too_few_colours
from bandwise.bounds.narrowing import MAX_VERTICES
from bandwise.bounds.work import MOST, Work
from bandwise.graph import Graph
from bandwise.proof.checkers import colours, ranges, winding
from bandwise.proof.checkers.facts import part_on
from bandwise.proof.checkers.forms import need
from bandwise.proof.ladder import narrow_again
from bandwise.proof.standing import OutOfReachError, Standing


def narrowing(graph: Graph, bound: Bound, k: int, deadline: float) -> Standing:
    need(0 < len(bound.witness) <= MAX_VERTICES, "it has too many vertices, or none")
    part, record = part_on(graph, np.sort(bound.witness)), bound.details
    need(part.m, "no edge joins its vertices")
    if "cuts" not in record:
        answer = narrow_again(part, k, deadline)
        if answer.fits is not False:
            return Standing.FAILED if answer.fits else Standing.UNFINISHED
        if answer.record is None:
            return Standing.REPEATED
        record = answer.record
    holds = ranges.rules_out(part, k, record["mirrored"], record["cuts"], deadline)
    searched = record is not bound.details
    return Standing.REPEATED if holds is None and searched else Standing.of_check(holds)


def unrolling(graph: Graph, bound: Bound, k: int, deadline: float) -> Standing:
    edges = bound.details["edges"]
    need(winding.cannot_wind(graph, edges, k), "its edges are not shown to lie on a line")
    return narrowing(Graph.from_indices(graph.n, *edges.T), bound, k, deadline)


def doubling(graph: Graph, bound: Bound, k: int, deadline: float) -> Standing:
    return unrolling(graph, bound, winding.longest_after_doubling(graph.n, k), deadline)


def colouring(graph: Graph, bound: Bound, k: int, deadline: float) -> Standing:
    need(0 < len(bound.witness) <= MOST_TO_COLOUR, "it has too many vertices, or none")
    part, record, blocks = part_on(graph, np.sort(bound.witness)), bound.details, -(-graph.n // k)
    if "turns" not in record:
        by_degree = np.argsort(-part.degrees, kind="stable")
        again = too_few_colours(part, by_degree, blocks, Work(100 * MOST))
        if again is None:
            raise OutOfReachError("a new search did not show that its vertices need more colours")
        record = again.details
    need(blocks <= record["colours"], "its search had too few colours")
    return Standing.of_check(colours.rules_out(part, record["colours"], record["turns"], deadline))

"""From a question to its formula. The premises are chosen here and kept with the proof."""

from __future__ import annotations

import numpy as np

from bandwise.bounds.balls import densest_ball
from bandwise.bounds.bound import Vertices
from bandwise.bounds.cliques import largest_cliques
from bandwise.bounds.spread import UNREACHED, distances_from
from bandwise.bounds.work import MOST, Work
from bandwise.graph import Graph
from bandwise.proof.checkers.premises import Premises
from bandwise.proof.cnf import Cnf
from bandwise.proof.encoding import Encoding
from bandwise.proof.question import Question
from bandwise.proof.zones import zone_formula


def formula_for(question: Question, premises: Premises) -> Cnf:
    if len(premises.borders):
        return zone_formula(question, premises)
    return Encoding(question, premises).cnf


def choose_premises(question: Question) -> Premises:
    graph, n, k = question.subgraph, question.graph.n, question.value
    if question.detail:
        hub = np.array([graph.degrees.argmax()])
        return Premises(hub, borders=question.borders, runs=_longest_runs(question))
    if graph.m == 0:
        return Premises()
    premises, degrees = Premises(), graph.degrees
    if question.problem.maximise:
        cliques = largest_cliques(graph, Work(MOST))[: graph.n]
        anchors = sorted(max(cliques, key=lambda c: degrees[c].sum()), key=lambda v: -degrees[v])
        premises = Premises(cliques=np.array(cliques))
    else:
        centre = densest_ball(graph, Work(MOST))[0]
        anchors = [centre, max(graph.adjacency[centre], key=lambda v: degrees[v])]
        if question.problem.cyclic:
            steps = distances_from(graph, centre, Work(MOST)).astype(np.int64)
            near = (steps != UNREACHED) & ((steps + 1) * k <= (n - 1) // 2)
            premises = Premises(near=np.flatnonzero(near))
    anchors = anchors[: 2 if question.problem.cyclic else 1]
    return premises._replace(anchors=np.array(anchors), twins=_twins(graph, anchors))


def _longest_runs(question: Question) -> Vertices:
    """How many zones from each one on have at most k labels together."""
    borders, n = question.borders, question.graph.n
    zones = len(borders) - 1
    unrolled = np.concatenate([borders[:-1], borders + n]) if question.problem.cyclic else borders
    ends = unrolled.searchsorted(borders[:-1] + question.value, "right") - 1
    return np.asarray(np.minimum(ends - np.arange(zones), zones))


def _twins(graph: Graph, anchors: list[int]) -> Vertices:
    last_with: dict[frozenset[int], int] = {}
    twins = []
    for v, around in enumerate(graph.adjacency):
        for neighbourhood in () if v in anchors else (frozenset(around), frozenset([v, *around])):
            if neighbourhood in last_with:
                twins.append((last_with[neighbourhood], v))
            last_with[neighbourhood] = v
    return np.array(twins, np.int64).reshape(-1, 2)

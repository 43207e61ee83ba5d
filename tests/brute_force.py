"""Optima found by trying every labeling, and by bnb where there are too many."""

import os
from functools import cache
from itertools import permutations

import networkx as nx
import numpy as np

from bandwise.algorithms.bnb import ALGORITHM
from bandwise.engines.budget import Ending
from bandwise.engines.searches import new_search
from support import graph_of, job_for, random_graph


@cache
def _all_labelings(n):
    """Column i is the i-th labeling."""
    return np.array(list(permutations(range(n))), np.int8).T.copy()


def optima_of(graph):
    labels = _all_labelings(graph.n)
    line = np.abs(labels[graph.edges[:, 0]] - labels[graph.edges[:, 1]])
    ring = np.minimum(line, graph.n - line)
    return {
        "ab": int(line.min(axis=0).max()),
        "cab": int(ring.min(axis=0).max()),
        "cb": int(ring.max(axis=0).min()),
        "cbs": int(ring.sum(axis=0, dtype=np.int16).min()),
    }


@cache
def solved_graphs():
    """Every graph of up to 7 vertices that has an edge, and random disconnected ones of 8."""
    graphs = [graph_of(len(each), each.edges) for each in nx.graph_atlas_g() if each.size()]
    for seed in range(30):
        split = 1 + seed % 4
        edges = random_graph(8, 30, seed).edges.tolist()
        graphs.append(graph_of(8, [(u, v) for u, v in edges if (u < split) == (v < split)]))
    return [(graph, optima_of(graph)) for graph in graphs]


def some_solved_graphs():
    """Every eighth, for the slower checks; all of them if BANDWISE_EXHAUSTIVE is set."""
    return solved_graphs()[:: 1 if os.environ.get("BANDWISE_EXHAUSTIVE") else 8]


def searched_to_the_end(graph, problem):
    """By bnb without `solve`, so that no bound cuts the search short."""
    outcome = new_search(job_for(ALGORITHM, graph, problem, trace_capacity=0), "c").run()
    assert outcome.ending == Ending.FINISHED
    return outcome.value

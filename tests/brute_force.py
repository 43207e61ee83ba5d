"""Optima found by trying every labeling, and by bnb where there are too many."""

import os
from functools import cache
from itertools import permutations

import networkx as nx
import numpy as np

from bandwise import Graph
from bandwise.algorithms.bnb import ALGORITHM
from bandwise.budget import Ending
from bandwise.engines.searches import new_search
from bandwise.problems import PROBLEMS
from support import graph_of, job_for, random_graph

TAKING_WEIGHTS = [key for key, problem in PROBLEMS.items() if problem.takes_weights]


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
        "bw": int(line.max(axis=0).min()),
        "minla": int(line.sum(axis=0, dtype=np.int16).min()),
        "profile": int(profiles(graph, labels).min()),
    }


def profiles(graph, labels):
    """The profile of each column of labels."""
    firsts = [labels[[v, *row]].min(axis=0) for v, row in enumerate(graph.adjacency)]
    return (labels - firsts).sum(axis=0)


def with_weights(graph, weights):
    weights = np.asarray(weights, np.float64)
    return Graph(graph.offsets, graph.neighbours, graph.names, graph.origin, weights)


def weighted_optimum(graph, key, weights):
    """For whole weights, in exact arithmetic."""
    labels, problem = _all_labelings(graph.n), PROBLEMS[key]
    line = np.abs(labels[graph.edges[:, 0]] - labels[graph.edges[:, 1]])
    lengths = np.minimum(line, graph.n - line) if problem.cyclic else line
    costs = lengths * np.asarray(weights, np.int64)[:, None]
    return int((costs.sum(axis=0) if problem.total else costs.max(axis=0)).min())


def whole_weights(graph, seed):
    """By turns: few values with many ties, one order of magnitude, and eight."""
    rng = np.random.default_rng(seed)
    top = (4, 20, 10**8)[seed % 3]
    return (top ** rng.random(graph.m)).astype(np.int32)


def least_linear_arrangement(graph):
    """The optimum of minla for up to 20 vertices: the cheapest way to grow a set of vertices."""
    sets = np.arange(1 << graph.n)
    best = sum((sets >> u ^ sets >> v) & 1 for u, v in graph.edges.tolist())
    for size in range(1, graph.n + 1):
        level = sets[np.bitwise_count(sets) == size]
        smaller = [np.where(level >> v & 1, best[level ^ 1 << v], 1 << 40) for v in range(graph.n)]
        best[level] += np.min(smaller, axis=0)
    return int(best[-1])


@cache
def solved_graphs():
    """Every graph of up to 7 vertices that has an edge, and random disconnected ones of 8."""
    graphs = [graph_of(len(each), each.edges) for each in nx.graph_atlas_g() if each.size()]
    for seed in range(30):
        split = 1 + seed % 4
        edges = random_graph(8, 30, seed).edges.tolist()
        graphs.append(graph_of(8, [(u, v) for u, v in edges if (u < split) == (v < split)]))
    return [(graph, optima_of(graph)) for graph in graphs]


def some_solved_graphs(every=8):
    """A sample, for the slower checks; all of them if BANDWISE_EXHAUSTIVE is set."""
    return solved_graphs()[:: 1 if os.environ.get("BANDWISE_EXHAUSTIVE") else every]


def searched_to_the_end(graph, problem, weights=None):
    """By bnb without `solve`, so that no bound cuts the search short."""
    job = job_for(ALGORITHM, graph, problem, trace_capacity=0, weights=weights)
    outcome = new_search(job, "c").run()
    assert outcome.ending == Ending.FINISHED
    return outcome.value

import networkx as nx
import numpy as np
from hypothesis import given

import bandwise
from support import graph_of, graphs


def test_a_worked_example():
    # From 0 the far end is 4; from there 3 comes, and then 5 (degree 2) before 2 (degree 3).
    graph = graph_of(7, [(0, 1), (1, 2), (2, 3), (3, 4), (2, 5), (3, 5)])
    result = bandwise.solve(graph, "bw", "rcm")
    assert result.order.tolist() == [0, 1, 2, 5, 3, 4, 6]


@given(graph=graphs())
def test_each_component_is_a_reversed_breadth_first_order(graph):
    order = bandwise.solve(graph, "bw", "rcm").order[::-1].tolist()
    network = nx.from_scipy_sparse_array(graph.to_scipy())
    while order:
        distance = nx.single_source_shortest_path_length(network, order[0])
        component, order = order[: len(distance)], order[len(distance) :]
        assert (np.diff([distance[v] for v in component]) >= 0).all()


def test_the_seed_changes_nothing():
    first, second = (bandwise.solve("random:60x150@1", "bw", "rcm", seed=s) for s in (1, 2))
    assert first.labels.tolist() == second.labels.tolist()

"""The parts that the cyclic bandwidth searches share, against plain recomputation."""

from collections import Counter

from hypothesis import given

from bandwise.algorithms.itps.search import random_candidate
from bandwise.moves.longest_edge import Embedding
from bandwise.parts.neighbourhoods import Neighbourhoods, middle
from bandwise.parts.tabu_list import PERIOD, TabuList
from bandwise.problems import length
from bandwise.rng import Rng
from support import graphs, run_on


def lengths_by_edge(run, labels):
    return {(u, v): length(labels[u], labels[v], run.n) for u, v in run.edges}


@given(graphs())
def test_costs_and_critical_sets_match_a_recount(graph):
    run = run_on(graph, "cb")
    embedding = Embedding(run, keys=3)
    for _ in range(15):
        u, v = run.rng.pair(run.n)
        predicted = embedding.cost_after_swap(u, v)
        embedding.swap(u, v)
        lengths = lengths_by_edge(run, embedding.labels)
        counts = Counter(lengths.values())
        cb = max(counts)
        assert predicted == embedding.cost == (cb, counts[cb], counts[cb - 1])
        assert embedding.critical_edges() == [edge for edge in lengths if lengths[edge] == cb]
        ends = {w for edge, size in lengths.items() if size >= cb - 1 for w in edge}
        assert embedding.critical_vertices(cb - 1) == [w for w in embedding.order if w in ends]


@given(graphs())
def test_suitable_vertices_are_those_nearer_the_middle_of_the_shortest_arc(graph):
    run = run_on(graph, "cb")
    embedding = Embedding(run, keys=2)
    labels, n = embedding.labels, run.n
    for u in embedding.critical_vertices(1):
        around = [labels[w] for w in run.adjacency[u]]
        arcs = {start: max((label - start) % n for label in around) for start in around}
        shortest = min(arcs.values())
        mid = middle(embedding, u)
        assert arcs.get((mid - shortest // 2) % n) == shortest
        nearer = [v for v in range(n) if length(labels[v], mid, n) < length(labels[u], mid, n)]
        assert sorted(Neighbourhoods(embedding, 1).suitable(u)) == nearer


def tenures(tabu, iterations):
    """How long the swap made at each iteration stays forbidden."""
    waiting, found = set(), {}
    for now in range(iterations + 900):
        ended = {made for made in waiting if not tabu.forbids(made + 1, made)}
        found |= {made: now - made - 1 for made in ended}
        waiting -= ended
        if now < iterations and now % 50 == 0:
            tabu.add(now, now + 1)
            waiting.add(now)
        tabu.advance()
    return [found[made] for made in sorted(found)]


def test_tenure_follows_the_periodic_step_function():
    steps = [1, 2, 1, 4, 1, 2, 1, 8, 1, 2, 1, 4, 1, 2, 1, 1]
    expected = [100 * step for step in steps for _ in range(2)]
    assert tenures(TabuList(100), PERIOD + 100) == expected
    jittered = tenures(TabuList(100, Rng(0)), PERIOD + 100)
    shortfalls = {whole - drawn for whole, drawn in zip(expected, jittered, strict=True)}
    assert len(shortfalls) > 10
    assert shortfalls <= set(range(1, 101))


def test_a_random_candidate_is_uniform_over_uneven_parts():
    rng = Rng(0)
    drawn = Counter(random_candidate([["a"], [], ["b", "c", "d"], ["e"]], rng) for _ in range(5000))
    assert all(900 < drawn[name] < 1100 for name in "abcde")

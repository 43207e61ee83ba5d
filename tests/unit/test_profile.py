"""The profile: its value, its moves, its bound, `sloan` and `bnb`."""

import json

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import bandwise
from bandwise import InputError
from bandwise.bounds.fronts import route_job
from bandwise.engines.searches import new_search
from bandwise.labeling import inverse
from bandwise.moves.envelope import Envelope, Pattern
from bandwise.parts.front import Front
from bandwise.plotting.layout import gap_loads
from bandwise.problems import PROBLEMS
from brute_force import optima_of, searched_to_the_end, with_weights
from support import bandwise_command, graph_of, graphs, random_graph, run_on

SEEDS = st.integers(0, 2**32)


def by_definition(graph, order, sizes=None):
    """Count the cells of the envelope, in a matrix with each row repeated as its size says."""
    rows = np.repeat(order, [sizes[v] for v in order] if sizes else 1)
    matrix = (graph.to_scipy().toarray() + np.eye(graph.n))[np.ix_(rows, rows)]
    return int(np.tril(np.maximum.accumulate(matrix, axis=1), -1).sum())


def sized_envelope(graph, seed):
    run = run_on(graph, "profile", seed)
    sizes = [1 + run.rng.below(1 + seed % 3) for _ in range(graph.n)]
    return Envelope(run, Pattern.of(run, graph.adjacency, sizes), run.rng.permutation(graph.n))


@given(graphs(), SEEDS)
def test_every_way_to_the_value_agrees(graph, seed):
    run = run_on(graph, "profile", seed)
    order = run.rng.permutation(graph.n)
    labels, value = inverse(order), by_definition(graph, order)
    assert bandwise.evaluate(graph, "profile", order=order) == value
    assert run.objective(labels) == run.evaluate(labels) == value
    assert PROBLEMS["profile"].costs(graph, np.array(labels)).sum() == value


def test_the_value_of_a_graph_that_is_costed_in_pieces():
    graph = bandwise.load("mesh:150x100")
    expected = 99 + 149 * 100 * 100
    assert bandwise.evaluate(graph, "profile", order=range(graph.n)) == expected
    assert run_on(graph, "profile").evaluate(range(graph.n)) == expected


@given(graphs(max_n=10), SEEDS)
def test_slides_are_costed_rightly(graph, seed):
    envelope = sized_envelope(graph, seed)
    for u in range(graph.n):
        others = [v for v in envelope.order if v != u]
        slides = dict(envelope.slides(u, graph.n, 10**9))
        assert sorted(slides) == list(range(graph.n))
        for to, delta in slides.items():
            moved = [*others[:to], u, *others[to:]]
            assert envelope.value + delta == by_definition(graph, moved, envelope.sizes)
        envelope.slide(u, 10**9, graph.n, 10**9)


@given(graphs(), SEEDS)
def test_the_mirror_image_is_no_worse_than_the_order_itself(graph, seed):
    envelope = sized_envelope(graph, seed)
    before = envelope.value
    envelope.mirror()
    assert before >= envelope.value == by_definition(graph, envelope.order, envelope.sizes)


@given(graphs(), SEEDS, st.booleans(), st.booleans())
def test_a_front_knows_what_its_order_costs(graph, seed, eager, anywhere):
    envelope = sized_envelope(graph, seed)
    front = Front(envelope.run, Pattern(envelope.rows, envelope.sizes), eager=eager)
    half, span = graph.n // 2, sum(envelope.sizes)
    early, early_cost = front.number(envelope.order[:half], 3, anywhere=anywhere)
    late, late_cost = front.number(envelope.order[half:], 1, anywhere=anywhere)
    assert sorted(early) == sorted(envelope.order[:half])
    value = by_definition(graph, early + late, envelope.sizes)
    assert early_cost + late_cost - span * (span + 1) // 2 == value


def test_sloan_takes_the_leaves_before_their_centre():
    # The example of docs/algorithms/sloan.md.
    graph = bandwise.Graph.from_edges(map(tuple, ["AB", "BC", "BD", "BE", "EF"]))
    result = bandwise.solve(graph, "profile", "sloan")
    assert ("".join(graph.names[v] for v in result.order), result.value) == ("ACDBEF", 5)


@given(graphs())
def test_sloan_numbers_one_component_after_another(graph):
    labels = bandwise.solve(graph, "profile", "sloan").labels
    for part in nx.connected_components(nx.from_scipy_sparse_array(graph.to_scipy())):
        assert np.ptp(labels[list(part)]) == len(part) - 1


def least_profile(graph):
    """The cheapest way to grow a set of vertices, paying for its front at each step."""
    sets = np.arange(1 << graph.n)
    rows = [sum(1 << w for w in row) for row in graph.adjacency]
    best = sum((sets & row > 0) & (sets >> v & 1 == 0) for v, row in enumerate(rows))
    for size in range(1, graph.n + 1):
        level = sets[np.bitwise_count(sets) == size]
        smaller = [np.where(level >> v & 1, best[level ^ 1 << v], 1 << 40) for v in range(graph.n)]
        best[level] += np.min(smaller, axis=0)
    return int(best[-1])


@pytest.mark.parametrize("seed", range(12))
def test_bnb_and_the_bound_on_larger_graphs(seed):
    graph = random_graph(14, 12 + 4 * seed, seed) if seed else bandwise.load("torus:4x4")
    optimum = least_profile(graph)
    assert searched_to_the_end(graph, "profile") == optimum
    assert graph.m <= bandwise.find_bounds(graph, "profile")[0].value <= optimum


def test_bnb_where_sets_share_places_in_its_table():
    graph = graph_of(28, [*nx.cycle_graph(15).edges, *nx.cycle_graph(range(15, 28)).edges])
    assert searched_to_the_end(graph, "profile") == (2 * 15 - 3) + (2 * 13 - 3)


@pytest.mark.parametrize("spec", ["path:7", "cycle:7", "star:7", "complete:6", "cycle:3"])
def test_known_optima(spec):
    assert bandwise.known_optimum(spec, "profile") == optima_of(bandwise.load(spec))["profile"]


def test_no_other_problems_formula_is_taken_for_it():
    for spec in ("mesh:3x4", "wheel:7", "tree:2x3", "hypercube:3"):
        assert bandwise.known_optimum(spec, "profile") is None


def test_routes_bound_a_mesh_far_above_its_edges():
    graph = bandwise.load("mesh:20x20")
    best = bandwise.find_bounds(graph, "profile")[0]
    assert best.argument == "routes"
    assert 2 * graph.m < best.value < bandwise.solve(graph, "profile", "sloan").value


@given(graphs())
def test_both_engines_route_alike(graph):
    roots, loads = np.arange(0, graph.n, 2), np.arange(graph.n) % 3
    jobs = [route_job(graph, PROBLEMS["profile"], loads, roots) for _ in range(2)]
    twin, reference = (new_search(*pair).run() for pair in zip(jobs, ("c", "python"), strict=True))
    assert twin.evaluations == reference.evaluations
    assert jobs[0].memory.tolist() == jobs[1].memory.tolist()


def test_weights_and_prove_are_refused():
    with pytest.raises(InputError, match="profile does not take weights"):
        bandwise.solve(with_weights(bandwise.load("path:3"), [1, 2]), "profile")
    with pytest.raises(InputError, match=r"prove does not take the profile.*bnb"):
        bandwise.prove("path:3", "profile")


@pytest.mark.parametrize(("algorithm", "standing"), [("sloan", "checked"), ("bnb", "repeated")])
def test_verify_confirms_a_result_and_no_false_bound(tmp_path, algorithm, standing):
    result = bandwise.solve("mesh:4x4", "profile", algorithm)
    result.save(path := tmp_path / "result.json")
    verdict = bandwise.verify(path, "mesh:4x4")
    assert (verdict.holds, verdict.standing) == (True, standing)
    poor = bandwise.solve("mesh:4x4", "profile", algorithm, max_evals=0)
    path.write_text(json.dumps(poor.to_dict() | {"bound": poor.value, "optimal": True}))
    assert not bandwise.verify(path, "mesh:4x4").holds


def test_the_plot_shades_as_much_as_the_value(tmp_path):
    result = bandwise.solve("random:30x50", "profile", "sloan")
    assert gap_loads(result).sum() == result.value
    figure = bandwise.plot(result, path=tmp_path / "plot.png")
    (ax,) = (ax for ax in figure.axes if ax.get_title().startswith("Reordered"))
    x, y = ax.collections[-1].get_paths()[0].vertices.T
    assert abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 == pytest.approx(result.value)


def test_explain_speaks_of_no_critical_edges():
    told = bandwise_command("explain", "profile", "mesh:3x3", "--algorithm", "sloan").stdout
    assert "profile is as small as possible" in " ".join(told.split())
    assert "critical" not in told

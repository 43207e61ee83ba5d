"""The examples and claims of the VNS paper."""

import pytest

import bandwise
from bandwise.algorithms.vns.neighbourhoods import EjectionChains, slide_away
from bandwise.labeling import inverse
from bandwise.moves.ejection_chain import follow_chain
from bandwise.moves.vertex_sets import VertexSets
from bandwise.parts.construction import Plan, follow_plan
from bandwise.trace import Kind
from support import run_on

NAMES = "ABCDEFGH"
A, B, C, D, E, F, G, H = range(8)
# One of the graphs that fit every figure in the paper's text.
FIGURE_1 = bandwise.Graph.from_edges(
    [tuple(edge) for edge in ["AB", "AD", "BC", "BH", "CF", "CG", "DG", "EG", "EH"]], vertices=NAMES
)
LABELS = [1, 5, 2, 3, 4, 6, 7, 8]


@pytest.fixture
def sets():
    return VertexSets(run_on(FIGURE_1, "ab"), [label - 1 for label in LABELS])


def test_the_sets_of_figure_1(sets):
    assert sets.labeling.order == [A, C, D, E, B, F, G, H]
    assert sets.values == [2, 3, 3, 2, 3, 4, 3, 3]
    assert sets.by_value() == [A, D, B, C, E, G, H, F]


def test_the_improving_move_of_figure_4a(sets):
    assert sets.try_exchange(A, H)
    assert sets.values == [3, 3, 3, 4, 3, 4, 3, 3]


def test_the_move_of_figure_4b_does_not_improve(sets):
    assert not sets.try_exchange(G, H)
    sets.exchange(G, H)
    assert sets.values == [2, 2, 3, 2, 3, 4, 4, 2]


@pytest.mark.parametrize(
    ("sweeps", "expected"), [(1, [2, 8, 1, 4, 5, 6, 7, 3]), (2, [2, 4, 1, 8, 7, 6, 5, 3])]
)
def test_the_construction_in_the_chapter(sweeps, expected):
    plan = Plan([C, B, G, F, A, H, D, E], level=[2, 1, 0, 2, 2, 1, 1, 2], parity=0)
    labels = follow_plan(run_on(FIGURE_1, "ab"), plan, sweeps)
    assert [label + 1 for label in labels] == expected


@pytest.mark.parametrize("engine", ["python", "c"])
def test_the_descent_from_figure_1_makes_the_move_of_figure_4a(engine):
    result = bandwise.solve(
        FIGURE_1,
        "ab",
        "vns",
        engine=engine,
        initial=LABELS,
        params={"MaxIter": 1},
        max_evals=1000,
        trace=True,
    )
    assert [(e.a, e.b) for e in result.trace if e.kind == Kind.SWAP] == [(A, H)]
    assert [e.a for e in result.trace if e.kind == Kind.PHASE] == [0, 1, 1, 2, 3]
    assert (result.value, result.evaluations) == (3, 205)


@pytest.mark.parametrize(("mesh", "optimum"), [("9x9", 36), ("50x2", 49), ("20x5", 48)])
def test_small_grids_are_solved(mesh, optimum):
    result = bandwise.solve(f"mesh:{mesh}", "ab", "vns", max_evals=10**7, target=optimum)
    assert result.value == optimum


def test_from_the_same_starts_the_descent_leads_each_neighbourhood_alone():
    graph = bandwise.load("random:60x120")

    def values(variant):
        params = {"variant": variant, "restarts": 1}
        return [
            bandwise.solve(graph, "ab", "vns", seed=seed, params=params, max_evals=10**7).value
            for seed in range(20)
        ]

    descent = values("VNS")
    assert all(ours >= alone for ours, alone in zip(descent, values("LS1"), strict=True))
    assert sum(descent) > max(sum(values("LS2")), sum(values("LS3")))


@pytest.mark.parametrize("engine", ["python", "c"])
def test_paired_variants_improve_the_same_constructions(engine):
    def starts(variant):
        params = {"variant": variant, "restarts": 5}
        result = bandwise.solve(
            "hamming:3x4", "ab", "vns", params=params, max_evals=10**6, engine=engine, trace=True
        )
        return [event.a for event in result.trace if event.kind == Kind.LOAD], result.trace_hash

    paired = [starts(f"{variant}-paired")[0] for variant in ("VNS", "LS1", "LS2", "LS3")]
    assert paired == [paired[0]] * 4
    assert len(set(paired[0])) == 5
    assert starts("LS1")[0] != starts("LS3")[0]
    params = {"variant": "VNS-paired", "restarts": 5}
    in_c = bandwise.solve("hamming:3x4", "ab", "vns", params=params, max_evals=10**6)
    assert starts("VNS-paired")[1] == in_c.trace_hash


def constructed():
    return VertexSets(run_on(FIGURE_1, "ab"), inverse([C, A, H, B, G, F, E, D]))


def sizes_when_judged(sets):
    """A list that gains the order and the sizes of S_1 to S_5 whenever a move is judged."""
    judged, improves = [], sets.improves

    def watched(new_values):
        values = list((dict(enumerate(sets.values)) | new_values).values())
        order = "".join(NAMES[v] for v in sets.labeling.order)
        judged.append((order, [values.count(i) for i in range(1, 6)]))
        return improves(new_values)

    sets.improves = watched
    return judged


def test_the_consecutive_swaps_in_the_chapter():
    judged = sizes_when_judged(sets := constructed())
    assert slide_away(sets, B)
    assert judged == [
        ("CAHGBFED", [0, 2, 4, 1, 1]),
        ("CAHGFBED", [0, 0, 5, 3, 0]),
        ("CAHGFEBD", [0, 2, 2, 3, 1]),
    ]
    assert sets.labeling.order == [C, A, H, G, F, B, E, D]


def test_the_ejection_chain_in_the_chapter(monkeypatch):
    monkeypatch.setattr("bandwise.rng.Rng.sample", lambda *_: [0, 1, 6])
    judged = sizes_when_judged(sets := constructed())
    assert EjectionChains(8, 3, 3, False, False).start(sets, B)
    assert judged == [
        ("CAHEGFBD", [3, 0, 1, 2, 2]),
        ("EAHCGFBD", [2, 3, 2, 0, 1]),
        ("ECHAGFBD", [0, 2, 5, 1, 0]),
    ]


def chains_tried(monkeypatch, **params):
    """The set W of each chain in one local search of N3 on 30 vertices."""
    tried = []

    def follow(sets, first, drawn, depth):
        tried.append(tuple(drawn))
        return follow_chain(sets, first, drawn, depth)

    monkeypatch.setattr("bandwise.moves.ejection_chain.follow_chain", follow)
    monkeypatch.setattr("bandwise.algorithms.vns.neighbourhoods.follow_chain", follow)
    params |= {"variant": "LS3", "restarts": 1}
    bandwise.solve("random:30x60", "ab", "vns", params=params, max_evals=10**6, engine="python")
    return tried


def test_the_readings_of_the_ejection_chain(monkeypatch):
    usual, once = chains_tried(monkeypatch), chains_tried(monkeypatch, draw="search")
    assert len(set(usual)) == len(usual) > 30
    assert len(set(once)) == 1
    assert len(once) > 30
    assert chains_tried(monkeypatch, passes="single") == usual[:30]

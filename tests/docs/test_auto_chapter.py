"""The worked examples of auto's chapter."""

import networkx as nx

import bandwise
from bandwise.algorithms.auto.chain import Chain
from bandwise.algorithms.auto.champion import Champion
from bandwise.algorithms.auto.contraction import Contraction
from bandwise.algorithms.auto.lattice import try_lattices
from bandwise.algorithms.auto.network import Network
from bandwise.algorithms.auto.penalty import Penalty
from bandwise.algorithms.auto.planes import try_planes
from bandwise.algorithms.auto.repair import repair
from bandwise.algorithms.auto.starts import level_start
from bandwise.job import Job
from bandwise.moves.envelope import Envelope, Pattern
from bandwise.parts.front import Front
from bandwise.problems import PROBLEMS
from bandwise.run import Run

GRAPH = bandwise.Graph.from_edges(zip("ABCCEFFG", "BCDEFGHH", strict=True))
START = "ACFBDEGH"


def labels_of(order):
    return [order.index(name) for name in GRAPH.names]


def network(problem):
    run = Run(Job(GRAPH, PROBLEMS[problem], None, ()))
    net = Network.of(run, run.ring)
    net.place(labels_of(START))
    return net


def test_the_level_start_and_its_repair():
    run = Run(Job(GRAPH, PROBLEMS["ab"], None, ()))
    start = level_start(run)
    assert start == labels_of(START)
    net, champion = Network.of(run, run.ring), Champion(run)
    net.place(start)
    repair(run, net, 5, champion)
    assert (champion.labels, champion.value) == (labels_of("CFADGEBH"), 3)


def test_the_delta_of_a_swap():
    penalty = Penalty(network("ab"), 1, 1, 1)
    penalty.aim(3)
    assert (penalty.total(), penalty.swap_delta(START.index("G"), START.index("D"))) == (3, -1)


def test_sliding():
    chain = Chain(network("minla"))
    moves = chain.moves(chain.block(START.index("F"), 1), reach=4, hopeless=99)
    assert [chain.cost + move.delta for move in moves][:5] == [25, 20, 16, 13, 14]


def test_a_step_along_the_pulls():
    chain = Chain(network("minla"))
    wishes = {name: i + 1 + chain.pulls[GRAPH.names.index(name)] for i, name in enumerate(START)}
    assert list(wishes.values()) == [2, 5, 6, 2, 4, 4, 7, 6]
    assert "".join(sorted(wishes, key=wishes.get)) == "ABDECFHG"
    assert chain.net.run.objective(labels_of("ABDECFHG")) == 13


def test_contraction():
    level = Contraction(network("minla"), [v - v % 2 for v in range(8)], cyclic=False)
    assert [edge[:3] for edge in level.coarse.edges] == [(0, 1, 1), (1, 2, 1), (2, 3, 2)]
    level.coarse.place([0, 1, 2, 3])
    level.expand()
    assert level.fine.value() == 10


def envelope():
    run = Run(Job(GRAPH, PROBLEMS["profile"], None, ()))
    return Envelope(run, Pattern.of(run, run.adjacency), [GRAPH.names.index(x) for x in START])


def test_gliding():
    start = envelope()
    changes = dict(start.slides(GRAPH.names.index("F"), reach=3, hopeless=99))
    assert [start.value + changes[rank] for rank in range(2, 6)] == [19, 16, 13, 11]


def test_a_front():
    start = envelope()
    front = Front(start.run, Pattern(start.rows, start.sizes), eager=True)
    front.due = start.ranks
    start.place(front.number(start.order, 2, anywhere=False)[0])
    assert (start.ranks, start.value) == (labels_of("ABCDEFGH"), 9)


def test_the_mirror_image():
    start = envelope()
    start.mirror()
    assert (start.ranks, start.value) == (labels_of("HGFEDCBA"), 8)
    assert start.run.objective(labels_of(START[::-1])) == 13


def test_the_lattice_of_a_chessboard():
    net = Network.of(run := Run(Job(bandwise.load("mesh:3x3"), PROBLEMS["ab"], None, ())), run.ring)
    try_lattices(net, champion := Champion(run))
    assert champion.value == run.objective([0, 5, 1, 6, 2, 7, 3, 8, 4]) == 3


def test_planes():
    king = nx.strong_product(nx.path_graph(6), nx.path_graph(3))
    assert [len(level) for level in nx.bfs_layers(king, [(0, 0)])] == [1, 3, 5, 3, 3, 3]
    net = Network.of(run := Run(Job(bandwise.load(king), PROBLEMS["bw"], None, ())), run.ring)
    try_planes(net, 18, champion := Champion(run))
    assert champion.value == 4


def test_a_circular_colouring():
    assert bandwise.evaluate("cycle:5", "cab", [1 + place for place in (0, 2, 4, 1, 3)]) == 2
